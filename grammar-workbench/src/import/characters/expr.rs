//! [`Expr`]: the right side of a rule in ABNF or W3C EBNF.

use crate::import::Span;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

#[derive(Clone, Debug)]
pub struct Expr {
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Name(String),
    /// One character of a set.
    Class(ClassUnicode),
    /// Several characters. With `any_case`, ASCII letters match in both cases.
    Text {
        text: String,
        any_case: bool,
    },
    /// Words that stand in for a definition, with their angle brackets.
    Prose(String),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat {
        item: Box<Expr>,
        min: usize,
        max: Option<usize>,
    },
    /// What the first matches, and none of the others.
    Difference(Vec<Expr>),
}

/// Two are equal wherever they stand.
impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.form == other.form
    }
}

impl Form {
    pub fn at(self, span: Span) -> Expr {
        Expr { form: self, span }
    }

    /// The code points from `low` to `high`, as far as they are characters.
    pub fn range(low: u32, high: u32) -> Self {
        Self::Class(class(low, high))
    }

    pub fn text(text: &str, any_case: bool) -> Self {
        match text.parse::<char>() {
            Ok(c) => Self::character(c, any_case),
            Err(_) if text.is_empty() => Self::Sequence(Vec::new()),
            Err(_) => {
                let any_case = any_case && text.contains(|c: char| c.is_ascii_alphabetic());
                Self::Text { text: text.into(), any_case }
            }
        }
    }

    pub fn character(c: char, any_case: bool) -> Self {
        let cases =
            if any_case { [c.to_ascii_lowercase(), c.to_ascii_uppercase()] } else { [c, c] };
        Self::Class(ClassUnicode::new(cases.map(|c| ClassUnicodeRange::new(c, c))))
    }
}

/// The characters among the code points from `low` to `high`.
pub fn class(low: u32, high: u32) -> ClassUnicode {
    let low = if (0xd800..0xe000).contains(&low) { 0xe000 } else { low };
    let high = if (0xd800..0xe000).contains(&high) { 0xd7ff } else { high.min(char::MAX.into()) };
    let bounds = char::from_u32(low).zip(char::from_u32(high)).filter(|_| low <= high);
    ClassUnicode::new(bounds.map(|(low, high)| ClassUnicodeRange::new(low, high)))
}

impl Expr {
    /// The items in a row, with no row inside it.
    pub fn sequence(items: impl IntoIterator<Item = Self>, span: Span) -> Self {
        let flat = items.into_iter().flat_map(|item| match item.form {
            Form::Sequence(inner) => inner,
            _ => vec![item],
        });
        Self::several(flat.collect(), Form::Sequence, span)
    }

    /// One of the alternatives, with no choice among them.
    pub fn choice(alternatives: impl IntoIterator<Item = Self>, span: Span) -> Self {
        let flat = alternatives.into_iter().flat_map(|item| match item.form {
            Form::Choice(inner) => inner,
            _ => vec![item],
        });
        Self::several(flat.collect(), Form::Choice, span)
    }

    /// The only one of the parts, or else all of them in this form.
    pub fn several(parts: Vec<Self>, form: fn(Vec<Self>) -> Form, span: Span) -> Self {
        <[Self; 1]>::try_from(parts).map_or_else(|parts| form(parts).at(span), |[only]| only)
    }

    pub fn repeat(self, min: usize, max: Option<usize>, span: Span) -> Self {
        match (min, max) {
            (_, Some(0)) => Self::sequence([], span),
            (1, Some(1)) => self,
            _ if self.is_empty() => self,
            _ => Form::Repeat { item: Box::new(self), min, max }.at(span),
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(&self.form, Form::Sequence(items) if items.is_empty())
    }

    pub fn parts(&self) -> &[Self] {
        match &self.form {
            Form::Sequence(parts) | Form::Choice(parts) | Form::Difference(parts) => parts,
            Form::Repeat { item, .. } => std::slice::from_ref(item),
            _ => &[],
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Self] {
        match &mut self.form {
            Form::Sequence(parts) | Form::Choice(parts) | Form::Difference(parts) => parts,
            Form::Repeat { item, .. } => std::slice::from_mut(item),
            _ => &mut [],
        }
    }

    /// It and all inside it, in the written order.
    pub fn all(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.parts().iter().rev());
            Some(next)
        })
    }

    /// The names in it.
    pub fn names(&self) -> impl Iterator<Item = (&str, &Span)> {
        self.all().filter_map(|expr| match &expr.form {
            Form::Name(name) => Some((name.as_str(), &expr.span)),
            _ => None,
        })
    }

    /// About how many words it takes to write.
    pub fn size(&self) -> usize {
        let own = |expr: &Self| match &expr.form {
            Form::Class(class) => class.ranges().len(),
            Form::Text { text, .. } => text.len(),
            _ => 1,
        };
        self.all().map(own).sum()
    }

    /// Calls `change` on all inside it and then on itself.
    pub fn rewrite(&mut self, change: &mut impl FnMut(&mut Self)) {
        self.parts_mut().iter_mut().for_each(|part| part.rewrite(change));
        change(self);
    }
}
