//! A lowered grammar as the plain rules that `general` takes. Rules keep their numbers, and nothing
//! has a name that is worth showing.

use grammar_core::cfg::{Cfg, Symbol};
use grammar_core::model::{Grammar, TokenClass, TokenId};

/// What a token stands for in another alphabet: a string, with a choice of letters at each place.
pub type Spelled = Vec<Vec<usize>>;

/// The rules over the grammar's own tokens.
pub fn numbered(grammar: &Grammar) -> Cfg {
    respelled(grammar, grammar.tokens.len(), |token| vec![vec![token]])
}

/// The rules over so many `letters`. No text is `$error`, so the alternatives with it are left out.
pub fn respelled(grammar: &Grammar, letters: usize, spell: impl Fn(TokenId) -> Spelled) -> Cfg {
    let mut cfg = Cfg::new("0");
    (1..grammar.rules.len()).for_each(|rule| _ = cfg.add_rule(&rule.to_string()));
    (0..letters).for_each(|letter| _ = cfg.add_token(&letter.to_string()));
    cfg.set_start(grammar.entries[0].rule);
    let mut symbols_of = |token| spell(token).iter().map(|it| choice(&mut cfg, it)).collect();
    let tokens: Vec<Vec<_>> = (0..grammar.tokens.len()).map(&mut symbols_of).collect();
    for alternative in &grammar.alternatives {
        let part = |&symbol: &Symbol| match symbol {
            Symbol::Rule(_) => Some(vec![symbol]),
            Symbol::Token(token) => {
                let has_text = !matches!(grammar.tokens[token].class, TokenClass::Error);
                has_text.then(|| tokens[token].clone())
            }
        };
        if let Some(parts) = alternative.symbols.iter().map(part).collect::<Option<Vec<_>>>() {
            cfg.add_alternative(alternative.rule, parts.concat());
        }
    }
    cfg
}

/// A symbol that derives just these letters.
fn choice(cfg: &mut Cfg, letters: &[usize]) -> Symbol {
    if let &[only] = letters {
        return Symbol::Token(only);
    }
    let rule = cfg.add_rule(&format!("{letters:?}"));
    if cfg.alternatives(rule).is_empty() {
        letters.iter().for_each(|&letter| cfg.add_alternative(rule, vec![Symbol::Token(letter)]));
    }
    Symbol::Rule(rule)
}
