//! Nullable, FIRST and FOLLOW, the LL(1) table, and the parse that it drives.

pub(crate) mod grid;
mod json;
pub(crate) mod sheet;
mod trace;
mod working;

use crate::document::Document;
use crate::message::{Failure, Level, Log, Message, Text};
use crate::parser;
use crate::rewrite::Version;
use grammar_core::cfg::{Cfg, Symbol};
use grammar_core::textbook::typeset;
use grid::Grid;
use sheet::Sheet;
use trace::End;

/// How a table is printed.
#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    /// In padded columns.
    Text,
    /// On one line, for programs.
    Json,
    /// As a `tabular`.
    Latex,
}

impl Format {
    /// Each format, under the name that `--format` takes.
    pub const NAMED: &[(&str, Self)] =
        &[("text", Self::Text), ("json", Self::Json), ("latex", Self::Latex)];
}

/// Nullable, FIRST and FOLLOW of each rule, perhaps with their `working`.
pub fn sets(
    document: &Document,
    version: &Version,
    working: bool,
    format: Format,
    log: &mut dyn Log,
) -> Result<String, Failure> {
    if working && format == Format::Json {
        return Err(Failure::Call("--working is for people, and has no JSON".into()));
    }
    let (cfg, _) = version.of(document, log)?;
    let mut rules = cfg.rules();
    if matches!(version, Version::Written) && !working {
        rules.retain(|&rule| cfg.made_for(rule).is_none());
    }
    if format == Format::Json {
        return Ok(format!("{}\n", json::sets(&cfg, &rules)));
    }
    let sheet = format.sheet(document, &cfg, working);
    let working = working.then(|| sheet.working()).into_iter().flatten();
    let grids = [sheet.sets(&rules)].into_iter().chain(working);
    Ok(grids.map(|grid| format.draw(&grid)).collect::<Vec<_>>().join("\n"))
}

/// The LL(1) table.
pub fn table(
    document: &Document,
    version: &Version,
    format: Format,
    log: &mut dyn Log,
) -> Result<String, Failure> {
    let (cfg, comments) = version.of(document, log)?;
    if format == Format::Json {
        return Ok(format!("{}\n", json::table(&cfg)));
    }
    let (sheet, spelling) = (format.sheet(document, &cfg, false), document.spelling(&cfg));
    let mut text = format.draw(&sheet.table()) + "\n";
    let comments = comments
        .iter()
        .map(|(rule, text)| format!("{}: {text}", spelling.symbol(Symbol::Rule(*rule))));
    for line in [sheet.verdict()].into_iter().chain(comments) {
        text += &if format == Format::Latex { typeset::text(&line) + "\n\n" } else { line + "\n" };
    }
    Ok(text)
}

/// The LL(1) parse of an input as far as it goes, and whether it accepts.
pub fn trace(
    document: &Document,
    version: &Version,
    input: &Text,
    format: Format,
    log: &mut dyn Log,
) -> Result<(String, bool), Failure> {
    let (cfg, _) = version.of(document, log)?;
    let (tokens, spans) = parser::tokens(document, &cfg, input, log)?;
    let plain = Format::Text.sheet(document, &cfg, true);
    let trace = plain.trace(&tokens);
    let is_conflict = matches!(trace.end, End::Conflict(_));
    if !is_conflict && plain.conflicts() > 0 {
        log.say(Level::Note, "the grammar is not LL(1), but this input meets no conflict");
    }
    if let Some(fault) = plain.fault(&trace, &tokens) {
        let mut message = Message::new(Level::Error, fault).at(input, spans[trace.read].clone());
        let help = match version {
            Version::Written => {
                "`--pass left-recursion,factor` traces a rewrite, which may be LL(1)"
            }
            _ => "`grammar table` shows each conflict, and `grammar parse` needs no LL(1) table",
        };
        message.help = is_conflict.then(|| help.into());
        log.tell(message);
    }
    let text = match format {
        Format::Text => trace.grid.text(),
        Format::Json => format!("{}\n", json::trace(&trace.grid)),
        Format::Latex => Sheet::latex(document, &cfg).trace(&tokens).grid.latex(),
    };
    Ok((text, matches!(trace.end, End::Accepted)))
}

impl Format {
    /// With `spaced`, symbols stand apart even if the document glues them together.
    fn sheet<'a>(self, document: &'a Document, cfg: &'a Cfg, spaced: bool) -> Sheet<'a> {
        match self {
            Self::Latex => Sheet::latex(document, cfg),
            _ if spaced => Sheet::new(document, cfg, document.spelling(cfg).spaced()),
            _ => Sheet::new(document, cfg, document.spelling(cfg)),
        }
    }

    fn draw(self, grid: &Grid) -> String {
        if self == Self::Latex { grid.latex() } else { grid.text() }
    }
}
