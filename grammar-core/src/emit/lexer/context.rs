//! [`Context`]: what competes at each step, for a grammar whose tokens depend on context.
//!
//! A step asks whether the winner is one of the tokens that it names. Only the *rivals* matter to
//! that: the contenders that start with the same byte as one of those. A byte that only one token
//! can start with is *uncontested*, and the step goes by that byte alone.
//!
//! Mostly the plan tells whether a rival can come next. Where that depends on the caller, each
//! caller pushes the rivals that it would take on a stack, the lexer's `followers`.

use super::ByteSet;
use crate::lexer::{Contender, Lexer, Source};
use crate::lookahead::{self, Lookaheads, Site};
use crate::model::{Competes, Grammar, Map, TokenId, TokenSet};
use crate::plan::{Branch, Plan, Step};

/// What a step must know to tell which of its tokens is next.
#[derive(Debug, Default)]
pub struct Question {
    pub rivals: TokenSet,
    pub contested: ByteSet,
    /// Whether the gap before the token can be loose.
    pub may_be_loose: bool,
}

/// What the lexer must know to pass the gap before a step.
#[derive(Debug)]
pub struct Gap {
    /// Whether anything can come next across a loose gap, unless that depends on the caller.
    pub is_loose: Option<bool>,
    /// The tokens that can come next across a loose gap.
    pub loose: TokenSet,
    /// Whether a token can come next across a tight gap.
    pub may_be_tight: bool,
    /// The contenders that can beat a skip, or none if the skips alone decide where the gap ends.
    pub rivals: Option<TokenSet>,
}

/// The questions of all steps, and what callers must tell their callees.
pub struct Context<'a> {
    plan: &'a Plan,
    pub lookaheads: Lookaheads,
    pub contenders: Map<TokenId, &'a Contender>,
    /// The first bytes of each token, and of all that are no contenders.
    first: Vec<ByteSet>,
    hard: ByteSet,
    /// The bytes that can start a gap, and whether a skip is a contender.
    skips: (ByteSet, bool),
    pub tight: TokenSet,
    pub questions: Map<Site, Question>,
    /// For each branch, the contenders that `nonassoc` may keep from coming next although a later
    /// step would take them. The branch *bars* them at its offset.
    pub bars: Map<Site, TokenSet>,
    /// For each procedure and exit, the tokens of which it must know whether its caller takes them.
    pub needs: Vec<Vec<TokenSet>>,
    /// Whether some step must ask at run time if the gap before it was tight.
    pub records_gaps: bool,
}

impl<'a> Context<'a> {
    /// `first` has the first bytes of the tokens that are no contenders, and `skips` those of the
    /// skips. Besides the branches and reads, some steps test `extra` tokens.
    pub fn new(
        grammar: &Grammar,
        lexer: &'a Lexer,
        plan: &'a Plan,
        (mut first, mut skips): (Vec<ByteSet>, ByteSet),
        extra: &Map<Site, TokenSet>,
    ) -> Self {
        if let Some([newline, ..]) = grammar.layout() {
            first[newline] = ByteSet::LINE_ENDS;
            skips.add(ByteSet::LINE_ENDS);
        }
        let (hard, mut contenders) = (first.iter().copied().collect(), Map::default());
        for contender in &lexer.contenders {
            match contender.source {
                Source::Token(token) => {
                    first[token] = contender.first;
                    contenders.insert(token, contender);
                }
                Source::Skip(_) => skips.add(contender.first),
            }
        }
        let is_tight =
            |&token: &usize| matches!(grammar.tokens[token].competes, Competes::Tight(_));
        let mut this = Self {
            plan,
            lookaheads: Lookaheads::new(grammar, plan),
            skips: (skips, contenders.len() < lexer.contenders.len()),
            contenders,
            first,
            hard,
            tight: (0..grammar.tokens.len()).filter(is_tight).collect(),
            questions: Map::default(),
            bars: Map::default(),
            needs: plan
                .procedures
                .iter()
                .map(|it| vec![TokenSet::default(); it.exits.len()])
                .collect(),
            records_gaps: false,
        };
        let barred = this.find_bars();
        for (site, step) in lookahead::steps(plan) {
            let named = match step {
                Step::Branch(branch) => lookahead::named(branch),
                Step::Read { token, next } => {
                    this.ask_gap((site.0, *next));
                    TokenSet::of(*token)
                }
                _ => extra.get(&site).cloned().unwrap_or_default(),
            };
            this.ask(site, &named, &barred);
        }
        plan.entries.iter().for_each(|&entry| this.ask_gap((entry, 0)));
        this.tell_callers();
        this
    }

    /// The first bytes of a token.
    pub fn first(&self, token: TokenId) -> ByteSet {
        self.first[token]
    }

    /// The bytes that can start a gap.
    pub fn gap_bytes(&self) -> ByteSet {
        self.skips.0
    }

    /// The gap before a step that follows a read, or starts an entry.
    pub fn gap(&self, site: Site) -> Gap {
        let next = &self.lookaheads[site];
        let (loose, may_be_tight) = (next.may.without(&self.tight), next.may.meets(&self.tight));
        let is_loose = match loose.is_empty() {
            true => Some(false),
            false => (!may_be_tight || next.sure.meets(&loose)).then_some(true),
        };
        let rivals = self.rivals(site, self.skips.0, true);
        let is_contested = self.skips.1 || !rivals.is_empty();
        Gap { is_loose, loose, may_be_tight, rivals: is_contested.then_some(rivals) }
    }

    /// Whether a call can leave its caller's followers in place for the callee.
    pub fn passes_through(&self, id: usize, callee: usize, exits: &[usize]) -> bool {
        let passes = |(exit, (&next, needs)): (usize, (&usize, &TokenSet))| {
            needs.without(&self.lookaheads[(id, next)].passes[exit]).is_empty()
        };
        exits.len() == self.needs[id].len()
            && exits.iter().zip(&self.needs[callee]).enumerate().all(passes)
    }

    /// The contenders that may compete at a step, and start with one of these bytes.
    fn rivals(&self, site: Site, bytes: ByteSet, may_be_loose: bool) -> TokenSet {
        let may = &self.lookaheads[site].may;
        let competes =
            |token, it: &Contender| if it.always { may_be_loose } else { may.contains(token) };
        let rivals = self
            .contenders
            .iter()
            .filter(|&(&token, it)| it.first.meets(bytes) && competes(token, it));
        rivals.map(|(&token, _)| token).collect()
    }

    fn ask(&mut self, site: Site, named: &TokenSet, barred: &TokenSet) {
        if named.is_empty() {
            return;
        }
        let next = &self.lookaheads[site];
        let may_be_loose =
            [&next.may, &next.tested].iter().any(|it| !it.without(&self.tight).is_empty());
        let bytes: ByteSet = named.iter().map(|token| self.first[token]).collect();
        let rivals = self.rivals(site, bytes, may_be_loose);
        let mut seen = if may_be_loose { self.hard } else { ByteSet::default() };
        let mut contested = ByteSet::default();
        for token in rivals.iter() {
            let needs_gap = may_be_loose && self.tight.contains(token);
            self.records_gaps |= needs_gap;
            let first = self.first[token];
            contested.add(if needs_gap || barred.contains(token) {
                first
            } else {
                first.and(seen)
            });
            seen.add(first);
        }
        // A contender that cannot come next must not be taken for its first byte.
        let idle = named.without(&rivals);
        contested.add(
            idle.iter()
                .filter(|it| self.contenders.contains_key(it))
                .map(|it| self.first[it])
                .collect(),
        );
        self.need(site, &rivals);
        self.questions
            .insert(site, Question { rivals, contested: contested.and(bytes), may_be_loose });
    }

    fn ask_gap(&mut self, site: Site) {
        let gap = self.gap(site);
        if gap.is_loose != Some(false) {
            self.need(site, &gap.rivals.unwrap_or_default());
        }
        if gap.is_loose.is_none() {
            self.need(site, &gap.loose);
        }
    }

    /// Notes that a step must know which of these tokens can come next. Tells whether that is news.
    fn need(&mut self, site: Site, tokens: &TokenSet) -> bool {
        let next = &self.lookaheads[site];
        let unsure = tokens.and(&next.may).without(&next.sure);
        let exits = self.needs[site.0].iter_mut().zip(&next.passes);
        exits.fold(false, |grew, (needs, passes)| needs.add(&unsure.and(passes)) | grew)
    }

    /// Makes each caller need what its callees do, as far as it hands the question on.
    fn tell_callers(&mut self) {
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for ((id, _), step) in lookahead::steps(self.plan).rev() {
                let Step::Call { callee, exits, .. } = step else { continue };
                let passes_through = self.passes_through(id, *callee, exits);
                for (exit, &next) in exits.iter().enumerate() {
                    let needs = self.needs[*callee][exit].clone();
                    grew |= match passes_through {
                        true => self.needs[id][exit].add(&needs),
                        false => self.need((id, next), &needs),
                    };
                }
            }
        }
    }

    /// Fills `bars`, and gives all that they hold.
    fn find_bars(&mut self) -> TokenSet {
        let branches = || {
            lookahead::steps(self.plan).filter_map(|(site, step)| match step {
                Step::Branch(branch) => Some((site, branch)),
                _ => None,
            })
        };
        let (mut forbidden, mut barred) = (TokenSet::default(), TokenSet::default());
        branches().for_each(|(_, branch)| _ = forbidden.add(&branch.forbidden));
        let is_soft = |token: &TokenId| self.contenders.get(token).is_some_and(|it| !it.always);
        let forbidden: TokenSet = forbidden.iter().filter(is_soft).collect();
        let bars: Vec<_> = branches()
            .map(|(site, branch)| (site, self.strays(site, branch).and(&forbidden)))
            .collect();
        for (site, tokens) in bars.into_iter().filter(|(_, tokens)| !tokens.is_empty()) {
            barred.add(&tokens);
            self.need(site, &tokens);
            self.bars.insert(site, tokens);
        }
        barred
    }

    /// The tokens that may fail by one way of a branch, and be taken after another.
    fn strays(&self, site: Site, branch: &Branch) -> TokenSet {
        let may = |next: usize| &self.lookaheads[(site.0, next)].may;
        let mut strays = branch
            .otherwise
            .map(|next| may(next).and(&lookahead::named(branch)))
            .unwrap_or_default();
        for (tokens, next) in &branch.arms {
            strays.add(&may(*next).without(tokens));
        }
        strays.without(&self.lookaheads[site].sure)
    }
}
