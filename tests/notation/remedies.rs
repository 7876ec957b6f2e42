//! A message names the cause, its remedy works, and what only looks like the mistake is left alone.

use crate::compile;
use grammar_core::interpret::Interpreter;

/// The grammar has one message, with this code and these words. After the `edits` it has none, and
/// takes the `input`.
#[track_caller]
fn mends(grammar: &str, code: &str, words: &str, edits: &[(&str, &str)], input: &str) {
    let (_, messages, source) = compile("g", grammar);
    assert_eq!(codes(grammar), [code], "{grammar}");
    let said = messages[0].render(&source);
    assert!(said.contains(words), "{said}");
    let mended =
        edits.iter().fold(grammar.to_string(), |text, (old, new)| text.replacen(old, new, 1));
    assert_eq!(codes(&mended), [""; 0], "{mended}");
    let parser = compile("g", &mended).0.unwrap();
    let (grammar, lexer) = (&parser.grammar, parser.lexer.as_ref().unwrap());
    let outcome = Interpreter::new(grammar, lexer, &parser.plan).run(grammar, lexer, input);
    assert!(outcome.is_ok(), "{mended} on {input}");
}

/// The same, where the message gives the very text to put for `old`.
#[track_caller]
fn offers(grammar: &str, code: &str, old: &str, new: &str, input: &str) {
    mends(grammar, code, &format!("`{new}`"), &[(old, new)], input);
}

fn codes(grammar: &str) -> Vec<&'static str> {
    compile("g", grammar).1.iter().map(|message| message.code).collect()
}

#[track_caller]
fn quiet(grammars: &[&str]) {
    for grammar in grammars {
        assert_eq!(codes(grammar), [""; 0], "{grammar}");
    }
}

#[test]
fn a_fragment_is_used_only_by_a_pattern_and_outside_classes() {
    let with = |rest: &str| format!("fragment digit = \"[0-9]\"; {rest}");
    let (code, token) = ("misplaced-fragment", r#"token digit = r"(?&digit)";"#);
    for rules in ["S -> $( digit )+;", "S -> L<digit>; L<X> -> X X;", "s -> digit digit;"] {
        offers(&with(rules), code, "", token, "12");
        mends(&with(rules), code, "`token` in place", &[("fragment", "token")], "12");
    }
    offers(&with("S -> $( a )digit+;"), code, "", token, "a1a");
    offers(&with("S -> DIGIT;"), "unknown-name", "", r#"token DIGIT = r"(?&digit)";"#, "1");
    let used = |pattern: &str| with(&format!("token n = r\"{pattern}\"; S -> n;"));
    offers(&used("{digit}+"), code, "{digit}", "(?&digit)", "12");
    offers(&used("x{digit}"), code, "{digit}", "(?&digit)", "x1");
    for class in ["[(?&digit)_]", "[{digit}_]"] {
        mends(&used(class), code, "`((?&digit)|[…])`", &[(class, "((?&digit)|[_])")], "1");
    }
    quiet(&[
        &used(r"\p{digit}"),
        &used(r"\{digit}"),
        &used("[(?&other)]{2}"),
        &with("S -> \"digit\";"),
    ]);
}

#[test]
fn a_loose_gap_that_no_input_has_is_named() {
    let doc = r#"skip r"\s+"; token text = "[^{]+"; soft text; tight Doc -> $( text | If )*;"#;
    let parts = r#"Open -> "{%" if "%}"; Close -> "{%" endif "%}";"#;
    let (cure, input) = ("tight If -> Open Doc Close;", "{% if %} X {%if%}{%endif%}{% endif %}");
    let loose = "If -> Open Doc Close;";
    offers(&format!("{doc} {loose} {parts}"), "tight-wins", loose, cure, input);
    let inline = r#"If -> "{%" if "%}" Doc "{%" endif "%}";"#;
    mends(
        &format!("{doc} {inline}"),
        "tight-wins",
        cure,
        &[(inline, &format!("{cure} {parts}"))],
        input,
    );
    quiet(&[
        r#"S -> Path . "*"; tight Path -> n $( . n )*;"#,
        r#"tight S -> Path . "*"; tight Path -> n $( . n )*;"#,
        &format!(r#"{doc} If -> "{{%" if "%}}" Doc "{{/" if "%}}";"#),
        r#"skip " +"; token text = "[^<]+"; soft text; S -> Run < b > | Call < c >;
           tight Run -> "<a>" text; tight Call -> "<f>" $( < x > )?;"#,
    ]);
}

#[test]
fn valid_tokens_that_look_like_another_notation_get_a_warning() {
    offers("S -> [ $( a | b ),* ,? ];", "doubtful-sign", ",?", r#"$( "," )?"#, "[a, b,]");
    offers("S -> a -? n;", "doubtful-sign", "-?", r#"$( "-" )?"#, "a n");
    offers("S -> a -? n;", "doubtful-sign", "-?", r#""-?""#, "a -? n");
    offers("S -> $( a ) ,?;", "loose-sign", ",?", r#"$( "," )?"#, "a,");
    offers("S -> a,?;", "postfix-sign", ",?", r#"$( "," )?"#, "a,");
    for class in ["[a-z]", "[0-9a-f]", "[^a-z]"] {
        let token = format!("skip ε; token name = r\"{class}\";");
        let input = if class == "[^a-z]" { "1" } else { "c" };
        mends(
            &format!("S -> {class};"),
            "doubtful-class",
            &token[9..],
            &[(class, "name"), ("", &token)],
            input,
        );
    }
    for count in ["n{3}", "$( n ){2,3}", "\"n\"{2, }"] {
        mends(
            &format!("S -> {count};"),
            "doubtful-count",
            "rounds",
            &[(count, "n n $( n )?")],
            "n n n",
        );
    }
    for bound in ["lhs:n", "<lhs:n>", "lhs:$( n )"] {
        let grammar = format!("token n = \"[0-9]\"; S: u8 -> {bound} => {{ f(lhs) }};");
        mends(&grammar, "doubtful-binding", "`$lhs:Symbol`", &[(bound, "$lhs:n")], "1");
    }
    offers("S -> a eof;", "doubtful-keyword", "eof", "\"eof\"", "a eof");
    quiet(&[
        "S -> a ?? b ++ c <? d .* e , ? f;",
        r#"S -> [ a - z ] [i-j] [data-zone] ["a-z"] [0];"#,
        "S -> n {3} {{3}} n{a} n{};",
        "S -> default:T mailto:T l :T a::T a:b; T -> t;",
        r#"token k = "k"; S -> k:k;"#,
        "S: T -> label:S => { T::label() } | if:S => { if a { b } else { c } } | x => { x };",
        "S: T -> size:S => { let size = 1; size } | at:$at:S => { at } | x => { x };",
        "S: T -> env:S => { env.get() } | x => { x }; param env: &Env;",
        "S -> eof | T; T -> a eof;",
    ]);
}

#[test]
fn a_pattern_that_was_meant_as_text_is_escaped() {
    for (text, code, escaped) in [
        ("..", "dotted-sign", r#"r"\.\.""#),
        ("..=", "dotted-sign", r#"r"\.\.=""#),
        ("||", "empty-pattern", r#"r"\|\|""#),
        ("|>", "empty-pattern", r#"r"\|>""#),
        ("^=", "assertion", r#"r"\^=""#),
    ] {
        let grammar = format!("skip \" \"; token op = {text:?}; S -> op;");
        offers(&grammar, code, &format!("{text:?}"), escaped, text);
    }
    quiet(&[r##"skip "#."; token a = "<="; token b = "//.*"; token c = r".."; S -> a b c;"##]);
}

#[test]
fn help_for_a_pattern_fits_its_use() {
    offers(r#"skip ""; S -> a;"#, "empty-pattern", r#"skip "";"#, "skip ε;", "a");
    mends(r#"skip r"\s*"; S -> a b;"#, "empty-pattern", "optional already", &[("*", "+")], "a b");
    mends(r#"token t = "a?"; S -> t;"#, "empty-pattern", "one character", &[("?", "")], "a");
    for pattern in ["[a-z](?=b)", "(?<!a)b", r"a\b"] {
        let (_, messages, _) = compile("g", &format!("token t = r\"{pattern}\"; S -> t;"));
        assert!(messages[0].help.as_ref().unwrap().contains("`if guard`"), "{pattern}");
    }
    let pairs =
        r#"token key = "[a-z]+"; token value = r"[^\n]+"; skip r"[ \t]+"; S -> key = value;"#;
    offers(pairs, "beaten-token", "", "soft key value;", "a =b");
    let comment =
        r##"token word = r"\S+"; skip "#[a-z]*"; skip " "; token n = "[0-9] "; S -> n word;"##;
    let first = [(r##"skip "#[a-z]*";"##, ""), ("", r##"skip "#[a-z]*";"##)];
    mends(comment, "beaten-token", "narrower", &first, "1 #a b");
}

mod line_start {
    fn starts_line(before: &str, _: &str) -> bool {
        before.is_empty() || before.ends_with('\n')
    }

    grammar::grammar! { token note = r"#.*" if starts_line; S -> $( note | "#" a )*; }

    #[test]
    fn the_guard_offered_for_a_caret_works() {
        let help = crate::compile("g", r##"token note = r"^#.*"; S -> note;"##).1.remove(0).help;
        assert!(help.unwrap().contains(r"{ before.is_empty() || before.ends_with('\n') }"));
        assert!(parse("#x\n#y\n #a").is_ok() && parse(" #x").is_err());
    }
}

#[test]
fn layout_that_no_input_has_is_named() {
    let with = |rules: &str| format!("layout nl in de; P -> $( S )+; {rules}");
    let (code, block) = ("impossible-layout", "a:\n  a\n");
    offers(
        &with("S -> a nl | a : in Lines de; Lines -> P;"),
        code,
        "in Lines de",
        "nl in Lines de",
        block,
    );
    mends(
        &with("S -> a nl | a : nl in a de;"),
        code,
        "end each line",
        &[("a de", "a nl de")],
        block,
    );
    mends(&with("S -> a nl | a : nl in P de nl;"), code, "remove it", &[("de nl", "de")], block);
    mends("layout nl in de; S -> a;", code, "`Line -> S nl;`", &[("", "Line -> S nl;")], "a");
    for names in ["indent dedent newline", "newline dedent indent"] {
        let grammar = format!("layout {names}; S -> a newline | a : newline indent S dedent;");
        let (old, new) = (format!("layout {names};"), "layout newline indent dedent;");
        offers(&grammar, "layout-order", &old, new, block);
    }
    quiet(&[
        &with("S -> a $( nl )+ | b End $( in P de )?; End -> $( : )? nl;"),
        &with("recover; S -> a nl | b nl in $error de;"),
        "layout nl in de; S -> $( a nl | nl )* | in a nl de;",
    ]);
}

#[test]
fn a_refused_statement_gets_one_error_that_names_the_cause() {
    for declared in ["soft token text", "soft text"] {
        let grammar = format!("{declared} = r\"[a-z]+\"; S -> text;");
        mends(
            &grammar,
            "soft-definition",
            "`soft text;`",
            &[(declared, "soft text; token text")],
            "ab",
        );
    }
    offers("tight pub S -> a b;", "visibility", "tight pub", "pub tight", "ab");
    for item in ["use std::rc::Rc;", "pub type T = u8;", "fn f() -> u8 { 1 };"] {
        mends(&format!("{item} S -> a;"), "rust-item", "move it out", &[(item, "")], "a");
    }
    for sign in [" =", ":", " ->"] {
        mends(
            &format!("label S{sign} \"it\"; S -> a = b;"),
            "sign-in-label",
            "remove it",
            &[(sign, "")],
            "a = b",
        );
    }
    for end in ["EOF", "EOI"] {
        mends(&format!("S -> $( a )* {end};"), "unknown-name", "implied", &[(end, "")], "a a");
    }
    quiet(&[
        r#"label + = "a sign"; S -> + | =;"#,
        r#"label T "=" "it"; S -> T | =; T -> t;"#,
        r#"soft a = "b"; S -> a = b;"#,
        r#"use -> type; pub type -> "t";"#,
    ]);
}
