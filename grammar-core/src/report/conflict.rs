//! Conflicts, told by example.

use super::finding::{hidden_verdict, plan_too_large};
use super::{Diagnostic, error};
use crate::conflict::{Act, Conflict, Example, Levels, Reading, Remedy, Way};
use crate::model::{AltId, END, Grammar, Place, TokenClass, TokenId};
use crate::plan::{Doubt, Refusal};
use crate::read::Source;

/// How many further alternatives of one cause are named.
const MAX_OTHERS: usize = 6;
/// What helps with a choice that is no ambiguity.
const PART_SOONER: &str = "let the two differ by this token at the latest, or let one rule read \
    both and tell them apart in an action";

/// The errors for a grammar that has no plan, given the conflicts that were found in it.
pub fn refusal(
    grammar: &Grammar,
    source: &Source,
    refusal: &Refusal,
    conflicts: &[Conflict],
) -> Vec<Diagnostic> {
    let words = Words { grammar, source };
    match refusal {
        Refusal::Hidden(empty, token) => vec![hidden_verdict(grammar, *empty, *token)],
        _ if !conflicts.is_empty() => {
            conflicts.iter().map(|it| words.conflict(it)).collect::<Vec<_>>()
        }
        Refusal::Conflicts(hints) => vec![words.hint(hints[0])],
        Refusal::TooLarge(rule) => vec![plan_too_large(grammar, *rule)],
    }
}

struct Words<'w> {
    grammar: &'w Grammar,
    source: &'w Source,
}

impl Words<'_> {
    fn conflict(&self, conflict: &Conflict) -> Diagnostic {
        let told = match &conflict.remedy {
            Some(remedy) => self.ambiguity(conflict, remedy),
            None => self.doubt(&conflict.example),
        };
        let [first, second] = &conflict.example.ways;
        let (first, second) = (first.alternative, second.alternative);
        let told = told.at(self.place(second));
        match self.place(first) {
            place if place == told.place() => told,
            place => told.label(place, format!("this competes with {}", self.rule(first))),
        }
    }

    /// A conflict of which no example was found.
    fn hint(&self, hint: Doubt) -> Diagnostic {
        let rival = hint.rival.map_or("going on".into(), |rival| self.rule(rival));
        let next = hint.token.map(|it| format!(" before {}", self.grammar.tokens[it].spelling()));
        let (finish, next) = (self.rule(hint.finish), next.unwrap_or_default());
        error("conflict", format!("no token chooses between finishing {finish} and {rival}{next}"))
            .note("the search for an example ended without one")
            .help(PART_SOONER)
            .at(self.place(hint.finish))
    }

    fn place(&self, id: AltId) -> Place {
        self.grammar.alternatives[id].place
    }

    fn ambiguity(&self, conflict: &Conflict, remedy: &Remedy) -> Diagnostic {
        let example = &conflict.example;
        let sentence = match &example.readings[0].tokens()[..] {
            [] => "the empty input".into(),
            tokens => self.sentence(tokens),
        };
        let [first, second] = self.ways(example);
        let (ours, theirs) = (self.tree(&example.readings[0]), self.tree(&example.readings[1]));
        let mut told =
            error("ambiguous", format!("the grammar is ambiguous: {sentence} has two trees"))
                .note(format!("{}, one reading {first}:\n      {ours}", self.point(example)))
                .note(format!("the other {second}:\n      {theirs}"));
        if ours == theirs {
            told = told.note("the trees print alike, as they show neither groups nor alternatives");
        }
        let place = |id| self.place(id);
        let mut others = conflict.others.clone();
        others.retain(|&id| example.ways.iter().all(|way| place(way.alternative) != place(id)));
        others.sort_by_key(|&id| place(id));
        others.dedup_by_key(|id| place(*id));
        if !others.is_empty() {
            let mut named: Vec<_> =
                others.iter().take(MAX_OTHERS).map(|&it| self.rule(it)).collect();
            named.extend(
                others.get(MAX_OTHERS).map(|_| format!("{} more", others.len() - MAX_OTHERS)),
            );
            told = told.note(format!("the same goes for {}", list(&named)));
        }
        told.help(self.remedy(example, remedy))
    }

    fn doubt(&self, example: &Example) -> Diagnostic {
        let token = self.grammar.tokens[example.token].spelling();
        let [first, second] = self.ways(example);
        let message =
            format!("{}, the next token {token} leaves two ways to go on", self.point(example));
        let mut help = PART_SOONER.to_string();
        if let (Act::Take(token), second) = (example.ways[0].act, example.ways[1].act)
            && second.is_written(self.grammar)
        {
            let greedy = self.declaration("greedy", &[token]);
            help += &format!("; `{greedy}` takes the first way, and rejects what needs the other");
        }
        error("conflict", message)
            .note(format!("one {first}"))
            .note(format!("the other {second}"))
            .note("the parser looks one token ahead, and found no way to put this choice off")
            .help(help)
    }

    fn remedy(&self, example: &Example, remedy: &Remedy) -> String {
        let [first, second] = example.ways;
        let alternative = |way: Way| &self.grammar.alternatives[way.alternative];
        let finished = |way: Way| way.act == Act::Finish(way.alternative);
        let name = &self.grammar.rules[alternative(second).rule].name;
        match remedy {
            Remedy::Greedy(tokens) => format!(
                "add `{}` to get the first tree, or change the rules so that only one fits",
                self.declaration("greedy", tokens)
            ),
            Remedy::Levels(levels) => self.levels(levels),
            Remedy::Fill => format!(
                "remove {}, or move `{name}` out of the left recursion that it stands before",
                self.rule(second.alternative)
            ),
            Remedy::Edit if !finished(first) || !finished(second) => {
                "no declaration settles this: merge the parts that can read the same tokens, \
                or put a token between them"
                    .into()
            }
            Remedy::Edit => {
                let text = &example.readings[0].tokens()[first.start..example.read];
                let edit = match text {
                    _ if first.start != second.start => "add a token to one of them".into(),
                    [] => "let only one of them be empty".into(),
                    _ => format!("let only one of them match {}", self.sentence(text)),
                };
                format!("no declaration chooses between two finished alternatives: {edit}")
            }
        }
    }

    fn levels(&self, levels: &Levels) -> String {
        let mut steps = Vec::new();
        let added: Vec<_> = levels.added.iter().map(|it| self.declaration(it.0, &it.1)).collect();
        if !added.is_empty() {
            let among = if self.grammar.levels.is_empty() { "" } else { " among the levels" };
            steps.push(format!("add `{}`{among}", added.join(" ")));
        }
        for &level in &levels.undirected {
            let old = self.source.spelling(self.grammar.levels[level].place);
            let old = old.trim_end_matches([';', ' ']);
            steps.push(format!("change `{old};` to `{};`", old.replacen("precedence", "left", 1)));
        }
        for &(id, token) in &levels.marked {
            steps.push(format!("write `$prec({})` after {}", self.member(token), self.rule(id)));
        }
        let mut help = list(&steps);
        if added.len() + self.grammar.levels.len() > 1 && !added.is_empty() {
            help += "; a later level binds tighter";
        }
        if levels.added.iter().any(|level| level.0 == "left") || !levels.undirected.is_empty() {
            help += "; `right` in place of `left` groups to the right";
        }
        if !levels.marked.is_empty() {
            help += &format!(
                "; or add only `{}` to take all that fits",
                self.declaration("greedy", &levels.tokens)
            );
        }
        help
    }

    /// Where the readings part.
    fn point(&self, example: &Example) -> String {
        match &example.readings[0].tokens()[..example.read] {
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
    fn rule(&self, id: AltId) -> String {
        let alternative = &self.grammar.alternatives[id];
        let name = &self.grammar.rules[alternative.rule].name;
        format!("`{name} -> {}`", self.source.spelling(alternative.place))
    }

    fn sentence(&self, tokens: &[TokenId]) -> String {
        let spell = |&id: &TokenId| {
            let (token, spelling) = (&self.grammar.tokens[id], self.grammar.tokens[id].spelling());
            match token.class {
                TokenClass::Literal => spelling[1..spelling.len() - 1].to_string(),
                _ => spelling,
            }
        };
        format!("`{}`", tokens.iter().map(spell).collect::<Vec<_>>().join(" "))
    }

    /// A reading as `Tree` prints it, with a token's name for its text.
    fn tree(&self, reading: &Reading) -> String {
        let mut subtrees: Vec<String> = Vec::new();
        for &act in &reading.0 {
            let printed = match act {
                Act::Take(token) => format!(" {:?}", self.grammar.tokens[token].name),
                Act::Finish(id) => {
                    let alternative = &self.grammar.alternatives[id];
                    let inner = subtrees.split_off(subtrees.len() - alternative.symbols.len());
                    match self.grammar.rules[alternative.rule].kind {
                        Some(kind) => {
                            format!(" ({}{})", self.grammar.kinds[kind].name, inner.concat())
                        }
                        None => inner.concat(),
                    }
                }
            };
            subtrees.push(printed);
        }
        subtrees.concat().trim_start().into()
    }

    fn declaration(&self, keyword: &str, tokens: &[TokenId]) -> String {
        let members: Vec<_> = tokens.iter().map(|&token| self.member(token)).collect();
        format!("{keyword} {};", members.join(" "))
    }

    /// A token as a declaration spells it.
    fn member(&self, token: TokenId) -> String {
        let token = &self.grammar.tokens[token];
        match token.class {
            TokenClass::Literal => format!("{:?}", token.name),
            _ => token.name.clone(),
        }
    }
}

/// `a`, `a and b`, or `a, b and c`.
fn list(parts: &[String]) -> String {
    match parts {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => parts.concat(),
    }
}
