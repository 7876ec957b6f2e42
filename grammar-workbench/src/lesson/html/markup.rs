//! The rules, steps and tables of one grammar in HTML.

use super::element::{beside, escape, paragraph, scrolling};
use crate::document::Document;
use crate::lesson::outline::{MORE_FORMS, MOST_FORMS};
use crate::lesson::prose::Prose;
use crate::lesson::wording::Block;
use crate::parser::{Derivation, Tree, Word};
use crate::tables::grid::{Cell, Grid};
use crate::tables::sheet::Sheet;
use grammar_core::cfg::{Cfg, RuleId, Symbol, TokenId};
use grammar_core::passes::step::Snapshot;

pub(super) struct Markup<'a> {
    sheet: Sheet<'a>,
}

impl<'a> Markup<'a> {
    pub fn new(document: &'a Document, cfg: &'a Cfg) -> Self {
        Self { sheet: Sheet::new(document, cfg, document.spelling(cfg).spaced()) }
    }

    pub fn cfg(&self) -> &Cfg {
        self.sheet.cfg
    }

    /// A rule as the page spells it everywhere, and a token with no quotes.
    pub fn label(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Rule(_) => self.sheet.spelling.symbol(symbol),
            Symbol::Token(_) => self.cfg().name(symbol),
        }
    }

    pub fn size(&self) -> usize {
        self.cfg().size()
    }

    pub fn prose(&self, prose: &Prose) -> String {
        prose.set(&self.sheet.spelling, escape, |symbols| {
            format!("<code>{}</code>", escape(symbols))
        })
    }

    pub fn grammar(&self, comments: &[(RuleId, String)]) -> String {
        let rules: Vec<_> = self
            .cfg()
            .rules()
            .into_iter()
            .map(|rule| (rule, self.cfg().alternatives(rule).to_vec()))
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

    pub fn sets(&self) -> String {
        grid("stacks", &self.sheet.sets(&self.cfg().rules()))
    }

    /// `version` tells which grammar this is.
    pub fn working(&self, version: &str) -> String {
        let part = |(name, working): (&str, Grid)| {
            let summary = format!("<summary>The working of {name}, {version}</summary>");
            format!("<details>{summary}\n{}</details>\n", grid("stacks", &working))
        };
        ["FIRST", "FOLLOW"].into_iter().zip(self.sheet.working()).map(part).collect()
    }

    pub fn table(&self) -> String {
        grid("stacks", &self.sheet.table()) + &paragraph(&self.sheet.verdict())
    }

    pub fn trace(&self, tokens: &[TokenId]) -> String {
        let trace = self.sheet.trace(tokens);
        let fault = self.sheet.fault(&trace, tokens).map(|fault| format!("It stops: {fault}."));
        grid("", &trace.grid) + &paragraph(&fault.unwrap_or_default())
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
                (self.symbols(&[Symbol::Rule(*rule)]), escape(&self.sheet.spelling.arrow));
            rows += &format!("<div>{name} {arrow} {}</div>\n", alternatives.join(" | "));
        }
        format!("<div class=\"rules\">\n{rows}</div>\n")
    }

    fn symbols(&self, symbols: &[Symbol]) -> String {
        let symbol = |&symbol: &Symbol| {
            let tag = if matches!(symbol, Symbol::Rule(_)) { "var" } else { "kbd" };
            format!("<{tag}>{}</{tag}>", escape(self.sheet.spelling.symbol(symbol)))
        };
        match symbols.is_empty() {
            true => escape(&self.sheet.spelling.empty),
            false => symbols.iter().map(symbol).collect::<Vec<_>>().join(" "),
        }
    }
}

/// The leftmost derivation, with the rule that is replaced next underlined.
pub(super) fn derivation(tree: &Tree, angles: bool) -> String {
    let mut forms = Derivation::new(tree);
    let line = |(number, form): (usize, Vec<Word<'_>>)| {
        let next = form.iter().position(|word| matches!(word, Word::Rule(_)));
        let word = |(at, word): (usize, Word<'_>)| match (word, escape(&word.plain(angles))) {
            (Word::Token(_), text) => format!("<kbd>{text}</kbd>"),
            (_, name) if next == Some(at) => format!("<u><var>{name}</var></u>"),
            (_, name) => format!("<var>{name}</var>"),
        };
        let words: Vec<_> = form.into_iter().enumerate().map(word).collect();
        let words = if words.is_empty() { "ε".into() } else { words.join(" ") };
        format!("<div>{}{words}</div>\n", if number == 0 { "" } else { "⇒ " })
    };
    let lines: String = forms.by_ref().take(MOST_FORMS).enumerate().map(line).collect();
    let more = forms.next().map_or("", |_| MORE_FORMS);
    format!("<div class=\"rules\">\n{lines}</div>\n{}", paragraph(more))
}

/// A table. Each cell carries its column's heading, for when a narrow window stacks the cells.
fn grid(class: &str, grid: &Grid) -> String {
    let text =
        |cell: &Cell| cell.lines.iter().map(|line| escape(line)).collect::<Vec<_>>().join("<br>");
    let headings: Vec<_> = grid.rows[0].iter().map(text).collect();
    let mut rows = format!("<tr><th>{}</th></tr>\n", headings.join("</th><th>"));
    for row in &grid.rows[1..] {
        rows += &format!("<tr><th>{}</th>", text(&row[0]));
        for (cell, heading) in row.iter().zip(&headings).skip(1) {
            let class = if cell.is_conflict() { " class=\"conflict\"" } else { "" };
            rows += &format!("<td data-column=\"{heading}\"{class}>{}</td>", text(cell));
        }
        rows += "</tr>\n";
    }
    scrolling(&format!("<table class=\"{class}\">\n{rows}</table>"))
}
