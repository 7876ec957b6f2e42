//! Yacc, Bison and goyacc.
//!
//! 1. `syntax` reads the file as it is written.
//! 2. `tokens` and `rules` say what it means to Bison: each symbol is one token or one rule, and an
//!    action in the middle of an alternative is an empty rule.
//! 3. `lalr` builds Bison's automaton, to learn which conflicts Bison settles by default.
//! 4. `print` writes a grammar in which they are settled in the same way.

mod code;
mod lalr;
mod print;
mod rules;
mod spelling;
mod syntax;
mod tokens;

use super::page::lines;
use super::{Error, Imported};
use syntax::Part;

/// Whether a text has what only Yacc has: sections, `%prec`, or actions in code.
pub(super) fn is_likely(text: &str) -> bool {
    let starts_line = |word: &str| lines(text).any(|(_, line)| line.trim_start().starts_with(word));
    let has_sections = starts_line("%%");
    let directives = ["%token", "%left", "%right", "%nonassoc", "%start", "%union", "%type", "%{"];
    let assigns = text.split("$$").zip(text.split("$$").skip(1)).any(|(before, after)| {
        before.trim_end().ends_with('{') && after.trim_start().starts_with('=')
    });
    let has_arrows = || ["→", " -> ", "::="].iter().any(|arrow| text.contains(arrow));
    if has_sections && directives.into_iter().any(starts_line)
        || assigns && text.contains(':') && !has_arrows()
    {
        return true;
    }
    let is_telling = |part: &Part| match part {
        Part::Action(code) => code.text.contains('$') || code.text.contains(");"),
        Part::Prec(_) => true,
        _ => false,
    };
    syntax::read(text).is_ok_and(|file| {
        let mut parts = file.rules.iter().flat_map(|it| &it.alternatives).flat_map(|it| &it.parts);
        !file.is_excerpt && !file.rules.is_empty() || parts.any(is_telling)
    })
}

pub(super) fn import(text: &str, start: Option<&str>) -> Result<Imported, Error> {
    let mut notes = Vec::new();
    let file = syntax::read(text)?;
    let grammar = rules::resolve(&file, start, &mut notes)?;
    let conflicts = lalr::conflicts(&grammar)?;
    Ok(print::print(text, &file, &grammar, &conflicts, notes))
}
