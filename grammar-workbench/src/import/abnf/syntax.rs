//! One rule of ABNF.

use crate::import::Span;
use crate::import::characters::{Expr, Form};
use crate::import::message::{Error, Fault, Note, Remark};
use crate::import::page::{Page, Word};

/// The largest element of a `#` list, which is written twice.
const LARGEST_ELEMENT: usize = 1_000;

pub(super) struct Definition {
    pub name: Word,
    /// Whether it is written with `=/`.
    pub extends: bool,
    pub body: Expr,
}

grammar::grammar! {
    param source: &str;
    param page: &mut Page;
    param notes: &mut Vec<Note>;
    error Error;
    depth 64;

    skip r"[\s\u{feff}\u{200b}\x1a]+|;[^\r\n]*";
    token name = r"[A-Za-z][A-Za-z0-9_-]*";
    token count = r"[0-9]+|[0-9]*[*#][0-9]*";
    token string = r#"(%[sSiI])?"[^"\r\n]*""#;
    token number = r"%[bBdDxX][0-9a-fA-F]+((\.[0-9a-fA-F]+)*|-(%[xX])?[0-9a-fA-F]+)";
    token prose = r"<[^<>]*>";

    Rule: Definition -> $name:Text<name> $sign:( "=" | "=/" ) $body:Choice => {
        Definition { name, extends: sign == "=/", body }
    };
    Choice: Expr -> $first:Sequence $others:( Or Sequence )* => {
        Expr::choice([first].into_iter().chain(others), page.span($span))
    };
    Or: () -> "/" | "|" => { Remark::Bar.note(&page.span($span), notes) };
    Sequence: Expr -> $items:( Repetition )+ => { Expr::sequence(items, page.span($span)) };
    Repetition: Expr
        -> Element
         | $count:Text<count> $item:Element => { repetition(source, &count, item, page.span($span), notes)? };
    Element: Expr
        -> "(" $inner:Choice ")" => { Expr { span: page.span($span), ..inner } }
         | "[" $inner:Choice "]" => { inner.repeat(0, Some(1), page.span($span)) }
         | $word:Text<name>      => { Form::Name(word.text).at(word.span) }
         | $word:Text<prose>     => { Form::Prose(word.text).at(word.span) }
         | $word:Text<string>    => { string(&word.text).at(word.span) }
         | $word:Text<number>    => { value(&word.text).map_err(|it| it.at(word.span.clone()))?.at(word.span) };
    Text<X>: Word -> $_:X => { page.word($text, $span).with_plain_spaces(notes) };
}

/// Reads the rule that takes up `span`.
pub(super) fn read(
    source: &str,
    span: Span,
    page: &mut Page,
    notes: &mut Vec<Note>,
) -> Result<Definition, Error> {
    page.base = span.start;
    parse(&source[span.clone()], source, page, notes)
        .map_err(|it| Error::syntax(it, source, span.start, &["\"", "<"]))
}

fn string(written: &str) -> Form {
    let (prefix, text) = written[..written.len() - 1].split_once('"').unwrap_or_default();
    Form::text(text, !prefix.eq_ignore_ascii_case("%s"))
}

/// `%x41`, `%x41-5A` or `%d13.10`.
fn value(written: &str) -> Result<Form, Fault> {
    let radix = match &written[1..2] {
        "b" | "B" => 2,
        "d" | "D" => 10,
        _ => 16,
    };
    let number = |digits: &str| {
        let digits = digits.trim_start_matches(['%', 'x', 'X']);
        u32::from_str_radix(digits, radix).map_err(|_| Fault::BadNumber)
    };
    if let Some((low, high)) = written[2..].split_once('-') {
        let (low, high) = (number(low)?, number(high)?);
        return if low <= high { Ok(Form::range(low, high)) } else { Err(Fault::Backwards) };
    }
    let points: Vec<u32> = written[2..].split('.').map(number).collect::<Result<_, _>>()?;
    let text: Option<String> = points.into_iter().map(char::from_u32).collect();
    Ok(text.map_or(Form::range(1, 0), |text| Form::text(&text, false)))
}

fn repetition(
    source: &str,
    count: &Word,
    item: Expr,
    span: Span,
    notes: &mut Vec<Note>,
) -> Result<Expr, Error> {
    let touches =
        source[..count.span.start].ends_with(|c: char| c.is_alphanumeric() || ")]\"".contains(c));
    if touches && count.span.end < item.span.start {
        return Err(Fault::SignAfter.at(count.span.clone()));
    }
    let (low, high) = count.text.split_once(['*', '#']).unwrap_or((&count.text, &count.text));
    let bound = |digits: &str| (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX));
    let (min, max) = (bound(low).unwrap_or(0), bound(high));
    if max.is_some_and(|max| max < min) {
        return Err(Fault::Backwards.at(count.span.clone()));
    }
    if !count.text.contains('#') || max == Some(0) {
        return Ok(item.repeat(min, max, span));
    }
    if item.size() > LARGEST_ELEMENT {
        return Err(Fault::ListTooLarge.at(span));
    }
    Remark::List.note(&count.span, notes);
    let at = |form: Form| form.at(count.span.clone());
    let blank = Expr::choice([" ", "\t"].map(|it| at(Form::text(it, false))), count.span.clone());
    let blanks = blank.repeat(0, None, count.span.clone());
    let more = Expr::sequence(
        [blanks.clone(), at(Form::text(",", false)), blanks, item.clone()],
        span.clone(),
    );
    let more = more.repeat(min.saturating_sub(1), max.map(|max| max - 1), span.clone());
    Ok(Expr::sequence([item, more], span.clone()).repeat(min.min(1), Some(1), span))
}
