//! [`Prose`]: a sentence that speaks of symbols, in no format yet.

use crate::document::Document;
use grammar_core::cfg::{Alternative, Cfg, Spelling, Symbol};

/// A sentence, with a list of symbol strings for each `{}` in it.
pub struct Prose {
    pub words: String,
    pub lists: Vec<Vec<Alternative>>,
}

impl Prose {
    pub fn plain(words: impl Into<String>) -> Self {
        Self { words: words.into(), lists: Vec::new() }
    }

    /// Which symbols are rules and which are tokens, so that a misreading shows at once.
    pub fn cast(cfg: &Cfg) -> Self {
        let rules = cfg.rules().into_iter().map(|rule| vec![Symbol::Rule(rule)]).collect();
        let tokens: Vec<_> = cfg.tokens().map(|token| vec![Symbol::Token(token)]).collect();
        let words = if tokens.is_empty() { "There is no token.{}" } else { "Tokens: {}." };
        let start = vec![vec![Symbol::Rule(cfg.start())]];
        Self {
            words: format!("Rules: {{}}. Start: {{}}. {words}"),
            lists: vec![rules, start, tokens],
        }
    }

    /// The same in the words that the document's reader knows.
    pub fn for_the_reader_of(self, document: &Document) -> Self {
        Self { words: document.in_its_words(&self.words), ..self }
    }

    /// Sets the words with `escape`, and each string of symbols with `quote`.
    pub fn set(
        &self,
        spelling: &Spelling,
        escape: fn(&str) -> String,
        quote: fn(&str) -> String,
    ) -> String {
        let mut lists = self.lists.iter();
        let mut text = String::new();
        for words in self.words.splitn(self.lists.len() + 1, "{}") {
            text += &escape(words);
            let items: Vec<_> =
                lists.next().into_iter().flatten().map(|s| quote(&spelling.symbols(s))).collect();
            text += &match &items[..] {
                [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
                _ => items.concat(),
            };
        }
        text
    }
}
