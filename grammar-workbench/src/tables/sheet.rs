//! [`Sheet`]: a grammar's sets and LL(1) table as grids, in the words and spelling of its document.

use super::grid::{Cell, Grid};
use crate::document::Document;
use grammar_core::cfg::{Cfg, Lookahead, RuleId, Sets, Spelling, Symbol};
use grammar_core::textbook::typeset;

/// With more tokens than this, the table has a row for each entry and not a column for each token.
const MOST_COLUMNS: usize = 14;

/// A grammar, its sets, and how to write them.
pub struct Sheet<'a> {
    pub cfg: &'a Cfg,
    pub sets: Sets<'a>,
    pub spelling: Spelling,
    pub(super) document: &'a Document,
    is_latex: bool,
    /// The sign for the end of input: `$`, unless that is a token.
    end: String,
}

impl<'a> Sheet<'a> {
    /// For plain text or HTML.
    pub fn new(document: &'a Document, cfg: &'a Cfg, spelling: Spelling) -> Self {
        let is_taken = cfg.tokens().any(|token| cfg.name(Symbol::Token(token)) == "$");
        let end = if is_taken { "$end" } else { "$" }.into();
        Self { cfg, sets: Sets::new(cfg), spelling, document, is_latex: false, end }
    }

    /// For LaTeX.
    pub fn latex(document: &'a Document, cfg: &'a Cfg) -> Self {
        let plain = Self::new(document, cfg, document.latex(cfg));
        Self { is_latex: true, end: typeset::text(&plain.end), ..plain }
    }

    /// How many cells of the table hold several alternatives.
    pub fn conflicts(&self) -> usize {
        let cells = self.cfg.rules().into_iter().flat_map(|rule| self.sets.row(rule).into_values());
        cells.filter(|cell| cell.len() > 1).count()
    }

    /// The same as a sentence.
    pub fn verdict(&self) -> String {
        match self.conflicts() {
            0 => "No cell holds more than one alternative: the grammar is LL(1).".into(),
            1 => "1 cell holds a conflict: the grammar is not LL(1).".into(),
            many => format!("{many} cells hold a conflict: the grammar is not LL(1)."),
        }
    }

    /// Nullable, FIRST and FOLLOW of some rules.
    pub fn sets(&self, rules: &[RuleId]) -> Grid {
        let mut rows = vec![self.header(["rule", "nullable", "FIRST", "FOLLOW"])];
        rows.extend(rules.iter().map(|&rule| {
            vec![
                Cell::symbols(self.spelling.symbol(Symbol::Rule(rule))),
                Cell::prose(if self.sets.nullable(rule) { "yes" } else { "no" }),
                Cell::symbols(self.first(rule)),
                Cell::symbols(self.set(self.sets.follow(rule), false)),
            ]
        }));
        Grid { rows }
    }

    /// The LL(1) table.
    pub fn table(&self) -> Grid {
        let tokens = self.cfg.tokens().map(Lookahead::Token);
        let columns: Vec<_> = tokens.chain([Lookahead::End]).collect();
        let heading = |&next: &Lookahead| Cell::symbols(self.lookahead(next));
        let is_list = columns.len() > MOST_COLUMNS;
        let mut rows = vec![match is_list {
            true => self.header(["rule", "next token", "alternative"]),
            false => [Cell::default()].into_iter().chain(columns.iter().map(heading)).collect(),
        }];
        for rule in self.cfg.rules() {
            let name = Cell::symbols(self.spelling.symbol(Symbol::Rule(rule)));
            let row = self.sets.row(rule);
            let cell = |next| self.cell(rule, row.get(next).map_or(&[], Vec::as_slice));
            match is_list {
                true => rows.extend(row.keys().map(|it| vec![name.clone(), heading(it), cell(it)])),
                false => rows.push([name].into_iter().chain(columns.iter().map(cell)).collect()),
            }
        }
        Grid { rows }
    }

    pub(super) fn header<const N: usize>(&self, titles: [&str; N]) -> Vec<Cell> {
        titles.map(|title| Cell::prose(self.document.in_its_words(title))).into()
    }

    /// A cell with the alternatives of a rule that have these positions.
    pub(super) fn cell(&self, rule: RuleId, positions: &[usize]) -> Cell {
        let head = self.spelling.symbol(Symbol::Rule(rule));
        let line = |&at: &usize| {
            let body = self.spelling.symbols(&self.cfg.alternatives(rule)[at]);
            format!("{head} {} {body}", self.spelling.arrow)
        };
        Cell { lines: positions.iter().map(line).collect(), is_prose: false }
    }

    /// Whether the rule's FIRST holds ε, as it does in textbooks.
    pub(super) fn starts_empty(&self, rule: RuleId) -> bool {
        self.document.is_textbook() && self.sets.nullable(rule)
    }

    pub(super) fn first(&self, rule: RuleId) -> String {
        self.set(self.sets.first(rule).map(Lookahead::Token), self.starts_empty(rule))
    }

    /// A set in braces, perhaps with ε last.
    pub(super) fn set(&self, members: impl IntoIterator<Item = Lookahead>, empty: bool) -> String {
        let member = |next| match self.lookahead(next) {
            sign @ ("," | "{" | "}") => format!("'{sign}'"),
            other => other.to_owned(),
        };
        let empty = empty.then(|| self.spelling.empty.clone());
        let members: Vec<_> = members.into_iter().map(member).chain(empty).collect();
        match (self.is_latex, members.is_empty()) {
            (true, _) => format!("\\{{\\, {} \\,\\}}", members.join(", ")),
            (false, true) => "{ }".into(),
            (false, false) => format!("{{ {} }}", members.join(", ")),
        }
    }

    /// `FIRST(A)` or `FOLLOW(A)`.
    pub(super) fn call(&self, function: &str, rule: RuleId) -> String {
        let name = self.spelling.symbol(Symbol::Rule(rule));
        match self.is_latex {
            true => format!("\\mathrm{{{function}}}({name})"),
            false => format!("{function}({name})"),
        }
    }

    /// Spelled symbols, for a cell of prose.
    pub(super) fn inline(&self, symbols: &str) -> String {
        if self.is_latex { format!("${symbols}$") } else { symbols.into() }
    }

    pub(super) fn lookahead(&self, next: Lookahead) -> &str {
        match next {
            Lookahead::Token(token) => self.spelling.symbol(Symbol::Token(token)),
            Lookahead::End => &self.end,
        }
    }
}
