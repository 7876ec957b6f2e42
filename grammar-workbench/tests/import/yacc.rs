//! Yacc files, construct by construct.

use crate::{File, SAMPLES, file};

fn yacc(text: &str) -> File {
    file("g.y", text)
}

#[test]
fn names_order_and_comments_are_kept_and_the_rest_is_named() {
    let text = "\
/* Sums.
 * Nothing else. */
%{
#include <stdio.h>
%}
%union { int n; }

%token <n> NUM   /* digits */
%token UNUSED
%left '+'
%%
// One sum.
sum.all: sum.all[left] '+' NUM { $$ = $left + $3; }
       | /* nothing yet */
       ;
%%
int main(void) {}
";
    let imported = yacc(text).import();
    assert_eq!(
        imported.split_once("\n\n").unwrap().1,
        "\
// Sums.
// Nothing else.
// Left out: %{ … %}, %union

token NUM = \"NUM\"; // digits
left \"+\";

// Left out, since no rule uses them: UNUSED.

// One sum.
sum_all
    -> $left:sum_all \"+\" NUM // { $$ = $left + $3; }
     | ε; // nothing yet

// Left out: the code after the second `%%`, lines 16 to 17.
"
    );
}

#[test]
fn what_is_imported_builds_and_starts_where_the_source_does() {
    let (name, text, _) = SAMPLES[0];
    let imported = file("sum.grammar", &file(name, text).import());
    assert_eq!(imported.check(), (true, String::new()));
    imported.decides(&["", "NUM + NUM ** NUM ;"], &["NUM"]);
    file(name, text).starting_at("sum").decides(&["NUM"], &["NUM ;"]);
}

#[test]
fn every_form_of_declaration_is_read() {
    let text = r#"
        %require "3.2"
        %define api.value.type {struct { int a; }}
        %define parse.error verbose; %name-prefix="x" %pure_parser
        %code requires { char close = '}'; }
        %param {int a} {int b}
        %destructor { free($$); } <*> <> A
        %expect 0
        %left "b"
        %token <std::map<int, a->b>> A 300, B 0x200 "b" <c> C _("see")
        %term D
        %binary D
        %nterm <x> s
        %%
        s[all]: A B <int>{ one(); }[mid] C %prec B = { two(); } ; | D t %dprec 1 %merge <f> ;;
        %token E;
        t: E %expect 0 u: %empty
    "#;
    assert_eq!(
        yacc(text).statements(),
        r#"left B; token A = "A"; token B = "b"; token C = "see"; token D = "D"; nonassoc D; token E = "E"; s -> A B C $prec(B) | D t; t -> E; u -> ε;"#
    );
    assert_eq!(yacc(text).load().1, "");
    yacc("%frobnicate x\n%%\ns: 'a'").says("`%frobnicate` is no directive");
}

#[test]
fn braces_in_strings_and_comments_do_not_end_code() {
    let codes = [
        r#"{ f("}\"}", '}', '\''); }"#,
        "{ /* } */ // }\n }",
        "{ s := `}\n'`; r := '\"' }",
        r#"{ auto s = R"x(" } )" )x"; int n = 1'000; }"#,
        "{\n#error don't\n}",
        "{ if (a << b) <% f(); } }",
        "{ puts(\"%%\");\n%% }",
    ];
    for code in codes {
        yacc(&format!("%{{ \"%}}\" %}}\n%%\ns: 'a' {code} 'b' {code}\n%%\n}} ' \""))
            .decides(&["ab"], &["a"]);
    }
}

#[test]
fn a_token_reads_its_character_or_its_alias_or_its_name() {
    yacc("%token IF \"if\" X\n%%\ns: IF X '\\x2b' '\\'' \"<=\" '==' | s '\\n' s").decides(
        &["if X + ' <= ==", "if X+'<= ==\r\nif X+'<= =="],
        &["IF X + ' <= ==", "if X\n+ ' <= =="],
    );
    yacc("%token STAR \"*\" a\n%%\ns: '*' STAR 'a' a")
        .says("another token reads \"*\", so this one reads \"STAR\" @ STAR")
        .decides(&["* STAR a a_2"], &["* * a a"]);
}

#[test]
fn names_that_would_clash_stay_apart() {
    let text = "%token ab\n%left ab_c\n%%\na.b: a_b a-b self\na_b: 'x'\na-b: 'y'\nself: ab \"ab_c\" %prec ab_c";
    assert_eq!(
        yacc(text).statements(),
        r#"token ab = "ab"; left "ab_c_2"; a_b_2 -> a_b a_b_3 self_; a_b -> "x"; a_b_3 -> "y"; self_ -> ab "ab_c" $prec("ab_c_2");"#
    );
}

#[test]
fn a_token_may_be_named_like_a_declaration() {
    let long = "T".repeat(90);
    let text = format!("%left {long} left /* and */ input\n%%\ns: s left s | s input s | {long}");
    assert!(yacc(&text).check().0);
}

#[test]
fn conflicts_that_bison_shifts_become_greedy() {
    let dangling = yacc("%%\ns: 'i' s | 'i' s 'e' s | 'x'");
    assert!(dangling.statements().starts_with(r#"greedy "e"; s ->"#));
    assert_eq!(dangling.check(), (true, String::new()));
    assert!(!yacc("%glr-parser\n%%\ns: 'i' s | 'i' s 'e' s | 'x'").statements().contains("greedy"));

    let recovering = yacc("%%\ns: 'a' t error | 'b'\nt: error | %empty");
    assert!(recovering.statements().starts_with("greedy $error; recover;"));
    assert!(recovering.check().0);
}

#[test]
fn an_alternative_gets_no_level_that_bison_does_not_give_it() {
    let tree = |text: &str| {
        let document = yacc(text).document();
        crate::parser(&document).parse("n-n-n").ok().unwrap().tree.printed().replace('"', "")
    };
    let to_the_right = "(e (e n) - (e (e n) - (e n)))";
    assert_eq!(tree("%left '-'\n%%\ne: e '-' e | 'n'"), "(e (e (e n) - (e n)) - (e n))");
    assert_eq!(tree("%left '-'\n%no-default-prec\n%%\ne: e '-' e | 'n'"), to_the_right);
    assert_eq!(tree("%left '-'\n%%\ne: e '-' e %prec NONE | 'n'"), to_the_right);
    assert_eq!(tree("%left '-'\n%%\ne: e o e | 'n'\no: '-'").replace("(o -)", "-"), to_the_right);
}

#[test]
fn an_action_in_mid_rule_is_kept_only_where_it_changes_the_language() {
    assert_eq!(yacc("%%\ns: {} 'a' | 'b'").statements(), r#"s -> "a" | "b";"#);
    // Bison shifts `a` before it would run the action, so `a b` is no sentence.
    yacc("%%\ns: {} 'a' 'b' | 'a' 'c'").decides(&["ac"], &["ab"]);
}

#[test]
fn a_reduce_reduce_conflict_is_imported_and_explained_in_the_source() {
    let ambiguous = yacc("%%\ns: a | b\na: 'x'\nb: 'x' { f(); }");
    ambiguous.says("1 reduce/reduce conflict,").decides(&["x"], &[""]);
    let (is_built, said) = ambiguous.check();
    assert!(!is_built && said.contains("ambiguous") && said.contains("@ 'x'"), "{said}");
}

#[test]
fn the_end_of_input_and_useless_rules_fare_as_in_bison() {
    yacc("%token END 0 \"eof\"\n%%\ns: t\nt: 'a' END | 'b' t").decides(&["ba"], &["a eof"]);
    yacc("%%\ns: 'a' YYEOF 'b'").says("end of input");
    let useless = yacc("%%\ns: 'a' | t\nt: t 'b'");
    assert!(useless.says("`t` derives no sentence").check().0);
}

#[test]
fn rules_alone_are_read_with_their_unknown_names_as_tokens() {
    file("notes.txt", "e: e '+' NUM { $$ = $1 + $3; }\n | NUM { $$ = $1; }\n ;")
        .says("read `NUM`, which heads no rule, as a token")
        .decides(&["NUM + NUM"], &["NUM { $$ = $1; }"]);
}

#[test]
fn what_bison_refuses_is_refused_at_its_place() {
    let cases = [
        ("%%\ns: t", "`t` heads no rule and is no token; mend the name, or add `%token t` @ t"),
        ("%token s\n%%\ns: 'a'", "`s` is a token"),
        ("%left A\n%right A\n%%\ns: A", "has a precedence already @ A"),
        ("%start t\n%%\ns: 'a'", "`%start` names something"),
        ("%%\ns: 'a' %empty", "`%empty` stands"),
        ("%%\ns: 'a' %prec 'a' %prec 'b'", "has a `%prec` already @ 'b'"),
        ("%%\ns: 'a' %prec s", "this is a rule"),
        ("%%\ns: s 'a'", "derives no sentence @ s"),
        ("%%\ns: 'a' { f(\"}\");", "this `{` is never closed @ {"),
        ("%{ int a;\n%%\ns: 'a'", "this `%{` is never closed"),
        ("%%\ns: 'a' /* b", "this `/*` is never closed"),
        ("%%\ns: '\\q'", "escape"),
        ("%%\ns: 'a' ( 'b' )", "`(` means nothing here"),
        ("%token A\ns: A", "put a line `%%` before"),
        ("%token A\n%%\n", "found no rule"),
        ("", "found no rule"),
    ];
    for (text, message) in cases {
        yacc(text).is_refused(message);
    }
}
