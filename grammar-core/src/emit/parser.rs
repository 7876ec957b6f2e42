//! The struct `__Parser`, and its way into an entry's procedure and back.

use super::Emitter;
use super::types::VALUE;
use crate::model::Entry;
use crate::rewrite::Slot;

impl Emitter<'_> {
    /// `__Parser`, with these methods and one for each entry, whose table `starts` at these steps.
    pub fn parser(&mut self, methods: &str, starts: &[usize]) -> String {
        let options = &self.grammar.options;
        let (depth, source) = (options.depth, self.source());
        let [failure, lexeme, holder] =
            ["__Failure", "__Lexeme", "__Actions"].map(|name| self.generics.applied(name));
        // Each field: its name, its type and its first value. Then the arguments of `new`.
        let mut fields: Vec<(&str, String, String)> = vec![
            ("depth", "__rt::Depth".into(), format!("__rt::Depth::new({depth})")),
            ("error", format!("__rt::Option<__rt::Error<{failure}>>"), "__rt::None".into()),
            ("generics", format!("__rt::PhantomData<{holder}>"), "__rt::PhantomData".into()),
        ];
        let mut arguments = vec!["input: &'input str"];
        let mut generics = self.generics.declaration().to_string();
        let mut names = self.generics.names.to_string();
        if self.reads_text() {
            fields.push(("lexer", "__Lexer<'input>".into(), "__Lexer::new(input)".into()));
        } else {
            fields.push(("input", "&'input str".into(), "input".into()));
            fields.push((
                "feed",
                format!("__rt::Feed<{lexeme}, __I>"),
                "__rt::Feed::new(tokens)".into(),
            ));
            arguments.push("tokens: __I");
            generics += &format!(", __I: __rt::Iterator<Item = __rt::Lexed<{lexeme}>>");
            names += ", __I";
        }
        if options.tree {
            let builder = if self.types.late { "__rt::LateBuilder" } else { "__rt::Builder" };
            fields.push(("tree", format!("{builder}<'input>"), format!("{builder}::new(input)")));
        }
        if !self.gaps.placed.is_empty() {
            let ty = format!("__rt::Gap<{}>", self.gaps.looks_back);
            fields.push(("gap", ty, "__rt::Gap::default()".into()));
        }
        for (name, ty) in &self.stacks {
            fields.push((name, format!("__rt::Vec<{ty}>"), "__rt::Vec::new()".into()));
        }
        let declared: String =
            fields.iter().map(|(name, ty, _)| format!("{name}: {ty},")).collect();
        let filled: String =
            fields.iter().map(|(name, _, value)| format!("{name}: {value},")).collect();
        let arguments = arguments.join(", ");
        let runs: String =
            starts.iter().enumerate().map(|(entry, &start)| self.run(entry, start)).collect();
        let used = self.used(&names);
        let tokens = self.lexer.as_ref().map_or("", |lexer| {
            if lexer.is_contextual() {
                return "fn __text_tokens(input: &str) -> impl __rt::Source<Value = ()> + '_ {
                    __rt::context_tokens(input, __Lexer::new(input))
                }";
            }
            "fn __text_tokens(input: &str) -> impl __rt::Source<Value = ()> + '_ {
                let mut lexer = __Lexer::new(input);
                __rt::text_tokens(input, move |from| {
                    let at = lexer.skip(from);
                    let (token, end) = lexer.lex(at);
                    (token, at, end)
                })
            }"
        });
        format!(
            "/// Each `read_` method gives `None` if the input does not fit, and only then is the
            /// error worked out. The failure of an action or of the depth limit is kept in `error`.
            struct __Parser<{generics}> {{ {declared} }}
            impl<{generics}> __rt::Used<__Parser<{names}>> for () {{
                fn used() {{ {used} }}
            }}
            #[allow(clippy::question_mark)]
            impl<{generics}> __Parser<{names}> {{
                #[inline]
                fn new({arguments}) -> Self {{ Self {{ {filled} }} }}
                {runs}
                {methods}
                #[inline]
                fn enter(&mut self, at: usize) -> bool {{
                    if self.depth.enter() {{ return true; }}
                    self.error = __rt::Some(__rt::depth_error({source}, at, {depth}, self.depth.out_of_stack()));
                    false
                }}
                #[inline]
                fn check<__T>(&mut self, result: __rt::Result<__T, {failure}>, span: __rt::Span) -> __rt::Option<__T> {{
                    result.map_err(|error| self.error = __rt::Some(__rt::action_error({source}, span.range(), error))).ok()
                }}
            }}
            {tokens}
            /// The step of the table at which `parse` starts.
            const __START: u32 = {};",
            starts[0]
        )
    }

    /// Mentions every way in to the user's code, so that none of it is dead code for want of a
    /// call to some public function. `names` are the arguments of `__Parser`.
    fn used(&self, names: &str) -> String {
        let (entries, options) = (self.grammar.entries.iter(), &self.grammar.options);
        // A function with `impl Trait` cannot be mentioned without a call.
        let entries = entries.filter(|_| !options.params.iter().any(|param| param.has_impl));
        let runs = entries.map(|entry| format!("__Parser::<{names}>::run_{}", entry.name));
        let number = options.input.as_ref().map(|_| self.user_function("number"));
        let lexer = self.lexer.as_ref().map(|_| "__text_tokens".into());
        runs.chain(number).chain(lexer).map(|function| format!("let _ = {function};")).collect()
    }

    /// The methods that run an entry's procedure, and that make its result or its error.
    fn run(&mut self, entry: usize, start: usize) -> String {
        let (rule, source) = (self.grammar.entries[entry].rule, self.source());
        let procedure = self.plan.entries[entry];
        let halves = self.types.halves(&[Slot::Rule(rule)]);
        let pattern =
            halves.iter().map(|&(half, _)| if half == VALUE { "value" } else { "_" }.to_string());
        let pattern: Vec<_> =
            self.has_cursor().then(|| "_".into()).into_iter().chain(pattern).collect();
        let pattern = super::values::tuple(&pattern);
        let (mut check, mut ty, mut result) = (String::new(), "()".into(), "__rt::Ok(())");
        let is_too_large = format!("{source}.len() >= 0xffff_ffff");
        if self.grammar.options.tree {
            check = format!("if {is_too_large} {{ return __rt::Err(__rt::size_error()); }}");
            ty = "__rt::Tree<'input, Rule>".into();
            result = "self.tree.finish(value).ok_or_else(__rt::size_error)";
        } else if let Some(value) = self.types.of(Slot::Rule(rule), VALUE) {
            (ty, result) = (value, "__rt::Ok(value)");
        }
        let cursor = if self.has_cursor() { "let at;" } else { "" };
        let (first, tokens) = match &mut self.lexer {
            Some(lexer) => {
                let gap = lexer.gap((procedure, 0), None);
                (format!("let end = 0; {cursor} {gap}"), format!("__text_tokens({source})"))
            }
            None => (String::new(), "self.feed.history()".into()),
        };
        let (name, given) = (&self.names[procedure], self.arguments([]));
        let Entry { name: function, kind, .. } = &self.grammar.entries[entry];
        let error = format!("__rt::Error<{}>", self.generics.applied("__Failure"));
        let (lent, params) = self.generics.params().unwrap_or_default();
        let output = self.output(self.signature_of[procedure]);
        let mut methods = format!(
            "fn start_{function}(&mut self, {params}) -> __rt::Option<{output}> {{
                {first} self.read_{name}({given})
            }}
            fn run_{function}(mut self, {params}) -> __rt::Result<{ty}, {error}> {{
                {check}
                match (self.start_{function}({lent}), self.error) {{
                    (__rt::Some({pattern}), _) => {result},
                    (__rt::None, __rt::Some(error)) => __rt::Err(error),
                    (__rt::None, __rt::None) => __rt::Err(__TABLE.first_error({start}, {source}, {tokens})),
                }}
            }}"
        );
        if entry == 0 && self.grammar.options.recover && self.grammar.options.tree {
            methods += &format!(
                "fn recover(mut self, tokens: impl __rt::Source, {params}) -> (__rt::Option<{ty}>, __rt::Vec<{error}>) {{
                    if {is_too_large} {{ return __rt::outcome(__rt::Err(__rt::size_error())); }}
                    match self.start_{function}({lent}) {{
                        __rt::Some({pattern}) => __rt::outcome({result}),
                        __rt::None => __TABLE.recover_tree({start}, {source}, tokens, {kind}, &self.tree.into_forest(), self.error),
                    }}
                }}"
            );
        }
        methods
    }
}
