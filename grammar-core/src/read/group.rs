//! Reads a group, and the separator and sign that touch its `)`.

use super::cursor::{Outcome, Reader, Reported};
use super::source::{Gap, Kind, place};
use super::syntax::{Form, Group};
use crate::report::{Habit, Slip};

impl Reader<'_> {
    /// Reads from the `(` on.
    pub(super) fn group(&mut self) -> Outcome<Form> {
        self.at += 1;
        let alternatives = self.alternatives(false);
        self.at += 1;
        let (mut separator, mut sign) = (None, None);
        if let Some(at) = self.find_sign() {
            if at > self.at {
                separator = Some(match self.kind() {
                    Kind::Punct(_) => self.literal_until(at),
                    _ => self.atom("")?,
                });
            }
            sign = self.sign(at);
            self.at = at + 1;
            if let (Some(separator), Some('?')) = (&separator, sign) {
                let whole = place(separator.place.first as usize, at);
                return Err(self.report(Slip::SeparatedOption, whole));
            }
        } else {
            self.refuse_loose_sign()?;
        }
        match alternatives.iter().any(|alternative| alternative.broken) {
            true => Err(Reported),
            false => Ok(Form::Group(Group { alternatives, separator, sign })),
        }
    }

    pub(super) fn sign(&self, at: usize) -> Option<char> {
        match self.source.kind(at) {
            Kind::Punct(sign @ ('*' | '+' | '?')) => Some(sign),
            _ => None,
        }
    }

    /// The index of the group's sign. Where positions are unknown, whatever can be a sign is one.
    fn find_sign(&self) -> Option<usize> {
        let (source, first) = (self.source, self.at);
        let near = |at: usize| matches!(source.gap(at), Gap::Touching | Gap::Unknown);
        if !matches!(self.kind(), Kind::Punct(_) | Kind::Word | Kind::Literal)
            || self.kind() == Kind::Punct('$')
        {
            return None;
        }
        let mut last = first;
        let signed = self.sign(first).is_some();
        while source.lexemes[last].joint
            && matches!(source.kind(last + 1), Kind::Punct(c) if c != '$' && c != '\'')
            && (self.sign(last + 1).is_some() || self.sign(last).is_none())
        {
            last += 1;
        }
        if self.sign(last).is_some() {
            return near(first - 1).then_some(last);
        }
        if signed || self.sign(last + 1).is_none() {
            return None;
        }
        // A separator that `macro_rules!` put in was written elsewhere, unlike its neighbours.
        let put_in = [first - 1, last].iter().any(|&at| source.gap(at) == Gap::Elsewhere)
            && super::host::gap(source.span(first - 1), source.span(last + 1)) == Gap::Space;
        let ends =
            matches!(source.kind(last), Kind::Punct('|' | ';')) && !source.touches_next(last);
        (put_in || near(first - 1) && near(last) && !ends).then_some(last + 1)
    }

    /// After a group with no sign, `*` and `,*` are surely meant as one.
    fn refuse_loose_sign(&mut self) -> Outcome<()> {
        let (source, first) = (self.source, self.at);
        let separated = match self.kind() {
            Kind::Punct(',') => true,
            Kind::Punct(';') => source.lexemes[first].joint,
            Kind::Punct('|' | '$') => false,
            Kind::Punct(_) | Kind::Literal => {
                source.touches_next(first - 1) && self.sign(first).is_none()
            }
            _ => false,
        };
        let at = first + usize::from(separated);
        if self.sign(at).is_none() || source.after_run(at, "") != at + 1 {
            return Ok(());
        }
        let suffix = self.literal_until(at + 1);
        Err(self.refuse(Habit::LooseSign(suffix.text), suffix.place))
    }
}
