//! Lowers `tight`, so that the planner needs no idea of gaps.
//!
//! A token after a tight gap becomes a token of its own, the *twin* of the one after a loose gap.
//! A rule after a tight gap becomes a copy whose first token is a twin. Which gap stands before a
//! symbol depends on whether the symbols before it are empty, so where that matters a nullable rule
//! is split into its empty and its non-empty half.

use super::lower::push_alternative;
use super::soundness::nullable;
use crate::model::{
    Alternative, Competes, END, Grammar, Map, Rule, RuleId, Symbol, Token, TokenClass, TokenId,
    graph,
};
use crate::report::{Diagnostic, Limit};
use std::cmp::Ordering;

/// Which sentences of a rule a copy has.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    All,
    NonEmpty,
    Empty,
}

/// What tells the copies of one rule apart.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Version {
    rule: RuleId,
    part: Part,
    /// Whether the gap before its first token is tight.
    before: bool,
    /// For a group, whether the rule around it is tight.
    inside: bool,
}

/// Replaces the rules that the entries reach by copies in which each token tells the gap before it.
pub(super) fn lower(grammar: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) -> Option<()> {
    if !grammar.alternatives.iter().any(|alternative| alternative.tight) {
        return Some(());
    }
    let written = grammar.clone();
    grammar.rules.clear();
    grammar.alternatives.clear();
    let mut lowering = Lowering {
        nullable: nullable(&written),
        has_token: has_token(&written),
        used_loosely: vec![false; written.tokens.len()],
        written: &written,
        grammar,
        copies: Map::default(),
        twins: Map::default(),
        size: 0,
    };
    let tight_end = lowering.twin(END);
    for (index, entry) in written.entries.iter().enumerate() {
        // With `layout`, the input starts and ends with lines, whatever its rule.
        let first = &written.alternatives[written.rules[entry.rule].alternatives[0]];
        let before = first.tight && written.layout().is_none();
        let rule =
            lowering.copy(Version { rule: entry.rule, part: Part::All, before, inside: false });
        let entry = &mut lowering.grammar.entries[index];
        (entry.rule, entry.end) = (rule, if before { tight_end } else { END });
    }
    let mut next = 0;
    while let Some((&version, &copy)) = lowering.copies.get_index(next) {
        next += 1;
        lowering.fill(version, copy);
        let amounts =
            [(Limit::Symbols, lowering.size), (Limit::Rules, lowering.grammar.rules.len())];
        if let Some((limit, _)) = amounts.iter().find(|(limit, amount)| limit.is_passed_by(*amount))
        {
            diagnostics.push(limit.at(written.rules[version.rule].place));
            return None;
        }
    }
    for &token in
        lowering.twins.keys().filter(|&&token| token != END && !lowering.used_loosely[token])
    {
        lowering.grammar.tokens[token].competes = Competes::Never;
    }
    Some(())
}

/// Which rules have a sentence that is not empty.
fn has_token(grammar: &Grammar) -> Vec<bool> {
    let is_direct = |it: &&Alternative| it.symbols.iter().any(|symbol| symbol.rule().is_none());
    let direct = grammar.alternatives.iter().filter(is_direct).map(|it| it.rule);
    graph::reached(&grammar.users(), direct)
}

struct Lowering<'a> {
    written: &'a Grammar,
    grammar: &'a mut Grammar,
    nullable: Vec<bool>,
    has_token: Vec<bool>,
    copies: Map<Version, RuleId>,
    twins: Map<TokenId, TokenId>,
    used_loosely: Vec<bool>,
    size: usize,
}

impl Lowering<'_> {
    fn twin(&mut self, token: TokenId) -> TokenId {
        *self.twins.entry(token).or_insert_with(|| {
            let twin =
                Token { competes: Competes::Tight(token), ..self.written.tokens[token].clone() };
            self.grammar.tokens.push(twin);
            self.grammar.tokens.len() - 1
        })
    }

    /// The rule for a version. Versions that can have no difference share one.
    fn copy(&mut self, mut version: Version) -> RuleId {
        let Version { rule, .. } = version;
        if !self.nullable[rule] || !self.has_token[rule] {
            version.part = Part::All;
        }
        let has_gaps = self.has_token[rule] && version.part != Part::Empty;
        version.before &= has_gaps;
        version.inside &= has_gaps && self.written.rules[rule].kind.is_none();
        *self.copies.entry(version).or_insert_with(|| {
            self.grammar
                .rules
                .push(Rule { alternatives: Vec::new(), ..self.written.rules[rule].clone() });
            self.grammar.rules.len() - 1
        })
    }

    fn symbol(&mut self, symbol: Symbol, part: Part, before: bool, inside: bool) -> Symbol {
        match symbol {
            Symbol::Rule(rule) => Symbol::Rule(self.copy(Version { rule, part, before, inside })),
            Symbol::Token(token) => {
                let class = &self.written.tokens[token].class;
                if before && !matches!(class, TokenClass::Error | TokenClass::Layout) {
                    return Symbol::Token(self.twin(token));
                }
                self.used_loosely[token] = true;
                symbol
            }
        }
    }

    /// Gives the rule `copy` the alternatives of its version.
    fn fill(&mut self, version: Version, copy: RuleId) {
        let (written, Version { rule, part, before, .. }) = (self.written, version);
        let originals =
            || written.rules[rule].alternatives.iter().map(|&id| &written.alternatives[id]);
        let is_group = written.rules[rule].kind.is_none();
        let inside =
            |alternative: &Alternative| if is_group { version.inside } else { alternative.tight };
        let is_nullable = |symbol: &&Symbol| symbol.is_nullable(&self.nullable);
        let leading: Vec<_> =
            originals().map(|it| it.symbols.iter().take_while(is_nullable).count()).collect();
        let splits = |(it, &leading): (&Alternative, &usize)| {
            self.has_token[rule] && leading > 0 && it.symbols.len() > 1 && inside(it) != before
        };
        let splits: Vec<_> = originals().zip(&leading).map(splits).collect();

        if part == Part::All && self.nullable[rule] && splits.contains(&true) {
            // As a nameless choice of its halves, the rule shares each of them with its own recursion.
            self.grammar.rules[copy].kind = None;
            for part in [Part::NonEmpty, Part::Empty] {
                let half = self.copy(Version { part, ..version });
                push_alternative(
                    self.grammar,
                    Alternative::renaming(copy, &written.rules[rule], half),
                );
            }
            return;
        }
        for ((original, leading), splits) in originals().zip(leading).zip(splits) {
            let count = original.symbols.len();
            // Each is the position of the first symbol that need not be empty, and the part of it.
            let mut firsts: Vec<_> = match part {
                Part::Empty => Vec::from_iter((leading == count).then_some((count, Part::All))),
                Part::All if !splits => vec![(0, Part::All)],
                _ => (0..count.min(leading + 1)).map(|first| (first, Part::NonEmpty)).collect(),
            };
            firsts.retain(|&(first, part)| {
                part == Part::All
                    || !matches!(original.symbols[first], Symbol::Rule(it) if !self.has_token[it])
            });
            for (first, part) in firsts {
                let inside = inside(original);
                let symbol = |(position, &symbol): (usize, &Symbol)| match position.cmp(&first) {
                    Ordering::Less => self.symbol(symbol, Part::Empty, false, inside),
                    Ordering::Equal => self.symbol(symbol, part, before, inside),
                    Ordering::Greater => self.symbol(symbol, Part::All, inside, inside),
                };
                let symbols = original.symbols.iter().enumerate().map(symbol).collect();
                self.size += count.max(1);
                push_alternative(
                    self.grammar,
                    Alternative { rule: copy, symbols, ..original.clone() },
                );
            }
        }
    }
}
