//! The JSON example.

#[path = "../../examples/json/json.rs"]
pub mod example;

use example::{Json, parse};
use std::borrow::Cow;

#[test]
fn plain_strings_borrow_and_escapes_are_decoded() {
    let Ok(Json::Array(items)) = parse(r#"["plain", "a\n\ud83d\ude00\"", -1.5e2, {"k": null}]"#)
    else {
        panic!("not an array")
    };
    assert!(matches!(items[0], Json::String(Cow::Borrowed("plain"))));
    let object = Json::Object(vec![("k".into(), Json::Null)]);
    assert_eq!(items[1..], [Json::String("a\n😀\"".into()), Json::Number(-150.0), object]);
}

#[test]
fn a_malformed_token_has_the_same_expected_set_as_any_other() {
    let expected = |input| parse(input).unwrap_err().expected().to_vec();
    assert_eq!(expected("[tru]"), expected("[:]"));
    assert!(expected("[\"open").contains(&"`]`".to_string()));
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_conformance_suite_passes() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/json-suite");
    let mut count = 0;
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        if name.starts_with("y_") || name.starts_with("n_") {
            let parsed = std::fs::read_to_string(&path).is_ok_and(|text| parse(&text).is_ok());
            assert_eq!(parsed, name.starts_with("y_"), "{name}");
            count += 1;
        }
    }
    assert!(count > 250, "only {count} files");
}
