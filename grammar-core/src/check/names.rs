//! [`Names`]: what each word and literal stands for.

use super::types;
use crate::model::{Map, TokenId};
use crate::read::syntax::{Atom, Rule, Syntax};
use crate::report::{Diagnostic, Naming};

/// All the rules that one name heads. Its index is that of its kind in the grammar.
pub(super) struct Family<'s> {
    pub parts: Vec<&'s Rule>,
    /// The first part that has a type.
    pub typed: Option<&'s Rule>,
}

impl<'s> Family<'s> {
    pub fn name(&self) -> &'s Atom {
        &self.parts[0].name
    }

    pub fn arity(&self) -> usize {
        self.parts[0].parameters.len()
    }

    /// Whether a head could not be read, so that its type and parameters are unknown.
    pub fn is_broken(&self) -> bool {
        self.parts.iter().any(|part| part.broken)
    }
}

#[derive(Default)]
pub(super) struct Names<'s> {
    pub families: Vec<Family<'s>>,
    pub rules: Map<&'s str, usize>,
    /// The tokens that are declared by name.
    pub tokens: Map<&'s str, TokenId>,
    /// The literal tokens, by [`Names::key`].
    pub literals: Map<String, TokenId>,
    /// The pieces of ranges, by their first character.
    pub ranges: Map<String, TokenId>,
    pub error: Option<TokenId>,
    /// The first rule whose name is not capitalised. With one, no word is a keyword.
    pub uncapitalised: Option<&'s str>,
    ignore_case: bool,
}

impl Names<'_> {
    /// The spelling that all equal literals share.
    pub fn key(&self, literal: &str) -> String {
        if self.ignore_case { literal.to_ascii_lowercase() } else { literal.into() }
    }

    pub fn literal(&self, text: &str) -> Option<TokenId> {
        self.literals.get(&self.key(text)).copied()
    }

    /// Whether an undeclared word stands for itself.
    pub fn is_keyword(&self, word: &str) -> bool {
        self.uncapitalised.is_none() && is_lower_case(word)
    }

    /// The token that an atom in a rule stands for, if it names no rule or parameter.
    pub fn token(&self, atom: &Atom) -> Option<TokenId> {
        match self.tokens.get(&*atom.text) {
            _ if atom.last.is_some() => self.ranges.get(&atom.text).copied(),
            Some(&token) if !atom.literal => Some(token),
            _ if atom.literal || self.is_keyword(&atom.text) => self.literal(&atom.text),
            _ => None,
        }
    }

    /// The token that an atom in a declaration stands for. There, quotes only break a tie.
    pub fn mentioned(&self, atom: &Atom) -> Option<TokenId> {
        let named = || self.tokens.get(&*atom.text).copied();
        let error = || self.error.filter(|_| atom.text == "$error");
        self.token(atom).or_else(named).or_else(|| self.literal(&atom.text)).or_else(error)
    }
}

pub(super) fn is_lower_case(word: &str) -> bool {
    word.contains(char::is_lowercase) && !word.contains(char::is_uppercase)
}

/// Gathers the rules by name, and checks that the heads of each name agree.
pub(super) fn declare<'s>(syntax: &'s Syntax, diagnostics: &mut Vec<Diagnostic>) -> Names<'s> {
    let mut names = Names { ignore_case: syntax.ignore_case.is_some(), ..Names::default() };
    for rule in &syntax.rules {
        let Atom { text, place, .. } = &rule.name;
        let index = *names.rules.entry(text).or_insert(names.families.len());
        if index == names.families.len() {
            names.families.push(Family { parts: Vec::new(), typed: None });
            if !rule.broken && !text.trim_start_matches('_').starts_with(char::is_uppercase) {
                names.uncapitalised.get_or_insert(text);
            }
        }
        refuse_duplicates(
            &mut rule.parameters.iter().map(|p| (p.text.clone(), p.place)),
            diagnostics,
        );
        let family = &mut names.families[index];
        if let Some(first) = family.parts.first()
            && first.parameters.len() != rule.parameters.len()
        {
            if !first.broken && !rule.broken {
                let mistake =
                    Naming::HeadsDiffer(text.clone(), "number of parameters", first.name.place);
                diagnostics.push(mistake.at(*place));
            }
            continue;
        }
        family.parts.push(rule);
        if let Some(ty) = &rule.ty {
            let first = *family.typed.get_or_insert(rule);
            if let Some(earlier) = &first.ty
                && types::declared(first) != types::declared(rule)
            {
                diagnostics
                    .push(Naming::HeadsDiffer(text.clone(), "type", earlier.place).at(ty.place));
            }
        }
    }
    names
}

/// Reports each name that has come before.
pub(super) fn refuse_duplicates(
    names: &mut dyn Iterator<Item = (String, crate::model::Place)>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut seen = Map::default();
    for (name, place) in names {
        match seen.get(&name) {
            Some(&first) => diagnostics.push(Naming::Duplicate(name, first).at(place)),
            None => _ = seen.insert(name, place),
        }
    }
}
