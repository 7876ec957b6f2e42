//! Damaged and outsized texts through each reader.

use crate::{Random, SAMPLES, file, seeds};
use grammar_workbench::import::{Notation, detect, import};

/// Pieces of the three notations, and characters that trouble readers.
const PIECES: &str = "%% %{ %} %token %left %prec %start %empty %nterm error YYEOF 0 { } ' \" \\ \
    /* */ // < > [ ] ( ) : ; | / =/ = ::= %x %s 1*3 2# * + ? - #x ^ [^ . ` R\"( é ε \u{feff} \u{c} \0 \
    \r \n \t \u{a0} DIGIT [Page 1]";

#[test]
fn no_text_makes_a_reader_panic_or_write_what_cannot_be_read() {
    let (pieces, mut imported) = (Vec::from_iter(PIECES.split(' ')), 0);
    for seed in seeds(2400) {
        let mut random = Random(seed);
        let notation = [Notation::Yacc, Notation::Abnf, Notation::Ebnf][seed as usize % 3];
        let original = Vec::from_iter(SAMPLES[seed as usize % 3].1.chars());
        let mut chars = original.clone();
        for _ in 0..=random.below(4) {
            let at = random.below(chars.len() + 1);
            let piece = match random.below(3) {
                0 => original
                    .iter()
                    .skip(random.below(original.len()))
                    .take(random.below(20))
                    .collect(),
                1 => format!(" {} ", pieces[random.below(pieces.len())]),
                _ => pieces[random.below(pieces.len())].to_owned(),
            };
            chars.splice(at..chars.len().min(at + random.below(4)), piece.chars());
        }
        let text = String::from_iter(chars);
        detect("g.txt", &text);
        match import(&text, notation, None) {
            Err(error) => assert!(text.get(error.span()).is_some(), "{text:?}"),
            Ok(result) => {
                assert!(
                    result.notes.iter().all(|note| text.get(note.span()).is_some()),
                    "{text:?}"
                );
                let mut diagnostics = Vec::new();
                let (source, syntax) = result.syntax("g", &text, &mut diagnostics);
                let grammar = grammar_core::check::unchecked(&syntax, &mut diagnostics);
                let said = Vec::from_iter(diagnostics.iter().map(|it| it.render(&source)));
                assert!(grammar.is_some(), "{text:?}\n{}\n{said:#?}", result.text);
                imported += 1;
            }
        }
    }
    assert!(imported > 400, "only {imported}");
}

#[test]
fn nesting_is_limited() {
    for (name, arrow) in [("g.abnf", "="), ("g.ebnf", "::=")] {
        let nested = |depth| {
            file(name, &format!("s {arrow} {}\"a\"{}", "(".repeat(depth), ")".repeat(depth)))
        };
        nested(60).decides(&["a"], &[""]);
        nested(100_000).is_refused("more than 64 deep");
    }
    let braces = format!("%%\ns: 'a' {}{}", "{".repeat(100_000), "}".repeat(100_000));
    file("g.y", &braces).decides(&["a"], &[""]);
}

#[test]
fn what_would_grow_without_bound_is_refused_or_stays_small() {
    file("g.abnf", "s = 99999999999999999999999\"a\"").is_refused("at most 5000");
    let nested =
        |count: &str| format!("s = {}\"a\"{}", format!("{count}(").repeat(40), ")".repeat(40));
    assert!(file("g.abnf", &nested("9")).import().len() < 20_000);
    file("g.abnf", &nested("1#")).is_refused("too large");

    let doubling = String::from_iter((0..60).map(|at| format!("r{at} ::= r{0} r{0}\n", at + 1)));
    file("g.ebnf", &format!("s ::= r0 - 'a'\n{doubling}r60 ::= 'a'"))
        .is_refused("cannot be worked out");
    file("g.ebnf", &format!("s ::= [ab]* - ([ab]* 'a' {})", "[ab] ".repeat(30)))
        .is_refused("cannot be worked out");
}
