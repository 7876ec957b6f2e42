//! Precedence means what it means in Bison: random grammars with levels, `$prec` and `greedy`.

use crate::compiled::{self, Route, Subject};
use crate::interpreted::Parser;
use crate::oracle::yacc::Yacc;
use crate::oracle::{Random, Toy, brute::Truth, name, rule_of, seeds, spaced};
use grammar_core::check::grammar_from_text;
use std::path::Path;

#[test]
#[ignore = "needs bison and cc"]
fn verdicts_and_trees_are_bisons() {
    assert!(compare("bison", seeds(400), Declared::random) > 150);
}

#[test]
#[ignore = "needs bison and cc"]
fn rivals_that_finish_after_one_call_fare_as_in_bison() {
    assert!(compare("bison-rivals", seeds(200), Declared::rivals) > 60);
}

#[test]
#[ignore = "needs bison and cc"]
fn empty_rules_with_levels_fare_as_in_bison() {
    assert!(compare("bison-empty", seeds(300), Declared::nullable) > 40);
}

#[test]
#[ignore = "needs bison and cc"]
fn reductions_that_only_precedence_keeps_apart_fare_as_in_bison() {
    let declared = |_| {
        let rules = [&["aC", "", "CB"][..], &["", "Daa"], &["aBAa"], &["bA", "bC", "CD"]];
        Declared {
            toy: Toy { rules: rules.map(|all| all.iter().map(|&it| it.into()).collect()).into() },
            levels: vec![("right", vec!['a']), ("right", vec!['b']), ("nonassoc", vec!['z'])],
            greedy: Vec::new(),
            precs: "-aza-a--b".chars().map(|token| (token != '-').then_some(token)).collect(),
        }
    };
    assert_eq!(compare("bison-apart", 0..1, declared), 1);
}

/// Checks each grammar that Bison builds, and gives their number.
fn compare(name: &str, seeds: impl Iterator<Item = u64>, make: fn(u64) -> Declared) -> usize {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let mut compared = 0;
    for seed in seeds {
        let declared = make(seed);
        let (yacc, text) = (declared.yacc(), declared.text());
        // A rule that derives itself is refused even where Bison's verdicts cut the cycle.
        if grammar_from_text(&text).is_err() || !yacc.is_settled(&folder) {
            continue;
        }
        let parser = Parser::new(&text).unwrap_or_else(|| panic!("refused:\n{text}"));
        let inputs: Vec<_> = declared.inputs(seed).iter().map(|input| spaced(input)).collect();
        for (input, tree) in inputs.iter().zip(yacc.trees(&folder, &inputs)) {
            assert_eq!(parser.tree(input), tree, "on {input:?} in\n{text}");
        }
        compared += 1;
    }
    println!("compared {compared} grammars");
    compared
}

/// Bison vouches for the interpreter, and the interpreter for emitted code, errors included.
#[test]
#[ignore = "slow"]
fn emitted_code_agrees_with_the_interpreter_on_precedence() {
    let built = (0..).filter_map(|seed| {
        let declared = Declared::random(seed);
        Some((Parser::new(&declared.text()).filter(|parser| parser.size() > 40)?, declared))
    });
    let subject = |(seed, (parser, declared)): (u64, (Parser, Declared))| {
        let inputs = declared.inputs(seed).into_iter().map(|input| spaced(&input));
        let cases = inputs.map(|input| (input.clone(), parser.verdict(&input))).collect();
        Subject { grammar: declared.text(), route: Route::File, call: "parse(input)", cases }
    };
    compiled::check("levels", &Vec::from_iter(seeds(20).zip(built).map(subject)));
}

#[test]
fn what_is_said_to_settle_nothing_can_be_removed() {
    let mut removed = 0;
    for seed in seeds(150) {
        let mut declared = Declared::random(seed);
        let text = declared.text();
        let Some(before) = Parser::new(&text) else { continue };
        let idle = &before.plan.idle;
        let gone: Vec<_> =
            idle.levels.iter().rev().flat_map(|&level| declared.levels.remove(level).1).collect();
        // An alternative whose `$prec` has gone must not fall back on the level of its last token.
        if declared.precs.iter().flatten().any(|token| gone.contains(token)) {
            continue;
        }
        let is_idle = |token: &char| {
            idle.greedy.iter().any(|&id| before.grammar.tokens[id].name == token.to_string())
        };
        declared.greedy.retain(|token| !is_idle(token));
        let after = Parser::new(&declared.text()).unwrap_or_else(|| panic!("{idle:?} in\n{text}"));
        for input in declared.inputs(seed).iter().map(|input| spaced(input)) {
            assert_eq!(before.verdict(&input), after.verdict(&input), "{idle:?} in\n{text}");
        }
        removed += idle.levels.len() + idle.greedy.len();
    }
    assert!(removed > 30, "only {removed}");
}

/// A grammar with declarations. The token `z` names a level for `$prec` only.
struct Declared {
    toy: Toy,
    levels: Vec<(&'static str, Vec<char>)>,
    greedy: Vec<char>,
    precs: Vec<Option<char>>,
}

impl Declared {
    fn random(seed: u64) -> Self {
        let mut random = Random(!seed);
        let toy = if seed.is_multiple_of(3) { Toy::random(seed) } else { operators(&mut random) };
        Self::over(toy, random)
    }

    /// A random grammar with one more rule, which can be empty and starts some alternatives.
    fn nullable(seed: u64) -> Self {
        let (mut random, mut toy) = (Random(!seed), Toy::random(seed));
        let empty = name(toy.rules.len());
        for (index, alternative) in toy.rules.iter_mut().flatten().enumerate() {
            if index == 0 || random.below(4) == 0 {
                alternative.insert(0, empty);
            }
        }
        let others = [&[][..], &["a"], &["e"], &["e", ""]][random.below(4)];
        toy.rules.push([""].iter().chain(others).map(|it| it.to_string()).collect());
        Self::over(toy, random)
    }

    /// Random declarations for a grammar.
    fn over(toy: Toy, mut random: Random) -> Self {
        let kinds = ["left", "left", "right", "right", "nonassoc", "precedence"];
        let mut levels: Vec<_> =
            (0..=random.below(5)).map(|_| (kinds[random.below(6)], Vec::new())).collect();
        let (mut greedy, mut ranked) = (Vec::new(), Vec::new());
        for token in toy.tokens().into_iter().chain(['z']) {
            let (choice, level) = (random.below(8), random.below(levels.len()));
            if choice < 2 && token != 'z' {
                greedy.push(token);
            }
            if choice > 0 {
                levels[level].1.push(token);
                ranked.push(token);
            }
        }
        levels.retain(|(_, tokens)| !tokens.is_empty());
        // With no token and no `$prec`, an alternative may take a level here that Bison has not.
        let mut prec = |symbols: &str| {
            let wanted = random.below(4) == 0 || !symbols.contains(char::is_lowercase);
            (wanted && !ranked.is_empty()).then(|| ranked[random.below(ranked.len())])
        };
        let precs = toy.alternatives().map(|(_, symbols)| prec(symbols)).collect();
        Self { toy, levels, greedy, precs }
    }

    /// Two alternatives with levels of their own end in `E`, where a third reads on inside `F`.
    fn rivals(seed: u64) -> Self {
        let mut random = Random(seed);
        let mut pick = |choices: &[&str]| choices[random.below(choices.len())].to_string();
        let rules = vec![
            vec![pick(&["Bay", "Bay", "Bby", "Ba"]), pick(&["Cax", "Cax", "Cbx"]), "D".into()],
            vec![pick(&["lE", "lE", "lE", "E"])],
            vec![pick(&["lE", "lE", "lE", "lEb"])],
            vec![pick(&["lF", "lF", "lFa", "lEbF"])],
            vec!["n".into(), pick(&["oEc", "oEc", "oE", "Ebn", "Ean"])],
            vec![pick(&["Eam", "Eam", "Ebm", "EaF", "nam"]), pick(&["oFc", "oFc", "oF", "Fam"])],
        ];
        let order = pick(&["laboz", "lobaz", "blazo", "zalob"]);
        let kinds = ["left", "left", "right", "right", "nonassoc"];
        let levels = order.chars().map(|token| (kinds[random.below(5)], vec![token])).collect();
        let toy = Toy { rules };
        let prec = |(rule, _)| match (rule, random.below(4)) {
            (1 | 2, 0) => Some('a'),
            (1, _) => Some('l'),
            (2, _) => Some('z'),
            _ => None,
        };
        let precs = toy.alternatives().map(prec).collect();
        Self { toy, levels, greedy: Vec::new(), precs }
    }

    fn yacc(&self) -> Yacc {
        let names = |tokens: &[char]| tokens.iter().map(char::to_string).collect();
        let alternative = |((rule, symbols), prec): ((usize, &str), &Option<char>)| {
            (name(rule).into(), symbols.chars().map(String::from).collect(), prec.map(String::from))
        };
        Yacc {
            levels: self.levels.iter().map(|(kind, tokens)| (*kind, names(tokens))).collect(),
            greedy: names(&self.greedy),
            alternatives: self.toy.alternatives().zip(&self.precs).map(alternative).collect(),
        }
    }

    fn text(&self) -> String {
        self.yacc().text()
    }

    /// All short inputs that matter, and longer sentences of the grammar without its levels.
    fn inputs(&self, seed: u64) -> Vec<String> {
        let short = Truth::new(&self.toy, 4).cases(&self.toy.tokens());
        let mut inputs: Vec<_> = short.into_iter().map(|(input, _)| input).collect();
        let mut random = Random(seed);
        for _ in 0..3000 {
            let mut form = String::from("A");
            while let Some(at) = form.find(char::is_uppercase).filter(|_| form.len() < 20) {
                let rule = &self.toy.rules[rule_of(form.as_bytes()[at].into()).unwrap()];
                form.replace_range(at..=at, &rule[random.below(rule.len())]);
            }
            inputs.extend((!form.contains(char::is_uppercase)).then_some(form));
        }
        inputs.sort();
        inputs.dedup();
        inputs
    }
}

/// Infix, prefix, postfix and ternary operators over one or two rules, which may share tokens.
fn operators(random: &mut Random) -> Toy {
    const SHAPES: [&str; 12] =
        ["X1Y", "X1Y", "X1Y", "X1Y", "1X", "1X", "X1", "X1Y2X", "1X2", "1X2Y", "XY", "X1n"];
    let count = 1 + random.below(2);
    let mut rules = vec![vec!["n".to_string()]; count];
    if count == 2 {
        rules[0] = vec![["B", "mB", "Bm"][random.below(3)].into()];
    }
    for _ in 0..2 + random.below(4) {
        let rule = random.below(count);
        let shape = SHAPES[random.below(SHAPES.len())];
        let symbol = |c| match c {
            'X' | 'Y' if random.below(5) == 0 => name(random.below(count)),
            'X' | 'Y' => name(rule),
            '1' | '2' => (b'a' + random.below(6) as u8) as char,
            c => c,
        };
        let alternative: String = shape.chars().map(symbol).collect();
        rules[rule].push(alternative);
    }
    Toy { rules }
}
