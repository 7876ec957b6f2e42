//! Operators that come from a choice parse as they do when each has an alternative of its own.

use crate::compile;
use crate::seeded::Random;
use grammar_core::interpret::Interpreter;
use grammar_core::pipeline::Parser;

const OPERATORS: [&str; 4] = ["p", "q", "r", "s"];

/// The tree, without the nodes of the choices.
fn tree(parser: &Parser, input: &str) -> Option<String> {
    let (grammar, lexer) = (&parser.grammar, parser.lexer.as_ref().unwrap());
    let derivation =
        Interpreter::new(grammar, lexer, &parser.plan).run(grammar, lexer, input).ok()?;
    let mut tree = derivation.print(&parser.grammar, input);
    for rule in ["Inner", "Infix", "Prefix"] {
        for operator in OPERATORS.map(|operator| format!("{operator:?}")) {
            tree = tree.replace(&format!("({rule} {operator})"), &operator);
        }
    }
    Some(tree)
}

#[test]
fn a_choice_of_operators_gives_the_trees_of_separate_alternatives() {
    let mut random = Random(5);
    let (mut built, mut parsed) = (0, 0);
    for _ in 0..60 {
        let mut levels: Vec<String> = Vec::new();
        for operator in OPERATORS {
            match levels.last_mut() {
                Some(level) if random.below(3) == 0 => *level += &format!(" {operator}"),
                _ => levels
                    .push(format!("{} {operator}", random.pick(&["left", "right", "nonassoc"]))),
            }
        }
        for operator in &OPERATORS[..random.below(3)] {
            levels.insert(random.below(levels.len() + 1), format!("prefix {operator}"));
        }
        let levels = levels.join("; ");
        let chosen = random.pick(&[
            "E -> E Infix E | Prefix E | n; Infix -> p | Inner | s; Inner -> q | r; Prefix -> p | q;",
            "E -> E $( p | $( q | r ) | s ) E | $( p | q ) E | n;",
            "E -> E Infix E | Inner E | n; Infix -> Inner | $( r | s ); Inner -> p | q;",
        ]);
        let separate = "E -> E p E | E q E | E r E | E s E | p E | q E | n;";
        let [chosen, separate] =
            [chosen, separate].map(|rules| compile("", &format!("{levels}; {rules}")).0);
        assert_eq!(chosen.is_some(), separate.is_some(), "{levels}");
        let (Some(chosen), Some(separate)) = (chosen, separate) else { continue };
        built += 1;
        for _ in 0..30 {
            let mut input = String::new();
            for operand in 0..=random.below(5) {
                input += if operand > 0 { random.pick(&OPERATORS) } else { "" };
                input += random.pick(&["n", "n", "pn", "qn", "qpn"]);
            }
            let expected = tree(&separate, &input);
            assert_eq!(tree(&chosen, &input), expected, "{levels}: {input}");
            parsed += usize::from(expected.is_some());
        }
    }
    assert!(built > 50 && parsed > 1000, "{built} grammars, {parsed} sentences");
}
