#[path = "../../tests/support/seeded.rs"]
mod seeded;

use crate::run;
use ::csv::{QuoteStyle, ReaderBuilder, Terminator, WriterBuilder};
use seeded::{Random, seeds};

const PIECES: [&str; 9] = ["a", "12", "é", " ", ",", "\"", "\n", "\r", "\r\n"];

fn text(random: &mut Random, most: usize) -> String {
    (0..random.below(most)).map(|_| PIECES[random.below(PIECES.len())]).collect()
}

/// The records that the `csv` crate reads, as the example prints them.
fn theirs(bytes: &[u8]) -> String {
    let mut reader = ReaderBuilder::new().has_headers(false).flexible(true).from_reader(bytes);
    reader.records().map(|record| format!("{:?}\n", Vec::from_iter(&record.unwrap()))).collect()
}

#[test]
fn what_the_csv_crate_writes_is_read_as_it_reads_it() {
    let mut random = Random(1);
    for _ in seeds(500) {
        let style = [QuoteStyle::Necessary, QuoteStyle::Always][random.below(2)];
        let end = [Terminator::CRLF, Terminator::Any(b'\n'), Terminator::Any(b'\r')];
        let mut builder = WriterBuilder::new();
        builder.flexible(true).quote_style(style).terminator(end[random.below(3)]);
        let mut writer = builder.from_writer(Vec::new());
        for _ in 0..random.below(20) {
            writer.write_record((0..=random.below(5)).map(|_| text(&mut random, 6))).unwrap();
        }
        let bytes = writer.into_inner().unwrap();
        assert_eq!(run(&bytes), Ok(theirs(&bytes)));
    }
}

/// The `csv` crate refuses nothing, so only the texts that the example takes can be compared.
#[test]
fn any_text_that_parses_is_read_as_the_csv_crate_reads_it() {
    let (mut random, mut taken) = (Random(2), 0);
    for _ in seeds(3000) {
        let text = text(&mut random, 12);
        match run(text.as_bytes()) {
            Ok(ours) => assert_eq!(ours, theirs(text.as_bytes()), "{text:?}"),
            Err(_) => assert!(text.contains('"'), "{text:?}"),
        }
        taken += usize::from(text.contains('"') && run(text.as_bytes()).is_ok());
    }
    assert!(taken > 20);
}

#[test]
fn a_stray_quote_is_an_error_on_its_line() {
    for text in ["a\nb,\"c", "a\nb\"c\"", "a\n\"b\"c"] {
        assert!(run(text.as_bytes()).unwrap_err().starts_with("2:"), "{text:?}");
    }
}
