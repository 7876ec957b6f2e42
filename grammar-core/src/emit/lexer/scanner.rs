//! Writes an automaton as a method that finds the longest match: as code, or else as a table.

use super::LexerCode;
use super::body::Body;
use super::bytes::ByteSet;
use super::flow;
use super::items::Items;
use crate::lexer::{Dfa, Source};

/// A larger automaton is written as a table, which the compiler takes little time over.
const MAX_CODED_STATES: usize = 600;

/// A method of the lexer that takes `at`.
pub struct Scanner<'a> {
    pub name: &'a str,
    pub doc: &'a str,
    pub attribute: &'a str,
    pub dfa: &'a Dfa,
    pub shape: Shape,
    /// A set that the caller has found the first byte in.
    pub known: Option<ByteSet>,
}

/// What a scanner returns.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// The end of a match that is certain.
    Sure,
    /// The end, if there is a match.
    Checked,
    /// The number of what matched, and its end.
    Any,
}

impl Shape {
    /// The method of the runtime's `Longest` that gives this shape.
    pub fn method(self) -> &'static str {
        match self {
            Self::Sure => "end()",
            Self::Checked => "checked()",
            Self::Any => "pair()",
        }
    }
}

impl LexerCode<'_> {
    pub(super) fn write_scanner(&self, items: &mut Items<'_>, scanner: &Scanner<'_>) {
        let Scanner { name, doc, attribute, dfa, shape, known } = *scanner;
        let (mut receiver, mut binding) = ("&mut self", "at");
        let body = if dfa.states.len() > MAX_CODED_STATES {
            self.write_table(items, scanner)
        } else {
            let mut nodes = flow::nodes(dfa, &self.starts.of_class, known);
            // An overrun can repeat only if the parser goes on after it: with a shorter match,
            // with a token in place of a skip, with a contender, or by recovering.
            let is_rival = |source| self.lexer.is_contextual && self.has_rivals(source);
            let goes_on = self.grammar.options.recover
                || dfa.states.iter().filter_map(|state| state.accept).any(is_rival)
                || dfa.states.iter().any(|state| matches!(state.accept, Some(Source::Skip(_))));
            for node in &mut nodes {
                node.overruns &= goes_on || node.falls_back;
            }
            let mut body = String::new();
            if nodes.iter().any(|node| node.overruns) {
                let by_table = self.write_table(items, scanner);
                body =
                    format!("if self.{name}.covers(at) {{ return {by_table}; }} let start = at;");
            } else {
                receiver = "&self";
            }
            let (code, moves) = Body::write(self, items, scanner, &nodes);
            binding = if moves { "mut at" } else { "at" };
            body + &code
        };
        // A scanner of one known byte reads nothing.
        let allow = if body.contains("self") { "" } else { "#[allow(clippy::unused_self)]" };
        let result = match shape {
            Shape::Sure => "usize",
            Shape::Checked => "__rt::Option<usize>",
            Shape::Any => "(u16, usize)",
        };
        items.methods += &format!(
            "/// {doc}
            {attribute} {allow} fn {name}({receiver}, {binding}: usize) -> {result} {{ {body} }}\n"
        );
    }

    /// Writes the scanner's table and its memory of overruns, and gives the match by them.
    fn write_table(&self, items: &mut Items<'_>, scanner: &Scanner<'_>) -> String {
        let mut rows = String::new();
        for state in &scanner.dfa.states {
            let accept = state.number(self.grammar.tokens.len());
            rows += &format!("({accept}, &{:?}),\n", state.ranges());
        }
        let (name, classes) = (scanner.name, items.classes());
        let table = format!("__{}", name.to_ascii_uppercase());
        items.statics += &format!(
            "static {table}: __rt::Automaton<'static> = __rt::Automaton(&{classes}, &[{rows}]);\n"
        );
        items.field(name, "__rt::Overrun", "__rt::Overrun::new()");
        format!("self.{name}.longest(&{table}, self.input, at).{}", scanner.shape.method())
    }

    /// The number of a token or skip in emitted code.
    pub(super) fn number(&self, source: Source) -> usize {
        source.number(self.grammar.tokens.len())
    }
}
