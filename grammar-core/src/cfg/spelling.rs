//! [`Spelling`]: how the symbols and rules of one grammar are printed, and the macro's notation.

use super::{Alternative, Cfg, RuleId, Symbol};
use std::collections::HashSet;
use std::fmt;

/// A rule that is wider than this gets a line for each alternative.
const WIDTH: usize = 80;

/// The spelling of every symbol of a grammar, and of what stands between symbols.
#[derive(Clone, Debug)]
pub struct Spelling {
    pub(crate) rules: Vec<String>,
    pub(crate) tokens: Vec<String>,
    /// What stands between a rule's name and its alternatives.
    pub arrow: String,
    /// What stands between alternatives.
    pub bar: String,
    /// The empty alternative.
    pub empty: String,
    /// What stands between symbols.
    pub gap: &'static str,
    /// What ends a rule.
    pub end: &'static str,
    /// The lines that go before the rules.
    pub declarations: Vec<String>,
}

impl Spelling {
    /// The macro's notation: literals are quoted, and every name is made an identifier.
    pub fn notation(cfg: &Cfg) -> Self {
        let declared = cfg.tokens.iter().filter(|token| !token.literal).map(|token| &token.name);
        let kept = |name: &String| identifier(name) == *name;
        let mut taken: HashSet<String> = declared.cloned().collect();
        taken.extend(cfg.rules.iter().map(|rule| &rule.name).filter(|name| kept(name)).cloned());
        let mut unique = |name: &String| {
            let (mut spelled, mut number) = (identifier(name), 0);
            while !kept(name) && !taken.insert(spelled.clone()) {
                number += 1;
                spelled = format!("{}_{number}", identifier(name.trim_end_matches('\'')));
            }
            spelled
        };
        let token = |token: &super::grammar::Token| match token.literal {
            true => format!("{:?}", token.name),
            false => token.name.clone(),
        };
        Self {
            rules: cfg.rules.iter().map(|rule| unique(&rule.name)).collect(),
            tokens: cfg.tokens.iter().map(token).collect(),
            arrow: "->".into(),
            bar: "|".into(),
            empty: "ε".into(),
            gap: " ",
            end: ";",
            declarations: cfg.declarations.clone(),
        }
    }

    /// The same with a space between symbols, which shows where each ends.
    pub fn spaced(self) -> Self {
        Self { gap: " ", ..self }
    }

    /// One symbol.
    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Rule(rule) => &self.rules[rule],
            Symbol::Token(token) => &self.tokens[token],
        }
    }

    /// A string of symbols, which may be empty.
    pub fn symbols(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            return self.empty.clone();
        }
        symbols.iter().map(|&symbol| self.symbol(symbol)).collect::<Vec<_>>().join(self.gap)
    }

    /// A rule with these alternatives, and no line end after it.
    pub fn rule(&self, rule: RuleId, alternatives: &[Alternative]) -> String {
        let head = format!("{} {}", self.rules[rule], self.arrow);
        let alternatives: Vec<_> = alternatives.iter().map(|a| self.symbols(a)).collect();
        let indent = head.chars().count() - 1;
        let width = indent + alternatives.iter().map(|a| a.chars().count() + 3).sum::<usize>();
        let before_bar = if width > WIDTH { format!("\n{:indent$}", "") } else { " ".into() };
        format!("{head} {}{}", alternatives.join(&format!("{before_bar}{} ", self.bar)), self.end)
    }

    /// The whole grammar, with the lines of `comments` above the rules that they belong to.
    pub fn grammar(&self, cfg: &Cfg, comments: &[(RuleId, String)]) -> String {
        let mut above = vec![String::new(); cfg.rules.len()];
        comments.iter().for_each(|(rule, text)| above[*rule] += &format!("// {text}\n"));
        let mut text: String = self.declarations.iter().map(|line| format!("{line}\n")).collect();
        if !text.is_empty() {
            text.push('\n');
        }
        for rule in cfg.rules() {
            text += &format!("{}{}\n", above[rule], self.rule(rule, cfg.alternatives(rule)));
        }
        text
    }
}

/// Prints plain rules in the macro's notation, the start rule first.
impl fmt::Display for Cfg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Spelling::notation(self).grammar(self, &[]))
    }
}

/// The identifier nearest to a name: `E''` gives `E_2`, `A₁` gives `A1`, `if stmt` gives `if_stmt`.
fn identifier(name: &str) -> String {
    let stem = name.trim_end_matches('\'');
    let plain = |c: char| match c {
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10).unwrap_or('_'),
        c if unicode_ident::is_xid_continue(c) => c,
        _ => '_',
    };
    let mut word: String = stem.trim_end_matches('>').chars().map(plain).collect();
    if stem.len() < name.len() {
        word += &format!("_{}", name.len() - stem.len());
    }
    let starts_well = word.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c));
    if !starts_well || matches!(word.as_str(), "_" | "ε" | "λ" | "epsilon") {
        word.insert_str(0, "R_");
    }
    word
}
