//! Prints a grammar in the style that another was read in.

use super::lex::Kind;
use super::rules::Rule;
use super::{Options, Reading, read};
use crate::cfg::{Cfg, Spelling, Symbol};
use crate::model::Map;

/// A larger grammar is not for reading, and gets the spelling that needs no trial.
const LARGEST_TRIED: usize = 20_000;

/// The habits of a text.
#[derive(Clone, Debug)]
pub(super) struct Style {
    arrow: String,
    empty: String,
    /// The quotes or angle brackets round each token that has any.
    wrappers: Map<String, (char, char)>,
    /// Whether rules' names stand in angle brackets.
    pub angles: bool,
    pub compact: bool,
    pub latex: bool,
}

impl Style {
    pub fn new(rules: &[Rule]) -> Self {
        let items = || rules.iter().flat_map(|rule| &rule.body);
        let spelled_empty =
            |kind, text: &str| kind == Kind::Empty && text.starts_with(char::is_alphabetic);
        let empty = items().find(|item| spelled_empty(item.kind, &item.text));
        let wrappers = items().filter_map(|item| match item.kind {
            Kind::Quoted(open, close) => Some((item.text.clone(), (open, close))),
            Kind::Angle => Some((item.text.clone(), ('<', '>'))),
            _ => None,
        });
        Self {
            arrow: rules[0].arrow.text.clone(),
            empty: empty.map_or("ε".into(), |item| item.text.clone()),
            wrappers: wrappers.collect(),
            angles: rules.iter().all(|rule| rule.head.kind == Kind::Angle),
            compact: false,
            latex: false,
        }
    }

    fn spelling(&self, cfg: &Cfg, gap: &'static str, quote_all: bool) -> Spelling {
        let rule = |name: &String| match self.angles || name.contains([' ', '.', '/']) {
            true => format!("<{name}>"),
            false => name.clone(),
        };
        let token = |text: &String| match self.wrappers.get(text) {
            _ if quote_all && text.contains('"') => format!("'{}'", text.replace('\\', "\\\\")),
            _ if quote_all => format!("\"{}\"", text.replace('\\', "\\\\")),
            Some((open, close)) => format!("{open}{text}{close}"),
            None => text.clone(),
        };
        Spelling {
            rules: cfg.rules.iter().map(|r| rule(&r.name)).collect(),
            tokens: cfg.tokens.iter().map(|t| token(&t.name)).collect(),
            arrow: self.arrow.clone(),
            bar: "|".into(),
            empty: if quote_all { "ε".into() } else { self.empty.clone() },
            gap,
            end: "",
            declarations: Vec::new(),
        }
    }
}

impl Reading {
    /// The spelling nearest to the input's under which `cfg` reads back as it is.
    #[doc(hidden)]
    pub fn spelling(&self, cfg: &Cfg) -> Spelling {
        // Names such as `X_1` read back without spaces, but people cannot tell where they end.
        let indexed = |rule| cfg.name(Symbol::Rule(rule)).contains('_');
        let compact = self.style.compact && !cfg.rules().into_iter().any(indexed);
        if cfg.size() > LARGEST_TRIED {
            return self.style.spelling(cfg, " ", true);
        }
        let gaps = compact.then_some("").into_iter().chain([" "]);
        let mut candidates = gaps.map(|gap| self.style.spelling(cfg, gap, false));
        let found = candidates.find(|spelling| reads_back(cfg, spelling));
        found.unwrap_or_else(|| self.style.spelling(cfg, " ", true))
    }

    /// Whether the input was LaTeX.
    #[doc(hidden)]
    pub fn is_latex(&self) -> bool {
        self.style.latex
    }

    /// Whether the input wrote rules' names in angle brackets.
    #[doc(hidden)]
    pub fn has_angles(&self) -> bool {
        self.style.angles
    }
}

fn reads_back(cfg: &Cfg, spelling: &Spelling) -> bool {
    fn named(cfg: &Cfg) -> Vec<Vec<(bool, &str)>> {
        let name = |symbol| {
            let is_rule =
                matches!(symbol, Symbol::Rule(rule) if !cfg.alternatives(rule).is_empty());
            (is_rule, cfg.name(symbol))
        };
        let rows = cfg.rules().into_iter().flat_map(|rule| {
            cfg.alternatives(rule)
                .iter()
                .map(move |symbols| [&[Symbol::Rule(rule)], &symbols[..]].concat())
        });
        rows.map(|row| row.into_iter().map(name).collect()).collect()
    }
    let again = read(&spelling.grammar(cfg, &[]), &Options::default());
    again.is_ok_and(|again| named(again.grammar()) == named(cfg))
}
