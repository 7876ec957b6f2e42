//! Lays a flow graph out as nested loops and labelled blocks, since Rust has no `goto`.
//!
//! This is the dominator method of Ramsey, *Beyond Relooper* (2022). The code of a node is
//!
//! ```text
//! 'node: loop {                  // if it heads a loop
//!     'second: { 'first: { its own code } code of first } code of second
//! }
//! ```
//!
//! where `first` and `second` are its [`Layout::joins`]. What cannot be nested so is reached
//! through one `loop { match … }` around the whole function.

use crate::model::graph;

/// Deeper nesting is hard to read, and the compiler recurses on it.
const MAX_NESTING: usize = 48;

/// How control gets along one edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    /// The target's code stands right here.
    Inline,
    /// Leave the block that the target's code follows.
    Break,
    /// Start the target's loop again.
    Continue,
    /// Go round the outermost loop, whose `match` has an arm for the target.
    Dispatch,
}

/// Where the code of each node stands.
#[derive(Debug)]
pub struct Layout {
    /// The nodes that stand at the top. If there are several, they are the arms of the outermost
    /// `match`. The entries come first, in order.
    pub tops: Vec<usize>,
    /// For each node, those whose code follows a block around its own, innermost block first.
    pub joins: Vec<Vec<usize>>,
    /// Whether each node heads a loop.
    pub loops: Vec<bool>,
    rank: Vec<usize>,
    /// The immediate dominator of each node; a top has none.
    parent: Vec<Option<usize>>,
    is_join: Vec<bool>,
}

impl Layout {
    /// Lays out what `entries` reach. A successor is listed once for each jump to it in the code.
    pub fn new(edges: &[Vec<usize>], entries: &[usize]) -> Self {
        let mut order = graph::post_order(edges, entries.iter().copied());
        order.reverse();
        let mut layout = Self {
            tops: Vec::new(),
            joins: vec![Vec::new(); edges.len()],
            loops: vec![false; edges.len()],
            rank: vec![usize::MAX; edges.len()],
            parent: vec![None; edges.len()],
            is_join: vec![false; edges.len()],
        };
        for (rank, &node) in order.iter().enumerate() {
            layout.rank[node] = rank;
        }
        let sources = graph::reversed(edges);
        let mut top = vec![false; edges.len()];
        for &entry in entries {
            top[entry] = true;
        }
        loop {
            layout.nest(&order, &sources, &mut top);
            if !layout.find_loops(&order, edges, &mut top) && !layout.cap(&order, edges, &mut top) {
                break;
            }
        }
        layout.tops = entries.to_vec();
        layout.tops.extend(order.iter().filter(|&node| top[*node] && !entries.contains(node)));
        layout
    }

    /// How to get from one node to a successor of it.
    pub fn jump(&self, from: usize, to: usize) -> Jump {
        if self.rank[to] <= self.rank[from] && self.encloses(to, from) {
            Jump::Continue
        } else if self.parent[to].is_none() {
            Jump::Dispatch
        } else if self.is_join[to] {
            Jump::Break
        } else {
            Jump::Inline
        }
    }

    /// Whether the code of `node` is part of that of `outer`.
    pub fn encloses(&self, outer: usize, mut node: usize) -> bool {
        while self.rank[node] > self.rank[outer] {
            let Some(parent) = self.parent[node] else { return false };
            node = parent;
        }
        node == outer
    }

    /// Finds dominators along forward edges. A node that no single top dominates becomes one.
    fn nest(&mut self, order: &[usize], sources: &[Vec<usize>], top: &mut [bool]) {
        self.joins.iter_mut().for_each(Vec::clear);
        for &node in order {
            let forward: Vec<_> =
                sources[node].iter().filter(|&&from| self.rank[from] < self.rank[node]).collect();
            let mut parent = forward.first().filter(|_| !top[node]).map(|&&from| from);
            for &&from in &forward {
                parent = parent.and_then(|parent| self.meet(parent, from));
            }
            self.parent[node] = parent;
            self.is_join[node] = forward.len() > 1;
            match parent {
                Some(parent) if self.is_join[node] => self.joins[parent].push(node),
                Some(_) => {}
                None => top[node] = true,
            }
        }
    }

    fn meet(&self, mut a: usize, mut b: usize) -> Option<usize> {
        while a != b {
            let deeper = if self.rank[a] > self.rank[b] { &mut a } else { &mut b };
            *deeper = self.parent[*deeper]?;
        }
        Some(a)
    }

    /// Marks the heads of loops, and tells whether a loop with two ways in made a new top.
    fn find_loops(&mut self, order: &[usize], edges: &[Vec<usize>], top: &mut [bool]) -> bool {
        self.loops.fill(false);
        let mut changed = false;
        for &from in order {
            for &to in edges[from].iter().filter(|&&to| self.rank[to] <= self.rank[from]) {
                if self.encloses(to, from) {
                    self.loops[to] = true;
                } else {
                    changed |= !std::mem::replace(&mut top[to], true);
                }
            }
        }
        changed
    }

    /// Makes tops of nodes that stand too deep, and tells whether there were any.
    fn cap(&self, order: &[usize], edges: &[Vec<usize>], top: &mut [bool]) -> bool {
        let mut depth = vec![0; self.rank.len()];
        let mut changed = false;
        for &node in order {
            if let Some(parent) = self.parent[node] {
                let joins = &self.joins[parent];
                let around = joins.iter().rev().take_while(|&&join| join != node).count();
                let opens = edges[parent].len() > 1 || self.loops[parent];
                depth[node] = depth[parent] + usize::from(opens) + around;
            }
            // The innermost blocks go, rather than the node's own successors.
            let extra = self.joins[node].len().saturating_sub(MAX_NESTING / 2);
            for &join in &self.joins[node][..extra] {
                top[join] = true;
                changed = true;
            }
            if depth[node] > MAX_NESTING && !changed {
                top[node] = true;
                depth[node] = 0;
            }
        }
        changed || order.iter().any(|&node| top[node] && self.parent[node].is_some())
    }
}
