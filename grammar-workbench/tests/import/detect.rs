//! Which notation a text is taken to be in.

use crate::file;
use grammar_workbench::document::Notation;

/// The name of the notation for `--notation`, or else the refusal.
fn told(name: &str, text: &str) -> String {
    match file(name, text).load() {
        (Some(document), _) => {
            Notation::NAMED.iter().find(|(_, it)| *it == document.notation).unwrap().0.into()
        }
        (None, said) => said,
    }
}

#[test]
fn content_tells_the_notations_that_are_read() {
    let cases = [
        ("yacc", "%token A\n%%\ns: A;"),
        ("yacc", "%%\ns: 'a' s | ;"),
        ("yacc", "s: 'a' { puts(\"a\"); };"),
        ("abnf", "word = 1*LETTER\nLETTER = \"a\""),
        ("abnf", "list = item *(\",\" item)\nitem = \"a\""),
        ("abnf", "bit = \"0\" / \"1\""),
        ("abnf", "year = 4DIGIT"),
        ("ebnf", "name ::= [a-z]+"),
        ("ebnf", "[1] s ::= 'a' s?"),
        ("ebnf", "s ::= #x20"),
        ("grammar", "token n = r\"[0-9]+\";\nS -> n S | n\nT -> ;"),
        ("grammar", "S -> $( a )*;"),
    ];
    for (notation, text) in cases {
        assert_eq!(told("notes.txt", text), notation, "{text}");
    }
}

#[test]
fn what_only_resembles_them_stays_a_textbooks() {
    let texts = [
        "s : 'a' s | ;",
        "%% a comment of LaTeX\nS \\to a",
        "E = E+T / T\nT = T*F / F",
        "list = item { \",\" item } ;\nitem = \"a\" ;",
        "list = { item } .\nitem = { \"a\" } .",
        "s ::= 'a' s | 'b'",
        "[1] S ::= a S b\n[2] S ::= c",
        "<digit> ::= [0-9]",
        "number ::= [sign] '0'",
        "number = digit",
        "N = {S}\nT = {a, b}\nP = { S → aS | b }",
        "Grammar:\nE → E + n { $$ = $1 + $3; } | n",
        "<e> ::= <e> + n { $$ = $1 + $3; } | n",
        "S → x <- E\nE → n",
        "block : { stmts } ;\nstmts : go ;",
        "grammar -> rule | grammar rule\nrule -> r",
    ];
    for text in texts {
        assert_eq!(told("notes.txt", text), "textbook", "{text}");
    }
    for text in
        ["s = \"a\", { \"b\" };", "s ::= { 'a' }", "s ::= [ t ] 'a'\nt ::= 'b'", "<s> ::= a"]
    {
        assert_eq!(told("g.ebnf", text), "textbook", "{text}");
    }
}

#[test]
fn other_tools_are_refused_by_name() {
    let cases = [
        ("ANTLR", "g.g4", "s : 'a' ;"),
        ("ANTLR", "g.txt", "grammar Calc;\ns : 'a' ;"),
        ("ANTLR", "g.txt", "s : ID ;\nID : [a-z]+ ;"),
        ("ANTLR", "g.txt", "s : 'a' ;\nWS\n  : ' '\n  -> skip ;"),
        ("pest", "g.pest", ""),
        ("pest", "g.txt", "word = @{ 'a'..'z'+ }"),
        ("pest", "g.txt", "pair = {\n  key ~ \"=\"\n}"),
        ("LALRPOP", "g.txt", "use std::str::FromStr;\ngrammar;\npub Num: i32 = \"0\" => 0;"),
        ("LALRPOP", "g.txt", "Term: i32 = {\n  \"(\" <Term> \")\",\n  \"0\" => 0,\n};"),
        ("PEG", "g.txt", "Sum <- Value ('+' Value)*\nValue <- [0-9]+"),
        ("PEG", "g.txt", "pub rule sum() -> i64\n  = l:atom() \"+\" r:atom() { l + r }"),
        ("PEG", "g.txt", "sum\n  = l:atom \"+\" r:sum { return l + r; }\n  / atom"),
        ("Lark", "g.txt", "start: WORD\n%import common.WORD"),
        ("Lemon", "g.y", "%left PLUS.\nexpr ::= expr PLUS expr."),
    ];
    for (tool, name, text) in cases {
        let said = told(name, text);
        assert!(
            said.contains(&format!("of {tool},")) && said.contains("docs/coming-from.md"),
            "{text}\n{said}"
        );
    }
}
