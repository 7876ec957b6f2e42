//! The sets and the LL(1) table as grids of cells, and a grid in plain text and in LaTeX.

use grammar_core::cfg::{Cfg, Lookahead, RuleId, Sets, Spelling, Symbol};
use unicode_width::UnicodeWidthStr;

/// With more tokens than this, the table has a row for each entry and not a column for each token.
const MOST_COLUMNS: usize = 14;
/// A longer cell widens only its own row.
const WIDEST: usize = 60;

pub struct Grid {
    /// The first row is the header.
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Default)]
pub struct Cell {
    /// More than one is a conflict.
    pub lines: Vec<String>,
    /// Whether it holds words, and not symbols.
    pub is_prose: bool,
}

impl Cell {
    fn symbols(text: impl Into<String>) -> Self {
        Self { lines: vec![text.into()], is_prose: false }
    }

    fn prose(text: &str) -> Self {
        Self { is_prose: true, ..Self::symbols(text) }
    }

    pub fn is_conflict(&self) -> bool {
        self.lines.len() > 1
    }
}

/// The rules that the user wrote, without those that stand for groups.
pub fn written_rules(cfg: &Cfg) -> Vec<RuleId> {
    cfg.rules().into_iter().filter(|&rule| cfg.made_for(rule).is_none()).collect()
}

/// The sign for the end of input: `$`, unless that is a token.
pub fn end_of_input(cfg: &Cfg) -> &'static str {
    if cfg.tokens().any(|token| cfg.name(Symbol::Token(token)) == "$") { "$end" } else { "$" }
}

/// How many cells of the table hold several alternatives, as a sentence.
pub fn verdict(cfg: &Cfg) -> String {
    let sets = Sets::new(cfg);
    let cells = cfg.rules().into_iter().flat_map(|rule| sets.row(rule).into_values());
    match cells.filter(|cell| cell.len() > 1).count() {
        0 => "No cell holds more than one alternative: the grammar is LL(1).".into(),
        1 => "1 cell holds a conflict: the grammar is not LL(1).".into(),
        many => format!("{many} cells hold a conflict: the grammar is not LL(1)."),
    }
}

impl Grid {
    pub fn sets(cfg: &Cfg, spelling: &Spelling, end: &str) -> Self {
        let sets = Sets::new(cfg);
        let set = |all: &mut dyn Iterator<Item = Lookahead>| {
            Cell::symbols(
                all.map(|next| spell(next, spelling, end))
                    .collect::<Vec<_>>()
                    .join(if spelling.gap.is_empty() { " " } else { spelling.gap }),
            )
        };
        let mut rows = vec![["rule", "nullable", "FIRST", "FOLLOW"].map(Cell::prose).to_vec()];
        rows.extend(written_rules(cfg).into_iter().map(|rule| {
            vec![
                Cell::symbols(spelling.symbol(Symbol::Rule(rule))),
                Cell::prose(if sets.nullable(rule) { "yes" } else { "no" }),
                set(&mut sets.first(rule).map(Lookahead::Token)),
                set(&mut sets.follow(rule)),
            ]
        }));
        Self { rows }
    }

    pub fn table(cfg: &Cfg, spelling: &Spelling, end: &str) -> Self {
        let sets = Sets::new(cfg);
        let columns: Vec<_> = cfg.tokens().map(Lookahead::Token).chain([Lookahead::End]).collect();
        let heading = |&next: &Lookahead| Cell::symbols(spell(next, spelling, end));
        let is_list = columns.len() > MOST_COLUMNS;
        let mut rows = vec![match is_list {
            true => ["rule", "next token", "alternative"].map(Cell::prose).to_vec(),
            false => [Cell::default()].into_iter().chain(columns.iter().map(heading)).collect(),
        }];
        for rule in cfg.rules() {
            let (name, row) = (spelling.symbol(Symbol::Rule(rule)), sets.row(rule));
            let line = |&at: &usize| {
                format!(
                    "{name} {} {}",
                    spelling.arrow,
                    spelling.symbols(&cfg.alternatives(rule)[at])
                )
            };
            let cell = |next: &Lookahead| Cell {
                lines: row.get(next).into_iter().flatten().map(line).collect(),
                is_prose: false,
            };
            match is_list {
                true => rows.extend(
                    row.keys().map(|next| vec![Cell::symbols(name), heading(next), cell(next)]),
                ),
                false => rows.push(
                    [Cell::symbols(name)].into_iter().chain(columns.iter().map(cell)).collect(),
                ),
            }
        }
        Self { rows }
    }

    /// Columns padded with spaces. Each line of a conflict starts with `!`.
    pub fn text(&self) -> String {
        let line = |cell: &Cell, at: usize| match cell.lines.get(at) {
            Some(text) if cell.is_conflict() => format!("! {text}"),
            text => text.cloned().unwrap_or_default(),
        };
        let mut lines = Vec::<Vec<String>>::new();
        for row in &self.rows {
            let height = row.iter().map(|cell| cell.lines.len()).max().unwrap_or(0);
            lines.extend((0..height).map(|at| row.iter().map(|cell| line(cell, at)).collect()));
        }
        let width = |column: usize| {
            lines.iter().map(|line| line[column].width()).filter(|&w| w <= WIDEST).max()
        };
        let widths: Vec<_> =
            (0..self.rows[0].len()).map(|column| width(column).unwrap_or(0)).collect();
        let ruler = widths.iter().map(|&width| "-".repeat(width)).collect();
        lines.insert(1, ruler);
        let padded = |(text, width): (&String, &usize)| {
            text.clone() + &" ".repeat(width.saturating_sub(text.width()))
        };
        let row = |line: &Vec<String>| {
            line.iter().zip(&widths).map(padded).collect::<Vec<_>>().join(" | ")
        };
        lines.iter().map(|line| row(line).trim_end().to_owned() + "\n").collect()
    }

    /// A `tabular`. The symbols must be spelled in LaTeX; a conflict gets a box.
    pub fn latex(&self) -> String {
        let cell = |cell: &Cell| match &cell.lines[..] {
            [] => String::new(),
            [text] if cell.is_prose || text.is_empty() => text.clone(),
            [text] => format!("${text}$"),
            lines => format!("\\fbox{{\\shortstack[l]{{${}$}}}}", lines.join("$ \\\\ $")),
        };
        let row = |row: &Vec<Cell>| {
            row.iter().map(cell).collect::<Vec<_>>().join(" & ") + " \\\\ \\hline\n"
        };
        let (columns, rows) =
            ("l|".repeat(self.rows[0].len()), self.rows.iter().map(row).collect::<String>());
        format!("\\begin{{tabular}}{{|{columns}}}\n\\hline\n{rows}\\end{{tabular}}\n")
    }
}

fn spell<'a>(next: Lookahead, spelling: &'a Spelling, end: &'a str) -> &'a str {
    match next {
        Lookahead::Token(token) => spelling.symbol(Symbol::Token(token)),
        Lookahead::End => end,
    }
}
