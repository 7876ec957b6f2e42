//! Emitted parsers give the same words through `parse` and `parse_recovering`.

use crate::seeded::{Random, seeds};

macro_rules! language {
    ($name:ident, $($declaration:tt)*) => {
        mod $name {
            grammar::grammar! {
                $($declaration)*
                recover;
                token key = "[a-z]+";
                token num = r"[0-9]+(\.[0-9]+)?";
                token string = r#""([^"\\\n]|\\["\\n])*""#;
                label Value "a value";
                File -> File Line | Line;
                Line -> key = Value ";" | while key do File end;
                Value -> string | num | [ Value ];
            }
        }
    };
}

language!(plain,);
language!(contextual, soft "do";);

fn errors(input: &str) -> Vec<String> {
    let (ours, theirs) = (plain::parse_recovering(input).1, contextual::parse_recovering(input).1);
    assert_eq!(ours.first(), plain::parse(input).err().as_ref(), "{input}");
    assert_eq!(theirs.first(), contextual::parse(input).err().as_ref(), "{input}");
    if !input.contains("do") {
        assert_eq!(ours, theirs, "{input}");
    }
    assert!(ours.is_sorted_by_key(|error| error.span().start), "{input}");
    ours.iter().map(|error| error.render(input).lines().next().unwrap().into()).collect()
}

#[test]
fn a_broken_string_is_one_error() {
    assert_eq!(
        errors("a = \"C:\\dir\"; b = \"x\"; c = ;\nd = \"x y;\ne = 1; f = 2 3;"),
        [
            r#"1:8: bad escape `\d` in the string that starts at 1:5; expected `"`, `\` or `n`"#,
            "1:28: expected a value, found `;`",
            "2:10: the string that starts at 2:5 is not closed on its line",
            "3:14: expected `;`, found `3`",
        ]
    );
}

#[test]
fn a_token_that_is_not_closed_shows_its_start() {
    let input = "a = \"bc";
    let error = plain::parse(input).unwrap_err();
    assert!(matches!(error.kind(), grammar::ErrorKind::BadCharacter));
    assert_eq!((error.span(), error.unclosed().unwrap().span()), (7..7, 4..5));
    assert_eq!(error.expected(), ["`[`", "num", "string"]);
}

#[test]
fn any_text_gives_the_same_first_error() {
    let pieces = [
        "a", " ", "=", "\"", "\\", "n", "é", "1", ".", ";", "\n", "[", "whlie", "while", "do",
        "a = ",
    ];
    let mut random = Random(15);
    for _ in seeds(300) {
        errors(
            &(0..random.below(12)).map(|_| pieces[random.below(pieces.len())]).collect::<String>(),
        );
    }
}

#[test]
fn many_broken_tokens_are_all_explained() {
    let errors = errors(&"a = \"\\q\";\n".repeat(1000));
    assert_eq!(errors.iter().filter(|error| error.contains("bad escape")).count(), 1000);
    assert_eq!(errors.len(), 1000);
}
