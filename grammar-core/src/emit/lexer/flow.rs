//! Turns an automaton over classes of characters into tests of bytes.

use super::bytes::{self, ByteSet};
use crate::lexer::{Dfa, START, Source};
use crate::model::graph;

/// The hexadecimal digits in both cases, and a separator.
const MAX_SHORT_RUN_BYTES: usize = 23;

/// One test in a scanner. The first nodes are the states of the automaton.
#[derive(Default)]
pub struct Node {
    /// The bytes that are passed over first.
    pub run: ByteSet,
    /// Whether that run is likely to end before a block of it could be compared.
    pub short: bool,
    pub test: Test,
    pub arms: Vec<Arm>,
    /// Whether some arm is certain to be taken.
    pub total: bool,
    /// What has matched if no arm is taken.
    pub accept: Option<Source>,
    /// Whether a shorter match may have to stand in for that.
    pub falls_back: bool,
    /// Whether any amount of text may have been read in vain by then.
    pub overruns: bool,
}

impl Node {
    /// The target of each arm.
    pub fn successors(&self) -> Vec<usize> {
        self.arms.iter().map(|arm| arm.to).collect()
    }
}

/// What the patterns of a node's arms match.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Test {
    #[default]
    Byte,
    /// The class of a character beyond ASCII.
    Class,
    /// The next few bytes, which the only arm spells out.
    Word,
}

pub struct Arm {
    pub pattern: String,
    /// How many bytes it reads; with nothing, one character of any length.
    pub length: Option<usize>,
    pub to: usize,
}

/// The nodes of `dfa`. `known` holds the first byte of the input, if that is known.
pub fn nodes(dfa: &Dfa, of_class: &[ByteSet], known: Option<ByteSet>) -> Vec<Node> {
    let wide = of_class.iter().filter(|bytes| bytes.meets(ByteSet::HIGH)).count();
    let mut sources = vec![0; dfa.states.len()];
    for &to in dfa.edges().iter().flatten() {
        sources[to] += 1;
    }
    let (mut nodes, mut decoders) = (Vec::new(), Vec::new());
    for (index, state) in dfa.states.iter().enumerate() {
        let mut node = Node { accept: state.accept, ..Node::default() };
        let targets = targets(&state.moves, of_class);
        let mut decoder = Node { accept: state.accept, test: Test::Class, ..Node::default() };
        let mut covered = ByteSet::default();
        for Target { to, ascii, classes } in targets {
            covered.add(ascii);
            if to == index {
                node.run.add(ascii);
            } else if !ascii.is_empty() {
                node.arms.push(Arm { pattern: ascii.pattern(), length: Some(1), to });
            }
            // The input is UTF-8, so characters that are all treated alike need no decoding.
            if classes.len() == wide && to == index {
                node.run.add(ByteSet::HIGH);
            } else if classes.len() == wide {
                covered.add(ByteSet::HIGH);
                node.arms.push(Arm { pattern: ByteSet::HIGH.pattern(), length: None, to });
            } else if !classes.is_empty() {
                let pattern = bytes::pattern(&classes, &|class| class.to_string());
                decoder.arms.push(Arm { pattern, length: None, to });
            }
        }
        if !decoder.arms.is_empty() {
            let to = dfa.states.len() + decoders.len();
            covered.add(ByteSet::HIGH);
            node.arms.push(Arm { pattern: ByteSet::HIGH.pattern(), length: Some(0), to });
            decoders.push(decoder);
        }
        node.total = index == START && known.is_some_and(|it| it.without(covered).is_empty());
        let (word, to) = word(dfa, of_class, &sources, index);
        if word.len() > 1 {
            (node.test, node.total) = (Test::Word, false);
            node.arms = vec![Arm { pattern: bytes::string(&word), length: Some(word.len()), to }];
        }
        nodes.push(node);
    }
    nodes.append(&mut decoders);
    let edges: Vec<_> = nodes.iter().map(Node::successors).collect();
    mark_short_runs(&mut nodes, &edges);
    mark_failures(&mut nodes, &edges);
    nodes
}

/// All moves from one state to another.
struct Target {
    to: usize,
    ascii: ByteSet,
    /// The classes with characters beyond ASCII.
    classes: Vec<usize>,
}

fn targets(moves: &[(usize, usize)], of_class: &[ByteSet]) -> Vec<Target> {
    let mut targets: Vec<Target> = Vec::new();
    for &(class, to) in moves {
        let index = targets.iter().position(|target| target.to == to).unwrap_or_else(|| {
            targets.push(Target { to, ascii: ByteSet::default(), classes: Vec::new() });
            targets.len() - 1
        });
        targets[index].ascii.add(of_class[class].and(ByteSet::ASCII));
        if of_class[class].meets(ByteSet::HIGH) {
            targets[index].classes.push(class);
        }
    }
    targets
}

/// The bytes on the only path from `state`, as far as nothing ends on it or joins it.
fn word(dfa: &Dfa, of_class: &[ByteSet], sources: &[usize], mut state: usize) -> (Vec<u8>, usize) {
    let mut word = Vec::new();
    while let [(class, to)] = dfa.states[state].moves[..]
        && let [byte @ ..0x80] = of_class[class].to_vec()[..]
    {
        word.push(byte);
        state = to;
        if sources[to] > 1 || dfa.states[to].accept.is_some() {
            break;
        }
    }
    (word, state)
}

/// A token's first run is short if few bytes make it up: whole numbers are, unlike fractions,
/// names and strings.
fn mark_short_runs(nodes: &mut [Node], edges: &[Vec<usize>]) {
    for node in nodes.iter_mut() {
        node.short = node.run.to_vec().len() <= MAX_SHORT_RUN_BYTES;
    }
    let runs = (0..nodes.len()).filter(|&node| !nodes[node].run.is_empty());
    for node in graph::post_order(edges, runs.flat_map(|node| edges[node].clone())) {
        nodes[node].short = false;
    }
}

fn mark_failures(nodes: &mut [Node], all: &[Vec<usize>]) {
    let open = |targets: &Vec<usize>| -> Vec<_> {
        targets.iter().copied().filter(|&to| nodes[to].accept.is_none()).collect::<Vec<_>>()
    };
    let edges: Vec<_> = all.iter().map(open).collect();
    let reached = graph::post_order(all, [START]);
    let cyclic = graph::components(&edges).cyclic;
    let (mut accepting, mut open) = (Vec::new(), Vec::new());
    for node in reached {
        if nodes[node].accept.is_some() { accepting.push(node) } else { open.push(node) }
    }
    let loops = open.into_iter().filter(|&node| cyclic[node] || !nodes[node].run.is_empty());
    for node in graph::post_order(&edges, loops.collect::<Vec<_>>()) {
        nodes[node].overruns = true;
    }
    for node in graph::post_order(&edges, accepting) {
        nodes[node].falls_back = nodes[node].accept.is_none();
    }
}
