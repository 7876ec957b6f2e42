//! The struct `__Parser`, and the way from a public function to a procedure and back.

use super::Emitter;
use super::surface::{Function, Surface};
use super::types::{VALUE, rust};
use crate::model::Param;
use crate::rewrite::Slot;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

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
                return "fn __text_tokens(input: &str) -> __rt::InContext<'_, __Lexer<'_>> {
                    __rt::InContext(input, __Lexer::new(input))
                }";
            }
            "fn __text_tokens(input: &str) -> impl __rt::Iterator<Item = __rt::Lexed<()>> + '_ {
                let mut lexer = __Lexer::new(input);
                __rt::text_tokens(__TABLE, input, move |from| {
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

    /// The method that runs an entry's procedure, and makes its result or its error.
    fn run(&mut self, entry: usize, start: usize) -> String {
        let (rule, source) = (self.grammar.entries[entry].rule, self.source());
        let halves = self.types.halves(&[Slot::Rule(rule)]);
        let pattern =
            halves.iter().map(|&(half, _)| if half == VALUE { "value" } else { "_" }.to_string());
        let pattern: Vec<_> =
            self.has_cursor().then(|| "_".into()).into_iter().chain(pattern).collect();
        let pattern = super::values::tuple(&pattern);
        let (mut check, mut ty, mut result) = (String::new(), "()".into(), "__rt::Ok(())");
        if self.grammar.options.tree {
            check = format!(
                "if {source}.len() >= 0xffff_ffff {{ return __rt::Err(__rt::size_error()); }}"
            );
            ty = "__rt::Tree<'input, Rule>".into();
            result = "self.tree.finish(value).ok_or_else(__rt::size_error)";
        } else if let Some(value) = self.types.of(Slot::Rule(rule), VALUE) {
            (ty, result) = (value, "__rt::Ok(value)");
        }
        let cursor = if self.has_cursor() { "let at;" } else { "" };
        let (first, tokens) = match &mut self.lexer {
            Some(lexer) => {
                let gap = lexer.gap((self.plan.entries[entry], 0), None);
                (format!("let end = 0; {cursor} {gap}"), format!("__text_tokens({source})"))
            }
            None => (String::new(), "self.feed.history()".into()),
        };
        let (name, given) = (&self.names[self.plan.entries[entry]], self.arguments([]));
        let (function, failure) =
            (&self.grammar.entries[entry].name, self.generics.applied("__Failure"));
        let params = self.generics.params().map(|(_, declared)| declared).unwrap_or_default();
        format!(
            "fn run_{function}(mut self, {params}) -> __rt::Result<{ty}, __rt::Error<{failure}>> {{
                {check} {first}
                match (self.read_{name}({given}), self.error) {{
                    (__rt::Some({pattern}), _) => {result},
                    (__rt::None, __rt::Some(error)) => __rt::Err(error),
                    (__rt::None, __rt::None) => __rt::Err(__TABLE.first_error({start}, {source}, {tokens})),
                }}
            }}"
        )
    }

    /// The body of a public function, with the errors of the user's own lexer put into its result.
    fn with_faults(&self, body: TokenStream, recovering: bool) -> TokenStream {
        if self.grammar.options.input.is_none() {
            return body;
        }
        let errors =
            if recovering { quote!(&mut __result.1) } else { quote!(__result.as_mut().err()) };
        quote! {
            let __faults = __rt::Faults::default();
            let mut __result = { #body };
            __faults.explain(#errors);
            __result
        }
    }

    /// A public function, and the method of `__Grammar` that it calls.
    pub fn entry(
        &self,
        surface: &Surface,
        index: usize,
        recovering: bool,
    ) -> (TokenStream, TokenStream) {
        let (entry, options) = (&self.grammar.entries[index], &self.grammar.options);
        let rule = &self.grammar.rules[entry.rule];
        let name = if recovering { "parse_recovering" } else { &entry.name };
        let docs = &self.grammar.kinds[entry.kind].docs;
        let (place, ty) = (rule.place, rust(&rule.ty));
        let function = Function { name, rule: &rule.name, place, docs, ty, recovering };

        let (tree, turbofish) = (options.tree, &self.generics.turbofish);
        let names = options.params.iter().map(|param| &param.name);
        let held = options.params.iter().map(|Param { name, lent, .. }| match lent {
            Some(_) => quote!(#name),
            None => quote!(__rt::Some(#name)),
        });
        let params = self.generics.params().map(|_| quote!(&mut (#(#held,)*)));
        let (given, lexed) = match options.input {
            Some(_) => (
                quote!(__tokens,),
                quote!(__rt::user_tokens(__input, __tokens, __Actions #turbofish::number, #tree, &__faults)),
            ),
            None => (quote!(), quote!(__text_tokens(__input))),
        };
        let (run, generics) = (format_ident!("run_{}", entry.name), &self.generics.names);
        let fed = |feed| quote!(__Parser::<#generics, _>::new(__input, #feed).#run(#params));
        let (plain, kind) =
            (quote!(__Parser::<#generics>::new(__input).#run(#params)), entry.kind as u16);
        let mended = |parse, tokens| {
            quote! {
                match #parse {
                    __rt::Ok(__tree) => (__rt::Some(__tree), __rt::Vec::new()),
                    __rt::Err(__error) => __TABLE.recover_tree(__START, __input, #tokens, #kind, __error),
                }
            }
        };
        let body = match (recovering, tree, self.reads_text()) {
            (false, _, true) => plain,
            (false, _, false) => fed(lexed),
            (true, true, true) => mended(plain, lexed),
            (true, true, false) => {
                let again = quote!(__rt::again(&__tokens));
                let mended = mended(fed(again.clone()), again);
                quote!(let __tokens: __rt::Vec<_> = __rt::Iterator::collect(#lexed); #mended)
            }
            (true, false, reads_text) => {
                let parse = if reads_text { plain } else { fed(quote!(__sentence)) };
                quote!(__TABLE.recover(__START, __input, #lexed, |__sentence| #parse))
            }
        };
        let body = self.with_faults(body, recovering);
        let (name, signature) = (format_ident!("{name}"), surface.signature(&function));
        let call = quote!(__Grammar::#name #turbofish(__input, #given #(#names),*));
        (surface.function(&function, &call), quote!(#signature { #body }))
    }
}
