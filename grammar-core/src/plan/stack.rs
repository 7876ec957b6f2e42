//! What a procedure has still to read, as a graph-structured stack.
//!
//! Expanding a rule pushes one node that holds all that was to follow the rule, however many
//! configurations began with it. So a state holds each item once, as an LR state does, and not
//! once for each path down to it. Equal stacks are equal numbers.

use super::analysis::Analysis;
use super::precedence::Via;
use super::start::Start;
use crate::model::{Interner, Map};
use crate::rewrite::Item;
use std::rc::Rc;

/// The rest of one alternative, on top of what is to be read after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stack {
    position: usize,
    below: usize,
}

/// What is on top of a stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Top {
    /// An item to read or pass.
    Item(Item),
    /// Several stacks to go on with, which were merged when a rule was expanded.
    Fork,
    /// Nothing: the procedure returns by this exit.
    Exit(usize),
}

/// The position at the end of every alternative.
const END: usize = 0;

/// The place before an item. Alternatives that end alike share their last positions.
struct Position {
    top: Top,
    next: usize,
    /// These three are of all items from here to the end of the alternative.
    start: Rc<Start>,
    symbols: usize,
    marks: usize,
}

/// What lies under a position: an exit, or one or more stacks.
struct Node {
    top: Top,
    stacks: Vec<Stack>,
    start: Rc<Start>,
    size: Size,
    enclosure: u8,
}

/// How large a stack is. Each count is that of the path on which it is greatest.
#[derive(Clone, Copy, Default)]
pub struct Size {
    /// Tokens and rules.
    pub symbols: usize,
    /// Marks: the alternatives that have been begun within the procedure.
    pub marks: usize,
    /// Whether there are several paths.
    pub forks: bool,
}

/// The stacks of all procedures.
pub struct Stacks<'a> {
    analysis: &'a Analysis<'a>,
    positions: Vec<Position>,
    /// For each rule, the position at the start of each alternative.
    alternatives: Vec<Vec<usize>>,
    /// Numbers the positions, by their item and the position after it.
    suffixes: Interner<Option<(Item, usize)>>,
    nodes: Vec<Node>,
    /// Numbers the nodes, by their exit or their stacks.
    keys: Interner<(Option<usize>, Vec<Stack>)>,
    starts: Map<Stack, Rc<Start>>,
}

impl<'a> Stacks<'a> {
    /// Makes the positions of a grammar.
    pub fn new(analysis: &'a Analysis<'a>) -> Self {
        let start = Start::empty(0, Via::Shift);
        let positions = vec![Position { top: Top::Fork, next: END, start, symbols: 0, marks: 0 }];
        let (alternatives, suffixes, nodes, keys, starts) = Default::default();
        let mut this = Self { analysis, positions, alternatives, suffixes, nodes, keys, starts };
        this.suffixes.intern(None);
        for rule in &analysis.rewritten.rules {
            let firsts = rule.alternatives.iter().map(|items| this.position(items)).collect();
            this.alternatives.push(firsts);
        }
        this
    }

    /// The position before these items.
    fn position(&mut self, items: &[Item]) -> usize {
        items.iter().rfold(END, |next, &item| {
            let id = self.suffixes.intern(Some((item, next)));
            if id == self.positions.len() {
                let after = &self.positions[next];
                self.positions.push(Position {
                    top: Top::Item(item),
                    next,
                    start: self.analysis.start(item).then(&after.start),
                    symbols: after.symbols + usize::from(item.is_symbol()),
                    marks: after.marks + usize::from(item.mark().is_some()),
                });
            }
            id
        })
    }

    /// The stack that reads these items and then returns by `exit`.
    pub fn before_exit(&mut self, items: &[Item], exit: usize) -> Stack {
        let below = self.keys.intern((Some(exit), Vec::new()));
        if below == self.nodes.len() {
            let (top, start) = (Top::Exit(exit), Start::empty(exit, Via::Shift));
            let (stacks, size) = Default::default();
            self.nodes.push(Node { top, stacks, start, size, enclosure: 0 });
        }
        Stack { position: self.position(items), below }
    }

    /// The alternatives of `rule` that `suits` accepts, each on top of all the stacks in `after`.
    pub fn push(
        &mut self,
        rule: usize,
        after: &[Stack],
        suits: impl Fn(&Start) -> bool,
    ) -> Vec<Stack> {
        let below = self.node(after);
        let mut pushed = Vec::new();
        for &position in &self.alternatives[rule] {
            if suits(&self.positions[position].start) {
                pushed.push(self.stack(position, below));
            }
        }
        pushed
    }

    fn node(&mut self, after: &[Stack]) -> usize {
        if let [Stack { position: END, below }] = *after {
            return below;
        }
        let mut stacks = Vec::new();
        for &stack in after {
            match self.top(stack) {
                Top::Fork => stacks.extend_from_slice(self.branches(stack)),
                _ => stacks.push(stack),
            }
        }
        stacks.sort_unstable();
        let id = self.keys.intern((None, stacks.clone()));
        if id == self.nodes.len() {
            let (mut size, mut enclosure) = (Size::default(), 0);
            for &stack in &stacks {
                let Size { symbols, marks, forks } = self.size(stack);
                (size.symbols, size.marks) = (size.symbols.max(symbols), size.marks.max(marks));
                size.forks |= forks || stacks.len() > 1;
                enclosure = enclosure.max(self.enclosure(stack));
            }
            let start = self.start_of_any(&stacks);
            self.nodes.push(Node { top: Top::Fork, stacks, start, size, enclosure });
        }
        id
    }

    /// A finished alternative is popped, unless that would uncover several stacks.
    fn stack(&self, position: usize, below: usize) -> Stack {
        match self.nodes[below].stacks.as_slice() {
            &[only] if position == END => only,
            _ => Stack { position, below },
        }
    }

    /// What is on top.
    pub fn top(&self, stack: Stack) -> Top {
        match stack.position {
            END => self.nodes[stack.below].top,
            position => self.positions[position].top,
        }
    }

    /// The stack without the item on top.
    pub fn pop(&self, stack: Stack) -> Stack {
        self.stack(self.positions[stack.position].next, stack.below)
    }

    /// The stacks under the alternative on top. At a fork, these are its branches.
    pub fn branches(&self, stack: Stack) -> &[Stack] {
        &self.nodes[stack.below].stacks
    }

    /// The items that are left of the alternative on top.
    pub fn items(&self, stack: Stack) -> impl Iterator<Item = Item> + '_ {
        let mut position = stack.position;
        std::iter::from_fn(move || {
            let Position { top: Top::Item(item), next, .. } = self.positions[position] else {
                return None;
            };
            position = next;
            Some(item)
        })
    }

    /// The items on the path that holds the most marks.
    pub fn deepest(&self, stack: Stack) -> impl Iterator<Item = Item> + '_ {
        let below = |&stack: &Stack| {
            self.branches(stack).iter().copied().max_by_key(|&it| self.size(it).marks)
        };
        std::iter::successors(Some(stack), below).flat_map(|stack| self.items(stack))
    }

    /// How large a stack is.
    pub fn size(&self, stack: Stack) -> Size {
        let (top, below) = (&self.positions[stack.position], self.nodes[stack.below].size);
        Size { symbols: top.symbols + below.symbols, marks: top.marks + below.marks, ..below }
    }

    /// The [`Analysis::enclosure`] of a call that leaves this stack.
    pub fn enclosure(&self, stack: Stack) -> u8 {
        self.analysis.enclosure(self.items(stack)).max(self.nodes[stack.below].enclosure)
    }

    /// How a stack can start.
    pub fn start(&mut self, stack: Stack) -> Rc<Start> {
        let (top, below) = (&self.positions[stack.position].start, &self.nodes[stack.below].start);
        if !top.is_nullable() {
            return top.clone();
        }
        self.starts.entry(stack).or_insert_with(|| top.then(below)).clone()
    }

    /// How any of several stacks can start.
    pub fn start_of_any(&mut self, stacks: &[Stack]) -> Rc<Start> {
        if let [only] = *stacks {
            return self.start(only);
        }
        let mut start = Start::default();
        for &stack in stacks {
            start.add(&self.start(stack));
        }
        Rc::new(start)
    }
}
