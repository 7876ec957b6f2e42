//! Numbers the tokens, and reports the words that stand for nothing.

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
    for regex in syntax.tokens.iter().filter_map(|token| token.regex.as_ref()) {
        size += regex.text.len();
        if Limit::Patterns.is_passed_by(size) {
            diagnostics.push(Limit::Patterns.at(regex.place));
            return None;
        }
    }
    let declared = || syntax.tokens.iter().filter_map(|token| token.name.as_ref());
    let spelled =
        |name: &Atom| if name.literal { format!("{:?}", name.text) } else { name.text.clone() };
    let rules = names.families.iter().map(|family| family.name());
    let mut all: Vec<_> = declared().chain(rules).map(|name| (spelled(name), name.place)).collect();
    all.sort_by_key(|(_, place)| *place);
    refuse_duplicates(&mut all.into_iter(), diagnostics);
    // Their numbers come after those of the literals, which are not known yet.
    names.tokens.extend(declared().filter(|name| !name.literal).map(|name| (&*name.text, 0)));

    let mut table =
        Table { syntax, names, grammar, diagnostics, unknown: Set::default(), error: None };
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
    unknown: Set<&'s str>,
    error: Option<Place>,
}

impl<'s> Table<'s, '_> {
    fn add(&mut self, name: &str, class: TokenClass, place: Place) -> usize {
        let token =
            Token { name: name.into(), class, user: None, level: None, greedy: None, place };
        self.grammar.tokens.push(token);
        self.grammar.tokens.len() - 1
    }

    fn literal(&mut self, atom: &Atom) -> usize {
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
                let nearest = (self.unknown.len() <= SUGGESTIONS)
                    .then(|| nearest(word, &mut known))
                    .flatten();
                let uncapitalised =
                    names.uncapitalised.filter(|_| is_lower_case(word)).map(String::from);
                self.diagnostics.push(
                    Naming::UnknownName { name: word.into(), nearest, uncapitalised }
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
        for (index, token) in self.syntax.tokens.iter().enumerate() {
            let pattern = self.pattern(token, index + 1);
            match &token.name {
                None => self.grammar.skips.extend(pattern),
                Some(name) if name.literal => {}
                Some(name) => {
                    let class = pattern.map_or(TokenClass::Named, TokenClass::Pattern);
                    let id = self.add(&name.text, class, name.place);
                    self.names.tokens.insert(&name.text, id);
                }
            }
        }
        if self.syntax.incomplete || self.syntax.tokens.iter().any(|token| token.name.is_none()) {
            return;
        }
        let space = pattern::parse(r"\s+").ok();
        self.grammar.skips.extend(space.map(|regex| Pattern {
            regex,
            scan: None,
            rank: 0,
            place: Place::default(),
        }));
        let spaced = self.grammar.tokens.iter().find(|token| match &token.class {
            TokenClass::Literal => token.name.starts_with(char::is_whitespace),
            TokenClass::Pattern(pattern) => pattern::starts_with_space(&pattern.regex),
            _ => false,
        });
        if let Some(token) = spaced {
            self.diagnostics.push(Lexical::SkippedToken(token.spelling()).at(token.place));
        }
    }

    fn pattern(&mut self, token: &syntax::Token, rank: usize) -> Option<Pattern> {
        let plain = token.ty.is_none() && token.name.as_ref().is_none_or(|name| !name.literal);
        let Some(regex) = token.regex.as_ref().filter(|_| plain) else {
            if !self.syntax.incomplete {
                self.report(Lexical::NeedsInput, token.place);
            }
            return None;
        };
        let regex = pattern::parse(&regex.text)
            .map_err(|mistake| self.report(mistake, regex.place))
            .ok()?;
        let scan = token.scan.as_ref().map(|path| path.tokens.clone());
        Some(Pattern { regex, scan, rank, place: token.place })
    }

    fn declare_user_tokens(&mut self) {
        let syntax = self.syntax;
        syntax
            .ignore_case
            .iter()
            .for_each(|&place| self.report(Lexical::NeedsText("`ignore_case`"), place));
        let mut tokens: Vec<_> = syntax.tokens.iter().collect();
        tokens.sort_by_key(|token| token.name.as_ref().is_none_or(|name| !name.literal));
        for token in tokens {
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
            if token.rust.is_none() {
                self.report(Lexical::NeedsText("a regular expression"), token.place);
            } else if token.ty.is_some() && (name.literal || value.is_none()) {
                self.report(Lexical::UnboundTokenValue(name.text.clone()), token.place);
            }
            self.grammar.tokens[id].user = Some(UserToken { pattern, value });
            self.grammar.tokens[id].place = name.place;
        }
        for token in self
            .grammar
            .tokens
            .iter()
            .skip(1)
            .filter(|token| token.user.is_none() && !syntax.incomplete)
        {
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
