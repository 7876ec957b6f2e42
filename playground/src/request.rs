//! [`Request`]: the state of the page. It may come from a link, so any field may hold anything.

use grammar_core::passes::Pass;
use grammar_workbench::document::Notation;
use grammar_workbench::load::Options;
use grammar_workbench::message::{Failure, Text};
use grammar_workbench::rewrite::{self, Passes};
use serde_json::Value;

/// The fields that bear on how a grammar is read. They are named after the command's flags.
const READING: &[&str] =
    &["notation", "start", "symbols", "slash", "brackets", "undefined", "token", "epsilon", "pass"];

/// An object whose values are strings.
pub struct Request(pub Value);

impl Request {
    /// A field, which is empty if it is missing.
    pub fn field(&self, name: &str) -> &str {
        self.0[name].as_str().unwrap_or_default()
    }

    /// All that the grammar in a field depends on.
    pub fn key(&self, field: &str) -> Vec<String> {
        READING.iter().chain([&field]).map(|name| self.field(name).into()).collect()
    }

    /// The input. An editor has only line feeds, where RFCs ask for CR LF.
    pub fn input(&self) -> Text {
        let end = if self.field("lines") == "crlf" { "\r\n" } else { "\n" };
        Text { name: "input".into(), text: self.field("input").replace('\n', end) }
    }

    pub fn passes(&self) -> Result<Passes, Failure> {
        let names = self.field("pass").split(',').map(str::trim).filter(|name| !name.is_empty());
        let pass = |name| {
            Pass::named(name).ok_or_else(|| Failure::Call(format!("there is no pass `{name}`")))
        };
        Passes::new(names.map(pass).collect::<Result<_, _>>()?, Vec::new())
    }

    pub fn options(&self) -> Result<Options, Failure> {
        let given = |name| Some(self.field(name).trim()).filter(|value| !value.is_empty());
        let is = |name, value| given(name).map(|given| given == value);
        let mut options = Options { start: given("start").map(String::from), ..Options::default() };
        let notation = Notation::NAMED.iter().find(|(name, _)| *name == self.field("notation"));
        options.notation = notation.map(|&(_, notation)| notation);
        let textbook = &mut options.textbook;
        (textbook.letters, textbook.slash_separates) =
            (is("symbols", "letters"), is("slash", "or"));
        (textbook.ebnf, textbook.undefined_is_rule) =
            (is("brackets", "ebnf"), is("undefined", "rule"));
        let words = |name| self.field(name).split_whitespace().map(String::from).collect();
        (textbook.tokens, textbook.empty) = (words("token"), words("epsilon"));
        textbook.for_useless = rewrite::removes_useless_rules(&self.passes()?.list);
        Ok(options)
    }
}
