//! W3C EBNF, construct by construct.

use crate::{File, file};

fn ebnf(text: &str) -> File {
    file("g.ebnf", text)
}

#[test]
fn numbers_constraints_and_comments_become_comments() {
    let text = "\
/* Bits. */
[1]   bits ::= bit+ ('.' bit*)?   [ WFC: Not Empty ]
[28a] bit  ::= [01]
end ::= [#x0-#xD7FF] - [^x] /* only x */
";
    assert_eq!(
        ebnf(text).import().split_once("\n\n").unwrap().1,
        "\
skip ε;

// Bits.
bits -> $( bit )+ $( \".\" $( bit )* )?; // [1] WFC: Not Empty
bit -> '0'..='1'; // [28a]
end -> \"x\"; // written out: [#x0-#xD7FF] - [^x] only x
"
    );
}

#[test]
fn a_number_is_told_from_a_class() {
    ebnf("a ::= b\n  [12]\nb ::= 'x'").decides(&["x1"], &["x"]);
    ebnf("[1] a ::= b [2] b ::= c [12]\n[3t*] c ::= 'x'").decides(&["x1"], &["x12", "x13"]);
    ebnf("[1]\na\n::=\nb\n[2]\nb\n::=\n'x'").decides(&["x"], &["x2"]);
}

#[test]
fn classes_have_no_escapes() {
    ebnf("a ::= [-'()#@+] [^<\"\\]-[#x00-#x20] [a#x2Dz] [+-] '\\u'")
        .decides(&["#é-+\\u", "-]z-\\u"], &["#\\-+\\u", "# -+\\u", "#éb+\\u"]);
    ebnf("a ::= [ \\t]").says("has no escapes");
}

#[test]
fn a_difference_is_exact_where_its_sides_are_regular() {
    let text = "\
        all ::= pi | data
        pi ::= '<?' (Name - ([Xx] [Mm] [Ll])) ' ' (Char* - (Char* '?>' Char*)) '?>'
        data ::= [^<]* - ([^<]* ']]>' [^<]*)
        Name ::= [a-zA-Z]+
        Char ::= #x9 | [#x20-#xD7FF]";
    ebnf(text).decides(
        &["<?xm a?b>??>", "<?xmls ?>", "a]]]b]>", ""],
        &["<?XmL a?>", "<?a b?>c?>", "a]]]>b"],
    );
    ebnf("a ::= b - 'x'\nb ::= 'x' | '(' b ')'").is_refused("cannot be worked out");
}

#[test]
fn what_is_defined_elsewhere_is_named() {
    ebnf("a ::= 'x' | [http://www.w3.org/TR/REC-xml#NT-Name]XML")
        .says("is prose")
        .decides(&["x"], &["h"]);
    ebnf("a ::= 'x' b").is_refused("no rule is named `b`");
}

#[test]
fn what_is_not_w3c_ebnf_is_refused_at_its_place() {
    let cases = [
        ("a ::= ( 'x'", "this `(` is never closed"),
        ("a ::= 'x", "is never closed"),
        ("a ::= [z-a]", "larger than the second @ [z-a]"),
        ("a ::= 'x'\na ::= 'y'", "`a` is defined already"),
        ("a ::= #x20 [ b ]\nb ::= 'y'", "is a class of characters"),
        ("a ::= 'x'+?", "found `?`"),
        ("a ::= #xFFFFFFFFF", "too large"),
    ];
    for (text, message) in cases {
        ebnf(text).is_refused(message);
    }
}
