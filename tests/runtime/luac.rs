//! The Lua example against `luac5.4 -p`, and its recovery, on the Lua files of Debian's packages.

use crate::example::{parse_chunk, source};
use crate::{Random, lua};
use std::collections::BTreeSet;
use std::io::Write;
use std::ops::Range;
use std::process::{Command, Stdio};

const PACKAGES: [&str; 5] = ["lua-penlight", "luarocks", "lua-check", "lua-busted", "lua-ldoc"];

/// Parts of the complaints of `luac` that are about names and limits, and not about syntax.
const NOT_SYNTAX: [&str; 8] = [
    "no visible label",
    "break outside",
    "outside a vararg function",
    "const variable",
    "unknown attribute",
    "already defined",
    "jumps into the scope",
    "too many",
];

mod lexer {
    use crate::example::lexical::{comment, long_string};

    grammar::grammar! {
        include "../../examples/lua/lua/tokens.grammar";
        token Mark = r"\.\.\.?|[=~<>]=|<<|>>|//|::|[[:punct:]]";

        Tokens -> $( Name | Numeral | ShortString | LongString | Mark )*;
    }
}

mod recovering {
    use crate::example::{ast::*, lexical::*};

    grammar::grammar! {
        include "../../examples/lua/lua/tokens.grammar";
        include "../../examples/lua/lua/rules.grammar";
        recover;
    }
}

/// The bytes of each distinct file. The packages install most files once for each version of Lua.
fn real_files() -> BTreeSet<Vec<u8>> {
    let listing = Command::new("dpkg").arg("-L").args(PACKAGES).output().unwrap();
    assert!(listing.status.success(), "install {PACKAGES:?}");
    let listing = String::from_utf8(listing.stdout).unwrap();
    let paths = listing.lines().filter(|path| path.ends_with(".lua"));
    let files: BTreeSet<_> = paths.filter_map(|path| std::fs::read(path).ok()).collect();
    assert!(files.len() > 200);
    files
}

/// What `luac` says against a file, if anything.
fn complaint(bytes: &[u8]) -> Option<String> {
    let mut command = Command::new("luac5.4");
    command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // It stops reading at the first error, which may close the pipe.
    let _ = child.stdin.take().unwrap().write_all(bytes);
    let output = child.wait_with_output().unwrap();
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

/// Calls `visit` on `copies` copies of each valid file, each without one token.
fn each_mutant(copies: usize, mut visit: impl FnMut(&str)) {
    let mut random = Random(4);
    for bytes in real_files() {
        let text = source(&bytes);
        if parse_chunk(&text).is_err() {
            continue;
        }
        let tree = lexer::parse(&text).unwrap();
        let spans: Vec<Range<usize>> = tree.root().children().map(|token| token.span()).collect();
        for _ in 0..copies.min(spans.len()) {
            let span = spans[random.below(spans.len())].clone();
            visit(&[&text[..span.start], " ", &text[span.end..]].concat());
        }
    }
}

fn assert_agrees(bytes: &[u8]) {
    let theirs = complaint(bytes);
    if !theirs.as_ref().is_some_and(|theirs| NOT_SYNTAX.iter().any(|part| theirs.contains(part))) {
        let text = source(bytes);
        let ours = parse_chunk(&text).err();
        assert_eq!(ours.is_some(), theirs.is_some(), "{text}\nours: {ours:?}\ntheirs: {theirs:?}");
    }
}

#[test]
#[ignore = "needs luac5.4 and Debian's Lua packages"]
fn luac_agrees_on_real_files_and_on_copies_without_one_token() {
    real_files().iter().for_each(|bytes| assert_agrees(bytes));
    each_mutant(8, |text| assert_agrees(text.as_bytes()));
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_agrees_on_lexical_details() {
    lua::VALID.iter().for_each(|bytes| assert_eq!(complaint(bytes), None));
    lua::INVALID.iter().for_each(|case| assert!(complaint(case.0).is_some(), "{case:?}"));
    let mut random = Random(5);
    for (first, pieces, last) in [
        ("a=", "0x 0 1 . e p f + - _ x", ""),
        ("a='", "\\ \\ z x u{ } 2 5 6 f \n \r '", "'"),
        ("a=", "[ [ ] ] = -- \n \r a", "1"),
    ] {
        let pieces: Vec<_> = pieces.split(' ').collect();
        for _ in 0..1000 {
            let middle = (0..=random.below(7)).map(|_| pieces[random.below(pieces.len())]);
            assert_agrees([first, &middle.collect::<String>(), last].concat().as_bytes());
        }
    }
}

#[test]
#[ignore = "needs Debian's Lua packages"]
fn one_removed_token_mostly_gives_one_error() {
    // How many copies gave no error, one, two, and more.
    let mut counts = [0; 4];
    let mut read_on = 0;
    each_mutant(8, |text| {
        let errors = |text: &str| recovering::parse_recovering(text, &mut Default::default()).1;
        let found = errors(text);
        assert_eq!(found.first(), parse_chunk(text).err().as_ref());
        counts[found.len().min(3)] += 1;
        // Giving up would give one error too, so see whether a second slip at the end is found.
        let longer = format!("{text}\n@");
        let is_last = |error: &grammar::Error| error.found() == Some("@");
        read_on += usize::from(!found.is_empty() && errors(&longer).last().is_some_and(is_last));
    });
    let [valid, one, two, more] = counts;
    println!("still valid: {valid}; one error: {one}; two: {two}; more: {more}");
    println!("a bad character added at the end is reported as well: {read_on}");
    assert!(one.min(read_on) * 100 >= (one + two + more) * 95);
}
