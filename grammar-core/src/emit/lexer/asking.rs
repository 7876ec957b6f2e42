//! The expressions by which a parser asks for tokens that depend on context.

use super::context::{Context, Question};
use super::{ByteSet, End, LexerCode};
use crate::lexer::Source;
use crate::lookahead::Site;
use crate::model::{TokenId, TokenSet};

impl LexerCode<'_> {
    /// The statements before a call that tell the callee what follows it, and after it that undo that.
    pub fn followers(&mut self, id: usize, callee: usize, exits: &[usize]) -> Option<[String; 2]> {
        let context = self.context.clone()?;
        let needs = &context.needs[callee];
        if needs.iter().all(TokenSet::is_empty) || context.passes_through(id, callee, exits) {
            return None;
        }
        let sets = exits
            .iter()
            .zip(needs)
            .map(|(&next, it)| self.coming(&context, (id, next), it, "self.lexer"));
        let sets = sets.collect::<Vec<_>>().join(", ");
        Some([
            format!("self.lexer.followers.push([{sets}]);"),
            format!("self.lexer.followers.pop({});", exits.len()),
        ])
    }

    /// The statement before a branch that bars what `nonassoc` keeps from coming next.
    pub fn bar(&mut self, site: Site) -> Option<String> {
        let context = self.context.clone()?;
        let tokens = context.bars.get(&site)?;
        let (all, coming) = (self.set(tokens), self.coming(&context, site, tokens, "self.lexer"));
        let at = self.cursor();
        Some(format!("self.lexer.barred.add({at}, {all}.without({coming}));"))
    }

    /// The bytes that start `token` and nothing else that competes at a step, if all of its do.
    pub fn settling_bytes(&self, site: Site, token: TokenId) -> Option<ByteSet> {
        let Some(context) = &self.context else {
            return self.starts.settled[token].then_some(self.starts.bytes[token]);
        };
        let (question, first) = (&context.questions[&site], context.first(token));
        let is_settled = context.contenders.contains_key(&token)
            || question.may_be_loose && self.starts.settled[token];
        (is_settled && !first.meets(question.contested)).then_some(first)
    }

    /// An expression for the next token, at a step that names these.
    pub fn next_token(&mut self, site: Site, named: &TokenSet) -> String {
        self.winner(site, named).unwrap_or_else(|| {
            self.peeks = true;
            if self.is_eager { "self.lexer.token" } else { "self.lexer.peek(at)" }.into()
        })
    }

    /// Whether a step must ask for the next token before it reads `token` as if a branch had
    /// announced it. Otherwise [`Self::end_of`] can test for it.
    pub fn must_ask(&self, site: Site, token: TokenId) -> bool {
        (self.context.is_some() || self.is_eager) && self.settling_bytes(site, token).is_none()
    }

    /// Whether `shift` can read a token before a step: nothing is special about it or the gap after it.
    pub fn can_shift(&self, next: Site, token: TokenId) -> bool {
        let Some(context) = &self.context else { return self.is_eager };
        let (gap, (openers, closers)) = (context.gap(next), &self.brackets);
        let is_counted = openers.contains(token)
            || closers.contains(token)
            || self.layout.is_some_and(|it| it.contains(&token));
        let is_plain = gap.is_loose == Some(true)
            && gap.rivals.is_none()
            && !(context.records_gaps && gap.may_be_tight);
        self.is_eager && is_plain && !is_counted && !context.contenders.contains_key(&token)
    }

    /// Whether the parser can reach the end of the input because a skip was refused.
    pub fn can_get_stuck(&self) -> bool {
        self.lexer.contenders.iter().any(|it| matches!(it.source, Source::Skip(_)))
    }

    /// The next token at a step that names these, unless context has no say in it.
    fn winner(&mut self, site: Site, named: &TokenSet) -> Option<String> {
        let context = self.context.clone()?;
        let question = &context.questions[&site];
        let (apart, hard): (Vec<_>, Vec<_>) =
            named.iter().partition(|it| context.contenders.contains_key(it));
        if apart.is_empty() && question.contested.is_empty() && question.may_be_loose {
            return None;
        }
        let mut arms = String::new();
        for token in apart {
            let first = context.first(token).without(question.contested);
            if !first.is_empty() {
                arms += &format!("{} => {token},\n", first.pattern());
            }
        }
        if !question.contested.is_empty() {
            arms += &format!(
                "{} => {},\n",
                question.contested.pattern(),
                self.contest(&context, site, question)
            );
        }
        let peeks = question.may_be_loose && !hard.is_empty();
        self.peeks |= peeks;
        let other = if peeks { "self.peek(at)" } else { "__rt::BAD" };
        let number =
            self.questions.intern(format!("match self.byte(at) {{ {arms} _ => {other} }}"));
        Some(format!("self.lexer.next_{number}({})", self.cursor()))
    }

    fn contest(&mut self, context: &Context, site: Site, question: &Question) -> String {
        let rivals = question
            .rivals
            .iter()
            .filter(|&it| context.first(it).meets(question.contested))
            .collect();
        self.contested.add(&rivals);
        let next = self.coming(context, site, &rivals, "self");
        self.peeks |= question.may_be_loose;
        match (question.may_be_loose, rivals.meets(&context.tight)) {
            (false, _) => format!("self.best(at, {next}, __rt::None).source"),
            (true, false) => format!(
                "{{ let hard = self.hard(at); self.best(at, {next}, __rt::Some(hard)).source }}"
            ),
            (true, true) => format!("self.after_any_gap(at, {next})"),
        }
    }

    /// The end of a contender that is known to win, or to have no rival.
    pub(super) fn end_of_contender(&self, token: TokenId, announced: bool) -> Option<End> {
        let source = self.context.as_ref()?.contenders.get(&token)?.source;
        let (is_plain, at) = (source.guard(self.grammar).is_none(), self.cursor());
        Some(match (source.literal(self.grammar), source.scan(self.grammar)) {
            (Some(text), _) if announced && is_plain && text.len() == 1 => {
                End::Sure(format!("{at} + 1"))
            }
            (_, None) => End::Checked(format!("self.lexer.match_{token}({at})")),
            _ => End::Checked(format!(
                "self.lexer.match_{token}({at}).and_then(|end| {{ let at = {at}; __rt::Scanner::then(&mut self.lexer, {token}, at, end) }})"
            )),
        })
    }

    /// The statements that move the cursor from the offset `end` to the token for a step, which follows
    /// a read of `token`, or else starts an entry.
    pub fn gap(&mut self, site: Site, token: Option<TokenId>) -> String {
        let (plain, at) = (if self.is_eager { "advance" } else { "skip" }, self.cursor());
        let Some(context) = self.context.clone() else {
            return format!("{at} = self.lexer.{plain}(end);");
        };
        let gap = context.gap(site);
        let is_loose = match gap.is_loose {
            Some(known) => known.to_string(),
            None => self.coming(&context, site, &gap.loose, "self.lexer") + ".any()",
        };
        let layout = self.layout;
        let starts_line = layout.is_some_and(|[newline, ..]| token.is_none_or(|it| it == newline));
        let among =
            gap.rivals.filter(|_| starts_line || gap.is_loose != Some(false)).map(|rivals| {
                let rivals = if starts_line { rivals.without(&context.tight) } else { rivals };
                self.contested.add(&rivals);
                self.contests_gaps = true;
                self.coming(&context, site, &rivals, "self.lexer")
            });
        let pass = |method: &str| match &among {
            Some(next) => format!("self.lexer.{method}_among(end, {next})"),
            None => format!("self.lexer.{method}(end)"),
        };
        let record = |end: &str| match context.records_gaps && gap.may_be_tight {
            true => format!("self.lexer.last_gap = ({end}, {is_loose});"),
            false => String::new(),
        };
        let mut before = "";
        if let Some([newline, indent, dedent]) = layout {
            let after = record("self.lexer.lines.first");
            match token {
                Some(token) if token == indent || token == dedent => {
                    return format!("{at} = self.lexer.realign(); {after}");
                }
                Some(token) if token != newline => {
                    let (openers, closers) = &self.brackets;
                    if openers.contains(token) != closers.contains(token) {
                        before = if openers.contains(token) {
                            "self.lexer.lines.open();"
                        } else {
                            "self.lexer.lines.close();"
                        };
                    }
                }
                _ => return format!("{at} = {}; {after}", pass("next_line")),
            }
        }
        let stay = if self.is_eager { "{ self.lexer.token = __rt::BAD; end }" } else { "{ end }" };
        let moved = match gap.is_loose {
            Some(true) => pass(plain),
            Some(false) => stay.into(),
            None => format!("if {is_loose} {{ {} }} else {stay}", pass(plain)),
        };
        format!("{before} {} {at} = {moved};", record("end"))
    }

    /// An expression for those of `tokens` that can come next at a step.
    fn coming(&mut self, context: &Context, site: Site, tokens: &TokenSet, lexer: &str) -> String {
        let next = &context.lookaheads[site];
        let mut text = self.set(&tokens.and(&next.sure));
        let unsure = tokens.and(&next.may).without(&next.sure);
        for (exit, passes) in next.passes.iter().enumerate().filter(|(_, it)| it.meets(&unsure)) {
            let (back, set) = (next.passes.len() - exit, self.set(&unsure.and(passes)));
            text += &format!(".or({lexer}.followers.top({back}).and({set}))");
        }
        text
    }

    /// The name of the constant for a set.
    fn set(&mut self, tokens: &TokenSet) -> String {
        format!("__NEXT_{}", self.sets.intern(tokens.clone()))
    }
}
