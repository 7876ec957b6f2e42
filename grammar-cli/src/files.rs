//! Reads a file or standard input as text, however it was saved.

use crate::terminal::Terminal;
use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1253};
use grammar_core::read;
use grammar_workbench::load::UNNAMED;
use grammar_workbench::message::{Failure, Level, Log, Message, Text};
use std::io::{self, Read};
use std::path::Path;

/// The Windows code pages that have `→` or `ε`.
const CODE_PAGES: [&Encoding; 5] = [GBK, SHIFT_JIS, EUC_KR, BIG5, WINDOWS_1253];

/// What a file holds, which sets its largest size and the guess at its encoding.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Grammar,
    Input,
}

/// The text, and its code page if one was given or guessed. A byte order mark wins over `given`.
pub fn read(
    path: &Path,
    content: Content,
    given: Option<&'static Encoding>,
) -> Result<(Text, Option<&'static Encoding>), Failure> {
    let name = if is_stdin(path) { UNNAMED.into() } else { path.display().to_string() };
    let bytes = bytes(path, &name, if content == Content::Grammar { 16 } else { 256 })?;
    let (mut text, found) = read::decode(&bytes);
    let is_unicode = found != read::Encoding::Windows1252;
    let mut code_page = given.filter(|given| !is_unicode || !given.is_ascii_compatible());
    if !is_unicode && given.is_none() {
        let fits = |page: &&'static Encoding| {
            let decoded = page.decode_without_bom_handling_and_without_replacement(&bytes);
            decoded.is_some_and(|text| shows_notation(&text))
        };
        code_page = CODE_PAGES.into_iter().find(fits).filter(|_| content == Content::Grammar);
        let guess = code_page.map_or(found.to_string(), |page| page.name().into());
        let note =
            format!("{name} is not UTF-8, and was read as {guess}; --encoding names another");
        Terminal.say(Level::Note, &note);
    }
    if let Some(page) = code_page {
        text = page.decode(&bytes).0.into_owned();
    }
    let was_whole = str::from_utf8(&bytes).is_ok() && found == read::Encoding::Utf8;
    if let Some(at) = text.find(char::REPLACEMENT_CHARACTER).filter(|_| !was_whole) {
        let message = "these bytes are no character; save the file as UTF-8, or pass --encoding";
        Terminal.tell(Message::new(Level::Error, message).at(&Text { name, text }, at..at + 3));
        return Err(Failure::Reported);
    }
    Ok((Text { name, text }, code_page))
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

fn bytes(path: &Path, name: &str, most_mib: u64) -> Result<Vec<u8>, Failure> {
    let (mut bytes, most) = (Vec::new(), most_mib << 20);
    let result = match is_stdin(path) {
        true => io::stdin().take(most + 1).read_to_end(&mut bytes),
        false => {
            std::fs::File::open(path).and_then(|file| file.take(most + 1).read_to_end(&mut bytes))
        }
    };
    match result {
        Err(error) => Err(Failure::Call(format!("cannot read {name}: {error}"))),
        Ok(length) if length as u64 > most => {
            Err(Failure::Fault(format!("{name} is larger than {most_mib} MiB, which is the limit")))
        }
        Ok(_) => Ok(bytes),
    }
}

/// Whether the text has an arrow or an empty alternative that a wrong code page would garble.
fn shows_notation(text: &str) -> bool {
    let mut alternatives = text.split(['|', '>', '=', ';', '\n', '\r']);
    text.contains(['→', '⇒'])
        || alternatives.any(|alternative| matches!(alternative.trim(), "ε" | "λ"))
}
