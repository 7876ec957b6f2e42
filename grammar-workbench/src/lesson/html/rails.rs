//! A railroad diagram for each rule.

use super::element::{escape, scrolling, visible};
use super::markup::Markup;
use grammar_core::cfg::{Alternative, RuleId, Symbol};
use railroad::{
    Choice, Diagram, Empty, Node, NonTerminal, Repeat, Sequence, SimpleEnd, SimpleStart, Terminal,
};

/// Groups are drawn inside one another only this deep, since one that is used twice is drawn twice.
const DEEPEST: usize = 12;

/// If the grammar `is_written`, each rule that was made for another is a group, and is drawn in
/// its place.
pub(super) fn diagrams(version: &Markup<'_>, is_written: bool) -> String {
    let cfg = version.cfg();
    let is_group = |rule| is_written && cfg.made_for(rule).is_some();
    let mut yard = Yard { version, is_group: &is_group, listed: cfg.rules() };
    yard.listed.retain(|&rule| !is_group(rule));
    let (mut figures, mut drawn) = (String::new(), 0);
    while let Some(&rule) = yard.listed.get(drawn) {
        let parts: Vec<Box<dyn Node>> =
            vec![Box::new(SimpleStart), yard.choice(rule, 0), Box::new(SimpleEnd)];
        let diagram = Diagram::new(Sequence::new(parts));
        // The drawing has only a view box, and would stretch to any width.
        let sized = format!("<div style=\"width: {}px\">{diagram}</div>", diagram.width());
        let name = escape(version.label(Symbol::Rule(rule)));
        figures +=
            &format!("<figure><figcaption>{name}</figcaption>{}</figure>\n", scrolling(&sized));
        drawn += 1;
    }
    figures
}

struct Yard<'a> {
    version: &'a Markup<'a>,
    is_group: &'a dyn Fn(RuleId) -> bool,
    /// The rules that get a diagram of their own.
    listed: Vec<RuleId>,
}

impl Yard<'_> {
    fn choice(&mut self, rule: RuleId, depth: usize) -> Box<dyn Node> {
        match self.version.cfg().alternatives(rule) {
            [body, longer] if (self.is_group)(rule) && repeats(rule, body, longer) => {
                let separator = &longer[1..longer.len() - body.len()];
                Box::new(Repeat::new(self.track(body, depth), self.track(separator, depth)))
            }
            all => Box::new(Choice::new(all.iter().map(|it| self.track(it, depth)).collect())),
        }
    }

    fn track(&mut self, symbols: &[Symbol], depth: usize) -> Box<dyn Node> {
        match symbols.is_empty() {
            true => Box::new(Empty),
            false => {
                Box::new(Sequence::new(symbols.iter().map(|&it| self.station(it, depth)).collect()))
            }
        }
    }

    fn station(&mut self, symbol: Symbol, depth: usize) -> Box<dyn Node> {
        let name = visible(self.version.label(symbol));
        let Symbol::Rule(rule) = symbol else { return Box::new(Terminal::new(name)) };
        if (self.is_group)(rule) && !self.listed.contains(&rule) {
            if depth < DEEPEST {
                return self.choice(rule, depth + 1);
            }
            self.listed.push(rule);
        }
        Box::new(NonTerminal::new(name))
    }
}

/// Whether `rule -> body | longer` is the rule of a repetition, which may have a separator.
fn repeats(rule: RuleId, body: &Alternative, longer: &Alternative) -> bool {
    longer.strip_prefix(&[Symbol::Rule(rule)]).is_some_and(|rest| rest.ends_with(body))
}
