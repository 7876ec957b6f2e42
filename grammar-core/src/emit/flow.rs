//! The flow graph of one emitted function, and which variables are alive in it.
//!
//! A function holds one procedure, or a whole cluster. In a cluster a call is a jump, after the
//! caller has put what it still needs in a frame, and a return goes on with the latest frame.

use super::Emitter;
use super::names;
use super::values::{Code, Locals};
use crate::model::{Interner, Map, graph};
use crate::plan::{Link, Procedure, Step};
use crate::rewrite::{Mark, Reduction, Slot};

/// A node of the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// A step of a procedure.
    Step(usize, usize),
    /// Where a return by this exit, from a procedure of this signature, finds its caller.
    Resume(usize, usize),
}

/// The graph of one function.
pub struct Flow {
    /// The nodes. A return is one node for each way to reach it, so that it stands in place.
    pub nodes: Vec<Node>,
    /// The successors of each node, in the order of [`Step::successors`]. Those of a chain call
    /// and a return are the node that they jump to, and those of a resume are by `callers`.
    pub edges: Vec<Vec<usize>>,
    /// The calls that wait in a frame: the node of each, and the node after each exit.
    pub frames: Vec<(usize, Vec<usize>)>,
    /// For each resume, the frames that it can find.
    pub callers: Map<usize, Vec<usize>>,
    /// The stack before each node.
    pub stacks: Vec<Vec<Slot>>,
    /// For each node, whether each half of its stack is used later.
    pub live: Vec<Vec<bool>>,
    known: Map<Node, usize>,
}

impl Flow {
    /// The graph from these procedures on. Their first steps are its first nodes.
    pub fn new(emitter: &Emitter, entries: &[usize]) -> Self {
        let mut flow = Self {
            nodes: Vec::new(),
            edges: Vec::new(),
            frames: Vec::new(),
            callers: Map::default(),
            stacks: Vec::new(),
            live: Vec::new(),
            known: Map::default(),
        };
        for &entry in entries {
            flow.step(emitter, entry, 0);
        }
        while let Some(&Node::Step(id, step)) = flow.nodes.get(flow.edges.len()) {
            let (node, step) = (flow.edges.len(), &emitter.plan.procedures[id].steps[step]);
            let mut next = Vec::new();
            if !is_tail_call(emitter, id, step) {
                next.extend(step.successors().into_iter().map(|to| flow.step(emitter, id, to)));
            }
            if let Step::Call { callee, link: Link::Chain, .. } = *step {
                flow.frames.extend((!next.is_empty()).then_some((node, next)));
                next = vec![flow.step(emitter, callee, 0)];
            }
            flow.edges.push(next);
        }
        flow.add_resumes(emitter);
        flow.find_live(emitter);
        flow
    }

    fn step(&mut self, emitter: &Emitter, id: usize, step: usize) -> usize {
        let procedure = &emitter.plan.procedures[id];
        let fresh = self.nodes.len();
        let node = match procedure.steps[step] {
            Step::Return(_) => fresh,
            _ => *self.known.entry(Node::Step(id, step)).or_insert(fresh),
        };
        if node == fresh {
            self.nodes.push(Node::Step(id, step));
            self.stacks.push(procedure.stacks[step].clone());
        }
        node
    }

    /// The step at a node, and its procedure.
    pub fn at<'a>(&self, emitter: &Emitter<'a>, node: usize) -> Option<(usize, &'a Step)> {
        let Node::Step(id, step) = self.nodes[node] else { return None };
        Some((id, &emitter.plan.procedures[id].steps[step]))
    }

    /// What a node does, in snake case.
    pub fn name(&self, emitter: &Emitter, node: usize) -> String {
        let slot = |&slot: &Slot| names::slot(emitter.grammar, slot);
        match (self.at(emitter, node), self.stacks[node].last()) {
            (Some((_, &Step::Read { token, .. })), _) => {
                format!("read_{}", slot(&Slot::Token(token)))
            }
            (Some((_, &Step::Call { callee, .. })), _) => format!("read_{}", emitter.names[callee]),
            (
                Some((_, &Step::Reduce { mark: Mark { build: Reduction::Finish(id), .. }, .. })),
                _,
            ) => emitter.alternatives[id].clone(),
            (Some((id, _)), None) => format!("start_{}", emitter.names[id]),
            (Some(_), Some(top)) => format!("after_{}", slot(top)),
            (None, _) => format!("return_{}", names::slots(emitter.grammar, &self.stacks[node])),
        }
    }

    /// The procedure that a node calls.
    pub fn callee(&self, emitter: &Emitter, node: usize) -> Option<usize> {
        let (_, &Step::Call { callee, .. }) = self.at(emitter, node)? else { return None };
        Some(callee)
    }

    /// How many halves of the stack stay with the caller during the call at a node.
    pub fn kept(&self, emitter: &Emitter, node: usize) -> usize {
        let argument =
            self.callee(emitter, node).map_or(0, |id| emitter.plan.procedures[id].stacks[0].len());
        2 * (self.stacks[node].len() - argument)
    }

    fn add_resumes(&mut self, emitter: &Emitter) {
        let mut resumes = Interner::default();
        let first = self.nodes.len();
        for node in 0..first {
            let Some((id, &Step::Return(exit))) = self.at(emitter, node) else { continue };
            let signature = emitter.signature_of[id];
            let waits = |&frame: &usize| {
                self.callee(emitter, self.frames[frame].0)
                    .is_some_and(|id| emitter.signature_of[id] == signature)
            };
            let callers: Vec<_> = (0..self.frames.len()).filter(waits).collect();
            if callers.is_empty() {
                continue;
            }
            let resume = first + resumes.intern((signature, exit));
            self.edges[node].push(resume);
            if resume == self.nodes.len() {
                self.nodes.push(Node::Resume(signature, exit));
                self.stacks.push(self.stacks[node].clone());
                self.edges.push(
                    callers.iter().map(|&frame| self.frames[frame].1[exit]).collect::<Vec<_>>(),
                );
                self.callers.insert(resume, callers);
            }
        }
    }

    fn find_live(&mut self, emitter: &Emitter) {
        self.live =
            self.stacks.iter().map(|stack| vec![false; 2 * stack.len()]).collect::<Vec<_>>();
        let mut after = self.edges.clone();
        for (call, exits) in &self.frames {
            after[*call].clone_from(exits);
        }
        let before = graph::reversed(&after);
        let mut work = graph::post_order(&after, 0..after.len());
        work.reverse();
        while let Some(node) = work.pop() {
            let live = self.live_before(emitter, node, &after[node]);
            if live != self.live[node] {
                self.live[node] = live;
                work.extend(&before[node]);
            }
        }
    }

    fn live_before(&self, emitter: &Emitter, node: usize, after: &[usize]) -> Vec<bool> {
        let stack = &self.stacks[node];
        let mut live = vec![false; 2 * stack.len()];
        let kept = match self.at(emitter, node) {
            Some((_, &Step::Reduce { mark, .. })) => {
                let later = &self.live[after[0]];
                let result = later.len() - 2 * mark.under - 2;
                let wanted = [later[result], later[result + 1]];
                let mut locals = vec![None; live.len()];
                let above = live.len() - 2 * mark.under;
                live[..result].copy_from_slice(&later[..result]);
                live[above..].copy_from_slice(&later[result + 2..]);
                for used in emitter.reduce(&mut Code::default(), &mut locals, mark, wanted) {
                    live[used] = true;
                }
                return live;
            }
            Some((_, Step::Return(_))) | None => 0,
            Some((_, Step::Call { link: Link::Chain, .. }))
                if !self.frames.iter().any(|f| f.0 == node) =>
            {
                let kept = self.kept(emitter, node);
                return (0..live.len())
                    .map(|i| i >= kept && emitter.types.of(stack[i / 2], i % 2).is_some())
                    .collect::<Vec<_>>();
            }
            Some(_) => self.kept(emitter, node),
        };
        for (index, live) in live.iter_mut().enumerate() {
            *live = match index < kept {
                true => after.iter().any(|&next| self.live[next][index]),
                false => emitter.types.of(stack[index / 2], index % 2).is_some(),
            };
        }
        live
    }
}

/// Whether a step is a chain call whose caller would only hand the result on.
fn is_tail_call(emitter: &Emitter, id: usize, step: &Step) -> bool {
    let Step::Call { callee, exits, link: Link::Chain } = step else { return false };
    let procedure = &emitter.plan.procedures[id];
    emitter.signature_of[id] == emitter.signature_of[*callee]
        && exits.iter().enumerate().all(|(exit, &step)| {
            hands_on(emitter, procedure, step, exit, &emitter.plan.procedures[*callee].exits[exit])
        })
}

fn hands_on(
    emitter: &Emitter,
    procedure: &Procedure,
    mut step: usize,
    exit: usize,
    result: &[Slot],
) -> bool {
    let stack = &procedure.stacks[step];
    let mut locals: Locals = vec![None; 2 * stack.len()];
    let mut given = Vec::new();
    for (index, _) in emitter.types.halves(result) {
        given.push(Some(format!("v{index}")));
        locals[2 * (stack.len() - result.len()) + index] = Some(format!("v{index}"));
    }
    let mut code = Code::default();
    while let Step::Reduce { mark, next } = procedure.steps[step] {
        if !matches!(mark.build, Reduction::Finish(_)) {
            return false;
        }
        emitter.reduce(&mut code, &mut locals, mark, [true; 2]);
        step = next;
    }
    let returned = emitter.types.halves(&procedure.stacks[step]);
    code.text.is_empty()
        && procedure.steps[step] == Step::Return(exit)
        && returned.iter().map(|&(index, _)| &locals[index]).eq(&given)
}
