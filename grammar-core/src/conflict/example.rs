//! [`Example`]: two parses that start alike, each as the acts of a parser that works bottom up.

use super::facts::{Code, Facts, Item, STOP};
use super::survival::renames;
use crate::model::{AltId, END, Grammar, RuleId, TokenId};

/// A longer parse would be no help as an example.
const MAX_ACTS: usize = 10_000;

/// Two parses that start alike, and where they part.
#[derive(Clone, Debug)]
pub struct Example {
    /// The parses. If only one takes the token, it is the first.
    pub parses: [Parse; 2],
    /// What each does where they part.
    pub ways: [Way; 2],
    /// How many tokens both have read by then.
    pub read: usize,
    /// The next token.
    pub token: TokenId,
    /// The index of the grammar's entry that both are read as.
    pub entry: usize,
}

/// A tree in post-order, groups included.
#[derive(Clone, Debug, Default)]
pub struct Parse(pub Vec<Act>);

/// One step of a parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Act {
    /// It takes the next token.
    Take(TokenId),
    /// It finishes an alternative, which may be a group's.
    Finish(AltId),
}

/// What a parse does where it parts from another.
#[derive(Clone, Copy, Debug)]
pub struct Way {
    /// What it does.
    pub act: Act,
    /// The index of that act.
    pub index: usize,
    /// The written alternative in which it does so.
    pub alternative: AltId,
    /// How many tokens stand before that alternative.
    pub start: usize,
}

/// One move of the search, on the parse with the given index.
#[derive(Clone, Copy)]
pub enum Growth {
    /// Its outermost rule becomes the symbol after this item.
    Climb(usize, Item),
    /// Its next symbol is read by this alternative.
    Expand(usize, AltId),
    /// Its next symbol, or that of both, is read in the shortest way.
    Pass(Option<usize>),
}

/// The example that grows from two items. If `one_token`, its parses agree only that far.
pub fn grow(
    facts: &Facts,
    seeds: [Item; 2],
    growth: &[Growth],
    one_token: bool,
    spent: &mut usize,
) -> Option<Example> {
    let mut replay = |side| {
        let parse = Replay::run(facts, side, seeds[side], growth);
        *spent += 1 + parse.as_ref().map_or(MAX_ACTS, |parse| parse.0.len()) / 8;
        parse
    };
    let mut parses = [replay(0)?, replay(1)?];
    let [ours, theirs] = [&parses[0].0, &parses[1].0];
    let first = ours.iter().zip(theirs).position(|(a, b)| a != b)?;

    // No verdict concerns the end of a group, so the parses part at their first other difference.
    let shown = |acts: &[Act]| -> Vec<usize> {
        let taken = (first..acts.len()).find(|&at| one_token && matches!(acts[at], Act::Take(_)));
        (first..taken.map_or(acts.len(), |at| at + 1))
            .filter(|&at| acts[at].is_written(facts.grammar))
            .collect::<Vec<_>>()
    };
    let mut both = shown(ours).into_iter().zip(shown(theirs));
    let at: [usize; 2] = both.find(|&(a, b)| ours[a] != theirs[b]).unwrap_or((first, first)).into();

    let read = ours[..at[0]].iter().filter(|act| matches!(act, Act::Take(_))).count();
    let token = parses[0].tokens().get(read).copied().unwrap_or(END);
    let way = |side: usize| parses[side].way(facts.grammar, at[side], usize::MAX);
    let mut ways = [way(0)?, way(1)?];
    // The parse that takes the token comes first, or else the one that `greedy` counts as taking it.
    let goes_on = |way: Way| (way.act == Act::Take(token), renames(facts, way.act, token));
    if goes_on(ways[1]) > goes_on(ways[0]) {
        parses.reverse();
        ways.reverse();
    }
    let &Act::Finish(root) = parses[0].0.last()? else { return None };
    let entry = facts
        .grammar
        .entries
        .iter()
        .position(|it| it.rule == facts.grammar.alternatives[root].rule)?;
    Some(Example { parses, ways, read, token, entry })
}

impl Example {
    /// The rules of the two alternatives that compete.
    pub(super) fn rules(&self, grammar: &Grammar) -> [RuleId; 2] {
        self.ways.map(|way| grammar.alternatives[way.alternative].rule)
    }

    /// Whether the parses already differ in their groups before an earlier token, where no verdict
    /// has a say.
    pub(super) fn parts_earlier(&self) -> bool {
        self.shared().iter().filter(|act| matches!(act, Act::Take(_))).count() < self.read
    }

    /// The acts before the first difference, even one in the groups.
    pub(super) fn shared(&self) -> &[Act] {
        let [Parse(ours), Parse(theirs)] = &self.parses;
        &ours[..ours.iter().zip(theirs).take_while(|(a, b)| a == b).count()]
    }
}

impl Act {
    /// Whether it is anything but the end of a group.
    pub fn is_written(self, grammar: &Grammar) -> bool {
        !matches!(self, Self::Finish(id) if !grammar.is_written(id))
    }
}

impl Parse {
    /// The sentence.
    pub fn tokens(&self) -> Vec<TokenId> {
        let token = |act: &Act| if let Act::Take(token) = *act { Some(token) } else { None };
        self.0.iter().filter_map(token).collect()
    }

    /// The innermost written alternative that holds the act at an index and starts before token
    /// number `before`.
    pub(super) fn way(&self, grammar: &Grammar, index: usize, before: usize) -> Option<Way> {
        // For each subtree so far: its first act, and the tokens before it.
        let (mut subtrees, mut read) = (Vec::new(), 0);
        for (at, &act) in self.0.iter().enumerate() {
            subtrees.push((at, read));
            let Act::Finish(alternative) = act else {
                read += 1;
                continue;
            };
            subtrees.truncate(subtrees.len() - grammar.alternatives[alternative].symbols.len());
            let (first, start) = subtrees[subtrees.len() - 1];
            if (first..=at).contains(&index) && start < before && grammar.is_written(alternative) {
                return Some(Way { act: self.0[index], index, alternative, start });
            }
        }
        None
    }
}

/// Plays the moves of the search again on one parse, this time keeping the acts.
struct Replay<'f> {
    facts: &'f Facts<'f>,
    acts: Vec<Act>,
    /// For each open alternative, where it goes on; the innermost last.
    open: Vec<Item>,
}

impl<'f> Replay<'f> {
    fn run(facts: &'f Facts<'f>, side: usize, seed: Item, growth: &[Growth]) -> Option<Parse> {
        let mut this = Self { facts, acts: Vec::new(), open: Vec::new() };
        let climb = |growth: &Growth| match *growth {
            Growth::Climb(which, item) if which == side => Some(item),
            _ => None,
        };
        for item in growth.iter().rev().filter_map(climb).chain([seed]) {
            facts.left(item).iter().try_for_each(|&code| this.read(code))?;
        }
        this.open.push(seed);
        for &growth in growth {
            match growth {
                Growth::Climb(which, item) if which == side => {
                    this.close(0)?;
                    this.open.push(item + 1);
                }
                Growth::Expand(which, alternative) if which == side => {
                    this.advance(0)?;
                    this.open.push(facts.starts[alternative]);
                }
                Growth::Pass(which) if which.is_none_or(|which| which == side) => {
                    let code = this.advance(0)?;
                    this.read(code)?;
                }
                _ => {}
            }
        }
        this.close(0)?;
        Some(Parse(this.acts))
    }

    /// Moves past the next symbol and gives it, unless only `depth` alternatives are left open.
    fn advance(&mut self, depth: usize) -> Option<Code> {
        while let Some(item) = self.open[depth..].last_mut() {
            if self.facts.next[*item] != STOP {
                *item += 1;
                return Some(self.facts.next[*item - 1]);
            }
            self.acts.push(Act::Finish(self.facts.owner[*item]));
            self.open.pop();
        }
        None
    }

    /// Reads a symbol in the shortest way.
    fn read(&mut self, code: Code) -> Option<()> {
        let depth = self.open.len();
        self.begin(code);
        self.close(depth)
    }

    fn begin(&mut self, code: Code) {
        match self.facts.is_token(code) {
            true => self.acts.push(Act::Take(code)),
            false => self.open.push(self.facts.starts[self.facts.shortest[code]]),
        }
    }

    /// Finishes all open alternatives but `depth`, in the shortest way.
    fn close(&mut self, depth: usize) -> Option<()> {
        while self.acts.len() <= MAX_ACTS {
            let Some(code) = self.advance(depth) else { return Some(()) };
            self.begin(code);
        }
        None
    }
}
