//! The struct `__Parser`, and the way from a public function to a procedure and back.

use super::Emitter;
use super::actions::is_reference;
use super::surface::{Function, Surface};
use super::types::{VALUE, rust};
use crate::read::rust::name_lifetimes;
use crate::rewrite::Slot;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// The types of the parameters with their elided lifetimes named, and the list of lifetimes.
    fn params(&self) -> (Vec<TokenStream>, String) {
        let mut lifetimes = vec!["'input".to_string()];
        let mut fresh = || {
            lifetimes.push(format!("'param{}", lifetimes.len()));
            lifetimes[lifetimes.len() - 1][1..].to_string()
        };
        let params = self.grammar.options.params.iter();
        let types: Vec<_> =
            params.map(|param| name_lifetimes(param.ty.clone(), &mut fresh)).collect();
        (types, lifetimes.join(", "))
    }

    /// The aliases for the types that the user declared.
    pub fn declared_types(&self) -> TokenStream {
        let options = &self.grammar.options;
        let failure = options.error.clone().unwrap_or(quote!(__rt::Boxed));
        let token = options.input.clone().unwrap_or(quote!(()));
        let mut items = quote!(type __Failure<'input> = #failure; type __Lexeme<'input> = #token;);
        let (types, lifetimes) = self.params();
        let lifetimes: TokenStream = lifetimes.parse().unwrap_or_default();
        for (index, ty) in types.iter().enumerate() {
            let name = format_ident!("__Param{index}");
            items.extend(quote!(type #name<#lifetimes> = #ty;));
        }
        items.extend(self.types.aliases.clone());
        items
    }

    /// `__Parser`, with these methods and one for each entry, whose table `starts` at these steps.
    pub fn parser(&self, methods: &str, starts: &[usize]) -> String {
        let options = &self.grammar.options;
        let (lifetimes, depth, source) = (self.params().1, options.depth, self.source());
        // Each field: its name, its type and its first value. Then the arguments of `new`.
        let mut fields = vec![
            ("depth".to_string(), "__rt::Depth".to_string(), format!("__rt::Depth::new({depth})")),
            (
                "error".into(),
                "__rt::Option<__rt::Error<__Failure<'input>>>".into(),
                "__rt::None".into(),
            ),
        ];
        let mut arguments = vec!["input: &'input str".to_string()];
        let (mut generics, mut bound) = (lifetimes.clone(), "");
        if self.has_cursor() {
            fields.push(("lexer".into(), "__Lexer<'input>".into(), "__Lexer::new(input)".into()));
        } else {
            fields.push(("input".into(), "&'input str".into(), "input".into()));
            fields.push((
                "feed".into(),
                "__rt::Feed<__Lexeme<'input>, __I>".into(),
                "__rt::Feed::new(tokens)".into(),
            ));
            arguments.push("tokens: __I".into());
            generics += ", __I";
            bound = ": __rt::Iterator<Item = __rt::Lexed<__Lexeme<'input>>>";
        }
        if options.tree {
            let builder = if self.types.late { "__rt::LateBuilder" } else { "__rt::Builder" };
            fields.push((
                "tree".into(),
                format!("{builder}<'input>"),
                format!("{builder}::new(input)"),
            ));
        }
        for (index, param) in options.params.iter().enumerate() {
            let (name, ty) = (format!("param_{index}"), format!("__Param{index}<{lifetimes}>"));
            arguments.push(format!("{name}: {ty}"));
            fields.push(match is_reference(param) {
                true => (name.clone(), ty, name),
                false => {
                    (name.clone(), format!("__rt::Option<{ty}>"), format!("__rt::Some({name})"))
                }
            });
        }
        let declared: String =
            fields.iter().map(|(name, ty, _)| format!("{name}: {ty},")).collect();
        let filled: String =
            fields.iter().map(|(name, _, value)| format!("{name}: {value},")).collect();
        let arguments = arguments.join(", ");
        let runs: String =
            starts.iter().enumerate().map(|(entry, &start)| self.run(entry, start)).collect();
        let tokens = self.lexer.as_ref().map_or("", |_| {
            "fn __tokens(input: &str) -> impl __rt::Iterator<Item = __rt::Lexed<()>> + '_ {
                let mut lexer = __Lexer::new(input);
                __rt::text_tokens(move |from| {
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
            #[allow(unused_variables)]
            impl<{generics}{bound}> __Parser<{generics}> {{
                #[inline]
                fn new({arguments}) -> Self {{ Self {{ {filled} }} }}
                {runs}
                {methods}
                #[inline]
                fn enter(&mut self, at: usize) -> __rt::Option<()> {{
                    if self.depth.enter() {{ return __rt::Some(()); }}
                    self.error = __rt::Some(__rt::depth_error({source}, at, {depth}, self.depth.out_of_stack()));
                    __rt::None
                }}
                #[inline]
                fn check<__T>(&mut self, result: __rt::Result<__T, __Failure<'input>>, span: __rt::Span) -> __rt::Option<__T> {{
                    result.map_err(|error| self.error = __rt::Some(__rt::action_error({source}, span.range(), error))).ok()
                }}
            }}
            {tokens}
            /// The step of the table at which `parse` starts.
            const __START: u32 = {};",
            starts[0]
        )
    }

    /// The method that runs an entry's procedure, and makes its result or its error.
    fn run(&self, entry: usize, start: usize) -> String {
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
        let (first, given, tokens) = match self.has_cursor() {
            true => ("let at = self.lexer.skip(0);", "at", format!("__tokens({source})")),
            false => ("", "", "self.feed.history()".into()),
        };
        let name = &self.names[self.plan.entries[entry]];
        format!(
            "fn run_{entry}(mut self) -> __rt::Result<{ty}, __rt::Error<__Failure<'input>>> {{
                {check} {first}
                match (self.read_{name}({given}), self.error) {{
                    (__rt::Some({pattern}), _) => {result},
                    (__rt::None, __rt::Some(error)) => __rt::Err(error),
                    (__rt::None, __rt::None) => __rt::Err(__TABLE.first_error({start}, {source}, {tokens})),
                }}
            }}"
        )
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
        let function = Function { name, rule: &rule.name, docs, ty: rust(&rule.ty), recovering };

        let ((input, tokens), tree) = (surface.inputs(), options.tree);
        let params = options.params.iter().map(|param| &param.name);
        let params = quote!(#(#params),*);
        let (given, lexed) = match options.input {
            Some(_) => (
                quote!(#tokens,),
                quote!(__rt::user_tokens(#input, #tokens, __Input::number, #tree)),
            ),
            None => (quote!(), quote!(__tokens(#input))),
        };
        let run = format_ident!("run_{index}");
        let body = if recovering {
            let kind = entry.kind as u16;
            let parse = quote!(|__sentence, _| __Parser::new(#input, __sentence, #params).#run());
            match tree {
                false => quote!(__TABLE.recover(__START, #input, #lexed, #parse)),
                true => quote! {
                    let __tokens: __rt::Vec<_> = __rt::Iterator::collect(#lexed);
                    match __Parser::new(#input, __rt::again(&__tokens), #params).#run() {
                        __rt::Ok(tree) => (__rt::Some(tree), __rt::Vec::new()),
                        __rt::Err(error) => __TABLE.recover_tree(__START, #input, __rt::again(&__tokens), #kind, error),
                    }
                },
            }
        } else if self.has_cursor() {
            quote!(__Parser::new(#input, #params).#run())
        } else {
            quote!(__Parser::new(#input, #lexed, #params).#run())
        };
        let (name, signature) = (format_ident!("{name}"), surface.signature(&function));
        let call = quote!(__Grammar::#name(#input, #given #params));
        (surface.function(&function, &call), quote!(#signature { #body }))
    }
}
