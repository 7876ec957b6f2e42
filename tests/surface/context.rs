//! Tokens that depend on context: `soft`, `tight`, `skip ε`, ranges, fragments, guards and `layout`.

use grammar::{Error, ErrorKind};

#[test]
fn soft_tokens_compete_only_where_they_can_come() {
    grammar::grammar! {
        token name = r"[a-z]+";
        token regex = r"/[^/]+/";
        soft regex ">>" "as";

        Items: Vec<&str> -> $( Expr ),+;
        Expr -> Atom $( / Atom | >> Atom )* | use Type $( as name )?;
        Atom -> name | regex;
        Type -> name $( < Type > )?;
    }
    assert_eq!(parse("a / b, c / /d, e/").unwrap(), ["a / b", "c / /d, e/"]);
    assert_eq!(parse("use as<b<c>> as as, as >> b").unwrap(), ["use as<b<c>> as as", "as >> b"]);
    assert_eq!(parse("use use").unwrap_err().found(), Some("use"));
}

#[test]
fn every_token_can_be_soft() {
    grammar::grammar! {
        soft;
        token key = r"[a-z0-9]+";
        token num = r"[0-9]+";
        Pair: (&str, &str) -> $( key = num );
    }
    assert_eq!(parse("1 = 2"), Ok(("1", "2")));
}

#[test]
fn nothing_is_skipped_in_a_tight_rule() {
    grammar::grammar! {
        token name = r"[a-z]+";
        token chars = r#"[^"$]+"#;

        Expr -> name | Str | Call | name List;
        tight Call -> name List;
        List -> ( Expr );
        pub tight Str -> "\"" $( chars | Hole )* "\"";
        Hole -> "${" Expr "}";
    }
    let tree = parse_str(r#"" a${ b } ""#).unwrap();
    assert_eq!(tree.to_string(), r#"(Str "\"" " a" (Hole "${" (Expr "b") "}") " " "\"")"#);
    assert!(parse(r#" "a""#).is_ok() && parse_str(r#" "a""#).is_err());
    let is_call = |input| parse(input).unwrap().root().child(Rule::Call).is_some();
    assert!(is_call("f( x )") && !is_call("f (x)"));
}

#[test]
fn ranges_and_fragments_spell_characters() {
    grammar::grammar! {
        skip ε;
        fragment digit = r"[0-9]";
        fragment pair = r"(?&digit){2}";
        token code = r"%(?&pair)";

        Parts: (&str, &str) -> $( Hex : Word );
        Hex -> $( '0'..='9' | 'a'..='f' )+;
        Word -> $( 'a'..='z' | code )* "x" !;
    }
    assert_eq!(parse("0f:fx%20x!"), Ok(("0f", "fx%20x!")));
    assert_eq!(parse("0g:x!").unwrap_err().span(), 1..2);
    assert_eq!(parse("0 :x!").unwrap_err().span(), 1..2);
}

#[test]
fn a_fragment_keeps_its_spaces_in_a_verbose_pattern() {
    grammar::grammar! {
        fragment words = r"a b#";
        token quoted = r"(?x) < (?&words) >";
        Quoted -> quoted;
    }
    assert!(parse("<a b#>").is_ok() && parse("<ab#>").is_err());
}

#[test]
fn a_guard_sees_both_sides_of_a_match() {
    fn starts_line(before: &str, _: &str) -> bool {
        before.is_empty() || before.ends_with('\n')
    }
    fn ends_line(_: &str, after: &str) -> bool {
        after.is_empty() || after.starts_with('\n')
    }
    fn to_bar(_: &str, rest: &str) -> Option<usize> {
        Some(rest.find('|')? + 1)
    }
    grammar::grammar! {
        skip r"\s+";
        skip r"#.*" if starts_line;
        token "end" if ends_line;
        token label = r"[a-z]+" if starts_line;
        token name = r"[a-z]+";
        token quote = r"\|" then to_bar if starts_line;
        token bar = r"\|";

        Kinds: String -> $kinds:( Kind )* => { kinds.into_iter().collect() };
        Kind: char -> end => { 'e' } | label => { 'l' } | name => { 'n' }
                    | quote => { 'q' } | bar => { '|' } | "#" => { '#' };
    }
    assert_eq!(parse("a end # end\n# b\n|c d| |").unwrap(), "ln#eq|");
}

#[test]
fn layout_gives_three_tokens() {
    grammar::grammar! {
        recover;
        layout eol open close;
        token name = r"[a-z]+";

        File -> $( Item )*;
        Item -> name $( [ $( name )* ] )? eol $( open $( Item )+ close )?;
    }
    let tree = parse("a\r\n\n  b [\n]\nc").unwrap();
    let tokens =
        tree.root().descendants().filter(|node| ["eol", "open", "close"].contains(&node.name()));
    let tokens: Vec<_> = tokens.map(|token| (token.name(), token.span())).collect();
    assert_eq!(
        tokens,
        [("eol", 1..3), ("open", 4..6), ("eol", 11..12), ("close", 12..12), ("eol", 13..13)]
    );
    for input in ["a\n    b\n  c", "a\n\tb\n        c"] {
        let error = parse(input).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::BadIndentation) && error.line() == 3);
        assert_eq!(parse_recovering(input).1, [error]);
    }
}

#[test]
fn the_new_words_can_still_name_rules() {
    grammar::grammar! {
        soft -> tight layout;
        tight -> "a" | fragment;
        fragment -> "b";
        layout -> "c";
    }
    assert_eq!(parse("b c").unwrap().to_string(), r#"(soft (tight (fragment "b")) (layout "c"))"#);
}

#[test]
fn an_error_of_ones_own_renders_like_any_other() {
    let input = "a\nb cd";
    let error = Error::at(input, 4..6, "not known");
    assert!(matches!(error.kind(), ErrorKind::Action(_)));
    assert_eq!(error.render(input), "2:3: not known\n  |\n2 | b cd\n  |   ^^");
}

#[test]
fn label_ast_and_generic_can_still_name_rules() {
    grammar::grammar! {
        label -> ast generic;
        ast -> "a";
        generic -> "b";
    }
    assert_eq!(parse("a b").unwrap().to_string(), r#"(label (ast "a") (generic "b"))"#);
}

#[test]
fn tight_holds_for_one_statement_and_goes_with_parameters() {
    grammar::grammar! {
        token name = r"[a-z]+";

        Item: &str -> Signed<name> | Pair;
        tight Signed<X>: X -> - X;
        tight Pair -> name . name;
        Pair -> name , name;
    }
    assert_eq!(
        ["-a", "a.b", "a , b"].map(|input| parse(input).ok()),
        ["a", "a.b", "a , b"].map(Some)
    );
    assert_eq!(["- a", "a. b"].map(|input| parse(input).unwrap_err().span()), [1..2, 2..3]);
}

#[test]
fn a_range_can_stand_in_a_level() {
    grammar::grammar! {
        skip epsilon;
        right 'a'..='c';
        Chain -> Chain $( 'a'..='c' ) Chain | "0";
    }
    assert_eq!(parse("0a0c0").unwrap().root().children().last().unwrap().text(), "0c0");
}

#[test]
fn layout_tokens_have_a_value_only_if_bound_and_are_not_missing() {
    mod typed {
        grammar::grammar! {
            layout newline indent dedent;
            token name = r"[a-z]+";

            Block: (&str, &str) -> Line $depth:indent $inner:Line dedent => { (depth, inner) };
            Line: &str -> name newline;
        }
    }
    assert_eq!(typed::parse("a\n\tb"), Ok(("\t", "b")));

    grammar::grammar! {
        layout newline indent dedent;
        Block -> a newline indent b newline dedent;
    }
    let tree = parse("a\n b").unwrap();
    let last = tree.root().children().last().unwrap();
    assert_eq!((last.name(), last.text(), last.is_missing()), ("dedent", "", false));
}

#[test]
fn an_error_of_ones_own_keeps_its_cause() {
    let cause = "x".parse::<u8>().unwrap_err();
    let error: Error = Error::at("1\né x", 5..6, cause.clone());
    assert_eq!((error.span(), error.line(), error.column(), error.found()), (5..6, 2, 3, None));
    let ErrorKind::Action(boxed) = error.into_kind() else { panic!() };
    assert_eq!(boxed.downcast_ref(), Some(&cause));
}
