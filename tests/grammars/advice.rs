//! Follows the advice of messages as a user would, and checks what they say will happen.

use crate::conflicts::{errors, messages, quoted, toys};
use crate::corpus::grammars;
use crate::interpreted::Parser;
use crate::oracle::{Random, Toy, brute::Truth, lr1::is_lr1, seeds, spaced};
use grammar_core::report::Diagnostic;
use std::fs;

/// One way to settle a conflict by declarations.
#[derive(Debug)]
pub struct Offer<'a> {
    words: &'a str,
    /// The sentence that the message says is then rejected.
    loses: Option<&'a str>,
}

/// The offers for the conflict of a message, the recommended one first.
pub fn offers(error: &Diagnostic) -> Vec<Offer<'_>> {
    let mut is_quoted = false;
    let clauses = error.help.as_ref().unwrap().lines().next().unwrap().split(move |c| {
        is_quoted ^= c == '`';
        c == ';' && !is_quoted
    });
    let declares =
        |words: &&str| quoted(words).iter().any(|it| it.ends_with(';') || it.starts_with("$prec"));
    clauses.filter(declares).map(Offer::new).collect()
}

impl<'a> Offer<'a> {
    fn new(words: &'a str) -> Self {
        match words.split_once("rejects the valid input") {
            Some((words, loss)) => Self { words, loses: Some(quoted(loss)[0]) },
            None => Self { words, loses: None },
        }
    }

    /// The grammar with what the offer says to add or change.
    pub fn applied(&self, text: &str) -> String {
        let (mut text, parts) = (text.to_string(), Vec::from_iter(self.words.split('`')));
        for at in (1..parts.len()).step_by(2) {
            match parts[at - 1].split_whitespace().last() {
                Some("change") => text = text.replace(parts[at], parts[at + 2]),
                Some("write") => {
                    let (old, mark) = (parts[at + 2], parts[at]);
                    text = text.replace(&format!("{old};"), &format!("{old} {mark};"));
                }
                Some("to" | "after" | "before") => {}
                _ if parts[at + 1] == " before " => {
                    let (new, next) = (parts[at], parts[at + 2]);
                    text = text.replace(next, &format!("{new} {next}"));
                }
                _ => text += parts[at],
            }
        }
        text
    }
}

/// Operators of all kinds, some of which share a token or take a simpler operand.
fn operators(seed: u64) -> Toy {
    let mut random = Random(seed);
    let shapes = ["A#A", "A#A", "#A", "A#", "A#A%A", "A#n", "AA", "#A%", "#A%A", "A#A%", "n#n%"];
    let mut alternatives = vec!["n".to_string()];
    for _ in 0..2 + random.below(3) {
        let [first, second] = [(); 2].map(|()| ["p", "q", "r"][random.below(3)]);
        alternatives
            .push(shapes[random.below(shapes.len())].replace('#', first).replace('%', second));
    }
    alternatives.sort();
    alternatives.dedup();
    Toy { rules: vec![alternatives] }
}

#[test]
fn an_offer_loses_sentences_exactly_if_it_says_so() {
    let (mut kept, mut lost, mut trees) = (0, 0, 0);
    let dangling = Toy { rules: vec![["iA", "iAeA", "x"].map(String::from).into()] };
    for toy in toys(60).chain(seeds(12).map(operators)).chain([dangling]).filter(|toy| !is_lr1(toy))
    {
        let text = toy.text();
        let found = errors(&text);
        if found.iter().all(|error| offers(error).is_empty()) {
            continue;
        }
        let truth = Truth::new(&toy, 7);
        let check = |mended: &str, loses: Option<&str>, kept: &mut usize, lost: &mut usize| {
            let parser = Parser::new(mended)?;
            let rejects = |sentence: &str| parser.tree(sentence) == "reject";
            match loses {
                Some(sentence) => {
                    let letters = sentence.replace(' ', "");
                    let is_valid =
                        letters.len() > truth.limit || truth.sentences.contains_key(&letters);
                    assert!(is_valid && rejects(sentence), "{mended}\n{found:#?}");
                    *lost += 1;
                }
                None => {
                    let missing = truth.sentences.keys().find(|it| rejects(&spaced(it)));
                    assert_eq!(missing, None, "{mended}\n{found:#?}");
                    *kept += 1;
                }
            }
            Some(parser)
        };
        for error in &found {
            for offer in
                offers(error).iter().filter(|it| !it.words.contains("what needs the other"))
            {
                let parser = check(&offer.applied(&text), offer.loses, &mut kept, &mut lost);
                let first: Vec<_> = error.notes[0].lines().skip(1).map(str::trim).collect();
                if let Some(parser) = parser.filter(|_| offer.words.contains("the first tree")) {
                    let tree = parser.tree(crate::conflicts::sentence(error));
                    assert!(first[0].contains('…') || tree.contains(first[0]), "{text}{error:#?}");
                    trees += 1;
                }
            }
        }
        let firsts: Vec<_> =
            found.iter().filter_map(|error| offers(error).into_iter().next()).collect();
        if firsts.len() > 1 && firsts.iter().all(|offer| offer.loses.is_none()) {
            let notes = found.iter().flat_map(|error| &error.notes);
            let joint = notes.filter_map(|note| Offer::new(note).loses).next();
            let mended = firsts.iter().fold(text.clone(), |text, offer| offer.applied(&text));
            check(&mended, joint, &mut kept, &mut lost);
        }
    }
    println!("{kept} offers lose nothing, {lost} lose a sentence, {trees} give the first tree");
    assert!(kept > 5 && lost > 5 && trees > 0);
}

#[test]
fn a_loss_at_another_conflict_on_the_same_token_is_shown() {
    let text = "List -> [ $( Values )? Gap ];
        Values -> Gap v Gap , Values | Gap v Gap $( , )?;
        Gap -> $( nl )*;";
    let found = errors(text);
    let offer = offers(&found[0]).remove(0);
    assert_eq!(offer.loses, Some("[ v , nl ]"));
    assert_eq!(Parser::new(&offer.applied(text)).unwrap().tree("[ v , nl ]"), "reject");
}

#[test]
fn a_lost_sentence_of_characters_is_shown_as_it_is_typed() {
    let text = r#"skip ε; Range -> Set Gap Gap; Set -> Version $( " " Version )*;
        Gap -> $( " " )*; Version -> $( '0'..='9' )+;"#;
    let mended = with_all_greedy(text);
    let lost: Vec<_> =
        errors(text).iter().filter_map(|it| Some(offers(it).first()?.loses?.to_string())).collect();
    assert_eq!(lost, ["0 "]);
    assert_eq!(Parser::new(&mended).unwrap().tree("0 "), "reject");
}

#[test]
fn a_token_is_named_once_with_its_tight_twin() {
    let text = "S -> E | T; tight T -> % E; E -> E Op E | n; tight E -> E ! | E + ?; Op -> + | *;";
    let found = errors(text);
    for offer in found.iter().flat_map(offers) {
        assert!(offer.words.matches("\"+\"").count() <= 1, "{offer:?}");
    }
    assert_eq!(errors(&offers(&found[0])[0].applied(text)), []);
}

#[test]
fn greedy_is_offered_beside_levels() {
    let text = "E -> E + E | E * E | n;";
    let found = errors(text);
    let tree = |offer: &Offer| Parser::new(&offer.applied(text)).unwrap().tree("n * n + n");
    let trees: Vec<_> = offers(&found[0]).iter().map(tree).collect();
    let by_levels = r#"(E (E (E "n") "*" (E "n")) "+" (E "n"))"#;
    assert_eq!(trees, [by_levels, r#"(E (E "n") "*" (E (E "n") "+" (E "n")))"#]);
}

#[test]
fn greedy_is_said_to_group_infix_operators_to_the_right() {
    let says = |text| {
        let found = errors(text);
        let greedy = offers(&found[0]).into_iter().find(|it| it.words.contains("`greedy"));
        greedy.unwrap().words.contains("to the right on one level")
    };
    assert!(says("E -> E + E | E * E | n;"));
    assert!(says("E -> E + E | E * E | E + E ! | n;"));
    assert!(!says("E -> - E | E ! | n;"));
    assert!(!says("S -> if S | if S else S | x;"));
}

#[test]
fn an_edit_comes_first_where_levels_lose_a_sentence() {
    let help = errors("E -> E + E | E * E | E + E ! | n;").remove(0).help.unwrap();
    assert!(help.starts_with("change the rules") && help.contains("rejects the valid"), "{help}");
}

#[test]
fn an_operator_that_also_separates_items_is_moved_out_of_their_rule() {
    for (list, input, tree) in [
        ("[ $( E ),* ]", "[ n , n ]", r#"(E "[" (E "n") "," (E "n") "]")"#),
        ("[ $( E , )* E ]", "[ n , n ]", r#"(E "[" (E "n") "," (E "n") "]")"#),
        ("E ( $( E ),* )", "n ( n , n )", r#"(E (E "n") "(" (E "n") "," (E "n") ")")"#),
    ] {
        for levels in ["", "left ,;"] {
            let found = errors(&format!("{levels} E -> {list} | E , E | n;"));
            let error = found.iter().find(|it| crate::conflicts::sentence(it) == input).unwrap();
            let edit =
                format!("move `E -> E , E` to a rule of its own, which `E -> {list}` does not use");
            assert!(error.help.as_ref().unwrap().ends_with(&edit), "{error:#?}");
            let is_closer = |it: &Offer| it.words.contains("\"]\"") || it.words.contains("\")\"");
            assert!(!found.iter().flat_map(offers).any(|it| is_closer(&it)), "{found:#?}");
        }
        let parser = Parser::new(&format!("left ,; S -> S , S | E; E -> {list} | n;")).unwrap();
        assert_eq!(
            parser.tree(&format!("{input} , n")),
            format!(r#"(S (S {tree}) "," (S (E "n")))"#)
        );
    }
}

#[test]
fn a_tuple_without_brackets_is_moved_out_of_a_list_too() {
    let found = errors("E -> E $( , E )+ | [ $( E ),* ] | n;");
    let mut helps = found.iter().map(|it| it.help.as_ref().unwrap());
    assert!(helps.any(|it| it.contains("move `E -> E $( , E )+` to a rule")), "{found:#?}");
    let parser = Parser::new("S -> E $( , E )+ | E; E -> [ $( E ),* ] | n;").unwrap();
    assert_eq!(parser.tree("[ n , n ] , n"), r#"(S (E "[" (E "n") "," (E "n") "]") "," (E "n"))"#);
}

#[test]
fn a_sentence_with_too_many_parses_to_follow_is_not_said_to_be_lost() {
    let errors = errors("E -> E $( , E )+ | n;");
    let losses: Vec<_> = offers(&errors[0]).iter().map(|offer| offer.loses).collect();
    assert_eq!(losses, [None]);
}

#[test]
fn a_list_that_can_be_its_own_operand_is_moved_out_of_their_rule() {
    for (list, input) in
        [("E $( , E )+", "n , n , n"), ("E $( E )+", "n n n"), ("E or E $( or E )*", "n or n or n")]
    {
        let text = format!("E -> {list} | n;");
        let error = errors(&text).remove(0);
        let help = error.help.as_ref().unwrap();
        assert!(help.starts_with(&format!("move `E -> {list}` to a rule of its own")), "{help}");
        let parser = Parser::new(&format!("S -> {list} | E; E -> n;")).unwrap();
        assert_eq!(parser.tree(input).matches("(S").count(), 1);

        assert!(help.ends_with("but leaves several"), "{help}");
        let again = errors(&offers(&error)[0].applied(&text));
        assert_eq!(crate::conflicts::sentence(&again[0]), input);
    }
}

#[test]
fn greedy_does_not_promise_a_tree_where_it_leaves_an_item_or_an_operand() {
    let found = errors("E -> E - E | - $( E )+ | n;");
    let error = found.iter().find(|it| crate::conflicts::sentence(it) == "- n - n").unwrap();
    assert!(error.help.as_ref().unwrap().ends_with("but leaves several"), "{error:#?}");
}

#[test]
fn greedy_is_not_blamed_for_the_trees_of_another_ambiguity() {
    let found = errors("S -> if S $( else S )? | A | B; A -> x; B -> x;");
    let advice = r#"add `greedy "else";` to get the first tree"#;
    assert!(found.iter().any(|it| it.help.as_ref().unwrap().starts_with(advice)), "{found:#?}");
}

#[test]
fn a_closing_bracket_gets_no_level() {
    let text = "left ,; E -> [ E , E ] | [ E ] | E , E | n;";
    let mended = offers(&errors(text)[0])[0].applied(text);
    assert_eq!(mended, format!("{text}greedy \"]\";"));
    assert_eq!(
        Parser::new(&mended).unwrap().tree("[ n , n ]"),
        r#"(E "[" (E "n") "," (E "n") "]")"#
    );
}

#[test]
fn an_item_gets_a_rule_so_that_greedy_lets_it_go_on() {
    let rules = "E -> E ( E ) | ( E ) | n";
    for group in ["$( E )*", "$( E )+", "$( E | let E )*"] {
        for (declared, advised) in [("", vec![r#"greedy "(";"#]), (r#"greedy "(";"#, vec![])] {
            let help =
                errors(&format!("S -> {group}; {rules}; {declared}")).remove(0).help.unwrap();
            assert_eq!(quoted(&help), [vec!["(", "E", group, "E"], advised.clone()].concat());
            let (group, advised) = (group.replace('E', "T"), advised.concat());
            let mended = format!("S -> {group}; T -> E; {rules}; {declared}{advised}");
            let tree = Parser::new(&mended).unwrap().tree("n ( n ) n");
            assert_eq!(tree, r#"(S (T (E (E "n") "(" (E "n") ")")) (T (E "n")))"#);
        }
    }
    // With that fix, `n ( )` would be rejected.
    let help = errors(&format!("S -> $( E )*; {rules} | ( );")).remove(0).help.unwrap();
    assert!(!help.contains("greedy"), "{help}");
}

/// The grammar with every `greedy` that one build names.
fn with_all_greedy(text: &str) -> String {
    let found = errors(text);
    let named = found.iter().flat_map(|error| quoted(error.help.as_ref().unwrap()));
    named.filter(|it| it.starts_with("greedy")).fold(text.into(), |text, greedy| text + greedy)
}

#[test]
fn one_build_names_more_tokens_than_it_shows_conflicts() {
    let rule = |n| format!("S -> A{n}; A{n} -> if{n} A{n} | if{n} A{n} else{n} A{n} | end{n};\n");
    let text: String = (0..20).map(rule).collect();
    assert_eq!(errors(&text).len(), 12);
    assert_eq!(errors(&with_all_greedy(&text)), []);
}

#[test]
fn a_choice_that_can_be_put_off_is_not_said_to_need_greedy() {
    let text = "S -> if S | if S else S | Name : Name | id : : end; Name -> id;";
    assert_eq!(with_all_greedy(text), format!("{text}greedy \"else\";"));
}

#[test]
#[ignore = "needs ../shared/data"]
fn one_build_names_every_greedy_token_of_real_grammars() {
    for path in
        ["yacc", "yacc-large"].iter().flat_map(|it| grammars(&format!("../shared/data/{it}")))
    {
        let text = fs::read_to_string(&path).unwrap();
        let lines: Vec<_> = text.lines().filter(|line| !line.starts_with("greedy ")).collect();
        if lines.len() < text.lines().count() {
            assert_eq!(errors(&with_all_greedy(&lines.join("\n"))), [], "{}", path.display());
        }
    }
}

#[test]
fn the_skip_that_is_advised_beside_layout_leaves_its_lines_alone() {
    let text = r#"layout nl indent dedent; token text = "[a-z][ a-z]*| +[a-z]";
        Lines -> $( text nl $( indent Lines dedent )? )+;"#;
    let warning = messages(text).into_iter().find(|it| it.code == "skipped-text").unwrap();
    let help = warning.help.as_ref().unwrap();
    let skips = Vec::from_iter(quoted(help).into_iter().filter(|it| it.starts_with("skip")));
    assert_eq!(skips.len(), 1, "{help}");
    let parser = Parser::new(&format!("{}{text}", skips[0])).unwrap();
    assert_eq!(parser.tree("a\n\tb c\nd\n").matches("(Lines").count(), 2);
}
