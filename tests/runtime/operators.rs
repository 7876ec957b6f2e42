//! Operators whose arms the emitter writes as one still get their own actions and spans.

mod by_byte {
    grammar::grammar! {
        Sum: String -> $l:Sum + $r:Atom => { format!("({l} plus {r})") }
                     | $l:Sum - $r:Atom => { format!("({l} minus {r})") }
                     | $l:Sum $op:"~" $r:Atom => { format!("({l} {op} {r})") }
                     | $l:Sum $op:"^" $r:Atom => { format!("({l} {op}{op} {r} {:?})", $span) }
                     | Atom;
        Atom: String -> $x:"x" => { x.into() } | ( Sum );
    }
}

mod by_token {
    grammar::grammar! {
        token name = "[a-z]+";
        left "<" "<=" ">" ">=" or in;

        E: String -> $l:E "<" $r:E => { format!("({l} lt {r})") }
                   | $l:E "<=" $r:E => { format!("({l} le {r})") }
                   | $l:E ">" $r:E => { format!("({l} gt {r})") }
                   | $l:E ">=" $r:E => { format!("({l} ge {r})") }
                   | $l:E or $r:E => { format!("({l} OR {r})") }
                   | $l:E in $r:E => { format!("({l} IN {r})") }
                   | $name:name => { name.into() }
                   | ( E );
    }
}

#[test]
fn each_operator_keeps_its_action() {
    assert_eq!(
        by_byte::parse("x - (x+x ^x) ~ x + x").unwrap(),
        "(((x minus ((x plus x) ^^ x 5..11)) ~ x) plus x)"
    );
    assert_eq!(
        by_token::parse("a<b>=(c or inn>d)<=e in f").unwrap(),
        "((((a lt b) ge ((c OR inn) gt d)) le e) IN f)"
    );
}
