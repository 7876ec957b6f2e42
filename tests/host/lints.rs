//! Actions get the warnings that plain functions get. `tests/grammars/hosts.rs` shows that emitted
//! code gets none.

#![deny(unfulfilled_lint_expectations)]

#[expect(unused_variables)]
mod forgotten_operand {
    grammar::grammar! { S: usize -> $l:"x" + $r:"x" => { l.len() + l.len() }; }
}
#[expect(unused_variables)]
mod shadowed_operand {
    grammar::grammar! { S: usize -> $l:"x" $r:"x" => { let r = l; l.len() + r.len() }; }
}
#[expect(unused_mut)]
mod needless_mut {
    grammar::grammar! { S: u8 -> x => { let mut n = 0; n + 1 }; }
}
#[expect(unreachable_code)]
mod dead_statement {
    grammar::grammar! { S: u8 -> x => { return Ok(1); 2 }; }
}
#[expect(unreachable_patterns)]
mod token_that_never_matches {
    grammar::grammar! { input u8; token any = 0..; token "0" = 0; S: u8 -> any => { 1 } | 0 => { 2 }; }
}

#[forbid(unused, unreachable_code)]
mod quiet {
    pub struct Scale {
        pub scale: u8,
    }

    fn only_for_parse() -> u8 {
        1
    }

    grammar::grammar! {
        param scale: u8;
        S: u8 -> x => { only_for_parse() };
        pub T: u8 -> a => { return Err("no".into()) } | b => { Scale { scale: 2 }.scale }
                   | $n:T ! => { n += 1; n } | $_unused:"c" => { unimplemented!() };
    }
}

#[test]
fn the_parsers_work_all_the_same() {
    assert_eq!(forgotten_operand::parse("x + x"), Ok(2));
    assert_eq!((needless_mut::parse("x"), dead_statement::parse("x")), (Ok(1), Ok(1)));
    assert_eq!(token_that_never_matches::parse("0", [(0, 0..1)]), Ok(1));
    assert_eq!(shadowed_operand::parse("x x"), Ok(2));
    assert_eq!(quiet::parse_t("b !", 0), Ok(3));
}
