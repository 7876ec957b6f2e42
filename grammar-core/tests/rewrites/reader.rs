//! The textbook reader on the cases in `readings.txt`, and its options.

use grammar_core::cfg::{Cfg, Symbol};
use grammar_core::passes::Pass;
use grammar_core::textbook::{Note, Options, read, typeset};

/// Each case: its text, and the lines that say what to expect.
pub fn cases() -> impl Iterator<Item = (String, Vec<&'static str>)> {
    include_str!("readings.txt").split("====\n").skip(1).map(|case| {
        let is_verdict = |line: &&str| ["=> ", "?? ", "!! "].iter().any(|v| line.starts_with(v));
        let (verdicts, text): (Vec<_>, Vec<_>) = case.lines().partition(is_verdict);
        (text.join("\n"), verdicts)
    })
}

pub fn meaning(cfg: &Cfg) -> String {
    let symbol = |&symbol: &Symbol| match symbol {
        Symbol::Rule(_) => format!("<{}>", cfg.name(symbol)),
        Symbol::Token(_) => cfg.name(symbol).to_owned(),
    };
    let alternative = |symbols: &Vec<Symbol>| match symbols.is_empty() {
        true => "ε".to_owned(),
        false => symbols.iter().map(symbol).collect::<Vec<_>>().join(" "),
    };
    let rule = |rule| {
        let alternatives: Vec<_> = cfg.alternatives(rule).iter().map(alternative).collect();
        format!("{} = {}", symbol(&Symbol::Rule(rule)), alternatives.join(" | "))
    };
    cfg.rules().into_iter().map(rule).collect::<Vec<_>>().join(" ; ")
}

#[test]
fn pasted_grammars_are_read_as_meant() {
    let mut wrong = Vec::new();
    for (text, verdicts) in cases() {
        for text in
            [text.replace('\n', "\r\n").replace(' ', "\u{a0}"), text.replace('\n', "\r"), text]
        {
            let said = match read(&text, &Options::default()) {
                Ok(reading) => {
                    let notes = reading.notes().iter().map(|note| format!("?? {note}"));
                    notes.chain([format!("=> {}", meaning(reading.grammar()))]).collect()
                }
                Err(error) => vec![format!("!! {error}")],
            };
            let is_said = |verdict: &&str| match verdict.split_at(3) {
                ("=> ", _) => said.iter().any(|line| line == verdict),
                (kind, part) => {
                    said.iter().any(|line| line.starts_with(kind) && line.contains(part))
                }
            };
            if !verdicts.iter().all(is_said) {
                wrong.push(format!("{text:?}\nexpected {verdicts:#?}\nfound {said:#?}"));
                break;
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn what_is_printed_reads_back_in_text_and_in_latex() {
    for reading in cases().filter_map(|(text, _)| read(&text, &Options::default()).ok()) {
        for pass in [Pass::Direct, Pass::Factor, Pass::Chomsky] {
            let cfg = pass.apply(reading.grammar()).unwrap();
            let latex = typeset::grammar(&cfg, &typeset::spelling(&cfg, reading.has_angles()), &[]);
            // LaTeX sets a subscript and an index alike, and a lone λ is always ε.
            let latex = (!meaning(&cfg).contains(['₁', 'λ'])).then_some(latex);
            for printed in latex.into_iter().chain([reading.print(&cfg)]) {
                assert_eq!(meaning(&crate::grammar(&printed)), meaning(&cfg), "{printed}");
            }
        }
    }
}

#[test]
fn an_accent_makes_another_name() {
    let reading = read(r"$S \to a\hat{S}b$, $\hat{S} \to c$", &Options::default()).unwrap();
    assert_eq!(meaning(reading.grammar()), "<S> = a <S\u{302}> b ; <S\u{302}> = c");
}

#[test]
fn every_skipped_line_that_looks_like_a_rule_is_noted_until_one_note_stands_for_the_rest() {
    let notes = |lines| {
        let text = "S → a\n".to_owned() + &"and then the rule S → b\n".repeat(lines);
        Vec::from_iter(
            read(&text, &Options::default()).unwrap().notes().iter().map(Note::to_string),
        )
    };
    assert_eq!(notes(50).len(), 50);
    assert!(matches!(&notes(500)[50..], [last] if last.contains("more guesses")));
}

#[test]
fn groups_nest_up_to_the_limit() {
    let nested = |depth| {
        read(&format!("S → {}'a'{}", "[".repeat(depth), "]".repeat(depth)), &Options::default())
    };
    assert_eq!(nested(64).unwrap().grammar().rules().len(), 65);
    assert!(nested(65).unwrap_err().to_string().contains("more than 64 deep"));
}

#[test]
fn options_settle_each_doubt_and_silence_its_note() {
    let with = |text: &str, set: fn(&mut Options)| {
        let mut options = Options::default();
        set(&mut options);
        let reading = read(text, &options).unwrap();
        assert_eq!(reading.notes(), []);
        meaning(reading.grammar())
    };
    assert_eq!(with("E → E/a", |o| o.slash_separates = Some(false)), "<E> = <E> / a");
    assert_eq!(with("E → a/b | c", |o| o.slash_separates = Some(true)), "<E> = a | b | c");
    assert_eq!(with("E → (E) | id", |o| o.letters = Some(true)), "<E> = ( <E> ) | i d");
    assert_eq!(with("E → aE | ab", |o| o.letters = Some(false)), "<E> = aE | ab");
    assert_eq!(with("E → abEc", |o| o.tokens = vec!["ab".into()]), "<E> = ab <E> c");
    assert_eq!(with("s = x ; y = z ;", |o| o.tokens = vec![";".into()]), "<s> = x ; y = z ;");
    assert_eq!(with("E → aE | #", |o| o.empty = vec!["#".into()]), "<E> = a <E> | ε");
    assert_eq!(with("E → a+", |o| o.ebnf = Some(true)), "<E> = <E_1> ; <E_1> = a <E_1> | a");
    assert_eq!(with("E → a B", |o| o.undefined_is_rule = Some(true)), "<E> = a <B>");
}
