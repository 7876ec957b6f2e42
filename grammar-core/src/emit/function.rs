//! Writes the functions of the parser, and the types that pass between them.

use super::body::Body;
use super::flow::Flow;
use super::inline;
use super::layout::Layout;
use super::names::Names;
use super::values::tuple;
use super::{Emitter, Variant};
use crate::model::{Map, graph};
use crate::plan::{Link, Step};

impl Emitter<'_> {
    /// An enum whose variants are tuples. A last one, which has no values, uses the generics.
    pub fn enumeration(&self, name: &str, variants: &[Variant]) -> String {
        let variant = |(name, fields): &Variant| format!("{name}({}),", fields.join(", "));
        let variants: String = variants.iter().map(variant).collect();
        let (declared, holder) = (self.generics.declaration(), self.generics.applied("__Actions"));
        format!(
            "enum {name}<{declared}> {{ {variants} __Never(__rt::Never, __rt::PhantomData<{holder}>) }}\n"
        )
    }

    /// The path of the variant for an exit.
    pub fn exit(&self, signature: usize, exit: usize) -> String {
        format!("{}::{}", self.exits[signature], self.signatures[signature][exit].0)
    }

    /// The methods for all procedures. Their types go to `items`.
    pub fn functions(&mut self, items: &mut String) -> String {
        let plan = self.plan;
        for (name, exits) in self.exits.iter().zip(self.signatures.values()) {
            if exits.len() != 1 {
                *items += &self.enumeration(name, exits);
            }
        }
        let mut called = vec![false; plan.procedures.len()];
        for &entry in &plan.entries {
            called[entry] = true;
        }
        let mut callees = vec![Vec::new(); called.len()];
        for (id, procedure) in plan.procedures.iter().enumerate() {
            for step in &procedure.steps {
                if let Step::Call { callee, link, .. } = *step {
                    called[callee] |= link != Link::Chain;
                    callees[id].push(callee);
                }
            }
        }
        let cycles = graph::components(&callees);
        let mut entries = vec![Vec::new(); called.len()];
        (0..called.len())
            .filter(|&id| called[id])
            .for_each(|id| entries[plan.procedures[id].cluster].push(id));
        let inlined = inline::choose(plan);
        let (mut methods, mut prefixes) = (String::new(), Names::default());
        for entries in entries.iter().filter(|entries| !entries.is_empty()) {
            methods += &self.procedure_docs(entries[0]);
            if inlined[entries[0]] {
                methods += "#[cfg_attr(not(debug_assertions), inline(always))]\n";
            }
            let prefix = format!("__{}", prefixes.variant(&self.names[entries[0]]));
            methods += &self.function(entries, &prefix, cycles.cyclic[entries[0]], items);
        }
        methods
    }

    /// What the procedures of one signature return when they succeed.
    pub fn output(&self, signature: usize) -> String {
        let mut parts = Vec::from_iter(self.has_cursor().then(|| "usize".to_string()));
        match &self.signatures[signature][..] {
            [(_, only)] => parts.extend_from_slice(only),
            _ => parts.push(self.generics.applied(&self.exits[signature])),
        }
        tuple(&parts)
    }

    fn header(&self, name: &str, arguments: &[String], output: &str, body: &str) -> String {
        let cursor = if self.has_cursor() { "mut at: usize," } else { "" };
        let params = self.generics.params().map(|(_, declared)| declared);
        let arguments = Vec::from_iter(arguments.iter().cloned().chain(params)).join(", ");
        format!(
            "fn {name}(&mut self, {cursor} {arguments}) -> __rt::Option<{output}> {{\n{body}}}\n"
        )
    }

    /// The function for a cluster, which callers enter by these procedures. The names of its own
    /// types start with `prefix`.
    fn function(
        &mut self,
        entries: &[usize],
        prefix: &str,
        is_recursive: bool,
        items: &mut String,
    ) -> String {
        let flow = &Flow::new(self, entries);
        let layout = &Layout::new(&flow.edges, &Vec::from_iter(0..entries.len()));
        let name = self.names[entries[0]].clone();
        let stack = &format!("frames_{name}");
        let [mut results, mut callers, mut tops] = [(); 3].map(|()| Names::default());
        let mut signatures = Map::default();
        for &id in entries {
            signatures
                .entry(self.signature_of[id])
                .or_insert_with(|| results.variant(&self.names[id]));
        }
        let frame = |(_, after): &(usize, Vec<usize>)| callers.variant(&flow.name(self, after[0]));
        let frames: &Vec<_> = &flow.frames.iter().map(frame).collect();
        let state = |&top: &usize| (top, tops.variant(&flow.name(self, top)));
        let (states, signatures): (&Map<_, _>, _) =
            (&layout.tops.iter().map(state).collect(), &signatures);
        let (code, loops, labels) = Default::default();
        let mut body = Body {
            emitter: self,
            flow,
            layout,
            prefix,
            stack,
            signatures,
            frames,
            states,
            labels,
            is_recursive,
            code,
            loops,
        };
        let types = |body: &Body, node: usize, indices: Vec<usize>| -> Vec<String> {
            indices
                .into_iter()
                .filter_map(|i| body.emitter.types.of(flow.stacks[node][i / 2], i % 2))
                .collect::<Vec<_>>()
        };

        if !flow.frames.is_empty() {
            let frame = |frame: usize| {
                (frames[frame].clone(), types(&body, flow.frames[frame].0, body.held(frame)))
            };
            let (name, variants) =
                (format!("{prefix}Frame"), Vec::from_iter((0..frames.len()).map(frame)));
            *items += &body.emitter.enumeration(&name, &variants);
            let ty = body.emitter.generics.applied(&name);
            body.emitter.stacks.push((stack.clone(), ty));
            body.code.line("let mut frames = __rt::Frames::default();");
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
            let state = |&top: &usize| (states[&top].clone(), types(&body, top, body.alive(top)));
            let (name, variants) =
                (format!("{prefix}State"), Vec::from_iter(layout.tops.iter().map(state)));
            *items += &body.emitter.enumeration(&name, &variants);
            state_type = body.emitter.generics.applied(&name);
            if entries.len() == 1 {
                let first = format!("{name}::{}({})", states[&0], starts[0].1);
                body.code.line(format_args!("let mut state: {state_type} = {first};"));
            }
            body.code.line("'state: loop { match state {");
            for &top in &layout.tops {
                let (names, locals) = body.declare(top);
                body.code.line(format_args!(
                    "{name}::{}({}) => {{",
                    states[&top],
                    names.join(", ")
                ));
                body.tree(top, locals, None);
                body.code.line("}");
            }
            body.code.line("} }");
        }
        let text = body.code.text;
        let mut output = self.output(self.signature_of[entries[0]]);
        if entries.len() == 1 {
            return self.header(&format!("read_{name}"), &starts[0].0, &output, &text);
        }

        if signatures.len() > 1 {
            let variant = |(&id, name): (&usize, &String)| (name.clone(), vec![self.output(id)]);
            let name = format!("{prefix}Result");
            *items += &self.enumeration(&name, &Vec::from_iter(signatures.iter().map(variant)));
            output = self.generics.applied(&name);
        }
        let mut methods = self.header(
            &format!("chain_{name}"),
            &[format!("mut state: {state_type}")],
            &output,
            &text,
        );
        for (node, (&id, (arguments, used, _))) in entries.iter().zip(&starts).enumerate() {
            let signature = self.signature_of[id];
            let given = self.arguments([format!("{prefix}State::{}({used})", states[&node])]);
            let mut call = format!("self.chain_{name}({given})");
            if signatures.len() > 1 {
                let variant = &signatures[&signature];
                call = format!("let {prefix}Result::{variant}(result) = {call}? else {{ ::core::unreachable!() }};
                    __rt::Some(result)");
            }
            methods += &(self.procedure_docs(id) + "#[inline]\n");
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
