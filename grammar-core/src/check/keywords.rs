//! Warns of bare words that are read as keywords, where a token was more likely meant.

use super::names::Names;
use super::nearest::{is_slip, nearest};
use crate::read::Syntax;
use crate::read::syntax::{Atom, Binding, Form, Item};
use crate::report::{Diagnostic, Naming};

/// Each keyword is compared with each token, so only this many tokens take part.
const MAX_TOKENS: usize = 100;
/// A build shows no more warnings than this.
const MAX_TOLD: usize = 100;

/// `told` holds the keywords that another warning has already called misspelt.
pub(super) fn warn(
    syntax: &Syntax,
    names: &Names,
    mut told: Vec<String>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let declared = syntax.tokens.iter().filter_map(|token| token.name.as_ref());
    let tokens: Vec<&str> =
        declared.filter(|it| !it.literal).map(|it| &*it.text).take(MAX_TOKENS).collect();
    for rule in &syntax.rules {
        let is_keyword = |word: &Atom| {
            !word.literal
                && !names.tokens.contains_key(&*word.text)
                && !names.rules.contains_key(&*word.text)
                && rule.parameters.iter().all(|parameter| parameter.text != word.text)
        };
        for alternative in
            rule.alternatives.iter().filter(|_| rule.name.text == names.families[0].name().text)
        {
            if let [_, .., Item { form: Form::Atom(word), .. }] = &alternative.items[..]
                && word.text == "eof"
                && is_keyword(word)
            {
                diagnostics.push(Naming::EndAsKeyword(word.text.clone()).at(word.place));
            }
        }
        for outer in rule.alternatives.iter().flat_map(|alternative| &alternative.items) {
            outer.walk(&mut |item: &Item| {
                let Form::Atom(word) = &item.form else { return };
                // Inside a group, a binding also tells whether the keyword was there.
                let bound = std::ptr::eq(item, outer) && matches!(item.binding, Binding::Named(..));
                if is_keyword(word)
                    && (bound || tokens.iter().any(|token| is_slip(&word.text, token)))
                    && told.len() < MAX_TOLD
                    && !told.contains(&word.text)
                {
                    let nearest = nearest(&word.text, &mut tokens.iter().copied());
                    told.push(word.text.clone());
                    let doubt = Naming::DoubtfulKeyword(word.text.clone(), nearest);
                    diagnostics.push(doubt.at(word.place));
                }
            });
        }
    }
}
