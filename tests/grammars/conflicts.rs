//! What refusals say, against brute force. The tests read the messages as a user would.

use crate::advice::offers;
use crate::corpus::grammars;
use crate::interpreted::Parser;
use crate::oracle::{Random, Toy, brute::Truth, lr1::is_lr1, rule_of, seeds, spaced};
use grammar_core::plan::Refusal;
use grammar_core::read::{Source, read};
use grammar_core::report::{self, Diagnostic};
use grammar_core::{check, conflict, pipeline};
use std::fs;

pub fn messages(text: &str) -> Vec<Diagnostic> {
    let (mut source, mut messages) = (Source::from_text("grammar", text), Vec::new());
    let syntax = read(&mut source, &mut messages);
    pipeline::compile(&syntax, &source, &mut messages);
    messages
}

pub fn errors(text: &str) -> Vec<Diagnostic> {
    messages(text).into_iter().filter(Diagnostic::is_error).collect()
}

/// The ambiguities, with no attempt at a plan or at lost sentences: those take far longer.
fn ambiguities(text: &str) -> Vec<Diagnostic> {
    let (mut source, mut messages) = (Source::from_text("grammar", text), Vec::new());
    let syntax = read(&mut source, &mut messages);
    let grammar = check::check(&syntax, &mut messages).unwrap_or_else(|| panic!("{text}"));
    let refusal = Refusal::TooLarge(0);
    let amend = |changes: &[&_]| check::amended(&syntax, &grammar, changes);
    let explanation = conflict::explain_within(&grammar, &refusal, &amend, 0);
    let mut told = report::refusal(&grammar, &source, &refusal, &explanation);
    told.retain(|error| error.code == "ambiguous");
    told
}

/// What stands between backticks.
pub fn quoted(text: &str) -> Vec<&str> {
    text.split('`').skip(1).step_by(2).collect()
}

/// The sentence of an ambiguity, or the input before a choice.
pub fn sentence(error: &Diagnostic) -> &str {
    let empty = ["the empty input", "at the start"].iter().any(|it| error.message.contains(it));
    if empty { "" } else { quoted(&error.message)[0] }
}

fn letters(error: &Diagnostic) -> String {
    sentence(error).replace(' ', "")
}

/// The rule and the sentence of a printed tree. Each of its nodes must be an alternative of the
/// grammar, unless `…` stands for what is left out of it.
fn leaves(toy: &Toy, tree: &str) -> (String, String) {
    let (mut open, mut sentence) = (vec![String::new()], String::new());
    for c in tree.chars().filter(|c| !" \n\"".contains(*c)) {
        match c {
            '(' => open.push(String::new()),
            ')' => {
                let node = open.pop().unwrap();
                let rule = node.chars().next().unwrap();
                let is_written = toy.rules[rule_of(rule).unwrap()].contains(&node[1..].into());
                assert!(is_written || node[1..].starts_with('…'), "{tree}");
                open.last_mut().unwrap().push(rule);
            }
            _ => {
                open.last_mut().unwrap().push(c);
                sentence.extend(c.is_lowercase().then_some(c));
            }
        }
    }
    assert_eq!(open.len(), 1, "{tree}");
    (open.remove(0), sentence)
}

/// Random grammars that pass the checks. No alternative comes twice, as trees would not show it.
pub fn toys(count: u64) -> impl Iterator<Item = Toy> {
    let distinct = |mut toy: Toy| {
        for alternatives in &mut toy.rules {
            alternatives.sort();
            alternatives.dedup();
        }
        toy
    };
    let toys = seeds(count).map(Toy::random).map(distinct);
    toys.filter(|toy| check::grammar_from_text(&toy.text()).is_ok())
}

/// The grammar with random levels, `greedy` and groups, if it still passes the checks.
fn decorated(toy: &Toy, random: &mut Random) -> Option<String> {
    let mut text = toy.text();
    for token in toy.tokens() {
        let keyword =
            ["left", "right", "nonassoc", "precedence", "greedy", "greedy"].get(random.below(7));
        text.extend(keyword.map(|keyword| format!("{keyword} {token};\n")));
        let group = ["$( # )?", "$( # )+", "$( # | z )"].get(random.below(9));
        if let Some(group) = group {
            let group = group.replace('#', &token.to_string());
            text = text.replacen(&format!(" {token} "), &format!(" {group} "), 1);
        }
    }
    check::grammar_from_text(&text).is_ok().then_some(text)
}

/// The grammar with what the message says to add or change, unless it asks for an edit.
fn mended(text: &str, error: &Diagnostic) -> Option<String> {
    offers(error).first().map(|offer| offer.applied(text)).filter(|mended| mended != text)
}

#[test]
fn ambiguities_are_real_and_shortest_and_none_is_missed() {
    let mut ambiguous = 0;
    for toy in toys(300).filter(|toy| !is_lr1(toy)) {
        let (text, truth) = (toy.text(), Truth::new(&toy, 6));
        let mut offered = Vec::new();
        for error in ambiguities(&text) {
            let letters = letters(&error);
            let trees = [0, 1].map(|at| error.notes[at].split_once('\n').unwrap().1);
            assert_ne!(trees[0], trees[1], "{text}");
            let [first, second] = trees.map(|tree| leaves(&toy, tree));
            assert_eq!(first, second, "{text}");
            match error.notes.iter().find(|note| note.starts_with("the trees part at")) {
                Some(note) => assert!(quoted(note) == [&first.0] && letters.contains(&first.1)),
                None => assert_eq!(first, ("A".into(), letters.clone()), "{text}"),
            }
            offered.push(letters.len());
        }
        let twice = truth.sentences.iter().filter(|(_, trees)| trees.len() > 1);
        let shortest = twice.map(|(sentence, _)| sentence.len()).min();
        let offered = offered.into_iter().min().filter(|&length| length <= truth.limit);
        assert_eq!(offered, shortest, "{text}");
        ambiguous += usize::from(shortest.is_some());
    }
    println!("{ambiguous} ambiguous grammars");
    assert!(ambiguous > 50);
}

#[test]
fn other_conflicts_show_a_real_input_and_are_not_called_ambiguous() {
    let mut shown = 0;
    for toy in toys(200).filter(|toy| !is_lr1(toy)) {
        let (text, truth) = (toy.text(), Truth::new(&toy, 6));
        let found = if truth.ambiguous().is_none() { errors(&text) } else { continue };
        for error in found.iter().filter(|error| error.code != "ambiguous") {
            assert!(!format!("{error:?}").contains("ambig"), "{text}");
            // A choice that a few more tokens settle is no conflict, even if the budget ran out on it.
            if error.code == "parser-too-large" {
                let named = quoted(&error.message);
                assert!(
                    !named.is_empty() && named.iter().all(|it| text.contains(&format!("{it};"))),
                    "{text}{error:?}"
                );
                continue;
            }
            assert!(error.message.ends_with("two ways to go on"), "{text}{error:?}");
            let input = letters(error) + quoted(&error.message).last().unwrap();
            assert!(input.len() > truth.limit || truth.prefixes.contains(&input), "{text}");
            shown += 1;
        }
    }
    println!("{shown} other conflicts");
    assert!(shown > 3);
}

#[test]
#[ignore = "slow"]
fn a_suggested_declaration_removes_its_conflict() {
    // The alternative that is finished and the token, if the other reading takes that at once.
    let choice = |error: &Diagnostic| {
        let finishes = error.notes[1].lines().next().map(String::from);
        (error.notes[0].contains(" takes "), finishes)
    };
    let (mut random, mut tried) = (Random(1), 0);
    for toy in toys(100) {
        for text in [Some(toy.text()), decorated(&toy, &mut random)].into_iter().flatten() {
            for error in ambiguities(&text) {
                let Some(mended) = mended(&text, &error) else { continue };
                let again = ambiguities(&mended).iter().any(|it| choice(it) == choice(&error));
                assert!(!again, "{mended}\n{error:?}");
                tried += 1;
            }
        }
    }
    println!("added {tried} declarations");
    assert!(tried > 30);
}

#[test]
fn trees_that_precedence_rules_out_are_no_ambiguity() {
    let (mut random, mut settled) = (Random(2), 0);
    let small = toys(500).filter(|toy| toy.alternatives().count() <= 4);
    for toy in small.filter(|toy| Truth::new(toy, 5).ambiguous().is_some()) {
        for text in (0..4).filter_map(|_| decorated(&toy, &mut random)) {
            if Parser::new(&text).is_some() {
                assert_eq!(ambiguities(&text), [], "built, but called ambiguous:\n{text}");
                settled += 1;
            }
        }
    }
    println!("{settled} ambiguous grammars were settled");
    assert!(settled > 5);
}

#[test]
fn one_cause_gives_one_error_and_the_remedies_together_build() {
    let operators = "E -> E + E | E * E | - E | E ! | E ? E : E | E [ E ] | let x = E in E | n;";
    for (text, count) in [
        (operators, 1),
        (&format!("S -> if E do S | if E do S else S | end; {operators}"), 2),
        ("E -> E Op E | Sign E | n; Op -> + | * | ^; Sign -> ~ | not;", 1),
        ("left +; precedence *; E -> E $( + | * | / ) E | n;", 1),
        ("E -> E + E; E -> E E; E -> n | ( E );", 1),
        ("greedy else; S -> if E S $( else S )? | end; E -> E + E | n;", 1),
        ("S -> x; pub E -> E + E | n;", 1),
    ] {
        let found = errors(text);
        assert_eq!(found.len(), count, "{found:#?}");
        let mend = |text: String, error| mended(&text, error).unwrap();
        let mended = found.iter().fold(text.into(), mend);
        assert_eq!(errors(&mended), [], "{mended}");
    }
}

#[test]
fn an_ambiguity_points_at_the_rule_where_its_trees_part() {
    let text = "Url -> go Host end; Host -> Ip | Reg; Ip -> Oct . Oct; Oct -> Digit | 1 Digit;
        Reg -> $( Digit | . )+; Digit -> 0 | 1;";
    let (source, found) = (Source::from_text("grammar", text), errors(text));
    assert_eq!(found.len(), 1, "{found:#?}");
    let mut places: Vec<_> = found[0].labels.iter().map(|label| source.spelling(label.0)).collect();
    places.sort();
    assert_eq!(places, ["Ip", "Reg"]);
}

#[test]
fn an_edit_names_all_the_text_that_has_two_trees() {
    let parts = "Ip -> Oct . Oct; Oct -> Digit | 1 Digit; Reg -> $( Char )+; Char -> Digit | .;
        Digit -> 0 | 1;";
    for (host, edit) in [
        ("Ip | Reg", "let only one of `Host -> Ip` and `Host -> Reg` match `0 . 0`"),
        ("$( Ip | Reg )", "let `Host -> $( Ip | Reg )` match `0 . 0` in only one way"),
        ("Oct ! | Char !", "let only one of them match `0`"),
    ] {
        let found = errors(&format!("Url -> go Host end; Host -> {host}; {parts}"));
        assert!(found[0].help.as_ref().unwrap().ends_with(edit), "{found:#?}");
    }
}

#[test]
fn a_spent_budget_names_its_alternatives_and_no_conflict() {
    let text = "S -> A k x | B k y | z; A -> a; B -> a;";
    let grammar = check::grammar_from_text(text).unwrap();
    let refusal = Refusal::Spent(vec![1, 0]);
    let explanation = conflict::explain(&grammar, &refusal, &|_| None);
    let told =
        report::refusal(&grammar, &Source::from_text("grammar", text), &refusal, &explanation);
    assert_eq!((told.len(), told[0].code), (1, "parser-too-large"));
    assert_eq!(quoted(&told[0].message), ["S -> A k x", "S -> B k y"]);
}

#[test]
fn a_sentence_too_long_to_show_still_gives_a_refusal() {
    let doubling: String = (0..40).map(|n| format!("R{n} -> R{0} R{0};", n + 1)).collect();
    let found = errors(&format!("S -> R0 A | R0 B; A -> x; B -> x; {doubling} R40 -> r;"));
    assert_eq!(found.len(), 1);
    assert!(found[0].message.starts_with("no token chooses between"), "{found:?}");
}

#[test]
fn a_long_ambiguity_is_found() {
    let padding = spaced(&"p".repeat(300));
    let found =
        errors(&format!("S -> {padding} A {padding} | {padding} B {padding}; A -> x; B -> x;"));
    assert_eq!(found.iter().map(|error| letters(error).len()).collect::<Vec<_>>(), [601]);
}

#[test]
#[ignore = "needs ../shared/data"]
fn real_grammars_with_conflicts_are_shown_to_be_ambiguous() {
    for path in grammars("../shared/data/yacc/conflicting") {
        let found = errors(&fs::read_to_string(&path).unwrap());
        let all_ambiguous = found.iter().all(|error| error.code == "ambiguous");
        assert!(!found.is_empty() && all_ambiguous, "{}", path.display());
    }
}

#[test]
fn a_long_ambiguity_is_found_among_many_operators() {
    let text = "left or; left and; prefix not; nonassoc = <> < <= > >= between not;
        left + -; left * /; prefix -;
        S -> select E from v;
        E -> E $( or | and | = | <> | < | <= | > | >= | + | - | * | / ) E
           | E $( not )? between E and E | v | ( E ) | not E | - E;";
    assert_eq!(quoted(&errors(text)[0].message)[0], "select v between v and v and v from v");
}
