//! An imported file against the automaton that Bison builds from the original.

use crate::{File, Random, accepts, file, parser, seeds};
use grammar_workbench::message::Quiet;
use roxmltree::Node;
use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::Command;

#[test]
#[ignore = "needs bison and ../shared/data"]
fn real_files_are_built_and_agree_with_bison() {
    let folder =
        std::env::var("GRAMMAR_YACC_FILES").unwrap_or("../../shared/data/yacc-files".into());
    let mut paths =
        Vec::from_iter(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|end| end == "y"));
    assert!(!paths.is_empty());
    paths.retain(|path| {
        let original = file("g.y", &fs::read_to_string(path).unwrap());
        let bison = Bison::run("real", &original.text.text).unwrap();
        let counts = compare(&original, &bison, 1000);
        println!("{}: {counts:?} accepted and rejected", path.display());
        counts.is_none_or(|counts| counts.iter().any(|&count| count < 100))
    });
    assert!(paths.is_empty(), "not built, or hardly tried: {paths:?}");
}

#[test]
#[ignore = "needs bison"]
fn random_files_agree_with_bison() {
    let mut compared = 0;
    for seed in seeds(250) {
        let original = file("g.y", &random_file(&mut Random(seed)));
        let Some(bison) = Bison::run("random", &original.text.text) else {
            assert!(original.load().0.is_none(), "{}", original.text.text);
            continue;
        };
        // Bison takes a rule that derives itself, and counts a conflict on the end of input.
        let (is_built, said) = original.check();
        if !said.contains("derives itself") {
            compared += usize::from(compare(&original, &bison, 100).is_some());
            assert!(is_built || bison.has_rivals, "{}{said}", original.text.text);
        }
    }
    println!("compared {compared} grammars");
    assert!(compared > 60);
}

/// Checks the counts of conflicts. If the import is built, also checks the verdicts on random
/// sentences and on damaged ones, and gives how many were accepted and rejected.
fn compare(original: &File, bison: &Bison, sentences: u64) -> Option<[usize; 2]> {
    let (imported, said) = (original.import(), original.load().1);
    let count = |text: &str, before: &str| {
        let number = text.split(before).nth(1).and_then(|rest| rest.split(' ').next());
        number.map_or(0, |number| number.parse().unwrap_or(1))
    };
    let found = [count(&imported, "// Bison settles "), count(&said, "Bison finds ")];
    assert_eq!(found, bison.conflicts, "{}", original.text.text);
    let document = file("g.grammar", &imported).document();
    if bison.has_rivals || document.compile(&mut Quiet).is_err() {
        return None;
    }
    let (parser, texts, mut counts) = (parser(&document), bison.texts(&said), [0, 0]);
    for seed in 0..sentences {
        let mut random = Random(seed);
        let mut sentence = bison.sentence(&mut random)?;
        if seed % 2 == 1 && !sentence.is_empty() {
            let (at, other) =
                (random.below(sentence.len()), sentence[random.below(sentence.len())]);
            sentence.splice(at..at + random.below(2), (random.below(2) == 0).then_some(other));
        }
        let input = Vec::from_iter(sentence.iter().map(|&token| texts[token].as_str())).join(" ");
        let verdict = bison.accepts(&sentence);
        assert_eq!(
            accepts(&parser, &input),
            verdict,
            "on {input:?} in\n{:.3000}",
            original.text.text
        );
        counts[usize::from(!verdict)] += 1;
    }
    Some(counts)
}

/// Three rules with levels, `%prec`, actions in mid-rule and `error`.
fn random_file(random: &mut Random) -> String {
    let mut text = String::from(if random.below(8) == 0 { "%no-default-prec\n" } else { "" });
    for token in ["'a'", "P", "'b'", "'c'"] {
        let kind = ["left", "right", "nonassoc", "precedence", "token", "token"][random.below(6)];
        text += &format!("%{kind} {token}\n");
    }
    text += "%%\n";
    for (rule, last) in [("s", "t"), ("t", "'d' u"), ("u", "'a'")] {
        text += &format!("{rule}: {last}");
        for _ in 0..random.below(3) {
            text += " |";
            for _ in 0..[0, 1, 2, 2, 3, 3, 3, 4][random.below(8)] {
                let symbols =
                    [rule, rule, "s", "t", "u", "'a'", "'b'", "'b'", "'c'", "'c'", "{}", "error"];
                text += &format!(" {}", symbols[random.below(symbols.len())]);
            }
            text += [" %prec P", " %prec 'b'"].get(random.below(8)).unwrap_or(&"");
        }
        text += "\n";
    }
    text
}

#[derive(Clone, Copy)]
enum Action {
    Go(usize),
    Reduce(usize),
    Fail,
}

/// Bison's report. A symbol is known by its name there.
struct Bison {
    /// Shift/reduce and reduce/reduce.
    conflicts: [usize; 2],
    /// Whether IELR has a reduce/reduce conflict too.
    has_rivals: bool,
    tokens: Vec<String>,
    rules: Vec<(String, Vec<String>)>,
    states: Vec<HashMap<String, Action>>,
    /// For each rule that needs no `error`: its alternatives, of which the first is a shallowest.
    choices: HashMap<String, Vec<usize>>,
}

impl Bison {
    /// The conflicts are counted with LALR. The parser is IELR, whose meaning the levels have here.
    fn run(name: &str, text: &str) -> Option<Self> {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("import-{name}"));
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join("g.y"), text).unwrap();
        let run = |arguments: &[&str]| {
            let mut bison = Command::new("bison");
            bison.args(["-v", "-o", "g.c", "g.y"]).args(arguments).env("LC_ALL", "C");
            bison.current_dir(&folder).output().unwrap().status.success()
        };
        if !run(&[]) {
            return None;
        }
        let report = fs::read_to_string(folder.join("g.output")).unwrap();
        let conflicts = [" shift/reduce", " reduce/reduce"].map(|kind| {
            let lines = report.lines().filter(|line| line.starts_with("State "));
            lines
                .filter_map(|it| it.split_once(kind)?.0.rsplit(' ').next()?.parse::<usize>().ok())
                .sum()
        });
        // `%expect` may make this run fail, but only after the report is written.
        run(&["--xml=g.xml", "-Flr.type=ielr"]);
        let [report, xml] =
            ["g.output", "g.xml"].map(|it| fs::read_to_string(folder.join(it)).unwrap());
        Some(Self::read(&xml, conflicts, report.contains("reduce/reduce")))
    }

    fn read(xml: &str, conflicts: [usize; 2], has_rivals: bool) -> Self {
        let xml = roxmltree::Document::parse(xml).unwrap();
        let all = |tag: &'static str| xml.descendants().filter(move |node| node.has_tag_name(tag));
        let texts = |node: Node<'_, '_>, tag: &str| {
            let found = node.descendants().filter(|it| it.has_tag_name(tag));
            Vec::from_iter(found.map(|it| it.text().unwrap().to_owned()))
        };
        let action = |node: Node<'_, '_>| {
            let number = |key| node.attribute(key).unwrap().parse().unwrap_or(0);
            let action = match node.tag_name().name() {
                "transition" => Action::Go(number("state")),
                "reduction" if node.attribute("enabled") == Some("true") => {
                    Action::Reduce(number("rule"))
                }
                "error" => Action::Fail,
                _ => return None,
            };
            Some((node.attribute("symbol").unwrap().to_owned(), action))
        };
        let used = all("terminal").filter(|it| it.attribute("usefulness") == Some("useful"));
        let used = used.filter(|it| !matches!(it.attribute("symbol-number"), Some("1" | "2")));
        let mut this = Self {
            conflicts,
            has_rivals,
            tokens: used.map(|it| it.attribute("name").unwrap().to_owned()).collect(),
            rules: all("rule")
                .map(|it| (texts(it, "lhs").remove(0), texts(it, "symbol")))
                .collect(),
            states: all("state").map(|it| it.descendants().filter_map(action).collect()).collect(),
            choices: HashMap::new(),
        };
        let mut waiting = Vec::from_iter(0..this.rules.len());
        loop {
            let is_known =
                |symbol: &String| this.choices.contains_key(symbol) || this.tokens.contains(symbol);
            let ready: Vec<usize>;
            (ready, waiting) =
                waiting.iter().partition(|&&id| this.rules[id].1.iter().all(is_known));
            if ready.is_empty() {
                return this;
            }
            for id in ready {
                this.choices.entry(this.rules[id].0.clone()).or_default().push(id);
            }
        }
    }

    /// What each token reads. `said` tells which aliases gave way to a character.
    fn texts(&self, said: &str) -> Vec<String> {
        let text = |name: &String| {
            let respelled = said.split_once(&format!("reads {name}, so this one reads \""));
            match respelled {
                Some((_, rest)) => rest.split('"').next().unwrap().into(),
                None if name.starts_with(['\'', '"']) => name[1..name.len() - 1]
                    .replace("\\n", "\n")
                    .replace("\\\\", "\\")
                    .replace("\\\"", "\"")
                    .replace("\\'", "'"),
                None => name.clone(),
            }
        };
        self.tokens.iter().map(text).collect()
    }

    /// A sentence of the rules, which levels and shifts may rule out.
    fn sentence(&self, random: &mut Random) -> Option<Vec<usize>> {
        let (mut pending, mut sentence) = (vec![&self.rules[0].1[0]], Vec::new());
        let mut freedom = 5 + random.below(200);
        while let Some(symbol) = pending.pop() {
            if let Some(choices) = self.choices.get(symbol) {
                freedom = freedom.saturating_sub(1);
                let choice = choices[if freedom > 0 { random.below(choices.len()) } else { 0 }];
                pending.extend(self.rules[choice].1.iter().rev());
            } else {
                sentence.push(self.tokens.iter().position(|token| token == symbol)?);
            }
        }
        Some(sentence)
    }

    fn accepts(&self, sentence: &[usize]) -> bool {
        let (mut stack, mut rest) = (vec![0], sentence);
        // A parser whose conflicts were settled may reduce for ever.
        for _ in 0..100_000 {
            let state = &self.states[stack[stack.len() - 1]];
            let next = rest.first().map_or(&self.rules[0].1[1], |&token| &self.tokens[token]);
            match state.get(next).or(state.get("$default")) {
                Some(Action::Reduce(0)) => return true,
                Some(&Action::Go(target)) => {
                    stack.push(target);
                    rest = rest.get(1..).unwrap_or_default();
                }
                Some(&Action::Reduce(rule)) => {
                    let (head, symbols) = &self.rules[rule];
                    stack.truncate(stack.len() - symbols.len());
                    let Action::Go(target) = self.states[stack[stack.len() - 1]][head] else {
                        panic!()
                    };
                    stack.push(target);
                }
                Some(Action::Fail) | None => break,
            }
        }
        false
    }
}
