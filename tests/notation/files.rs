//! Grammar files: their encodings, their positions, and `include`.

use crate::productions;
use grammar_core::read::{Encoding, Source, decode, read, read_file};
use grammar_core::report::Limit;
use std::fs;
use std::path::PathBuf;

/// A new folder that holds these files.
pub fn folder(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("notation").join(name);
    _ = fs::remove_dir_all(&folder);
    for (name, text) in files {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

#[test]
fn every_common_encoding_is_decoded() {
    let text = "S -> \"é€\";";
    let units = |marked: bool| marked.then_some(0xfeff).into_iter().chain(text.encode_utf16());
    for marked in [false, true] {
        let little: Vec<u8> = units(marked).flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = units(marked).flat_map(u16::to_be_bytes).collect();
        assert_eq!(decode(&little), (text.into(), Encoding::Utf16Le));
        assert_eq!(decode(&big), (text.into(), Encoding::Utf16Be));
    }
    assert_eq!(decode(format!("\u{feff}{text}").as_bytes()), (text.into(), Encoding::Utf8));
    assert_eq!(decode(b"S -> \"\xe9\x80\";"), (text.into(), Encoding::Windows1252));
    assert_eq!(decode(b"a\0bc"), ("a\0bc".into(), Encoding::Utf8));
}

#[test]
fn any_line_end_and_any_space_will_do() {
    assert_eq!(productions("// One.\rS\u{a0}->\u{202f}a // Two.\r\n| b;"), "S -> 'a' | 'b'");
    let mut source = Source::from_text("f", "S -> a;\rT -> b;\r\nÜ -> \"é\" c*;");
    let mut messages = Vec::new();
    read(&mut source, &mut messages);
    assert!(messages[0].render(&source).starts_with("f:3:11: error: "));
}

#[test]
fn an_include_is_relative_to_its_file_and_is_read_once() {
    let main = "A -> a; include \"sub/b.grammar\"; D -> L<d>; include \"sub/c.grammar\";";
    let b = "B -> b; include \"c.grammar\"; include \"../main.grammar\";";
    let folder = folder(
        "include",
        &[("main.grammar", main), ("sub/b.grammar", b), ("sub/c.grammar", "L<X> -> X;")],
    );
    let mut source = Source::from_text(folder.join("main.grammar").to_str().unwrap(), main);
    let mut messages = Vec::new();
    let syntax = read(&mut source, &mut messages);
    assert_eq!(messages, []);
    let names: Vec<_> = syntax.rules.iter().map(|rule| &rule.name.text).collect();
    assert_eq!(names, ["A", "B", "L", "D"]);
    assert_eq!(source.included().count(), 2);
}

#[test]
fn a_file_has_a_limit() {
    let most = " ".repeat(Limit::Bytes.most());
    let folder = folder("limit", &[("most", &most), ("more", &format!("{most} "))]);
    assert!(read_file(&folder.join("most")).is_ok());
    assert!(read_file(&folder.join("more")).unwrap_err().to_string().contains("limit"));
    fs::remove_dir_all(folder).unwrap();
}
