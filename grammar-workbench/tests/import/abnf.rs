//! ABNF, construct by construct, and as an RFC prints it.

use crate::{File, file};

fn abnf(text: &str) -> File {
    file("g.abnf", text)
}

#[test]
fn names_order_and_comments_are_kept() {
    let text = "\
; A port.
host-port = host [ \":\" 1*3DIGIT ]  ; at most 999

host      = %s\"local\"   ; this machine
          / 1*%x30-31
";
    assert_eq!(
        abnf(text).import().split_once("\n\n").unwrap().1,
        "\
skip ε;

// A port.
host_port -> host $( \":\" DIGIT $( DIGIT $( DIGIT )? )? )?; // at most 999

host -> \"local\" // this machine
    | $( '0'..='1' )+;

DIGIT -> '0'..='9'; // a core rule of RFC 5234
"
    );
    assert_eq!(file("g.grammar", &abnf(text).import()).check(), (true, String::new()));
}

#[test]
fn strings_ignore_case_unless_they_say_otherwise() {
    abnf("a = \"ab\" %i\"c\" %s\"De\" %x66.47")
        .decides(&["abcDefG", "ABCDefG"], &["abcdefG", "abcDefg"]);
    let caseless = abnf("a = \"get\" SP 1*ALPHA");
    assert!(caseless.statements().contains("ignore_case;"));
    assert!(caseless.decides(&["GeT gEtx"], &["get", "get \u{212a}"]).check().0);
}

#[test]
fn a_string_takes_no_characters_from_shorter_tokens() {
    abnf("a = %s\"ab\" %x21 / %x61 %x62 %x3F").decides(&["ab!", "ab?"], &["ab"]);
    abnf("a = \"<\" \"=>\" / \"<=\" \"!\"").decides(&["<=>", "<=!"], &["<="]);
}

#[test]
fn values_have_three_bases() {
    abnf("a = %b1100001 %d98-99 %X1F600 %xD7FF-E000").decides(&["ac😀\u{e000}"], &["Ac😀\u{e000}"]);
    abnf("a\u{a0}=\u{a0}\"x\u{a0}y\"").says("no-break").decides(&["x y"], &["x\u{a0}y"]);
    abnf("a = %x80-FF").says("as code points");
}

#[test]
fn large_counts_are_exact_and_still_build() {
    let counted = abnf("a = 40\"x\" 2*100\"y\" 35*\"z\"");
    let input = |x, y, z| ["x".repeat(x), "y".repeat(y), "z".repeat(z)].concat();
    let (good, bad) = (
        [input(40, 2, 35), input(40, 100, 99)],
        [(39, 2, 35), (41, 2, 35), (40, 101, 35), (40, 2, 34)],
    );
    let bad = bad.map(|(x, y, z)| input(x, y, z));
    assert!(
        counted
            .decides(&good.each_ref().map(|it| &**it), &bad.each_ref().map(|it| &**it))
            .check()
            .0
    );
}

#[test]
fn core_rules_keep_their_meaning_beside_rules_of_their_names() {
    abnf("a = hexdig digit\nDigit = \"x\"").decides(&["1x", "fX"], &["xx", "11"]);
    abnf("a = DIGIT ALPHA\nDIGIT = <Defined in RFC 5234>\nALPHA =/ \"_\"")
        .decides(&["1a", "1_"], &["11"]);
    abnf("a = WSP LWSP CRLF").decides(&[" \r\n", "\t\r\n \r\n"], &[" \n"]);
}

#[test]
fn prose_and_missing_rules_are_never_passed_over() {
    assert_eq!(abnf("a = 0<pchar> <b>\nb = \"x\"").decides(&["x"], &["<b>"]).load().1, "");
    abnf("a = \"x\" / <any; other\n  text>")
        .says("`<any; other text>` is prose")
        .decides(&["x"], &["y"]);
    let open = abnf("A = B uri\nB = \"x\"");
    open.is_refused("Error: no rule is named `uri`; mend the name, or add the rule @ uri");
    assert!(open.import().contains("A -> B \"<uri>\";"));
    open.starting_at("b").says("Note: no rule is named `uri`").decides(&["x"], &[""]);
    abnf("a =/ \"x\"").says("not in this file");
}

#[test]
fn the_lists_of_http_are_read() {
    abnf("a = \"[\" #b \"]\" 2#3b\nb = \"x\"")
        .says("RFC 9110")
        .decides(&["[]x,x", "[x , x]x,x,x"], &["[]x", "[]x,x,x,x", "[xx]x,x"]);
}

#[test]
fn a_page_of_an_rfc_is_read_as_it_stands() {
    let text = "\
Appendix A.  Collected ABNF

   The rules below use the core rules, as is usual.

   pair          = key \"=\"
                   ; the value may be empty
                   [ value ]
                 / \"(\" pair



Doe & Roe                   Standards Track                    [Page 7]
\u{c}
RFC 9999                      Pairs of Text                   March 2031


                   \")\"
   key
                 = 1*ALPHA

      Note: a key has letters only.

   value         = 1*DIGIT
   key           = 1*ALPHA

Author's Address
";
    let others = [text.replace(' ', "\u{a0}"), text.replace("RFC 9999", "Draft")];
    for (name, text) in [("rfc9999.txt", text), ("g.abnf", &others[0]), ("g.abnf", &others[1])] {
        file(name, text)
            .says("skipped 4 lines as prose")
            .decides(&["a=1", "(a=)"], &["(a=", "a=b"]);
    }
}

#[test]
fn examples_in_a_whole_document_do_not_stop_it() {
    let prose = "   This is, once more, a line of prose.\n".repeat(30);
    let text = format!(
        "   a = 1*b\n\n   b = \"x\"\n\n{prose}\n   total = 5 + 7\n\n   b = \"x\" / \"y\"\n"
    );
    file("rfc.txt", &text)
        .says("looks like ABNF @ total")
        .says("defined again")
        .decides(&["xy"], &[""]);
}

#[test]
fn what_is_not_abnf_is_refused_at_its_place() {
    let cases = [
        ("a = \"x\"\nb \"y\"", "this line is no rule"),
        ("  a = \"x\"\n  \"y\"", "this line is no rule"),
        ("a = \"x\"\nA = \"y\"", "`A` is defined already"),
        ("a = ( \"x\"", "this `(` is never closed"),
        ("a = \"x", "this `\"` is never closed"),
        ("a = \"x\" /", "found the end"),
        ("a = 'x'", "@ '"),
        ("a = %d1F", "wrong digit"),
        ("a = %x5A-41", "larger than the second"),
        ("a = 3*2\"x\"", "larger than the second @ 3*2"),
        ("a = \"x\"* \"y\"", "stands before its element"),
        ("; nothing", "found no rule"),
    ];
    for (text, message) in cases {
        abnf(text).is_refused(message);
    }
}
