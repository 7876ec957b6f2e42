//! Lists the public functions, and checks that the emitted items can all exist.

use super::names::{Names, refuse_duplicates};
use crate::model::{END, Entry, Grammar, Map, Place, RuleId};
use crate::read::Syntax;
use crate::read::rust::is_reserved;
use crate::report::{Diagnostic, Naming, Typing};

pub(super) fn collect(
    syntax: &Syntax,
    names: &Names,
    plain: &[Option<RuleId>],
    grammar: &mut Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) {
    match plain.iter().enumerate().find_map(|(kind, rule)| Some((kind, (*rule)?))) {
        Some((kind, rule)) => {
            grammar.entries.push(Entry { name: "parse".into(), rule, kind, end: END })
        }
        None if syntax.incomplete => {}
        None => diagnostics.push(Naming::NoRules.at(Place::default())),
    }
    let mut taken: Map<String, Place> =
        syntax.recover.iter().map(|&at| ("parse_recovering".into(), at)).collect();
    for (kind, (family, rule)) in names.families.iter().zip(plain).enumerate() {
        let (word, place) = (&family.name().text, family.name().place);
        if grammar.options.tree
            && is_reserved(word)
            && let Some(&other) = names.rules.get(&*format!("{word}_"))
        {
            let other = names.families[other].name().place;
            diagnostics.push(Naming::Clash(format!("Rule::{word}_"), other).at(place));
        }
        let Some(public) = family.parts.iter().find(|part| part.public) else { continue };
        let (name, place) = (function_name(word), public.name.place);
        match (rule, taken.insert(name.clone(), place)) {
            (None, _) => diagnostics.push(Naming::PublicWithParameters.at(place)),
            (_, Some(other)) => diagnostics.push(Naming::Clash(name, other).at(place)),
            (&Some(rule), None) => grammar.entries.push(Entry { name, rule, kind, end: END }),
        }
    }
    let mut params = syntax.params.iter().map(|(param, place)| (param.name.to_string(), *place));
    refuse_duplicates(&mut params, diagnostics);
    // A grammar with actions but no types has been told so already.
    let acts = syntax
        .rules
        .iter()
        .flat_map(|rule| &rule.alternatives)
        .any(|a| a.action.is_some() || a.broken);
    if let Some((_, place)) =
        syntax.params.first().filter(|_| grammar.options.tree && !acts && !syntax.incomplete)
    {
        diagnostics.push(Typing::ParamWithoutTypes.at(*place));
    }
}

/// The function of a `pub` rule: `parse_http_header` for `HTTPHeader`.
pub fn function_name(rule: &str) -> String {
    format!("parse_{}", snake_case(rule))
}

/// A name in snake case: `http_header` for `HTTPHeader`.
pub(super) fn snake_case(word: &str) -> String {
    let letters: Vec<char> = word.chars().filter(|&c| c != '$').collect();
    let mut name = String::new();
    for (at, &c) in letters.iter().enumerate() {
        let after_small = at > 0 && !letters[at - 1].is_uppercase();
        let before_small = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        let starts_word = c == '_' || c.is_uppercase() && (after_small || before_small);
        if starts_word && !name.is_empty() && !name.ends_with('_') {
            name.push('_');
        }
        name.extend(c.to_lowercase().filter(|&c| c != '_'));
    }
    name
}
