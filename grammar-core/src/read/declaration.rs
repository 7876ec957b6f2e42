//! Reads statements: tells rules from declarations, and reads the declarations.

use super::cursor::{Outcome, Reader, Reported};
use super::source::{Kind, place};
use super::survey::{EMPTY, declares_ast};
use super::syntax::{Atom, Code, Level, Token};
use crate::model::Associativity;
use crate::report::{Fragment, Habit, Limit, Slip};

const PATTERN: &str = "a pattern, as in `r\"[0-9]+\"`";

const KEYWORDS: [&str; 15] = [
    "token",
    "skip",
    "ignore_case",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "prefix",
    "greedy",
    "param",
    "error",
    "depth",
    "recover",
    "include",
    "input",
];

/// These start a declaration only at the start of a statement. Inside a rule or a list of tokens
/// they are ordinary words wherever they stand, as they are in released grammars.
const LATER_KEYWORDS: [&str; 5] = ["generic", "soft", "fragment", "layout", "label"];

/// These start an item of Rust.
const ITEMS: [&str; 10] =
    ["use", "fn", "struct", "enum", "impl", "const", "static", "type", "mod", "trait"];

impl Reader<'_> {
    /// Reads one statement, or after a slip skips it.
    pub(super) fn read_statement(&mut self) {
        let docs = self.docs();
        self.statement = self.at;
        if self.kind() == Kind::End || self.eat(';') {
            return;
        }
        let declares = self.at_keyword()
            || declares_ast(self.source, self.at)
            || self.kind() == Kind::Word && LATER_KEYWORDS.contains(&self.text());
        let read = match declares && !self.heads_rule(self.at) {
            true => self.declaration(),
            false => self.refuse_rust_item().and_then(|()| self.rule(docs)),
        };
        if read.is_err() {
            self.syntax.incomplete = true;
            self.at = self.source.statement_end(self.at);
            self.eat(';');
        }
    }

    fn refuse_rust_item(&mut self) -> Outcome<()> {
        let source = self.source;
        let at = self.at + usize::from(source.is_word(self.at, "pub"));
        match ITEMS.iter().find(|keyword| source.is_word(at, keyword)) {
            Some(&keyword) if source.kind(at + 1) == Kind::Word => {
                Err(self.report(Slip::RustItem(keyword.into()), place(at, at)))
            }
            _ => Ok(()),
        }
    }

    /// Refuses `token name = "…"`, `token "…" if` and `name = r"…"` after `soft`.
    fn refuse_soft_definition(&mut self) -> Outcome<()> {
        let source = self.source;
        let has_keyword = source.is_word(self.at, "token");
        let name = self.at + usize::from(has_keyword);
        let defines = source.is_punct(name + 1, '=')
            && source.kind(name + 2) == Kind::Literal
            && (has_keyword || source.lexemes[name + 2].text.starts_with('r'));
        if defines || has_keyword && source.is_word(name + 1, "if") {
            let slip = Slip::SoftDefinition(source.lexemes[name].text.clone());
            return Err(self.report(slip, place(self.statement, name)));
        }
        Ok(())
    }

    /// Whether the word here can start a declaration.
    pub(super) fn at_keyword(&self) -> bool {
        self.kind() == Kind::Word && KEYWORDS.contains(&self.text())
    }

    fn docs(&mut self) -> Vec<String> {
        let mut docs = Vec::new();
        loop {
            let doc = match (self.kind(), self.source.kind(self.at + 1)) {
                (Kind::Doc, _) => Some(self.text().to_string()),
                (Kind::Punct('#'), Kind::Open('[', close)) => {
                    let (doc, whole) =
                        (self.source.doc_attribute(self.at + 1), place(self.at, close));
                    self.at = close;
                    if doc.is_none() {
                        self.report(Slip::Attribute, whole);
                    }
                    doc
                }
                _ => return docs,
            };
            self.at += 1;
            if let Some(doc) = doc {
                for line in doc.split('\n') {
                    docs.push(line.trim_end().into());
                }
            }
        }
    }

    /// Reads the `;` that ends a statement. The last statement needs none.
    pub(super) fn semicolon(&mut self) -> Outcome<()> {
        if self.eat(';') || self.kind() == Kind::End {
            return Ok(());
        }
        if !self.source.starts_line(self.at) && !self.heads_rule(self.at) {
            return Err(self.expected("`;`"));
        }
        self.report(Slip::MissingSemicolon, self.since(self.at - 1));
        Ok(())
    }

    fn declaration(&mut self) -> Outcome<()> {
        let (first, keyword, here) = (self.at, self.text(), self.here());
        self.at += 1;
        if matches!(
            keyword,
            "ast" | "layout" | "ignore_case" | "recover" | "depth" | "error" | "input"
        ) {
            match self.settings.iter().find(|(earlier, _)| *earlier == keyword) {
                Some(&(_, earlier)) => {
                    _ = self.report(Slip::Repeated(keyword.into(), earlier), here)
                }
                None => self.settings.push((keyword, here)),
            }
        }
        match keyword {
            "skip" if self.kind() == Kind::Word && EMPTY.contains(&self.text()) => {
                self.at += 1;
                self.syntax.no_skip = Some(self.since(first));
            }
            "soft" if matches!(self.kind(), Kind::Punct(';') | Kind::End) => {
                self.syntax.all_soft = Some(here)
            }
            "soft" => {
                self.refuse_soft_definition()?;
                let members = self.members()?;
                self.syntax.soft.extend(members);
            }
            "fragment" => {
                let name = self.word("the fragment's name")?;
                if !self.eat('=') {
                    return Err(self.expected("`=`"));
                }
                let regex = self.string(PATTERN)?;
                self.syntax.patterns.push((name, regex));
            }
            "layout" => {
                const WHAT: &str = "three names, as in `layout newline indent dedent;`";
                self.syntax.layout = Some([self.word(WHAT)?, self.word(WHAT)?, self.word(WHAT)?]);
            }
            "label" => self.label()?,
            "token" | "skip" => self.token(first)?,
            "ignore_case" => self.syntax.ignore_case = Some(here),
            "ast" => self.syntax.ast = Some(here),
            "recover" => self.syntax.recover = Some(here),
            "error" => self.syntax.error = Some(self.value_type(false)?),
            "input" => self.syntax.input = Some(self.value_type(false)?),
            "include" => _ = self.string("a path in quotes")?,
            "depth" => {
                let depth = self.text().replace('_', "").parse().ok().filter(|&depth| depth > 0);
                let what = "a number from 1 to 4294967295";
                self.syntax.depth = Some(depth.ok_or_else(|| self.expected(what))?);
                self.at += 1;
            }
            "param" => {
                let (place, name) = (self.here(), self.variable()?);
                if !self.eat(':') {
                    return Err(self.expected("`:` and a type"));
                }
                let param = self.param(name)?;
                self.limit(Limit::Parameters, self.syntax.params.len() + 1, place)?;
                self.syntax.params.push((param, place));
            }
            "generic" => self.generics()?,
            "greedy" => {
                let members = self.members()?;
                self.syntax.greedy.extend(members);
            }
            _ => {
                let associativity = match keyword {
                    "left" => Associativity::Left,
                    "right" => Associativity::Right,
                    "nonassoc" => Associativity::NonAssoc,
                    _ => Associativity::None,
                };
                let (members, prefix) = (self.members()?, keyword == "prefix");
                let place = self.since(first);
                self.syntax.levels.push(Level { associativity, prefix, members, place });
            }
        }
        self.semicolon()
    }

    /// Reads rules and tokens, and last the words for them.
    fn label(&mut self) -> Outcome<()> {
        const WHAT: &str =
            "a rule or token and then words in quotes, as in `label num \"a number\";`";
        let ends = matches!(self.kind(), Kind::Punct(';') | Kind::End);
        let mut members = if ends { Vec::new() } else { self.members()? };
        let last = &self.source.lexemes[self.at - 1];
        let is_quoted = last.kind == Kind::Literal && last.text.starts_with(['"', 'r']);
        let words = members.pop().filter(|it| is_quoted && !it.text.trim().is_empty());
        let words = words.filter(|_| !members.is_empty()).ok_or_else(|| self.expected(WHAT))?;
        if let [.., Atom { literal: false, .. }, sign] = &members[..]
            && matches!(self.source.kind(sign.place.first as usize), Kind::Punct(_))
            && matches!(&*sign.text, "=" | ":" | "->")
        {
            return Err(self.report(Slip::SignInLabel(sign.text.clone()), sign.place));
        }
        self.syntax.labels.extend(members.into_iter().map(|member| (member, words.text.clone())));
        Ok(())
    }

    /// The tokens of a level or of `greedy`.
    fn members(&mut self) -> Outcome<Vec<Atom>> {
        let mut members: Vec<Atom> = Vec::new();
        loop {
            let next_statement = self.kind() == Kind::Word
                && self.source.starts_line(self.at)
                && (self.at_keyword() || self.heads_rule(self.at));
            let member = match self.kind() {
                Kind::Punct(';') | Kind::End if !members.is_empty() => return Ok(members),
                _ if next_statement && !members.is_empty() => return Ok(members),
                Kind::Open(..) | Kind::Close => self.literal_until(self.at + 1),
                Kind::Punct('$') if self.source.is_word(self.at + 1, "error") => {
                    self.literal_until(self.at + 2)
                }
                Kind::Punct('|' | '$') => return Err(self.unquoted()),
                _ if self.source.is_pair(self.at, "=>") => return Err(self.unquoted()),
                _ => match self.range()? {
                    Some(range) => range,
                    None => self.atom("")?,
                },
            };
            let last = self.at - 1;
            if self.source.is_punct(last, ',')
                && self.source.touches_next(last - 1)
                && !self.source.is_punct(self.at, ';')
            {
                return Err(self.refuse(Habit::CommaInList, place(last, last)));
            }
            members.push(member);
        }
    }

    /// Reports a piece of notation that stands where only a token can.
    pub(super) fn unquoted(&mut self) -> Reported {
        let long = self.source.is_pair(self.at, "=>") || self.source.is_pair(self.at, "||");
        let Atom { text, place, .. } = self.literal_until(self.at + 1 + usize::from(long));
        if text == "||" {
            self.refuse(Habit::DoubleBar, place)
        } else {
            self.report(Slip::Unquoted(text), place)
        }
    }

    fn token(&mut self, first: usize) -> Outcome<()> {
        let source = self.source;
        let (mut name, mut ty) = (None, None);
        if source.is_word(first, "token") {
            name = Some(match self.kind() {
                Kind::Literal => self.atom("")?,
                _ => self.word("the token's name")?,
            });
            if name.as_ref().is_some_and(|name| name.literal) && source.is_word(self.at, "if") {
                let (guard, place) = (self.function("if")?, self.since(first));
                self.syntax.tokens.push(Token {
                    name,
                    ty,
                    rust: None,
                    arm_guard: None,
                    regex: None,
                    scan: None,
                    guard,
                    place,
                });
                return Ok(());
            }
            if self.eat(':') {
                ty = Some(self.value_type(false)?);
            }
            if !self.eat('=') {
                return Err(self.expected("`=`"));
            }
        }
        let ends = |at| matches!(source.kind(at), Kind::Punct(';') | Kind::End);
        let start = self.at;
        let (mut regex, mut scan, mut guard, mut rust) = (None, None, None, None);
        let mut arm_guard = None;
        let guarded = self.survey.has_input && source.is_word(start + 1, "if");
        let quoted =
            !guarded && self.kind() == Kind::Literal && self.text().starts_with(['r', '"']);
        if name.is_none() || ends(start) || quoted && !source.is_punct(start + 1, '|') {
            let raw = self.text().starts_with('r');
            regex = Some(self.string(PATTERN)?);
            scan = self.function("then")?;
            guard = self.function("if")?;
            if scan.is_none() && !raw {
                let end = std::mem::replace(&mut self.at, start);
                rust = Some(self.code_until(end, Fragment::Pattern)?);
            }
        } else {
            let (pattern, guard) = self.pattern(source.statement_end(start))?;
            (rust, arm_guard) = (Some(pattern), guard);
        }
        self.syntax.tokens.push(Token {
            name,
            ty,
            rust,
            arm_guard,
            regex,
            scan,
            guard,
            place: self.since(first),
        });
        Ok(())
    }

    /// The function after `keyword`, if that stands here.
    fn function(&mut self, keyword: &str) -> Outcome<Option<Code>> {
        let source = self.source;
        if !source.is_word(self.at, keyword) {
            return Ok(None);
        }
        self.at += 1;
        let ends = |at| {
            matches!(source.kind(at), Kind::Punct(';') | Kind::End)
                || keyword == "then" && source.is_word(at, "if")
        };
        if ends(self.at) {
            return Err(self.expected("the name of a function"));
        }
        let mut last = source.after(self.at);
        while !ends(last) && !source.starts_line(last) {
            last = source.after(last);
        }
        let mut path = self.code_until(last, Fragment::Path)?;
        path.tokens = super::rust::regrouped(path.tokens);
        Ok(Some(self.keep(Fragment::Path, path)))
    }
}
