//! Numbers the tokens, and reports the words that stand for nothing.

use super::fragments::Fragments;
use super::names::{Names, is_lower_case, refuse_duplicates};
use super::nearest::nearest;
use super::pattern;
use crate::model::{Grammar, Pattern, Place, Set, Token, TokenClass, UserToken};
use crate::read::syntax::{self, Atom, Form, Item, Syntax};
use crate::report::{Diagnostic, Lexical, Limit, Naming};
use proc_macro2::{Ident, TokenStream, TokenTree};

/// How many unknown names get a suggestion. Each costs a look at every name.
const SUGGESTIONS: usize = 20;

/// Fills in the skips, and the tokens: the end, literals as they appear, named tokens, `$error`.
pub(super) fn collect<'s>(
    syntax: &'s Syntax,
    names: &mut Names<'s>,
    grammar: &mut Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<()> {
    let mut size = 0;
    let regexes = syntax.tokens.iter().filter_map(|token| token.regex.as_ref());
    for regex in regexes.chain(syntax.patterns.iter().map(|(_, regex)| regex)) {
        size += regex.text.len();
        if Limit::Patterns.is_passed_by(size) {
            diagnostics.push(Limit::Patterns.at(regex.place));
            return None;
        }
    }
    let declared = || {
        let named = syntax.tokens.iter().filter_map(|token| token.name.as_ref());
        named.chain(syntax.layout.iter().flatten())
    };
    let spelled =
        |name: &Atom| if name.literal { format!("{:?}", name.text) } else { name.text.clone() };
    let rules = names.families.iter().map(|family| family.name());
    let mut all: Vec<_> = declared().chain(rules).map(|name| (spelled(name), name.place)).collect();
    all.sort_by_key(|(_, place)| *place);
    refuse_duplicates(&mut all.into_iter(), diagnostics);
    let mut fragments = syntax.patterns.iter().map(|(name, _)| (name.text.clone(), name.place));
    refuse_duplicates(&mut fragments, diagnostics);
    // Their numbers come after those of the literals, which are not known yet.
    names.tokens.extend(declared().filter(|name| !name.literal).map(|name| (&*name.text, 0)));

    let fragments = syntax.patterns.iter().map(|(name, _)| &*name.text).collect();
    let mut table = Table {
        syntax,
        names,
        grammar,
        diagnostics,
        fragments,
        unknown: Set::default(),
        error: None,
    };
    table.add("end of input", TokenClass::End, Place::default());
    for rule in &syntax.rules {
        for alternative in rule.alternatives.iter().filter(|alternative| !alternative.broken) {
            alternative.walk(&mut |item| table.visit(item, &rule.parameters));
        }
    }
    match syntax.input {
        Some(_) => table.declare_user_tokens(),
        None => table.declare_patterns(),
    }
    if let Some(place) = table.error {
        table.names.error = Some(table.add("$error", TokenClass::Error, place));
    }
    if let Some(token) = grammar.tokens.get(Limit::Tokens.most() + 1) {
        diagnostics.push(Limit::Tokens.at(token.place));
        return None;
    }
    Some(())
}

struct Table<'s, 't> {
    syntax: &'s Syntax,
    names: &'t mut Names<'s>,
    grammar: &'t mut Grammar,
    diagnostics: &'t mut Vec<Diagnostic>,
    fragments: Set<&'s str>,
    unknown: Set<&'s str>,
    error: Option<Place>,
}

impl<'s> Table<'s, '_> {
    fn add(&mut self, name: &str, class: TokenClass, place: Place) -> usize {
        self.grammar.tokens.push(Token::new(name.into(), class, place));
        self.grammar.tokens.len() - 1
    }

    fn literal(&mut self, atom: &Atom) -> usize {
        if let Some((first, last)) = atom.text.chars().next().zip(atom.last) {
            return self.names.token(atom).unwrap_or_else(|| {
                let token = self.add(
                    &format!("{first:?}..={last:?}"),
                    TokenClass::Range(first, last),
                    atom.place,
                );
                self.names.ranges.insert(atom.text.clone(), token);
                token
            });
        }
        self.names.literal(&atom.text).unwrap_or_else(|| {
            let token = self.add(&atom.text, TokenClass::Literal, atom.place);
            self.names.literals.insert(self.names.key(&atom.text), token);
            token
        })
    }

    fn report(&mut self, mistake: Lexical, place: Place) {
        self.diagnostics.push(mistake.at(place));
    }

    fn visit(&mut self, item: &'s Item, parameters: &'s [Atom]) {
        match &item.form {
            Form::Atom(atom) => self.resolve(atom, 0, parameters),
            Form::Call(atom, arguments) => self.resolve(atom, arguments.len(), parameters),
            Form::Group(group) => {
                group.separator.iter().for_each(|atom| self.resolve(atom, 0, parameters))
            }
            Form::Error => {
                if self.error.is_none() && self.syntax.recover.is_none() {
                    self.report(Lexical::ErrorWithoutRecover, item.place);
                }
                self.error.get_or_insert(item.place);
            }
        }
    }

    fn resolve(&mut self, atom: &'s Atom, given: usize, parameters: &'s [Atom]) {
        let (names, word) = (&*self.names, &*atom.text);
        let takes = if atom.literal {
            self.literal(atom);
            0
        } else if parameters.iter().any(|parameter| parameter.text == word) {
            0
        } else if let Some(&family) = names.rules.get(word) {
            if names.families[family].is_broken() { given } else { names.families[family].arity() }
        } else if names.tokens.contains_key(word) {
            0
        } else if self.fragments.contains(word) {
            if !self.syntax.incomplete && self.unknown.insert(word) {
                self.report(Lexical::FragmentInRule(word.into()), atom.place);
            }
            return;
        } else if names.is_keyword(word) {
            self.literal(atom);
            0
        } else {
            if !self.syntax.incomplete && self.unknown.insert(word) {
                let rules = names.families.iter().map(|family| family.name());
                let tokens = self.syntax.tokens.iter().filter_map(|token| token.name.as_ref());
                let mut known = parameters
                    .iter()
                    .chain(rules)
                    .chain(tokens)
                    .filter(|name| !name.literal)
                    .map(|name| &*name.text);
                let mut fragments = self.fragments.iter().copied();
                let (nearest, fragment) = match self.unknown.len() <= SUGGESTIONS {
                    true => (nearest(word, &mut known), nearest(word, &mut fragments)),
                    false => (None, None),
                };
                let uncapitalised =
                    names.uncapitalised.filter(|_| is_lower_case(word)).map(String::from);
                self.diagnostics.push(
                    Naming::UnknownName { name: word.into(), nearest, fragment, uncapitalised }
                        .at(atom.place),
                );
            }
            return;
        };
        if takes != given {
            self.diagnostics
                .push(Naming::Arguments { name: word.into(), takes, given }.at(atom.place));
        }
    }

    fn declare_patterns(&mut self) {
        let syntax = self.syntax;
        let mut fragments = Fragments::new(syntax, self.diagnostics);
        for (index, token) in syntax.tokens.iter().enumerate() {
            let guard = token.guard.as_ref().map(|path| path.tokens.clone());
            let id = match &token.name {
                Some(name) if name.literal && token.regex.is_none() && token.rust.is_none() => {
                    self.literal(name)
                }
                name => {
                    let pattern = self.pattern(token, index + 1, &mut fragments);
                    let Some(name) = name.as_ref().filter(|name| !name.literal) else {
                        self.grammar
                            .skips
                            .extend(pattern.map(|pattern| Pattern { guard, ..pattern }));
                        continue;
                    };
                    let class = pattern.map_or(TokenClass::Named, TokenClass::Pattern);
                    let id = self.add(&name.text, class, name.place);
                    self.names.tokens.insert(&name.text, id);
                    id
                }
            };
            self.grammar.tokens[id].guard = guard;
        }
        for name in syntax.layout.iter().flatten() {
            let id = self.add(&name.text, TokenClass::Layout, name.place);
            self.names.tokens.insert(&name.text, id);
        }
        let skip = syntax.tokens.iter().find(|token| token.name.is_none());
        if let Some((_, skip)) = syntax.no_skip.zip(skip) {
            self.report(Lexical::SkipBesideNone, skip.place);
        } else if syntax.skips_by_default() {
            let space = if syntax.layout.is_some() { r"[\s--[\r\n]]+" } else { r"\s+" };
            let (scan, guard, rank, place) = Default::default();
            let pattern = pattern::parse(space, true).map(|regex| Pattern {
                regex,
                scan,
                guard,
                rank,
                place,
            });
            self.grammar.skips.extend(pattern);
        }
    }

    fn pattern(
        &mut self,
        token: &syntax::Token,
        rank: usize,
        fragments: &mut Fragments,
    ) -> Option<Pattern> {
        let plain = token.ty.is_none() && token.name.as_ref().is_none_or(|name| !name.literal);
        let Some(regex) = token.regex.as_ref().filter(|_| plain) else {
            if !self.syntax.incomplete {
                self.report(Lexical::NeedsInput, token.place);
            }
            return None;
        };
        // Only a string with no `r` can be read as Rust too.
        if token.name.is_some() && token.rust.is_some() && pattern::is_dotted_sign(&regex.text) {
            self.report(Lexical::DottedSign(regex.text.clone()), regex.place);
        }
        let regex =
            pattern::parse(&fragments.expand(regex, self.diagnostics)?, token.name.is_none())
                .map_err(|mistake| self.report(mistake, regex.place))
                .ok()?;
        let scan = token.scan.as_ref().map(|path| path.tokens.clone());
        Some(Pattern { regex, scan, guard: None, rank, place: token.place })
    }

    fn declare_user_tokens(&mut self) {
        let syntax = self.syntax;
        syntax
            .ignore_case
            .iter()
            .for_each(|&place| self.report(Lexical::NeedsText("`ignore_case`"), place));
        let mut tokens: Vec<_> = syntax.tokens.iter().enumerate().collect();
        tokens.sort_by_key(|(_, token)| token.name.as_ref().is_none_or(|name| !name.literal));
        for (rank, token) in tokens {
            let Some(name) = &token.name else {
                self.report(Lexical::NeedsText("`skip`"), token.place);
                continue;
            };
            let id = if name.literal {
                self.literal(name)
            } else {
                self.add(&name.text, TokenClass::Named, name.place)
            };
            if !name.literal {
                self.names.tokens.insert(&name.text, id);
            }
            let pattern = token.rust.as_ref().map(|code| code.tokens.clone()).unwrap_or_default();
            let value = token
                .ty
                .as_ref()
                .and_then(|ty| Some((find(&pattern, &name.text)?, ty.tokens.clone())));
            if token.rust.is_none() && token.regex.is_none() {
                self.report(Lexical::NeedsText("a guard without a pattern"), token.place);
            } else if token.rust.is_none() {
                self.report(Lexical::NeedsText("a regular expression"), token.place);
            } else if token.ty.is_some() && (name.literal || value.is_none()) {
                self.report(Lexical::UnboundTokenValue(name.text.clone()), token.place);
            }
            let guard = token.arm_guard.clone();
            self.grammar.tokens[id].user = Some(UserToken { pattern, guard, rank, value });
            self.grammar.tokens[id].place = name.place;
        }
        for token in self.grammar.tokens.iter().skip(1).filter(|token| {
            matches!(token.class, TokenClass::Literal) && token.user.is_none() && !syntax.incomplete
        }) {
            self.diagnostics.push(Lexical::UndeclaredLiteral(token.name.clone()).at(token.place));
        }
    }
}

/// The last use of a name in a Rust pattern: in `Num { value: value }`, the variable.
fn find(pattern: &TokenStream, name: &str) -> Option<Ident> {
    let uses = pattern.clone().into_iter().filter_map(|tree| match tree {
        TokenTree::Ident(word) if word.to_string().trim_start_matches("r#") == name => Some(word),
        TokenTree::Group(group) => find(&group.stream(), name),
        _ => None,
    });
    uses.last()
}
