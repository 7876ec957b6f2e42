//! The LL(1) parse of an input, as a table of stack, input and action.

use super::grid::{Cell, Grid};
use super::sheet::Sheet;
use grammar_core::cfg::{Lookahead, Symbol, TokenId};

/// Each row repeats the stack and the input, so a trace stops once it holds this many symbols.
const MOST_SYMBOLS: usize = 1_000_000;

/// The rows of a parse, and how it ended.
pub struct Trace {
    pub grid: Grid,
    pub end: End,
    /// How many tokens were matched.
    pub read: usize,
}

/// How a parse ended.
pub enum End {
    Accepted,
    /// Only these could have come next.
    Rejected(Vec<Lookahead>),
    /// A cell of this rule holds several alternatives.
    Conflict(Symbol),
    TooLong,
}

impl Sheet<'_> {
    /// Runs the LL(1) table on some tokens, until it accepts, fails or meets a conflict.
    pub fn trace(&self, tokens: &[TokenId]) -> Trace {
        let mut rows = vec![self.header(["stack", "input", "action"])];
        let (mut stack, mut read, mut room) =
            (vec![Symbol::Rule(self.cfg.start())], 0, MOST_SYMBOLS);
        let end = loop {
            let rest = &tokens[read..];
            let Some(left) = room.checked_sub(stack.len() + rest.len()) else { break End::TooLong };
            room = left;
            let shown_stack = self.before_the_end(stack.iter().rev().copied());
            let shown_input = self.before_the_end(rest.iter().copied().map(Symbol::Token));
            let next = rest.first().map_or(Lookahead::End, |&token| Lookahead::Token(token));
            let (action, end) = self.step(&mut stack, next, &mut read);
            rows.push(vec![shown_stack, shown_input, action]);
            if let Some(end) = end {
                break end;
            }
        };
        Trace { grid: Grid { rows }, end, read }
    }

    /// Why a parse did not accept, on one line. The sheet must be in plain text.
    pub fn fault(&self, trace: &Trace, tokens: &[TokenId]) -> Option<String> {
        let name = |next| match next {
            Lookahead::End => "end of input".into(),
            token => format!("`{}`", self.lookahead(token)),
        };
        let found = name(tokens.get(trace.read).map_or(Lookahead::End, |&it| Lookahead::Token(it)));
        Some(match &trace.end {
            End::Accepted => return None,
            End::Rejected(expected) => {
                match &expected.iter().copied().map(name).collect::<Vec<_>>()[..] {
                    [] => format!("unexpected {found}"),
                    [only] => format!("expected {only}, found {found}"),
                    [most @ .., last] => {
                        format!("expected {} or {last}, found {found}", most.join(", "))
                    }
                }
            }
            &End::Conflict(rule) => format!(
                "the grammar is not LL(1): the cell of `{}` and {found} holds several alternatives",
                self.spelling.symbol(rule)
            ),
            End::TooLong => format!("the trace stops here, at its limit of {MOST_SYMBOLS} symbols"),
        })
    }

    /// Takes one step, and gives its action.
    fn step(
        &self,
        stack: &mut Vec<Symbol>,
        next: Lookahead,
        read: &mut usize,
    ) -> (Cell, Option<End>) {
        let error = |expected| (Cell::prose("error"), Some(End::Rejected(expected)));
        match stack.pop() {
            None if next == Lookahead::End => (Cell::prose("accept"), Some(End::Accepted)),
            None => error(vec![Lookahead::End]),
            Some(Symbol::Token(token)) if next == Lookahead::Token(token) => {
                *read += 1;
                (Cell::prose(format!("match {}", self.inline(self.lookahead(next)))), None)
            }
            Some(Symbol::Token(token)) => error(vec![Lookahead::Token(token)]),
            Some(top @ Symbol::Rule(rule)) => {
                let row = self.sets.row(rule);
                match row.get(&next).map(Vec::as_slice) {
                    None => error(row.into_keys().collect()),
                    Some(&[at]) => {
                        stack.extend(self.cfg.alternatives(rule)[at].iter().rev());
                        (self.cell(rule, &[at]), None)
                    }
                    Some(several) => (self.cell(rule, several), Some(End::Conflict(top))),
                }
            }
        }
    }

    /// Some symbols, and then the sign for the end of input.
    fn before_the_end(&self, symbols: impl Iterator<Item = Symbol>) -> Cell {
        let words = symbols.map(|symbol| self.spelling.symbol(symbol));
        let words: Vec<_> = words.chain([self.lookahead(Lookahead::End)]).collect();
        Cell::symbols(words.join(self.spelling.gap))
    }
}
