use crate::{run, toml::parse};
use std::{fs, path::Path, path::PathBuf};

/// The names of the tokens, with a space between them.
fn tokens(text: &str) -> String {
    let tree = parse(text).unwrap();
    let tokens = tree.root().descendants().filter(|node| node.is_token());
    tokens.map(|token| token.name()).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_place_tells_a_key_from_a_value() {
    assert_eq!(tokens("1.5 = 1.5"), "bare_key `.` bare_key `=` float");
    assert_eq!(tokens("true = true # yes"), "bare_key `=` `true`");
    assert_eq!(tokens("2024-01-01 = 2024-01-01 10:30"), "bare_key `=` date_time");
    assert_eq!(tokens("[[a]]"), "`[[` bare_key `]]`");
    assert_eq!(tokens("a = [[1]]"), "bare_key `=` `[` `[` integer `]` `]`");
}

#[test]
fn only_the_days_of_the_calendar_are_dates() {
    for year in [0, 1900, 1996, 2000, 2023, 2024, 2100] {
        let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let lengths = [0, 31, 28 + u32::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 0];
        for (month, length) in lengths.into_iter().enumerate() {
            for day in 0..=32 {
                let text = format!("a = {year:04}-{month:02}-{day:02}");
                assert_eq!(parse(&text).is_ok(), (1..=length).contains(&day), "{text}");
            }
        }
    }
}

#[test]
fn a_file_is_utf8_with_or_without_a_mark() {
    assert_eq!(run(b"\xef\xbb\xbfa = 1", false), Ok(String::new()));
    let error = run(b"a = 1\nb = 'caf\xe9'", false).unwrap_err();
    assert!(
        error.starts_with("2:9: the byte 0xe9 is not UTF-8") && error.ends_with('^'),
        "{error}"
    );
}

/// The paths of all TOML files under `folder`.
fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|it| it == "toml")).collect()
}

/// Starts of the names of the invalid files that define a key or a table twice, or add to one that is closed.
const ABOUT_MEANING: &[&str] = &[
    "array/extend",
    "array/tables-0",
    "inline-table/duplicate-key",
    "inline-table/overwrite",
    "key/dotted-redefine",
    "key/duplicate-keys",
    "spec-1.1.0/common-46",
    "spec-1.1.0/common-49",
    "spec-1.1.0/common-50",
    "table/append-with-dotted-keys",
    "table/array-implicit",
    "table/duplicate-key",
    "table/overwrite",
    "table/redefine",
    "table/super-twice",
];

#[test]
#[ignore = "needs ../shared/data"]
fn toml_test_passes_but_for_rules_of_meaning() {
    let suite = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data/toml-test");
    let (valid, invalid) = (files(&suite.join("valid")), files(&suite.join("invalid")));
    assert!(valid.len() > 200 && invalid.len() > 400);
    for path in &valid {
        assert_eq!(run(&fs::read(path).unwrap(), false), Ok(String::new()), "{path:?}");
    }
    let mut taken = 0;
    for path in &invalid {
        let name = path.strip_prefix(suite.join("invalid")).unwrap().to_str().unwrap();
        let is_taken = run(&fs::read(path).unwrap(), false).is_ok();
        assert_eq!(is_taken, ABOUT_MEANING.iter().any(|start| name.starts_with(start)), "{name}");
        taken += usize::from(is_taken);
    }
    println!("valid: {}; invalid: {}, of which taken: {taken}", valid.len(), invalid.len());
}
