//! Says which tokens are soft, and finds what cannot work with the lexer that a grammar has.

use super::names::Names;
use super::pattern;
use crate::model::{Competes, END, Grammar, TokenClass};
use crate::read::Syntax;
use crate::report::{Diagnostic, Lexical};

/// Marks the soft tokens.
pub(super) fn soften(
    syntax: &Syntax,
    names: &Names,
    grammar: &mut Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut soft =
        Vec::from_iter(syntax.all_soft.iter().flat_map(|_| END + 1..grammar.tokens.len()));
    // The tokens of a broken alternative are missing, so nothing can be called unknown.
    let is_whole = !diagnostics.iter().any(Diagnostic::is_error);
    for atom in &syntax.soft {
        match names.mentioned(atom) {
            Some(token) => soft.push(token),
            None if is_whole => {
                diagnostics.push(Lexical::UnknownSoft(atom.text.clone()).at(atom.place))
            }
            None => {}
        }
    }
    for token in soft {
        let token = &mut grammar.tokens[token];
        if !matches!(token.class, TokenClass::Error | TokenClass::Layout) {
            token.competes = Competes::Soft;
        }
    }
}

/// Refuses what needs the built-in lexer, in a grammar that has the user's own tokens.
pub(super) fn needs_text(syntax: &Syntax, grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let range = grammar.tokens.iter().find(|token| matches!(token.class, TokenClass::Range(..)));
    let uses = [
        ("`soft`", syntax.all_soft.or(syntax.soft.first().map(|atom| atom.place))),
        ("`tight`", syntax.rules.iter().find_map(|rule| rule.tight)),
        ("`skip`", syntax.no_skip),
        ("`fragment`", syntax.patterns.first().map(|(name, _)| name.place)),
        ("`layout`", syntax.layout.as_ref().map(|names| names[0].place)),
        ("a range of characters", range.map(|token| token.place)),
    ];
    for (what, place) in uses.into_iter().filter(|_| syntax.input.is_some()) {
        diagnostics.extend(place.map(|place| Lexical::NeedsText(what).at(place)));
    }
}

/// Finds the tokens that lose text to a skip which the user may not have in mind. `tight` has been
/// lowered, so those that are only read across tight gaps are known.
pub(super) fn skipped(syntax: &Syntax, grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    if syntax.layout.is_some() {
        let takes_lines =
            grammar.skips.iter().find(|skip| pattern::may_start_with(&skip.regex, &['\n']));
        diagnostics.extend(takes_lines.map(|skip| Lexical::SkipsLineEnds.at(skip.place)));
    }
    if syntax.input.is_some() || !syntax.skips_by_default() {
        return;
    }
    let is_skipped =
        |c: &char| c.is_whitespace() && (syntax.layout.is_none() || !matches!(c, '\r' | '\n'));
    // No white space is beyond U+3000.
    let spaces: Vec<_> = ('\0'..='\u{3000}').filter(is_skipped).collect();
    let (mut always, mut sometimes) = (None, None);
    for token in
        grammar.tokens.iter().filter(|it| matches!(it.competes, Competes::Always | Competes::Soft))
    {
        let (may, must) = match &token.class {
            TokenClass::Literal => (token.name.starts_with(&spaces[..]), true),
            TokenClass::Range(first, last) => ((first..=last).contains(&&' '), false),
            TokenClass::Pattern(pattern) => {
                let must = pattern::starts_with_space(&pattern.regex);
                (
                    pattern::may_start_with(
                        &pattern.regex,
                        if must { &spaces } else { &[' ', '\t', '\n'] },
                    ),
                    must,
                )
            }
            _ => (false, false),
        };
        if may {
            (if must { &mut always } else { &mut sometimes }).get_or_insert(token);
        }
    }
    diagnostics.extend(match always {
        Some(token) => Some(Lexical::SkippedToken(token.spelling()).at(token.place)),
        None => sometimes.map(|token| {
            Lexical::SkippedText(token.spelling(), grammar.layout().is_some()).at(token.place)
        }),
    });
}
