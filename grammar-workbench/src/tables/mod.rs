//! Nullable, FIRST and FOLLOW, and the LL(1) table.

pub(crate) mod grid;

use crate::document::Document;
use crate::message::{Failure, Log};
use crate::rewrite::by_the_macro;
use grammar_core::cfg::{Cfg, Lookahead, RuleId, Sets, Spelling, Symbol};
use grammar_core::textbook::typeset;
use grid::{Grid, written_rules};
use serde_json::{Map, Value, json};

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

/// Nullable, FIRST and FOLLOW of each rule.
pub fn sets(document: &Document, format: Format, log: &mut dyn Log) -> Result<String, Failure> {
    let cfg = document.cfg(log)?;
    Ok(match format {
        Format::Json => format!("{}\n", sets_json(&cfg)),
        _ => drawn(document, &cfg, format, Grid::sets),
    })
}

/// The LL(1) table of the grammar as written, or of the macro's rewrite.
pub fn table(
    document: &Document,
    rewritten: bool,
    format: Format,
    log: &mut dyn Log,
) -> Result<String, Failure> {
    let (cfg, comments) =
        if rewritten { by_the_macro(document, log)? } else { (document.cfg(log)?, Vec::new()) };
    if format == Format::Json {
        return Ok(format!("{}\n", table_json(&cfg)));
    }
    let mut text = drawn(document, &cfg, format, Grid::table) + "\n";
    let spelling = document.spelling(&cfg);
    let comments = comments
        .iter()
        .map(|(rule, text)| format!("{}: {text}", spelling.symbol(Symbol::Rule(*rule))));
    for line in [grid::verdict(&cfg)].into_iter().chain(comments) {
        text += &if format == Format::Latex { typeset::text(&line) + "\n\n" } else { line + "\n" };
    }
    Ok(text)
}

fn drawn(
    document: &Document,
    cfg: &Cfg,
    format: Format,
    grid: fn(&Cfg, &Spelling, &str) -> Grid,
) -> String {
    let end = grid::end_of_input(cfg);
    match format {
        Format::Latex => grid(cfg, &document.latex(cfg), &typeset::text(end)).latex(),
        _ => grid(cfg, &document.spelling(cfg), end).text(),
    }
}

/// A token's name, and none for the end of input.
fn name(cfg: &Cfg, next: Lookahead) -> Option<&str> {
    match next {
        Lookahead::Token(token) => Some(cfg.name(Symbol::Token(token))),
        Lookahead::End => None,
    }
}

fn sets_json(cfg: &Cfg) -> Value {
    let (sets, rules) = (Sets::new(cfg), written_rules(cfg));
    let by_rule = |set: &dyn Fn(RuleId) -> Vec<Lookahead>| {
        let entry = |&rule: &RuleId| {
            let mut names: Vec<_> = set(rule).into_iter().map(|next| name(cfg, next)).collect();
            names.sort_by_key(|name| (name.is_none(), *name));
            (cfg.name(Symbol::Rule(rule)).to_owned(), json!(names))
        };
        rules.iter().map(entry).collect::<Map<_, _>>()
    };
    let nullable = rules.iter().filter(|&&rule| sets.nullable(rule));
    json!({
        "nullable": nullable.map(|&rule| cfg.name(Symbol::Rule(rule))).collect::<Vec<_>>(),
        "first": by_rule(&|rule| sets.first(rule).map(Lookahead::Token).collect()),
        "follow": by_rule(&|rule| sets.follow(rule).collect()),
    })
}

fn table_json(cfg: &Cfg) -> Value {
    let (sets, mut cells) = (Sets::new(cfg), Vec::new());
    for rule in cfg.rules() {
        let names = |&at: &usize| cfg.alternatives(rule)[at].iter().map(|&s| cfg.name(s)).collect();
        cells.extend(sets.row(rule).into_iter().map(|(next, places)| {
            json!({
                "rule": cfg.name(Symbol::Rule(rule)),
                "token": name(cfg, next),
                "alternatives": places.iter().map(names).collect::<Vec<Vec<_>>>(),
            })
        }));
    }
    Value::Array(cells)
}
