//! The levels that a message advises give the customary trees.

use crate::advice::offers;
use crate::conflicts::errors;
use crate::interpreted::Parser;

/// The grammar of `E`, whose alternatives are parted by ` | `, with the first advice of each error.
#[track_caller]
fn advised(declarations: &str, alternatives: &str) -> String {
    let rules = alternatives.split(" | ").map(|it| format!("E -> {it};\n"));
    let text = format!("{}{declarations}\n", String::from_iter(rules));
    let found = errors(&text);
    assert!(!found.is_empty(), "{text}");
    found.iter().fold(text, |text, error| {
        assert!(!error.help.as_ref().unwrap().contains("you could"), "{text}{error:#?}");
        offers(error)[0].applied(&text)
    })
}

fn help(text: &str) -> String {
    errors(text).remove(0).help.unwrap()
}

/// A tree of one-word tokens, with `{ }` around each node that has several children.
fn braced(tree: &str) -> String {
    let mut open = vec![Vec::new()];
    for word in tree.split(' ') {
        let bare = word.trim_end_matches(')');
        match bare.strip_prefix('(') {
            Some(_) => open.push(Vec::new()),
            None => open.last_mut().unwrap().push(bare.trim_matches('"').to_string()),
        }
        for _ in bare.len()..word.len() {
            let node = open.pop().unwrap();
            let (is_plain, text) = (node.len() == 1, node.join(" "));
            open.last_mut().unwrap().push(if is_plain { text } else { format!("{{{text}}}") });
        }
    }
    open.concat().concat()
}

/// Checks that each input, without its braces, is grouped as they say once the advice is followed.
#[track_caller]
fn check(declarations: &str, alternatives: &str, trees: &[&str]) {
    let text = advised(declarations, alternatives);
    let parser = Parser::new(&text).unwrap_or_else(|| panic!("{text}{:#?}", errors(&text)));
    for tree in trees {
        let input = tree.replace(['{', '}'], "");
        assert_eq!(braced(&parser.tree(&input)), format!("{{{tree}}}"), "\n{text}");
    }
}

#[test]
fn a_new_level_stands_where_custom_has_it() {
    let (levels, sums) = ("left +; left *;", "E + E | E * E | n");
    let with = |more: &str, trees: &[&str]| check(levels, &format!("{sums} | {more}"), trees);
    with("E == E", &["{n + n} == n", "n == {n * n}"]);
    with("E < E", &["{n + n} < {n + n}"]);
    with("E = E", &["n = {n = {n + n}}", "{n + n} = n"]);
    with("E ? E : E", &["{n + n} ? n : {n ? n : {n + n}}"]);
    with("E if E else E", &["{n + n} if n else {n if n else {n + n}}"]);
    with("E not in E", &["{n + n} not in {n + n}"]);
    with("E is null", &["{n + n} is null"]);
    with("let x = E in E", &["let x = n in {n + n}"]);
    with("E == E | E ^ E | - E", &["{n + n} == {{- {n ^ n}} * n}"]);
    check("left *;", sums, &["{n * n} + {n * n}"]);
    check("left ==; left *;", &format!("{sums} | E == E"), &["n == {{n * n} + n}"]);
}

#[test]
fn an_operator_joins_the_level_of_its_like() {
    let all = "E + E | E - E | E * E | E / E | n";
    check("left +; left *;", all, &["{{n + n} - n} + n", "n - {{{n * n} / n} * n}"]);
    check("precedence +; precedence *;", all, &["{{n + n} - n} + n"]);
    check(r#"right ":"; left +;"#, "E ? E : E | E + E | n", &["{n + n} ? n : {n ? n : n}"]);
    let named = "E @ E $prec(LOW) | E ~ E $prec(HIGH) | n";
    check("left LOW; right HIGH;", named, &["{n @ {n ~ {n ~ n}}} @ n"]);
}

#[test]
fn a_level_with_no_direction_gets_the_customary_one() {
    check("precedence =; precedence +;", "E = E | E + E | n", &["n = {n = {{n + n} + n}}"]);
}

#[test]
fn the_chains_that_nonassoc_rejects_do_not_count_against_levels() {
    check("nonassoc <;", "E < E | E + E | n", &["{n + n} < {n + n}"]);
    check("nonassoc <; left +;", "E < E | E > E | E + E | n", &["{n + n} > {n + n}"]);
}

#[test]
fn levels_of_other_rules_and_unusual_orders_are_kept() {
    let (types, cast) = ("left *; left +; T -> T * T | T + T | t;", "E == E | E && E | [ T ] | n");
    check(&format!("left ==; {types}"), cast, &["{n == n} && {n == n}"]);
    let bits = r#"E "|" E | E ^ E | E & E | E + E | n"#;
    check(r#"left "|"; left ^; left &;"#, bits, &["n ^ {n & {n + n}}"]);
    check("left *; left @; left ~;", "E * E | E @ E | E ~ E | E + E | n", &["n + {n * n}"]);
}

#[test]
fn prefixes_casts_and_suffixes_bind_as_usual() {
    let all = r#"E + E | E * E | - E | ( t ) E | E as t | E [ E ] | E ( ) | E . x | E "->" x | n"#;
    let trees = [
        "{( t ) n} + n",
        "( t ) {n [ n ]}",
        "n * {{- n} as t}",
        "n + {- {{{n . x} -> x} ( )}}",
        "n * {n -> x}",
    ];
    for levels in ["", "left +; left *;", r#"left +; left "[";"#, "prefix -;"] {
        check(levels, all, &trees);
    }
    let negation = "E + E | E * E | - E $prec(NEG) | E ! | n";
    check("left +; precedence NEG;", negation, &["{- n} * {- {n !}}"]);
    check("left + -;", "E + E | E - E | - E | E / E | n", &["{{n / {- n}} / n} - n"]);
    check("left and; left ==;", "E and E | E == E | not E | n", &["{not {n == n}} and n"]);
    check("", "fn x . E | E . y | E + E | n", &["fn x . {n + {n . y}}"]);
    check("", "x = E | E , E | E + E | n", &["{x = {n + n}} , n"]);
    check("", "E [ E ] | E [ E ] = E | E + E | n", &["n + {n [ n ]}", "n [ n ] = {n + n}"]);
}

#[test]
fn a_sign_with_two_meanings_goes_by_the_other_tokens() {
    check("", "E = E | E and E | n", &["{n = n} and {n = n}"]);
    check("", "E = E | E == E | E and E | n", &["n = {{n == n} and n}"]);
    check("", "E ^ E | E ** E | E + E | n", &["n ^ {n + {n ** n}}"]);
}

#[test]
fn a_name_goes_by_its_words_and_an_unknown_operator_is_called_a_guess() {
    check(r#"left "T_AND";"#, r#"E "T_OR" E | E "T_AND" E | n"#, &["{n T_AND n} T_OR {n T_AND n}"]);
    assert!(help("left +; E -> E + E | E @ E | n;").contains("the place of `@` is a guess"));
    assert!(!help("left +; E -> E + E | E * E | n;").contains("guess"));
}

#[test]
fn a_pattern_goes_by_its_texts() {
    for [sum, product] in [["[+-]", "[*/]"], [r"\+|-", r"(?i)\*|/|mod"], [r"\+\.?|-", "[*/%]"]] {
        let tokens = format!(r#"token p = r"{product}"; token s = r"{sum}";"#);
        check(&tokens, "E p E | E s E | n", &["{n + {n * n}} - {n / n}"]);
    }
    let tests = r#"token cmp = r"[<>]=?"; token both = r"(?i)and"; token STAR = r"\+";"#;
    check(tests, "E STAR E | E both E | E cmp E | E * E | n", &["{n <= {n + {n * n}}} AND n"]);
    assert!(help(r#"token op = r"[+*]"; E -> E op E | n;"#).contains("split op"));
    assert!(!help(r#"token op = r"[+-]"; E -> E op E | n;"#).contains("split"));
}

#[test]
fn the_name_of_a_sign_counts_as_the_sign() {
    for names in [
        "Plus Star Caret",
        "MINUS SLASH STAR_STAR",
        "addop mulop T_POW",
        "Eq AmpAmp EqEq",
        "PLUS_ASSIGN BangEqual LESS_OR_EQUAL",
    ] {
        let (mut tokens, mut alternatives) = (String::new(), String::from("n"));
        for (name, text) in names.split(' ').zip(["a", "b", "c"]) {
            tokens += &format!(r#"token {name} = r"{text}";"#);
            alternatives += &format!(" | E {name} E");
        }
        check(&tokens, &alternatives, &["n a {n b {n c n}}", "{{n c n} b n} a n"]);
    }
    let own = "input T; token Plus = T::P; token Star = T::S; token n = T::N;";
    let help = help(&format!("{own} E -> E Star E | E Plus E | n;"));
    assert!(help.starts_with("add `left Plus; left Star;`"), "{help}");
}

#[test]
fn borrows_arrows_assertions_and_concatenation_bind_as_usual() {
    check("", "E + E | E * E | - E | & mut E | n", &["{{& mut n} * n} + n"]);
    check("", r#"E = E | n "=>" E | E + E | n"#, &["n => {n = {n + n}}", "n = {n => n}"]);
    check("", "E + E | assert E | sqrt E | n", &["assert {{sqrt n} + n}"]);
    check("", r#"E or E | E and E | E = E | E "||" E | n"#, &["{{n || n} = {n || n}} or n"]);
    check("", r#"E or E | E && E | E "||" E | n"#, &["{n && n} || {n && n}"]);
}

#[test]
fn any_order_but_that_of_sums_and_products_is_called_a_guess() {
    for text in [
        "E -> E @ E | E ~ E | n;",
        "E -> E E | E ^ E | n;",
        "E -> E + E | sqrt E | n;",
        "E -> print E | sqrt E | E ! | n;",
        "E -> E == E | E & E | n;",
        r#"left or; E -> E or E | E "||" E | E && E | n;"#,
        r#"E -> E + E | E "PlusPlus" E | n;"#,
    ] {
        assert!(help(text).contains("is a guess"), "{text}");
    }
    for text in ["E -> E @ E | n;", "E -> E E | a | b;", "E -> E + E | E - E | E / E | n;"] {
        assert!(!help(text).contains("guess"), "{text}");
    }
}

#[test]
fn an_opener_is_loosest_where_its_usual_place_loses_a_sentence() {
    let all = r#"E ";" E | if E then E | if E then E else E | E + E | E * E | n"#;
    let trees = ["{{n * n} + n} ; n", "if n then {n ; n} else {n ; n}"];
    check("", all, &trees);
    check(r#"left ";";"#, all, &trees);
    assert!(help(&format!("E -> {all};")).contains("would reject `if n then n ; n else n`"));
    check("", r#"E ";" E | if E then E | n"#, &["{if n then n} ; n"]);
}

#[test]
fn all_that_starts_an_operand_is_applied_alike() {
    let terms = r#"E E | E + E | fun id "->" E | id | n"#;
    let trees = ["a + {f 1}", "a + {f x}", "{{f x} 1} + a", "fun x -> {{f x} + 1}"];
    for levels in ["", "left +;", "left id;", "left +; left n;"] {
        check(&format!(r#"token n = r"[0-9]+"; token id = r"[a-z]+"; {levels}"#), terms, &trees);
    }
    check("left +; precedence APP;", "E E $prec(APP) | E + E | f | x", &["x + {{f x} x}"]);
}

#[test]
fn a_postfix_operator_binds_tighter_than_juxtaposition() {
    let trees = ["a {b *}", "{{a b} {b +}} | {a {{( b )} *}}"];
    for levels in ["", r#"left "|";"#, "left *;"] {
        check(levels, r#"E "|" E | E E | E * | E + | ( E ) | a | b"#, &trees);
    }
}

#[test]
fn operators_in_rules_of_their_own_are_ranked_too() {
    let trees = ["{{n - n} + {n * n}} == n"];
    check("left +; Op -> + | - | * | ==;", "E Op E | n", &trees);
    check("left *; Sum -> E + E | E - E; Test -> E == E;", "Sum | Test | E * E | n", &trees);
    check("Tail -> + E | * E;", "E Tail | n", &["{n {* n}} {+ n}"]);
    check("Op -> + | * | is not;", "E Op E | n", &["{n * n} * n", "{n + n} + n"]);
}

#[test]
#[ignore = "slow"]
fn any_part_of_the_customary_levels_is_completed() {
    let levels = ["right =;", "left &&;", "left <;", "left +;", "left *;", "prefix !;"];
    let all = "E = E | E && E | E < E | E + E | E - E | E * E | ! E | E [ E ] | n";
    let trees = [
        "n = {n && {n < {{n - n} + {n * {! {n [ n ]}}}}}}",
        "{{{{{{! n} * n} + n} - n} < n} && n} = {n = n}",
    ];
    for subset in 0..1 << levels.len() {
        let declared = (0..levels.len()).filter(|at| subset >> at & 1 == 1).map(|at| levels[at]);
        check(&Vec::from_iter(declared).join(" "), all, &trees);
    }
}
