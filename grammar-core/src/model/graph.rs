//! Walks over graphs given as lists of successors. None of them recurses.
//!
//! Every stage has its graphs in this form already; `petgraph` would need a copy in its own.

/// The nodes that `roots` reach, each after all that it reaches except along a cycle.
pub fn post_order(edges: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut order = Vec::new();
    let mut seen = vec![false; edges.len()];
    for root in roots {
        walk(edges, root, &mut seen, &mut order);
    }
    order
}

/// Whether `roots` reach each node.
pub fn reached(edges: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    for node in post_order(edges, roots) {
        reached[node] = true;
    }
    reached
}

fn walk(edges: &[Vec<usize>], root: usize, seen: &mut [bool], order: &mut Vec<usize>) {
    if std::mem::replace(&mut seen[root], true) {
        return;
    }
    let mut path = vec![(root, 0)];
    while let Some((node, next)) = path.pop() {
        let Some(&target) = edges[node].get(next) else {
            order.push(node);
            continue;
        };
        path.push((node, next + 1));
        if !std::mem::replace(&mut seen[target], true) {
            path.push((target, 0));
        }
    }
}

/// The graph with every edge turned round.
pub fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut back = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.iter().enumerate() {
        for &to in targets {
            back[to].push(from);
        }
    }
    back
}

/// The strongly connected components of a graph.
#[derive(Clone, Debug)]
pub struct Components {
    /// The component of each node. No edge leads to a component with a greater number.
    pub of: Vec<usize>,
    /// The nodes of each component, in ascending order.
    pub members: Vec<Vec<usize>>,
    /// Whether each node lies on a cycle.
    pub cyclic: Vec<bool>,
}

/// Finds the strongly connected components, by Kosaraju's two walks.
pub fn components(edges: &[Vec<usize>]) -> Components {
    let mut of = vec![0; edges.len()];
    let mut members = Vec::new();
    let mut seen = vec![false; edges.len()];
    for root in post_order(&reversed(edges), 0..edges.len()).into_iter().rev() {
        let mut found = Vec::new();
        walk(edges, root, &mut seen, &mut found);
        if !found.is_empty() {
            found.sort_unstable();
            for &node in &found {
                of[node] = members.len();
            }
            members.push(found);
        }
    }
    let cyclic: Vec<_> =
        (0..edges.len()).map(|n| edges[n].iter().any(|&to| of[to] == of[n])).collect();
    Components { of, members, cyclic }
}
