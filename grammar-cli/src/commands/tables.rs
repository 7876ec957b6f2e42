//! `grammar sets` and `grammar table`.

use super::rewrite::by_the_macro;
use crate::args::{self, TableFormat};
use crate::file::File;
use crate::grid::{self, Grid, written_rules};
use crate::messages::Failure;
use grammar_core::cfg::{Cfg, Lookahead, RuleId, Sets, Spelling, Symbol};
use grammar_core::textbook::typeset;
use serde_json::{Map, Value, json};
use std::io::Write;

pub fn sets(args: &args::Sets, out: &mut dyn Write) -> Result<(), Failure> {
    let file = File::read(&args.file, &[])?;
    let cfg = file.cfg()?;
    Ok(match args.format {
        TableFormat::Json => writeln!(out, "{}", sets_json(&cfg)),
        format => write!(out, "{}", drawn(&file, &cfg, format, Grid::sets)),
    }?)
}

pub fn table(args: &args::Table, out: &mut dyn Write) -> Result<(), Failure> {
    let file = File::read(&args.sets.file, &[])?;
    let (cfg, comments) =
        if args.rewritten { by_the_macro(&file)? } else { (file.cfg()?, Vec::new()) };
    if args.sets.format == TableFormat::Json {
        return Ok(writeln!(out, "{}", table_json(&cfg))?);
    }
    writeln!(out, "{}", drawn(&file, &cfg, args.sets.format, Grid::table))?;
    let spelling = file.spelling(&cfg);
    let comments = comments
        .iter()
        .map(|(rule, text)| format!("{}: {text}", spelling.symbol(Symbol::Rule(*rule))));
    for line in [grid::verdict(&cfg)].into_iter().chain(comments) {
        let is_latex = args.sets.format == TableFormat::Latex;
        writeln!(out, "{}", if is_latex { typeset::text(&line) + "\n" } else { line })?;
    }
    Ok(())
}

fn drawn(
    file: &File,
    cfg: &Cfg,
    format: TableFormat,
    grid: fn(&Cfg, &Spelling, &str) -> Grid,
) -> String {
    let end = grid::end_of_input(cfg);
    match format {
        TableFormat::Latex => grid(cfg, &file.latex(cfg), &typeset::text(end)).latex(),
        _ => grid(cfg, &file.spelling(cfg), end).text(),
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
