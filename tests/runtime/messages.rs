//! The wording and rendering of errors, for any span that a lexer may give.

use crate::Random;
use grammar::__private::{action_error, syntax_error};
use grammar::Error;
use grammar_core::interpret::{Lexeme, Wording};
use grammar_core::{check::grammar_from_text, wording::wording};
use std::{ops::Range, sync::LazyLock};

fn error_at(input: &str, span: Range<usize>) -> Error {
    static WORDING: LazyLock<Wording> = LazyLock::new(|| {
        let grammar = r#"token a = "a"; token b = "b"; token c = "c"; S -> a b c;"#;
        wording(&grammar_from_text(grammar).unwrap(), None)
    });
    let found = Lexeme { token: 3, start: span.start, end: span.end };
    syntax_error(&WORDING, input, &[], found, vec![2, 0, 1, 2], Vec::new())
}

/// The source line and the marks under it, for an error at the first `!`.
fn snippet(input: &str) -> Vec<String> {
    let at = input.find('!').unwrap();
    let text = error_at(input, at..at + 1).render(input);
    text.lines().skip(2).map(|row| row.split_once("| ").unwrap().1.to_string()).collect()
}

#[test]
fn an_error_is_small_and_fits_other_error_types() {
    fn boxed() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
        Err(error_at("x", 0..1))?
    }
    assert_eq!(size_of::<Result<(), Error>>(), size_of::<usize>());
    assert_eq!(boxed().unwrap_err().to_string(), "1:1: expected a, b or end of input, found c `x`");
}

#[test]
fn positions_count_characters_and_every_line_end() {
    let mut random = Random(2);
    let pieces = ["a", "é", "漢", "\n", "\r\n", "\ra", "aaaaaaaaaaaaaaaaaaaaaaaaa"];
    for _ in 0..300 {
        let input: String = (0..random.below(200)).map(|_| pieces[random.below(7)]).collect();
        let plain = input.replace("\r\n", "\n").replace('\r', "\n");
        let lines: Vec<_> = plain.split('\n').collect();
        let error = error_at(&input, input.len()..input.len());
        let column = lines[lines.len() - 1].chars().count() + 1;
        assert_eq!((error.line(), error.column()), (lines.len(), column), "{input:?}");
    }
}

#[test]
fn a_message_is_one_short_line() {
    let input = format!("a\n\u{2028}\u{1b}e\u{301}{}", "z".repeat(1000));
    let found = format!("`a\\n\\u{{2028}}\\u{{1b}}e\u{301}{}…`", "z".repeat(34));
    assert!(error_at(&input, 0..input.len()).to_string().ends_with(&found));
    assert_eq!(action_error("x", 0..1, "two\nlines").to_string(), r"1:1: two\nlines");
}

#[test]
fn marks_line_up() {
    assert_eq!(snippet("x\n\ta\t! b\r\ny"), ["    a   ! b", "        ^"]);
    assert_eq!(snippet("漢字🦀e\u{301}!"), ["漢字🦀e\u{301}!", "       ^"]);
    assert_eq!(snippet("\u{7}!"), [r"\u{7}!", "     ^"]);
    let (long, shown) = ("a".repeat(100_000), "a".repeat(79));
    assert_eq!(
        snippet(&format!("{long}!{long}")),
        [format!("…a{shown}!{shown}…"), format!("{:81}^", "")]
    );
}

#[test]
fn any_span_and_any_input_can_be_rendered() {
    let input = "é\r\n漢\t";
    for (start, end) in (0..12).flat_map(|start| (0..12).map(move |end| (start, end))) {
        let error = error_at(input, start..end);
        assert_eq!(error.found(), Some(&input[error.span()]));
        for shown in [input, "", "🦀🦀"] {
            assert!(error.render(shown).ends_with('^'));
        }
    }
}
