use crate::run;
use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};
use std::{collections::BTreeSet, env};

const VALID: &[&str] = &[
    "match = case = type = _ = 1",
    "match (x)\nmatch [x]: int\nmatch -x\nmatch not in x\ntype if a else b\ntype(x)",
    "match (x): # a\n case [a, *_] | {'k': -1+2j, None: b.c, **r} if a: pass\n case C(d, e=(f as g)), : pass",
    "match -f'{x[\"#\"]:#>{w}}', *y, \\\n z:\n case case: match = 1\ncase = 2",
    "type \\\n X[T: int = int, *Ts = *a, **P] = T",
    "with (a as b, c as (d, *e),): pass\nwith (a, b): pass\nwith (a, b) as c, (d, e): pass\nwith (a, *b): pass",
    "f'{x!r:#{w}#x} {y = } {z:=5} {{{a}}}' 'b' f\"{f\"{c}\"}\" rf'\\{d}\\N{e}' f'\\N{EM DASH}'",
    "f'''{\n a # comment\n}''' f'{\n b\n}'",
    "a = b if not c < d is not e else lambda f, /, g=1, *, h: -i ** -j or k or l",
    "a[b:c, ::d, *e], a[*b], a[b := 1] = *c, (yield)",
    "f(a, *b, c=1, *d, **e)(g for g in h if i async for j, in k)",
    "if a:\r\n\tb;\r\n\r\n  # c\r\nelif d: e\r\nelse:\r\n\tf",
    "@a\nasync def f[T](a, b: int = 1, *c: *T, d, **e) -> T:\n try: await a\n except* E as e: raise a from b",
];

/// Each text, and where its error is.
const INVALID: &[(&str, &str)] = &[
    ("f() = 1", "1:1"),
    ("a, b += 1", "1:1"),
    ("for a, 1 in b: pass", "1:8"),
    ("del [a, *b]", "1:9"),
    ("f(a=1, b)", "1:8"),
    ("f(**a, *b)", "1:8"),
    ("f(a for a in b, c)", "1:15"),
    ("def f(a=1, b): pass", "1:12"),
    ("lambda *, **a: 0", "1:8"),
    ("lambda *a, /: 0", "1:12"),
    ("with (*a, b as c): pass", "1:11"),
    ("with (a as b), c: pass", "1:7"),
    ("x = (a as b)", "1:6"),
    ("a + not b", "1:5"),
    ("'a' b'b'", "1:5"),
    ("'''a'", "1:1"),
    ("f'{lambda a: 1}'", "1:4"),
    ("f'}'", "1:3"),
    ("match a\n case b: pass", "1:8"),
    ("match a:\n case {b: 1}: pass", "2:8"),
    ("match a:\n case b as _: pass", "2:12"),
    ("match a:\n case C(b=1, c): pass", "2:14"),
    ("match a:\n case 1 + 2: pass", "2:7"),
    ("if a:\n    b\n  c", "3:"),
    ("if a:\n\tb\n        c", "3:"),
];

#[test]
fn the_hard_cases_are_taken_and_the_slips_are_found() {
    for text in VALID {
        assert_eq!(run(text.as_bytes(), false), Ok(String::new()), "{text}");
    }
    for (text, place) in INVALID {
        let error = run(text.as_bytes(), false).expect_err(text);
        assert!(error.starts_with(place), "{error}");
    }
}

#[test]
fn the_outline_has_the_kinds_and_spans_of_pythons_own_tree() {
    let outline = "If 1:0-2:9\nName 1:3-1:4\nExpr 2:1-2:9\nJoinedStr 2:1-2:9\nConstant 2:3-2:5\nFormattedValue 2:5-2:8\nName 2:6-2:7\n";
    assert_eq!(run("if a:\n f'é{b}'\n".as_bytes(), true).unwrap(), outline);
}

#[test]
fn a_file_is_decoded_as_it_declares() {
    assert!(
        run(b"\xef\xbb\xbf# coding: UTF_8\n\xc3\xa9", true).unwrap().ends_with("Name 2:0-2:2\n")
    );
    assert!(run(b"#!python\n# coding=latin-1\n\xe9", true).unwrap().ends_with("Name 3:0-3:2\n"));
    assert!(run(b"# coding: koi8-r\n\xf0", true).unwrap().ends_with("Name 2:0-2:2\n"));
    let cases: [(&[u8], _); 5] = [
        (b"a\n# coding: latin-1\n\xe9", "3:1: the byte 0xe9 is not UTF-8"),
        (b"# coding: uft-8", "1:11: this encoding is unknown"),
        (b"# coding: ascii\n\xe9", "1:11: the file is not in this encoding"),
        (b"\xef\xbb\xbf# coding: latin-1", "1:11: a file with a byte order mark"),
        (b"# \0", "1:3: a file cannot hold a null byte"),
    ];
    for (bytes, start) in cases {
        let error = run(bytes, false).unwrap_err();
        assert!(error.starts_with(start), "{error}");
    }
}

/// How the example and `ast.parse` compare on the cases of `oracle.py`.
#[derive(Debug, Default)]
struct Score {
    cases: usize,
    refused: usize,
    spans: usize,
    disagreements: usize,
}

fn compare(arguments: &[&str]) -> Score {
    let python = env::var("PYTHON").unwrap_or("python3.13".into());
    let mut command = Command::new(&python);
    command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/python/oracle.py")).args(arguments);
    let mut oracle = command.stdout(Stdio::piped()).spawn().expect("set PYTHON to Python 3.13.0");
    let mut output = BufReader::new(oracle.stdout.take().unwrap());
    let mut block = || {
        let mut length = String::new();
        output.read_line(&mut length).unwrap();
        let mut bytes = vec![0; length.trim().parse().ok()?];
        output.read_exact(&mut bytes).unwrap();
        Some(bytes)
    };
    let mut score = Score::default();
    while let (Some(label), Some(source), Some(theirs)) = (block(), block(), block()) {
        let theirs = String::from_utf8(theirs).unwrap();
        let result = run(&source, arguments[0] != "mutants");
        let (ours, theirs) = (sorted(result.as_deref().unwrap_or("error")), sorted(&theirs));
        score.cases += 1;
        score.refused += usize::from(theirs == ["error"]);
        score.spans += if theirs == ["error"] { 0 } else { theirs.len() };
        if ours != theirs {
            score.disagreements += 1;
            let (ours, theirs) = (BTreeSet::from_iter(ours), BTreeSet::from_iter(theirs));
            println!("{}: {:?}", String::from_utf8_lossy(&label), result.as_ref().err());
            println!("  only ours: {:?}", Vec::from_iter(ours.difference(&theirs).take(8)));
            println!("  only theirs: {:?}", Vec::from_iter(theirs.difference(&ours).take(8)));
        }
    }
    assert!(oracle.wait().unwrap().success(), "{python} failed");
    println!("{}: {score:?}", arguments[0]);
    score
}

fn sorted(text: &str) -> Vec<&str> {
    let mut lines: Vec<_> = text.lines().collect();
    lines.sort_unstable();
    lines
}

#[test]
#[ignore = "needs Python 3.13.0"]
fn cpython_agrees_on_the_hard_cases() {
    let texts = VALID.iter().copied().chain(INVALID.iter().map(|case| case.0));
    let score = compare(&Vec::from_iter(["texts"].into_iter().chain(texts)));
    assert_eq!((score.refused, score.disagreements), (INVALID.len(), 0));
}

#[test]
#[ignore = "needs Python 3.13.0"]
fn cpython_agrees_on_its_standard_library() {
    let score = compare(&["library"]);
    assert!(score.cases > 500 && score.disagreements == 0);
}

#[test]
#[ignore = "needs Python 3.13.0"]
fn cpython_agrees_on_copies_without_one_token() {
    let factor: usize = env::var("GRAMMAR_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    let score = compare(&["mutants", &(2 * factor).to_string()]);
    assert!(score.refused > 300 && score.disagreements * 1000 <= score.cases * 5);
}
