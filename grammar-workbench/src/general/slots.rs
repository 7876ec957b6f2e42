//! [`Slots`]: a grammar laid out for the recogniser.

use super::shortest_alternatives;
use grammar_core::cfg::{Cfg, RuleId, Symbol};
use grammar_core::model::graph;

/// An index into [`Slots::all`]. Moving the dot past a symbol adds one.
pub type SlotId = u32;

/// The slot before the start rule, in a rule of its own that nothing calls.
pub const START: SlotId = 0;
/// The slot after the start rule.
pub const ACCEPT: SlotId = 1;

/// An alternative with a dot in it.
pub struct Slot {
    pub rule: RuleId,
    /// The symbol before the dot.
    pub last: Option<Symbol>,
    /// The symbol after the dot.
    pub next: Option<Symbol>,
    /// The fewest tokens that the symbols after the dot derive.
    pub rest: usize,
}

/// The slots of the alternatives that derive a sentence. So each item leads to one.
pub struct Slots {
    pub all: Vec<Slot>,
    /// For each alternative of each rule, its first slot, if it has any.
    pub firsts: Vec<Vec<Option<SlotId>>>,
    /// The group of each rule. A rule starts only with rules of its own group or of lower ones.
    pub group: Vec<usize>,
    /// Whether each rule derives itself.
    pub cyclic: Vec<bool>,
}

impl Slots {
    pub fn new(cfg: &Cfg) -> Self {
        let mut corners = cfg.left_corners();
        let (root, start) = (corners.len(), [Symbol::Rule(cfg.start())]);
        corners.push(vec![cfg.start()]);
        let written = (0..root)
            .flat_map(|rule| cfg.alternatives(rule).iter().map(move |all| (rule, &all[..])));
        let alternatives: Vec<_> = [(root, &start[..])].into_iter().chain(written).collect();
        let shortest = shortest_alternatives(root + 1, &alternatives, |_| true);
        let length = |&symbol: &Symbol| match symbol {
            Symbol::Rule(rule) => shortest[rule].map(|(length, _)| length),
            Symbol::Token(_) => Some(1),
        };

        let (mut all, mut firsts) = (Vec::new(), vec![Vec::new(); root + 1]);
        let mut units = vec![Vec::new(); root + 1];
        for (rule, symbols) in alternatives {
            let lengths: Option<Vec<_>> = symbols.iter().map(length).collect();
            firsts[rule].push(lengths.as_ref().map(|_| all.len() as SlotId));
            let Some(lengths) = lengths else { continue };
            let mut rests = vec![0; symbols.len() + 1];
            for dot in (0..symbols.len()).rev() {
                rests[dot] = lengths[dot].saturating_add(rests[dot + 1]);
            }
            for (&symbol, &length) in symbols.iter().zip(&lengths) {
                if let Symbol::Rule(unit) = symbol
                    && length == rests[0]
                {
                    units[rule].push(unit);
                }
            }
            all.extend(rests.into_iter().enumerate().map(|(dot, rest)| {
                let last = symbols[..dot].last().copied();
                Slot { rule, last, next: symbols.get(dot).copied(), rest }
            }));
        }
        let (group, cyclic) = (graph::components(&corners).of, graph::components(&units).cyclic);
        Self { all, firsts, group, cyclic }
    }

    /// Whether the start rule derives a sentence. If not, there is no [`START`].
    pub fn has_sentence(&self) -> bool {
        self.firsts[self.firsts.len() - 1][0].is_some()
    }
}

impl std::ops::Index<SlotId> for Slots {
    type Output = Slot;

    fn index(&self, slot: SlotId) -> &Slot {
        &self.all[slot as usize]
    }
}
