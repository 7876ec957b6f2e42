//! Habits from other notations that are also valid here, and so get only a warning.

use super::cursor::Reader;
use super::rust::is_keyword;
use super::source::{Kind, place};
use super::syntax::Action;
use crate::model::Set;
use crate::report::Doubt;
use std::ops::Range;

/// No class or count is taken to have more lexemes than this.
const LONGEST: usize = 40;

impl Reader<'_> {
    /// Looks for `,?`, `[a-z]` or `{2,3}` at the item that starts here.
    pub(super) fn doubt_item(&mut self) {
        let (source, first) = (self.source, self.at);
        let (doubt, last) = match self.kind() {
            Kind::Punct(c @ (',' | '-' | '+' | '!' | '&'))
                if source.after_run(first, "") == first + 2 =>
            {
                let sign = self.sign(first + 1).filter(|&sign| sign == '?' || c == ',');
                (sign.map(|sign| Doubt::Sign(c, sign)), first + 1)
            }
            Kind::Open('[', close) if close - first < LONGEST => {
                let class = source.spelling(place(first, close));
                (is_class(&class[1..class.len() - 1]).then_some(Doubt::Class(class)), close)
            }
            Kind::Open('{', close) if close - first < LONGEST && source.touches_next(first - 1) => {
                let braces = source.spelling(place(first, close));
                let follows =
                    matches!(source.kind(first - 1), Kind::Word | Kind::Literal | Kind::Close);
                let is_count = follows && is_count(&braces[1..braces.len() - 1]);
                (is_count.then_some(Doubt::Count(braces)), close)
            }
            _ => return,
        };
        self.syntax.doubts.extend(doubt.map(|doubt| doubt.at(place(first, last))));
    }

    /// Looks for `name:Symbol` among the lexemes of an alternative's symbols. That is a binding if
    /// the action needs such a variable, or if one letter stands before a declared name.
    pub(super) fn doubt_bindings(&mut self, symbols: Range<usize>, action: Option<&Action>) {
        let (source, survey) = (self.source, self.survey);
        let text = |at: usize| &*source.lexemes[at].text;
        let before_colon =
            |&at: &usize| source.kind(at) == Kind::Word && source.is_punct(at + 1, ':');
        let (bound, mut bare): (Vec<_>, Vec<_>) =
            symbols.filter(before_colon).partition(|&at| source.is_punct(at - 1, '$'));
        bare.retain(|&at| {
            source.touches_next(at)
                && source.touches_next(at + 1)
                && source.after_run(at + 1, "") == at + 2
        });
        if bare.is_empty() {
            return;
        }
        let mut free = action.map(|action| self.free_variables(action)).unwrap_or_default();
        bound.into_iter().for_each(|at| _ = free.swap_remove(text(at)));
        for at in bare {
            let is_letter = matches!(text(at).as_bytes(), [b'a'..=b'z'])
                && !survey.declared.contains(text(at))
                && survey.declared.contains(text(at + 2));
            if is_letter || free.contains(text(at)) && !survey.params.contains(text(at)) {
                self.syntax.doubts.push(Doubt::Binding(text(at).into()).at(place(at, at + 1)));
            }
        }
    }

    /// The words that an action reads as variables, and does not plainly declare.
    fn free_variables(&self, action: &Action) -> Set<String> {
        let (source, body) = (self.source, action.body.place);
        let (mut read, mut declared) = (Set::default(), Set::default());
        for at in
            (body.first as usize..body.last as usize).filter(|&at| source.kind(at) == Kind::Word)
        {
            let (before, word) = (&*source.lexemes[at - 1].text, &source.lexemes[at].text);
            let is_other = matches!(before, "." | "$")
                || source.is_pair(at - 2, "::")
                || matches!(source.kind(at + 1), Kind::Open('(', _) | Kind::Punct('!' | ':'));
            if matches!(before, "let" | "mut" | "for" | "|") {
                declared.insert(word);
            } else if !is_other && !is_keyword(word) && word.starts_with(char::is_lowercase) {
                read.insert(word);
            }
        }
        read.difference(&declared).map(|&word| word.clone()).collect()
    }
}

/// Whether a text is customary ranges, with nothing else but a few signs.
fn is_class(text: &str) -> bool {
    const RANGES: [&str; 7] = ["a-z", "A-Z", "a-f", "A-F", "0-9", "1-9", "0-7"];
    let rest = RANGES.iter().fold(text.to_string(), |rest, range| rest.replace(range, ""));
    rest.len() < text.len() && rest.chars().all(|c| "^_+-.".contains(c))
}

/// Whether a text is `3`, `2,` or `2,3`.
fn is_count(text: &str) -> bool {
    let (least, most) = text.split_once(',').unwrap_or((text, ""));
    !least.is_empty() && least.chars().chain(most.trim().chars()).all(|c| c.is_ascii_digit())
}
