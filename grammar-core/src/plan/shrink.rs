//! Drops what cannot be reached, and merges steps and procedures that do the same.

use super::procedure::Body;
use super::search::{Draft, Planner};
use super::{Branch, Procedure, Step};
use crate::model::{Grammar, Interner, Map, Set};
use crate::rewrite::{Item, Rewritten, Slot};

/// The final procedures, and the one for each entry.
pub fn shrink(planner: &Planner, draft: Draft) -> (Vec<Procedure>, Vec<usize>) {
    let mut graph = Graph::new(planner, draft.bodies);
    graph.reach(planner.analysis.grammar, planner.analysis.rewritten, &planner.entries);
    let mut class = graph.classes();
    while graph.bypass(&class) {
        class = graph.classes();
    }
    graph.share_verdicts(&class);
    let mut order = Interner::default();
    let mut chosen = Vec::new();
    let mut number = |id: usize, chosen: &mut Vec<usize>| {
        let header = &graph.headers[id];
        let number = order.intern((class[header.start], header.live_exits(&header.exits)));
        if number == chosen.len() {
            chosen.push(id);
        }
        number
    };
    let entries: Vec<_> = planner.entries.iter().map(|&id| number(id, &mut chosen)).collect();
    let mut procedures = Vec::new();
    while let Some(&id) = chosen.get(procedures.len()) {
        let mut procedure = graph.extract(id, &class);
        for step in &mut procedure.steps {
            if let Step::Call { callee, .. } = step {
                *callee = number(*callee, &mut chosen);
            }
        }
        procedures.push(procedure);
    }
    (procedures, entries)
}

/// The steps of all procedures, numbered as one.
struct Graph {
    headers: Vec<Header>,
    steps: Vec<Step>,
    owners: Vec<usize>,
    /// The stack before each step that can be reached.
    stacks: Vec<Option<Vec<Slot>>>,
}

#[derive(Default)]
struct Header {
    start: usize,
    argument: Option<Slot>,
    goals: Vec<Vec<Item>>,
    exits: Vec<Vec<Slot>>,
    /// Whether each exit can be reached. Precedence can cut one off.
    live: Vec<bool>,
    settled: bool,
}

impl Header {
    fn live_exits<T: Clone>(&self, all: &[T]) -> Vec<T> {
        all.iter()
            .zip(&self.live)
            .filter(|(_, live)| **live)
            .map(|(item, _)| item.clone())
            .collect()
    }
}

impl Graph {
    fn new(planner: &Planner, bodies: Vec<Option<Body>>) -> Self {
        let rewritten = planner.analysis.rewritten;
        let (mut headers, mut steps, mut owners) = (Vec::new(), Vec::new(), Vec::new());
        for (body, &(goal, _)) in bodies.into_iter().zip(planner.procedures.values()) {
            let Some(body) = body else {
                headers.push(Header::default());
                continue;
            };
            // A branch with one way to go decides nothing: the step after it checks the token.
            let only_way = |step: &Step| match step {
                Step::Branch(branch) if branch.forbidden.is_empty() => {
                    match (&branch.arms[..], branch.otherwise) {
                        ([], Some(next)) | (&[(_, next)], None) => Some(next),
                        _ => None,
                    }
                }
                _ => None,
            };
            let skips: Vec<_> = body.steps.iter().map(only_way).collect();
            let (mut numbers, mut count) = (Vec::new(), steps.len());
            for skip in &skips {
                numbers.push(count);
                count += usize::from(skip.is_none());
            }
            // An arm leads to no branch, so one skip is enough.
            let number = |step: usize| numbers[skips[step].unwrap_or(step)];
            for (mut step, _) in body.steps.into_iter().zip(&skips).filter(|(_, it)| it.is_none()) {
                step.retarget(number);
                if let Step::Call { callee, .. } = &mut step {
                    *callee = body.sites[*callee].callee;
                }
                steps.push(step);
            }
            owners.resize(steps.len(), headers.len());
            let goals: Vec<_> = planner.goals[goal].exits.iter().map(|it| it.1.clone()).collect();
            let slots = |items: &Vec<Item>| {
                items.iter().filter_map(|&i| rewritten.slot(i)).collect::<Vec<_>>()
            };
            headers.push(Header {
                start: number(0),
                argument: goals[0].first().and_then(|&it| rewritten.takes(it)).map(Slot::Rule),
                exits: goals.iter().map(slots).collect(),
                live: vec![false; goals.len()],
                settled: false,
                goals,
            });
        }
        Self { headers, stacks: vec![None; steps.len()], steps, owners }
    }

    /// Works out the stack at each step that can be reached, and drops the other exits.
    fn reach(&mut self, grammar: &Grammar, rewritten: &Rewritten, entries: &[usize]) {
        let start = |header: &Header| (header.start, Vec::from_iter(header.argument));
        let mut work: Vec<_> = entries.iter().map(|&id| start(&self.headers[id])).collect();
        let mut blocked: Map<(usize, usize), Vec<_>> = Map::default();
        while let Some((id, mut stack)) = work.pop() {
            if let Some(known) = &self.stacks[id] {
                debug_assert_eq!(*known, stack, "a state fixes its stack of values");
                continue;
            }
            self.stacks[id] = Some(stack.clone());
            match &self.steps[id] {
                step @ Step::Branch(_) => {
                    work.extend(step.successors().into_iter().map(|next| (next, stack.clone())));
                }
                &Step::Read { token, next } => {
                    stack.push(Slot::Token(token));
                    work.push((next, stack));
                }
                &Step::Reduce { mark, next } => {
                    let (operands, result) = rewritten.effect(grammar, mark.build);
                    let end = stack.len() - mark.under;
                    stack.splice(end - operands..end, [result]);
                    work.push((next, stack));
                }
                Step::Call { callee, exits, .. } => {
                    let header = &self.headers[*callee];
                    work.push(start(header));
                    stack.truncate(stack.len() - usize::from(header.argument.is_some()));
                    for (exit, &next) in exits.iter().enumerate() {
                        let list = match header.live[exit] {
                            true => &mut work,
                            false => blocked.entry((*callee, exit)).or_default(),
                        };
                        list.push((next, [&stack[..], &header.exits[exit]].concat()));
                    }
                }
                &Step::Return(exit) => {
                    self.headers[self.owners[id]].live[exit] = true;
                    work.extend(blocked.swap_remove(&(self.owners[id], exit)).unwrap_or_default());
                }
            }
        }
        for (step, &owner) in self.steps.iter_mut().zip(&self.owners) {
            match step {
                Step::Call { callee, exits, .. } => {
                    *exits = self.headers[*callee].live_exits(exits)
                }
                Step::Return(exit) => {
                    *exit = self.headers[owner].live[..*exit].iter().filter(|live| **live).count();
                }
                _ => {}
            }
        }
    }

    /// The steps that can be reached.
    fn live(&self) -> impl Iterator<Item = usize> {
        (0..self.steps.len()).filter(|&id| self.stacks[id].is_some())
    }

    /// Numbers the steps so that those with equal stacks and equal futures are equal. This is
    /// Moore's refinement, which looks again only at the steps whose successors have changed class.
    fn classes(&self) -> Vec<usize> {
        let mut class = vec![0; self.steps.len()];
        let mut sources = vec![Vec::new(); self.steps.len()];
        let mut shapes = Interner::default();
        for id in self.live() {
            class[id] = shapes.intern(&self.stacks[id]);
            self.steps[id].successors().into_iter().for_each(|next| sources[next].push(id));
            if let Step::Call { callee, .. } = self.steps[id] {
                sources[self.headers[callee].start].push(id);
            }
        }
        let mut sizes = vec![0; shapes.values().len()];
        self.live().for_each(|id| sizes[class[id]] += 1);
        let mut stale: Vec<_> = self.live().collect();
        while !stale.is_empty() {
            let mut parts: Map<(usize, Step), Vec<usize>> = Map::default();
            for id in stale.drain(..).filter(|&id| sizes[class[id]] > 1) {
                let mut step = self.steps[id].clone();
                step.retarget(|target| class[target]);
                match &mut step {
                    Step::Branch(branch) => {
                        branch.tidy();
                        branch.settled = false;
                    }
                    Step::Call { callee, .. } => *callee = class[self.headers[*callee].start],
                    _ => {}
                }
                parts.entry((class[id], step)).or_default().push(id);
            }
            for ((old, _), members) in parts {
                // The last steps that are left in a class keep its number.
                if members.len() < sizes[old] {
                    sizes[old] -= members.len();
                    for &id in &members {
                        class[id] = sizes.len();
                        stale.extend_from_slice(&sources[id]);
                    }
                    sizes.push(members.len());
                }
            }
            stale.sort_unstable();
            stale.dedup();
        }
        class
    }

    /// Marks a branch as settled by precedence if an equal one is.
    fn share_verdicts(&mut self, class: &[usize]) {
        let is_settled = |&id: &usize| matches!(&self.steps[id], Step::Branch(it) if it.settled);
        let settled: Set<_> = self.live().filter(is_settled).map(|id| class[id]).collect();
        for (step, class) in self.steps.iter_mut().zip(class) {
            if let Step::Branch(branch) = step {
                branch.settled = settled.contains(class);
            }
        }
    }

    /// Skips the branches whose arms have all turned out equal, and the procedures that only call
    /// another. Tells whether there were any.
    fn bypass(&mut self, class: &[usize]) -> bool {
        let mut skip: Vec<_> = (0..self.steps.len()).collect();
        for (id, step) in self.steps.iter().enumerate().filter(|(id, _)| self.stacks[*id].is_some())
        {
            if let Step::Branch(Branch { arms, forbidden, otherwise: Some(next), settled }) = step
                && forbidden.is_empty()
                && arms.iter().all(|&(_, step)| class[step] == class[*next])
            {
                skip[id] = *next;
                self.headers[self.owners[id]].settled |= settled;
            }
        }
        let mut changed = false;
        let mut follow = |old: usize, new: usize| {
            changed |= old != new;
            new
        };
        let forward = |id: usize| {
            let Step::Call { callee, exits, .. } = &self.steps[self.headers[id].start] else {
                return id;
            };
            let returns = |(exit, &step): (usize, &usize)| self.steps[step] == Step::Return(exit);
            let same = self.headers[id].argument == self.headers[*callee].argument;
            if same && !exits.is_empty() && exits.iter().enumerate().all(returns) {
                *callee
            } else {
                id
            }
        };
        let forward: Vec<_> = (0..self.headers.len()).map(forward).collect();
        for (id, step) in
            self.steps.iter_mut().enumerate().filter(|(id, _)| self.stacks[*id].is_some())
        {
            step.retarget(|old| follow(old, skip[old]));
            if let Step::Call { callee, .. } = step
                && forward[*callee] != *callee
            {
                self.headers[self.owners[id]].settled |= self.headers[*callee].settled;
                *callee = follow(*callee, forward[*callee]);
            }
        }
        self.headers
            .iter_mut()
            .for_each(|header| header.start = follow(header.start, skip[header.start]));
        changed
    }

    /// One procedure, with one step for each class that it reaches.
    fn extract(&self, id: usize, class: &[usize]) -> Procedure {
        let header = &self.headers[id];
        let mut order = Interner::default();
        order.intern(class[header.start]);
        let mut chosen = vec![header.start];
        let (mut steps, mut stacks) = (Vec::new(), Vec::new());
        while let Some(&old) = chosen.get(steps.len()) {
            let mut step = self.steps[old].clone();
            step.retarget(|target| {
                let number = order.intern(class[target]);
                if number == chosen.len() {
                    chosen.push(target);
                }
                number
            });
            if let Step::Branch(branch) = &mut step {
                Branch::tidy(branch);
            }
            steps.push(step);
            stacks.push(self.stacks[old].clone().unwrap_or_default());
        }
        let (goals, exits) = (header.live_exits(&header.goals), header.live_exits(&header.exits));
        Procedure { goals, exits, steps, stacks, cluster: 0, settled: header.settled }
    }
}
