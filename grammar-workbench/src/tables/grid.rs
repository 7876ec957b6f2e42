//! [`Grid`]: rows of cells, in plain text and in LaTeX.

use unicode_width::UnicodeWidthStr;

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
    pub fn symbols(text: impl Into<String>) -> Self {
        Self { lines: vec![text.into()], is_prose: false }
    }

    pub fn prose(text: impl Into<String>) -> Self {
        Self { is_prose: true, ..Self::symbols(text) }
    }

    pub fn is_conflict(&self) -> bool {
        self.lines.len() > 1
    }
}

impl Grid {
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
