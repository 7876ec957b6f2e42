//! Asks whoever runs the macro where its tokens stand: the compiler, or an editor.
//!
//! rust-analyzer gives every token the same line and column, and no file. It does print a token's
//! offsets with its span, and the file that holds an `include` can be looked for in the package.

use super::source::{Gap, Kind, Source};
use crate::model::Map;
use proc_macro2::Span;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// Whether an editor runs the macro.
pub fn is_editor() -> bool {
    in_host(Span::call_site()).is_some_and(|span| span.file().is_empty())
}

/// The span as the host knows it, if the code runs as a macro.
fn in_host(span: Span) -> Option<proc_macro::Span> {
    proc_macro::is_available().then(|| span.unwrap())
}

/// What lies between two tokens. `macro_rules!` puts tokens side by side that were written far apart.
pub(super) fn gap(left: Span, right: Span) -> Gap {
    let (Some(left), Some(right)) = (in_host(left), in_host(right)) else {
        return Gap::Unknown;
    };
    let position = |span: proc_macro::Span| (span.line(), span.column());
    let (end, start) = (position(left.end()), position(right));
    if position(left) == end || position(left) == start {
        printed_gap(&format!("{left:?}"), &format!("{right:?}")).unwrap_or(Gap::Unknown)
    } else if start < end || left.file() != right.file() {
        Gap::Elsewhere
    } else if start == end {
        Gap::Touching
    } else if start.0 == end.0 {
        Gap::Space
    } else {
        Gap::Line
    }
}

/// The gap between two spans that print as `SpanData { range: 4..7, anchor: …, ctx: … }`.
fn printed_gap(left: &str, right: &str) -> Option<Gap> {
    fn read(printed: &str) -> Option<(Range<usize>, &str)> {
        let (range, rest) = printed.split_once("range: ")?.1.split_once(", anchor: ")?;
        let (start, end) = range.split_once("..")?;
        Some((start.parse().ok()?..end.parse().ok()?, rest.split_once(", ctx")?.0))
    }
    let ((left, anchor), (right, other)) = (read(left)?, read(right)?);
    Some(match right.start.checked_sub(left.end) {
        _ if anchor == other && left == right => Gap::Unknown,
        Some(0) if anchor == other => Gap::Touching,
        Some(_) if anchor == other => Gap::Space,
        _ => Gap::Elsewhere,
    })
}

/// To complete a word in an action, rust-analyzer expands a copy of the macro that has no white
/// space, and needs it to be read as the original is. So the gaps outside the actions of the latest
/// originals are remembered. For a copy of one of those, this gives them by lexeme.
pub(super) fn recalled_gaps(source: &Source) -> Map<usize, Gap> {
    const REMEMBERED: usize = 256;
    static LATEST: Mutex<Vec<(Vec<String>, Vec<Gap>)>> = Mutex::new(Vec::new());
    if !is_editor() {
        return Map::default();
    }
    let (mut outline, mut at) = (Vec::new(), 0);
    while source.kind(at) != Kind::End {
        outline.push(at);
        at = if at >= 2 && source.is_pair(at - 2, "=>") { source.after(at) } else { at + 1 };
    }
    let words: Vec<_> = outline.iter().map(|&at| source.lexemes[at].text.clone()).collect();
    let mut latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
    if format!("{:?}", source.span(0)).contains("kind: Root") {
        let original = latest.iter().find(|(earlier, _)| *earlier == words);
        return outline.into_iter().zip(original.into_iter().flat_map(|it| it.1.clone())).collect();
    }
    latest.truncate(REMEMBERED);
    latest.insert(0, (words, outline.iter().map(|&at| source.gap(at)).collect()));
    Map::default()
}

/// The line and column of a token, if the compiler is there to ask.
pub(super) fn start_of(span: Span) -> Option<(usize, usize)> {
    in_host(span).filter(|_| !is_editor()).map(|span| (span.line(), span.column()))
}

/// The folder of the source file that includes `name`. `words` are those of the macro's body.
pub(super) fn folder_of(span: Span, name: &str, words: &[&str]) -> PathBuf {
    let package = || PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let file = in_host(span).and_then(|span| span.local_file());
    let file = file.or_else(|| search(&package(), name, words));
    file.and_then(|file| Some(file.parent()?.into())).unwrap_or_else(|| package().join("src"))
}

/// The Rust file in a package that has `name` beside it, and holds the most of `words`.
fn search(package: &Path, name: &str, words: &[&str]) -> Option<PathBuf> {
    let (mut folders, mut found) = (vec![package.to_path_buf()], Vec::new());
    while let Some(folder) = folders.pop() {
        let fits = folder.join(name).is_file();
        for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
            let path = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                let hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
                let foreign =
                    ["Cargo.toml", "CACHEDIR.TAG"].iter().any(|it| path.join(it).exists());
                folders.extend((!hidden && !foreign).then_some(path));
            } else if fits && path.extension().is_some_and(|it| it == "rs") {
                let text = fs::read_to_string(&path).unwrap_or_default();
                let missing = words.iter().filter(|word| !text.contains(**word)).count();
                found.push((!text.contains(name), missing, path));
            }
        }
    }
    found.into_iter().min().map(|(_, _, path)| path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_tell_gaps_in_an_editor() {
        let span =
            |range, file| format!("SpanData {{ range: {range}, anchor: A({file}), ctx: C(1) }}");
        let gap = |range, file| printed_gap(&span("4..7", 1), &span(range, file));
        assert!(gap("7..8", 1) == Some(Gap::Touching) && gap("8..9", 1) == Some(Gap::Space));
        assert!(gap("7..8", 2) == Some(Gap::Elsewhere) && gap("1..2", 1) == Some(Gap::Elsewhere));
        assert!(printed_gap("#0 bytes(4..7)", "#0 bytes(7..8)").is_none());
    }
}
