//! Conflicts, told by example.

use super::advice::PART_SOONER;
use super::finding::{hidden_verdict, plan_too_large};
use super::trees::Trees;
use super::{Diagnostic, Places, error};
use crate::conflict::{Act, Ambiguity, Conflict, Example, Explanation};
use crate::model::{AltId, END, Grammar, Place, TokenClass, TokenId};
use crate::plan::{Doubt, Refusal};

/// How many further alternatives a message names.
const MAX_OTHERS: usize = 6;
/// What starts each line of a tree in a note.
const TREE_LINE: &str = "\n      ";

/// The errors for a grammar that has no plan, given what was found in it.
pub fn refusal(
    grammar: &Grammar,
    source: &dyn Places,
    refusal: &Refusal,
    explanation: &Explanation,
) -> Vec<Diagnostic> {
    let words = Words { grammar, source };
    let mut told: Vec<_> = explanation.conflicts.iter().map(|it| words.conflict(it)).collect();
    let mut last = told.pop().unwrap_or_else(|| match refusal {
        Refusal::Hidden(empty, token) => hidden_verdict(grammar, *empty, *token),
        Refusal::Conflicts(doubts) => words.unexampled(doubts[0]),
        Refusal::TooLarge(rule) => plan_too_large(grammar, *rule),
        Refusal::Spent(open) => words.spent(open),
    });
    last.notes.extend(explanation.joint_loss.as_ref().map(|sentence| {
        let sentence = words.sentence(sentence);
        format!("with the declarations that these errors advise first, the grammar rejects the valid input {sentence}")
    }));
    if let (Some(help), Some(rest)) = (&mut last.help, &explanation.rest) {
        *help += &format!("\n      {}", words.rest(rest));
    }
    told.push(last);
    told
}

pub(super) struct Words<'w> {
    pub grammar: &'w Grammar,
    pub source: &'w dyn Places,
}

impl Words<'_> {
    fn conflict(&self, conflict: &Conflict) -> Diagnostic {
        let [first, second] = conflict.rivals(self.grammar);
        let told = match &conflict.ambiguity {
            Some(ambiguity) => self.ambiguity(&conflict.example, ambiguity),
            None => self.choice(&conflict.example),
        };
        let told = told.at(self.place(second)).help(self.advice(conflict));
        match self.place(first) {
            place if place == told.place() => told,
            place => told
                .label(place, format!("{} competes with {}", self.rule(first), self.rule(second))),
        }
    }

    /// A choice on which the planner spent its budget.
    fn spent(&self, open: &[AltId]) -> Diagnostic {
        let open = self.in_order(open.to_vec());
        let message = match &open[..] {
            [only] => {
                format!("the parser grows past its limit while it reads {}", self.rule(*only))
            }
            _ => format!(
                "the parser grows past its limit while it chooses between {}",
                self.rules(&open)
            ),
        };
        let told = error("parser-too-large", message)
            .note("no conflict was found: a parser may exist, but the planner's budget ran out")
            .help("let these alternatives part sooner, or let one rule read their common start")
            .at(self.place(open[0]));
        let label = |told: Diagnostic, &id: &AltId| {
            told.label(self.place(id), format!("{} is still possible there", self.rule(id)))
        };
        open.iter().take(MAX_OTHERS).skip(1).fold(told, label)
    }

    /// A conflict of which no example was found.
    fn unexampled(&self, doubt: Doubt) -> Diagnostic {
        let rival = doubt.rival.map_or("going on".into(), |rival| self.rule(rival));
        let next = doubt.token.map(|it| format!(" before {}", self.grammar.tokens[it].spelling()));
        let (finish, next) = (self.rule(doubt.finish), next.unwrap_or_default());
        error("conflict", format!("no token chooses between finishing {finish} and {rival}{next}"))
            .note("the search for an example ended without one")
            .help(PART_SOONER)
            .at(self.place(doubt.finish))
    }

    fn place(&self, id: AltId) -> Place {
        self.grammar.alternatives[id].place
    }

    fn ambiguity(
        &self,
        example: &Example,
        Ambiguity { fork, others, .. }: &Ambiguity,
    ) -> Diagnostic {
        let tokens = example.parses[0].tokens();
        let sentence =
            if tokens.is_empty() { "the empty input".into() } else { self.sentence(&tokens) };
        let [first, second] = self.ways(example);
        let trees = Trees { grammar: self.grammar, fork };
        let whole = trees.whole();
        let is_cut = whole.is_none() && fork.parts != fork.roots;
        let [ours, theirs] = whole.unwrap_or_else(|| trees.parts().map(|it| it.join(TREE_LINE)));
        let mut told =
            error("ambiguous", format!("the grammar is ambiguous: {sentence} has two trees"))
                .note(format!("{}, one reading {first}:{TREE_LINE}{ours}", self.point(example)))
                .note(format!("the other {second}:{TREE_LINE}{theirs}"));
        if is_cut {
            let rule =
                &self.grammar.rules[self.grammar.alternatives[fork.alternatives[0]].rule].name;
            told = told.note(format!("the trees part at `{rule}`, and are shown from there"));
        }
        if ours == theirs {
            told = told.note("the trees print alike, as they show neither groups nor alternatives");
        }
        let mut others = self.in_order(others.clone());
        others.retain(|&id| {
            example.ways.iter().all(|way| self.place(way.alternative) != self.place(id))
        });
        match others.is_empty() {
            true => told,
            false => told.note(format!("the same goes for {}", self.rules(&others))),
        }
    }

    /// A choice that is not known to be an ambiguity.
    fn choice(&self, example: &Example) -> Diagnostic {
        let token = self.grammar.tokens[example.token].spelling();
        let [first, second] = self.ways(example);
        let message =
            format!("{}, the next token {token} leaves two ways to go on", self.point(example));
        error("conflict", message)
            .note(format!("one {first}"))
            .note(format!("the other {second}"))
            .note("the parser looks one token ahead, and found no way to put this choice off")
    }

    /// Alternatives in the order of the source, each place once.
    fn in_order(&self, mut alternatives: Vec<AltId>) -> Vec<AltId> {
        alternatives.sort_by_key(|&id| self.place(id));
        alternatives.dedup_by_key(|id| self.place(*id));
        alternatives
    }

    /// The first few of some alternatives, and the number of the others.
    fn rules(&self, alternatives: &[AltId]) -> String {
        let mut named: Vec<_> =
            alternatives.iter().take(MAX_OTHERS).map(|&it| self.rule(it)).collect();
        named.extend(
            alternatives
                .get(MAX_OTHERS)
                .map(|_| format!("{} more", alternatives.len() - MAX_OTHERS)),
        );
        list(&named)
    }

    /// Where the readings part.
    fn point(&self, example: &Example) -> String {
        match &example.parses[0].tokens()[..example.read] {
            [] => "at the start".into(),
            tokens => format!("after {}", self.sentence(tokens)),
        }
    }

    /// What each reading does there.
    fn ways(&self, example: &Example) -> [String; 2] {
        let token = self.grammar.tokens[example.token].spelling();
        let before = match example.ways[0].act {
            Act::Take(_) => format!(" before it takes {token}"),
            Act::Finish(_) if example.token == END => String::new(),
            Act::Finish(_) => format!(" before {token}"),
        };
        example.ways.map(|way| {
            let rule = self.rule(way.alternative);
            match way.act {
                Act::Take(_) => format!("takes {token} as part of {rule}"),
                Act::Finish(id) if id == way.alternative => format!("finishes {rule}{before}"),
                Act::Finish(id) => {
                    let group = &self.grammar.alternatives[id];
                    let verb = if group.symbols.is_empty() { "skips" } else { "has read" };
                    format!("{verb} `{}` in {rule}{before}", self.source.spelling(group.place))
                }
            }
        })
    }

    /// An alternative as it is written, after its rule's name.
    pub fn rule(&self, id: AltId) -> String {
        let alternative = &self.grammar.alternatives[id];
        let name = &self.grammar.rules[alternative.rule].name;
        format!("`{name} -> {}`", self.source.spelling(alternative.place))
    }

    /// Tokens as an input, with a space wherever one may stand, and around the names of tokens.
    pub fn sentence(&self, tokens: &[TokenId]) -> String {
        let grammar = self.grammar;
        let skips = !grammar.skips.is_empty() || grammar.options.input.is_some();
        let (mut text, mut after_name) = (String::new(), false);
        for (at, &id) in tokens.iter().enumerate() {
            let (token, spelling) = (&grammar.tokens[id], grammar.tokens[id].spelling());
            let literal = match token.class {
                TokenClass::Literal => Some(spelling[1..spelling.len() - 1].to_string()),
                TokenClass::Range(first, last) => Some(match sample(first, last) {
                    c if c.is_control() => c.escape_debug().to_string(),
                    c => c.to_string(),
                }),
                _ => None,
            };
            if at > 0 && (skips && grammar.loose(id) == id || after_name || literal.is_none()) {
                text.push(' ');
            }
            after_name = literal.is_none();
            text += &literal.unwrap_or(spelling);
        }
        format!("`{text}`")
    }
}

/// A character of a range that is easy to read, if one is near its start.
pub(super) fn sample(first: char, last: char) -> char {
    (first..=last).take(256).find(|c| c.is_alphanumeric()).unwrap_or(first)
}

/// `a`, `a and b`, or `a, b and c`.
pub(super) fn list(parts: &[String]) -> String {
    match parts {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => parts.concat(),
    }
}
