//! A railroad diagram for each rule.

use super::{escape, scrolling, visible};
use grammar_core::cfg::{Alternative, Cfg, RuleId, Symbol};
use railroad::{
    Choice, Diagram, Empty, Node, NonTerminal, Sequence, SimpleEnd, SimpleStart, Terminal,
};

pub(super) fn diagrams(cfg: &Cfg) -> String {
    let figure = |rule: RuleId| {
        let choice =
            Choice::new(cfg.alternatives(rule).iter().map(|symbols| track(cfg, symbols)).collect());
        let parts: Vec<Box<dyn Node>> =
            vec![Box::new(SimpleStart), Box::new(choice), Box::new(SimpleEnd)];
        let diagram = Diagram::new(Sequence::new(parts));
        // The drawing has only a view box, and would stretch to any width.
        let sized = format!("<div style=\"width: {}px\">{diagram}</div>", diagram.width());
        let name = escape(cfg.name(Symbol::Rule(rule)));
        format!("<figure><figcaption>{name}</figcaption>{}</figure>\n", scrolling(&sized))
    };
    cfg.rules().into_iter().map(figure).collect()
}

fn track(cfg: &Cfg, symbols: &Alternative) -> Box<dyn Node> {
    let station = |&symbol: &Symbol| -> Box<dyn Node> {
        match symbol {
            Symbol::Rule(_) => Box::new(NonTerminal::new(visible(cfg.name(symbol)))),
            Symbol::Token(_) => Box::new(Terminal::new(visible(cfg.name(symbol)))),
        }
    };
    match symbols.is_empty() {
        true => Box::new(Empty),
        false => Box::new(Sequence::new(symbols.iter().map(station).collect())),
    }
}
