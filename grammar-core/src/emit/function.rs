//! Writes the functions of the parser, and the types that pass between them.

use super::Emitter;
use super::body::Body;
use super::flow::Flow;
use super::inline;
use super::layout::Layout;
use super::names::camel;
use super::values::{Code, tuple};
use crate::model::Map;
use crate::plan::{Link, Step};

/// An enum whose variants are tuples, and the type that names it.
pub fn enumeration(name: &str, variants: &[(String, Vec<String>)]) -> (String, String) {
    let ty = with_lifetime(name, variants.iter().flat_map(|(_, fields)| fields));
    let variants: Vec<_> =
        variants.iter().map(|(name, fields)| format!("{name}({})", fields.join(", "))).collect();
    (format!("enum {ty} {{ {} }}\n", variants.join(", ")), ty)
}

fn with_lifetime<'t>(name: &str, mut fields: impl Iterator<Item = &'t String>) -> String {
    if fields.any(|ty| ty.contains("'input")) { format!("{name}<'input>") } else { name.into() }
}

impl Emitter<'_> {
    /// The methods for all procedures. Their types go to `items`.
    pub fn functions(&mut self, items: &mut String) -> String {
        let plan = self.plan;
        for (id, exits) in
            self.signatures.values().iter().enumerate().filter(|(_, exits)| exits.len() != 1)
        {
            let variants: Vec<_> = exits
                .iter()
                .enumerate()
                .map(|(exit, fields)| (format!("E{exit}"), fields.clone()))
                .collect();
            *items += &enumeration(&format!("__Exit{id}"), &variants).0;
        }
        let mut called = vec![false; plan.procedures.len()];
        for &entry in &plan.entries {
            called[entry] = true;
        }
        for step in plan.procedures.iter().flat_map(|procedure| &procedure.steps) {
            if let Step::Call { callee, link, .. } = *step {
                called[callee] |= link != Link::Chain;
            }
        }
        let mut entries = vec![Vec::new(); called.len()];
        (0..called.len())
            .filter(|&id| called[id])
            .for_each(|id| entries[plan.procedures[id].cluster].push(id));
        let inlined = inline::choose(plan);
        let mut methods = String::new();
        for entries in entries.iter().filter(|entries| !entries.is_empty()) {
            if inlined[entries[0]] {
                methods += "#[cfg_attr(not(debug_assertions), inline(always))]\n";
            }
            methods += &self.function(entries, items);
        }
        methods
    }

    /// What the procedures of one signature return when they succeed.
    fn output(&self, signature: usize) -> String {
        let mut parts = Vec::from_iter(self.has_cursor().then(|| "usize".to_string()));
        match &self.signatures[signature][..] {
            [only] => parts.extend_from_slice(only),
            exits => {
                parts.push(with_lifetime(&format!("__Exit{signature}"), exits.iter().flatten()))
            }
        }
        tuple(&parts)
    }

    fn header(&self, name: &str, arguments: &[String], output: &str, body: &str) -> String {
        let moves = if body.contains("at = ") { "mut " } else { "" };
        let cursor = if self.has_cursor() { format!("{moves}at: usize,") } else { String::new() };
        let arguments = arguments.join(", ");
        format!(
            "fn {name}(&mut self, {cursor} {arguments}) -> __rt::Option<{output}> {{\n{body}}}\n"
        )
    }

    /// The function for a cluster, which callers enter by these procedures.
    fn function(&mut self, entries: &[usize], items: &mut String) -> String {
        let flow = Flow::new(self, entries);
        let layout = Layout::new(&flow.edges, &Vec::from_iter(0..entries.len()));
        let name = self.names[entries[0]].clone();
        let prefix = format!("__{}{}", camel(&name), entries[0]);
        let mut signatures: Vec<_> = entries.iter().map(|&id| self.signature_of[id]).collect();
        signatures.sort_unstable();
        signatures.dedup();
        let (code, loops) = (Code::default(), Map::default());
        let (flow, layout, prefix, signatures) = (&flow, &layout, &prefix[..], &signatures[..]);
        let mut body = Body { emitter: self, flow, layout, prefix, signatures, code, loops };
        let types = |body: &Body, node: usize, indices: Vec<usize>| -> Vec<String> {
            indices
                .into_iter()
                .filter_map(|i| body.emitter.types.of(flow.stacks[node][i / 2], i % 2))
                .collect::<Vec<_>>()
        };

        if !flow.frames.is_empty() {
            let frame = |frame: usize| {
                (format!("F{frame}"), types(&body, flow.frames[frame].0, body.held(frame)))
            };
            let (item, ty) = enumeration(
                &format!("{prefix}Frame"),
                &Vec::from_iter((0..flow.frames.len()).map(frame)),
            );
            *items += &item;
            body.code.line(format_args!("let mut frames = __rt::Frames::<{ty}>::default();"));
        }
        // Each entry's arguments: their declarations, and those of them that are used.
        let mut starts = Vec::new();
        for node in 0..entries.len() {
            let (used, locals) = body.declare(node);
            let halves = body.emitter.types.halves(&flow.stacks[node]);
            let declare = |(index, ty): (usize, String)| {
                format!("{}: {ty}", locals[index].as_deref().unwrap_or("_"))
            };
            starts.push((
                halves.into_iter().map(declare).collect::<Vec<_>>(),
                used.join(", "),
                locals,
            ));
        }
        let mut state_type = String::new();
        if layout.tops.len() == 1 {
            body.tree(0, starts[0].2.clone(), None);
        } else {
            let state = |&top: &usize| (format!("S{top}"), types(&body, top, body.alive(top)));
            let (item, ty) = enumeration(
                &format!("{prefix}State"),
                &Vec::from_iter(layout.tops.iter().map(state)),
            );
            *items += &item;
            state_type = ty;
            if entries.len() == 1 {
                body.code.line(format_args!("let mut state = {prefix}State::S0({});", starts[0].1));
            }
            body.code.line("'state: loop { match state {");
            for &top in &layout.tops {
                let (names, locals) = body.declare(top);
                body.code.line(format_args!("{prefix}State::S{top}({}) => {{", names.join(", ")));
                body.tree(top, locals, None);
                body.code.line("}");
            }
            body.code.line("} }");
        }
        let text = body.code.text;
        if entries.len() == 1 {
            return self.header(
                &format!("read_{name}"),
                &starts[0].0,
                &self.output(signatures[0]),
                &text,
            );
        }

        let mut output = self.output(signatures[0]);
        if signatures.len() > 1 {
            let variant =
                |&signature: &usize| (format!("R{signature}"), vec![self.output(signature)]);
            let (item, ty) = enumeration(
                &format!("{prefix}Result"),
                &Vec::from_iter(signatures.iter().map(variant)),
            );
            *items += &item;
            output = ty;
        }
        let mut methods = self.header(
            &format!("chain_{name}"),
            &[format!("mut state: {state_type}")],
            &output,
            &text,
        );
        for (node, (&id, (arguments, used, _))) in entries.iter().zip(&starts).enumerate() {
            let signature = self.signature_of[id];
            let given = self.with_cursor([format!("{prefix}State::S{node}({used})")]).join(", ");
            let mut call = format!("self.chain_{name}({given})");
            if signatures.len() > 1 {
                call = format!("let {prefix}Result::R{signature}(result) = {call}? else {{ ::core::unreachable!() }};
                    __rt::Some(result)");
            }
            methods += "#[inline]\n";
            methods += &self.header(
                &format!("read_{}", self.names[id]),
                arguments,
                &self.output(signature),
                &call,
            );
        }
        methods
    }
}
