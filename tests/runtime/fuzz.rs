//! Damaged input through emitted parsers: none may panic, and every error must be sound.

use crate::{Random, rebuilt, seeds};
use grammar::ErrorKind;

const SCRAPS: &[&str] = &[
    "[", "]", "{", "}", "(", ")", "\"", "'", "\\", "\\u", "--", "[[", "]=]", "/*", "*/", "é", "😀",
    "\u{a0}", "\0", "\r", "\n", " ", "0", "1e", "0x", ".", "..", ",", "=", "-", "end", "if", "tru",
];

/// A sample with a few stretches removed, doubled or replaced.
fn damaged(sample: &str, seed: u64) -> String {
    let (mut random, mut text) = (Random(seed), sample.to_string());
    for _ in 0..=random.below(4) {
        let bounds: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
        let first = random.below(bounds.len());
        let range = bounds[first]..bounds[(first + random.below(6)).min(bounds.len() - 1)];
        let patch = match random.below(4) {
            0 => String::new(),
            1 => text[range.clone()].repeat(2 + random.below(40)),
            _ => SCRAPS[random.below(SCRAPS.len())].into(),
        };
        text.replace_range(range, &patch);
    }
    text
}

/// Checks the errors of `parse` on damaged samples, of which some must parse and some not.
fn fuzz(sample: &str, parse: impl Fn(&str) -> Option<grammar::Error>) {
    assert_eq!(parse(sample), None);
    let mut counts = [0, 0];
    for text in seeds(1500).map(|seed| damaged(sample, seed)) {
        let error = parse(&text);
        counts[usize::from(error.is_some())] += 1;
        let Some(error) = error else { continue };
        assert!(text.get(error.span()).is_some() && !error.to_string().contains('\n'), "{text:?}");
        assert!(error.render(&text).starts_with(&format!("{}:{}: ", error.line(), error.column())));
        // The table that words the error must agree with the parser that there is one.
        let is_syntax = !matches!(error.kind(), ErrorKind::TooDeep { .. } | ErrorKind::Action(_));
        assert!(!is_syntax || !error.expected().is_empty(), "{text:?}");
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}

#[test]
fn json() {
    let sample = r#"{"a long key, é and 😀 and \u00e9\n": [1, -0.5e+10, true, null, {"": []}],
                     "digits": 12345678901234567890123456789.25}"#;
    fuzz(sample, |text| crate::json::example::parse(text).err());
}

#[test]
fn lua() {
    let sample = "local t <const> = {1, x = 0x1p4; ['é\\n'] = [==[ ]] ]==]} --[[ c ]]
        for i = 1, #t do if not t[i] then goto done elseif -i ^ 2 .. 'a' then f{...}:m'x' end end
        ::done:: return function(a, ...) repeat a = a // 2 until a ~= 0 end -- the end";
    fuzz(sample, |text| crate::example::parse_chunk(text).err());
}

#[test]
fn trees_with_recovery() {
    grammar::grammar! {
        recover;
        ignore_case;
        skip r"\s+|/\*([^*]|\*+[^*/])*\*+/";
        token name = r"\p{XID_Start}\p{XID_Continue}*";
        token string = r#""[^"]*""#;
        left - ..;
        greedy "else";
        Block -> $( Stmt )*;
        Stmt -> if E Stmt $( else Stmt )? | name = E "." | { Block } | $error end;
        E -> E - E | E .. E | ( E ) | [ More End ] | name | string;
        More -> , E More | ε;
        End -> , | ε;
    }
    let sample = "IF a { é = [, b, (c - d) ,]. } /* ** */ else if \"x\" y = a .. b.";
    fuzz(sample, |text| {
        let ((tree, errors), first) = (parse_recovering(text), parse(text).err());
        assert_eq!((rebuilt(&tree.unwrap()), errors.first()), (text.into(), first.as_ref()));
        first
    });
}
