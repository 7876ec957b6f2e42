//! CSV (RFC 4180, with any line end), handed over field by field. The benchmarks use this module too.

/// What takes the fields and records of a file, in order.
pub trait Sink {
    /// The next field, without its quotes.
    fn field(&mut self, text: &str);
    /// The fields since the last call were a record.
    fn end_record(&mut self);
}

/// Reads `text` into `sink`. Blank lines are no records. Nothing is allocated but one buffer, which
/// serves all the fields that have a doubled quote.
pub fn read(text: &str, sink: &mut impl Sink) -> Result<(), grammar::Error> {
    parse(text, sink, &mut String::new())
}

grammar::grammar! {
    generic S: Sink;
    param sink: &mut S;
    param buffer: &mut String;

    skip ε;
    token newline = r"\r\n?|\n";
    token plain = r#"[^",\r\n]+"#;
    token quoted = r#""[^"]*""#;
    token doubled = r#"("[^"]*"){2,}"#;

    File: () -> $( $( Record )? )newline+;

    Record: () -> Text $( , Field )*  => { sink.end_record() }
                | Empty $( , Field )+ => { sink.end_record() };

    Field: () -> Text | Empty;
    Empty: () -> ε => { sink.field("") };

    Text: () -> $text:plain   => { sink.field(text) }
              | $text:quoted  => { sink.field(&text[1..text.len() - 1]) }
              | $text:doubled => { sink.field(undouble(&text[1..text.len() - 1], buffer)) };
}

/// `text` with one quote for each two.
fn undouble<'a>(mut text: &str, buffer: &'a mut String) -> &'a str {
    buffer.clear();
    while let Some(quote) = text.bytes().position(|byte| byte == b'"') {
        buffer.push_str(&text[..=quote]);
        text = &text[quote + 2..];
    }
    buffer.push_str(text);
    buffer
}
