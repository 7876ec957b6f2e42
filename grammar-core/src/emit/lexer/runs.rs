//! Runs of one-character tokens, which a loop of the parser can pass a block at a time.

use super::items::{INLINE, Items};
use super::{ByteSet, LexerCode};
use crate::lookahead::Site;
use crate::model::{TokenClass, TokenId, TokenSet};

impl LexerCode<'_> {
    /// An expression for the end of the run of `tokens` that starts at the cursor, at a step that
    /// takes each of them. There is none if no character is certain to be read as one of them.
    pub fn run(&mut self, site: Site, tokens: &TokenSet) -> Option<String> {
        let mut tokens: TokenSet =
            tokens.iter().filter(|&token| self.characters(token).is_some()).collect();
        let (mut others, mut must_touch) = (ByteSet::default(), false);
        let mut first = self.starts.bytes.clone();
        if let Some(context) = &self.context {
            let (question, gap, next) =
                (&context.questions[&site], context.gap(site), &context.lookaheads[site]);
            let is_known = gap.is_loose.is_some()
                && gap.rivals.is_none_or(|it| !it.meets(&next.may.without(&next.sure)));
            if !is_known || !context.bars.is_empty() {
                return None;
            }
            if tokens.meets(&self.brackets.0) || tokens.meets(&self.brackets.1) {
                return None;
            }
            tokens = tokens.and(&next.sure);
            must_touch = question.may_be_loose && tokens.meets(&context.tight);
            first = (0..first.len()).map(|token| context.first(token)).collect();
            // A token across a tight gap beats its twin.
            let twins: TokenSet = tokens.iter().map(|token| self.grammar.loose(token)).collect();
            let is_hard =
                |token: &TokenId| question.may_be_loose && !context.contenders.contains_key(token);
            let rivals: TokenSet =
                (0..first.len()).filter(is_hard).chain(question.rivals.iter()).collect();
            others =
                rivals.without(&tokens).without(&twins).iter().map(|token| first[token]).collect();
            others.add(if question.may_be_loose {
                context.gap_bytes()
            } else {
                ByteSet::default()
            });
        } else {
            let rivals =
                (0..first.len()).filter(|&token| !tokens.contains(token)).map(|token| first[token]);
            others.add(rivals.chain(self.starts.skips.iter().copied()).collect());
        }

        let mut bytes = tokens
            .iter()
            .map(|token| first[token])
            .collect::<ByteSet>()
            .and(ByteSet::ASCII)
            .without(others);
        let loose: TokenSet = tokens.iter().map(|token| self.grammar.loose(token)).collect();
        let beyond_ascii = |(first, last): (char, char)| (first.max('\u{80}')..=last).count();
        let covered: usize =
            loose.iter().filter_map(|token| self.characters(token)).map(beyond_ascii).sum();
        if covered == beyond_ascii(('\0', char::MAX)) && !others.meets(ByteSet::HIGH) {
            bytes.add(ByteSet::HIGH);
        }
        let at = self.cursor();
        let run = (!bytes.is_empty())
            .then(|| format!("self.lexer.run_{}({at})", self.runs.intern(bytes)))?;
        Some(if must_touch {
            format!("if {at} == self.lexer.last_gap.0 {{ {run} }} else {{ {at} }}")
        } else {
            run
        })
    }

    /// The first and the last character of a token that is just one, whatever stands around it.
    fn characters(&self, token: TokenId) -> Option<(char, char)> {
        let token = Some(&self.grammar.tokens[token]).filter(|token| token.guard.is_none())?;
        match token.class {
            TokenClass::Range(first, last) => Some((first, last)),
            TokenClass::Literal => token.name.parse().ok().map(|only| (only, only)),
            _ => None,
        }
    }

    pub(super) fn write_runs(&self, items: &mut Items<'_>) {
        for (number, &bytes) in self.runs.values().iter().enumerate() {
            let run = items.run(bytes, false);
            items.methods +=
                &format!("{INLINE} fn run_{number}(&self, at: usize) -> usize {{ {run} }}\n");
        }
    }
}
