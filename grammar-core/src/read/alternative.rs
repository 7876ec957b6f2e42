//! Reads alternatives and the symbols in them.

use super::cursor::{Outcome, Reader};
use super::source::{Kind, place};
use super::survey::EMPTY;
use super::syntax::{Alternative, Atom, Binding, Form, Item};
use crate::report::{Habit, Limit, Slip};

impl Reader<'_> {
    /// The alternatives of a rule, or else of a group. Those that hold a slip are marked broken.
    pub(super) fn alternatives(&mut self, of_rule: bool) -> Vec<Alternative> {
        let mut alternatives = Vec::new();
        loop {
            let (first, known) = (self.at, self.diagnostics.len());
            let mut alternative =
                Alternative { docs: self.alternative_docs(), ..Alternative::default() };
            if self.alternative(&mut alternative, of_rule).is_err() {
                alternative.broken = true;
                alternative.place = place(first, first);
                self.skip_alternative(first, of_rule);
            }
            alternative.broken |= self.diagnostics.len() > known;
            if of_rule && !alternative.broken {
                let symbols = first..alternative.place.last as usize;
                self.doubt_bindings(symbols, alternative.action.as_ref());
            }
            alternatives.push(alternative);
            if !self.eat('|') {
                return alternatives;
            }
        }
    }

    /// Goes past the slip, to the next `|` or the end that is outside all bare brackets.
    fn skip_alternative(&mut self, first: usize, of_rule: bool) {
        let (source, slip) = (self.source, self.at);
        self.at = first;
        loop {
            let after_group = self.at > 0 && source.kind(self.at - 1) == Kind::Close;
            let separates =
                after_group && matches!(source.kind(self.at + 1), Kind::Punct('*' | '+'));
            match self.kind() {
                Kind::Close | Kind::End => return,
                Kind::Punct('|') if self.at >= slip => return,
                Kind::Punct(';') if self.at >= slip && of_rule && !separates => return,
                _ => self.at = source.after(self.at),
            }
        }
    }

    fn alternative(&mut self, alternative: &mut Alternative, of_rule: bool) -> Outcome<()> {
        let (source, first) = (self.source, self.at);
        let mut empty = None;
        let mut end = first;
        while !self.ends_alternative(of_rule, self.at > first) {
            if self.kind() == Kind::Doc {
                self.at += 1;
            } else if self.is_notation("prec") {
                self.prec(alternative, of_rule)?;
            } else {
                match self.is_empty_mark() && empty.is_none() {
                    true => empty = Some(self.literal_until(self.at + 1)),
                    false => self.items(&mut alternative.items)?,
                }
                end = self.at;
            }
        }
        if end == first {
            let leading = source.is_punct(self.at, '|') && !source.is_punct(first - 1, '|');
            let at = if leading { self.at } else { first - 1 };
            return Err(self.refuse(Habit::EmptyAlternative { leading }, place(at, at)));
        }
        alternative.place = place(first, end - 1);
        if let Some(mark) = empty.filter(|_| !alternative.items.is_empty()) {
            return Err(self.report(Slip::EmptyAmongSymbols(mark.text), mark.place));
        }
        let arrow = place(self.at, self.at + 1);
        if !self.eat_pair("=>") {
            return Ok(());
        }
        match self.kind() {
            Kind::Open('{', _) if !of_rule => {
                return Err(self.report(Slip::InGroup("an action"), arrow));
            }
            Kind::Open('{', close) => alternative.action = Some(self.action(close)?),
            _ if !self.survey.ast => return Err(self.report(Slip::ActionWithoutBraces, arrow)),
            _ if !of_rule => return Err(self.report(Slip::InGroup("`=> Name`"), arrow)),
            _ => alternative.name = Some(self.word("a name for the alternative")?),
        }
        if self.is_notation("prec") {
            self.prec(alternative, of_rule)?;
        }
        while self.kind() == Kind::Doc && !self.heads_rule(self.at + 1) {
            self.at += 1;
        }
        match self.kind() {
            Kind::Punct('|' | ';') | Kind::End | Kind::Doc => Ok(()),
            Kind::Word if self.heads_rule(self.at) => Ok(()),
            _ if alternative.name.is_some() => Err(self.expected("`|` or `;` after the name")),
            _ => Err(self.expected("`|` or `;` after the action")),
        }
    }

    /// The doc comments on both sides of the `|` or the arrow that was just read.
    fn alternative_docs(&self) -> Vec<String> {
        let is_doc = |at: &usize| self.source.kind(*at) == Kind::Doc;
        let before = (0..self.at - 1).rev().take_while(is_doc).last().unwrap_or(self.at);
        let docs = (before..self.at).filter(is_doc).chain((self.at..).take_while(is_doc));
        let lines = docs.flat_map(|at| self.source.lexemes[at].text.split('\n'));
        lines.map(|line| line.trim_end().into()).collect()
    }

    fn ends_alternative(&self, of_rule: bool, started: bool) -> bool {
        match self.kind() {
            Kind::Close | Kind::End => true,
            Kind::Punct('|') => !self.source.is_pair(self.at, "||"),
            Kind::Punct(';') => of_rule,
            Kind::Punct('=') => self.source.is_pair(self.at, "=>"),
            Kind::Word => of_rule && started && self.starts_statement(),
            _ => false,
        }
    }

    fn is_empty_mark(&self) -> bool {
        self.kind() == Kind::Word
            && EMPTY.contains(&self.text())
            && !self.survey.taken.iter().any(|name| name == self.text())
    }

    /// Whether `$word` stands here, and is not the start of a binding.
    fn is_notation(&self, word: &str) -> bool {
        let source = self.source;
        source.is_punct(self.at, '$')
            && source.is_word(self.at + 1, word)
            && !(source.is_punct(self.at + 2, ':') && source.touches_next(self.at + 1))
    }

    fn prec(&mut self, alternative: &mut Alternative, of_rule: bool) -> Outcome<()> {
        let here = place(self.at, self.at + 1);
        self.at += 2;
        if !of_rule {
            return Err(self.report(Slip::InGroup("`$prec`"), here));
        }
        let Kind::Open('(', close) = self.kind() else {
            return Err(self.expected("`(`, as in `$prec(\"-\")`"));
        };
        self.at += 1;
        let name = self.atom("")?;
        if self.at != close {
            return Err(self.expected("`)`"));
        }
        self.at += 1;
        match alternative.prec.replace(name) {
            Some(earlier) => Err(self.report(Slip::Repeated("$prec".into(), earlier.place), here)),
            None => Ok(()),
        }
    }

    /// Reads one item, or bare brackets with all the items between them.
    fn items(&mut self, items: &mut Vec<Item>) -> Outcome<()> {
        let Kind::Open(_, close) = self.kind() else {
            self.refuse_habits(items)?;
            self.doubt_item();
            items.push(self.item()?);
            return Ok(());
        };
        self.refuse_bare_action(items, close)?;
        self.doubt_item();
        items.push(unbound(self.literal_until(self.at + 1)));
        while self.at < close {
            match self.kind() {
                Kind::Doc => self.at += 1,
                Kind::Punct('|') if !self.source.is_pair(self.at, "||") => {
                    return Err(self.refuse(Habit::BarInBrackets, self.here()));
                }
                _ => self.items(items)?,
            }
        }
        items.push(unbound(self.literal_until(close + 1)));
        Ok(())
    }

    fn item(&mut self) -> Outcome<Item> {
        let (source, dollar) = (self.source, self.at);
        let mut binding = Binding::None;
        if source.is_punct(dollar, '$')
            && source.kind(dollar + 1) == Kind::Word
            && !self.is_notation("error")
        {
            if !source.is_punct(dollar + 2, ':') {
                let name = source.lexemes[dollar + 1].text.clone();
                return Err(self.report(Slip::UnknownDollar(name), place(dollar, dollar + 1)));
            }
            self.at += 1;
            binding = match self.text() {
                "_" => Binding::Ignored,
                _ => Binding::Named(self.variable()?, place(dollar + 1, dollar + 1)),
            };
            self.at = dollar + 3;
            if self.is_notation("error")
                || self.is_empty_mark()
                || matches!(self.kind(), Kind::Open('[' | '{', _))
            {
                return Err(self.report(Slip::Unbindable, self.since(dollar)));
            }
        }
        let first = self.at;
        let form = match (self.kind(), source.kind(first + 1)) {
            (Kind::Open('(', _), _) => self.group()?,
            (Kind::Punct('$'), Kind::Open('(', _)) => {
                self.at += 1;
                self.group()?
            }
            _ if self.is_notation("error") => {
                self.at += 2;
                Form::Error
            }
            (Kind::Punct('$' | ';' | '|'), _) if first == dollar => return Err(self.unquoted()),
            _ if source.is_pair(first, "=>") && first == dollar => return Err(self.unquoted()),
            _ => match self.range()? {
                Some(range) => Form::Atom(range),
                None => self.symbol("", 0)?,
            },
        };
        Ok(Item { binding, form, place: self.since(first) })
    }

    /// An atom, with its arguments if it names a rule that takes some.
    fn symbol(&mut self, stops: &str, depth: usize) -> Outcome<Form> {
        let empty = self.is_empty_mark();
        let atom = self.atom(stops)?;
        if empty {
            return Err(self.report(Slip::EmptyAmongSymbols(atom.text), atom.place));
        }
        if atom.literal
            || self.kind() != Kind::Punct('<')
            || !self.survey.generic.contains(&atom.text)
        {
            return Ok(Form::Atom(atom));
        }
        self.limit(Limit::Nesting, depth + 1, atom.place)?;
        self.at += 1;
        let mut arguments = Vec::new();
        loop {
            let first = self.at;
            if matches!(self.kind(), Kind::Punct('$') | Kind::Open(..)) {
                return Err(self.report(Slip::BadArgument, self.here()));
            }
            let form = self.symbol(",>", depth + 1)?;
            let place = self.since(first);
            arguments.push(Item { binding: Binding::None, form, place });
            if self.eat('>') {
                return Ok(Form::Call(atom, arguments));
            } else if !self.eat(',') {
                return Err(self.expected("`,` or `>`"));
            }
        }
    }
}

fn unbound(atom: Atom) -> Item {
    Item { binding: Binding::None, place: atom.place, form: Form::Atom(atom) }
}
