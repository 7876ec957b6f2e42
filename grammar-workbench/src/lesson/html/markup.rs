//! The rules, steps and tables of one grammar in HTML.

use super::{beside, escape, scrolling};
use crate::document::Document;
use crate::lesson::{Block, Prose};
use crate::tables::grid::{self, Grid};
use grammar_core::cfg::{Cfg, RuleId, Spelling, Symbol};
use grammar_core::passes::step::Snapshot;

pub(super) struct Markup<'a> {
    pub cfg: &'a Cfg,
    spelling: Spelling,
}

impl<'a> Markup<'a> {
    pub fn new(document: &Document, cfg: &'a Cfg) -> Self {
        Self { cfg, spelling: document.spelling(cfg).spaced() }
    }

    pub fn prose(&self, prose: &Prose) -> String {
        prose.set(&self.spelling, escape, |symbols| format!("<code>{}</code>", escape(symbols)))
    }

    pub fn grammar(&self, comments: &[(RuleId, String)]) -> String {
        let rules: Vec<_> = self
            .cfg
            .rules()
            .into_iter()
            .map(|rule| (rule, self.cfg.alternatives(rule).to_vec()))
            .collect();
        self.rules(&rules, comments)
    }

    pub fn steps(&self, blocks: &[Block<'_>]) -> String {
        let alike =
            |a: &Block<'_>, b: &Block<'_>| std::mem::discriminant(a) == std::mem::discriminant(b);
        let block = |block: &Block<'_>| match block {
            Block::Heading(title) => format!("<h3>{}</h3>\n", escape(title)),
            Block::Step(number, title) => {
                format!("<h4>Step {number}. {}</h4>\n", self.prose(title))
            }
            Block::Paragraph(prose) => format!("<p>{}</p>\n", self.prose(prose)),
            Block::Part(letter, symbols) => {
                format!("<li>{letter} = {}</li>\n", self.symbols(symbols))
            }
            Block::Rules(label, rules) => {
                format!("<div><h5>{label}</h5>\n{}</div>\n", self.rules(rules, &[]))
            }
        };
        let run = |run: &[Block<'_>]| {
            let inner: String = run.iter().map(block).collect();
            match run[0] {
                Block::Part(..) => format!("<ul class=\"parts\">\n{inner}</ul>\n"),
                Block::Rules(..) => {
                    let (given, change) = run.split_at(run.len().saturating_sub(2));
                    given.iter().map(block).collect::<String>()
                        + &beside(&change.iter().map(block).collect::<String>())
                }
                _ => inner,
            }
        };
        blocks.chunk_by(alike).map(run).collect()
    }

    pub fn grid(&self, make: fn(&Cfg, &Spelling, &str) -> Grid) -> String {
        let mut rows = String::new();
        for (number, row) in
            make(self.cfg, &self.spelling, grid::end_of_input(self.cfg)).rows.iter().enumerate()
        {
            rows += "<tr>";
            for (column, cell) in row.iter().enumerate() {
                let tag = if number == 0 || column == 0 { "th" } else { "td" };
                let class = if cell.is_conflict() { " class=\"conflict\"" } else { "" };
                let lines: Vec<_> = cell.lines.iter().map(|line| escape(line)).collect();
                rows += &format!("<{tag}{class}>{}</{tag}>", lines.join("<br>"));
            }
            rows += "</tr>\n";
        }
        scrolling(&format!("<table>\n{rows}</table>"))
    }

    fn rules(&self, rules: &[Snapshot], comments: &[(RuleId, String)]) -> String {
        let mut rows = String::new();
        for (rule, alternatives) in rules {
            for (_, comment) in comments.iter().filter(|(about, _)| about == rule) {
                rows += &format!("<div class=\"comment\">{}</div>\n", escape(comment));
            }
            let alternatives: Vec<_> =
                alternatives.iter().map(|symbols| self.symbols(symbols)).collect();
            let (name, arrow) =
                (self.symbols(&[Symbol::Rule(*rule)]), escape(&self.spelling.arrow));
            rows += &format!("<div>{name} {arrow} {}</div>\n", alternatives.join(" | "));
        }
        format!("<div class=\"rules\">\n{rows}</div>\n")
    }

    fn symbols(&self, symbols: &[Symbol]) -> String {
        let symbol = |&symbol: &Symbol| {
            let tag = if matches!(symbol, Symbol::Rule(_)) { "var" } else { "kbd" };
            format!("<{tag}>{}</{tag}>", escape(self.spelling.symbol(symbol)))
        };
        match symbols.is_empty() {
            true => escape(&self.spelling.empty),
            false => symbols.iter().map(symbol).collect::<Vec<_>>().join(" "),
        }
    }
}
