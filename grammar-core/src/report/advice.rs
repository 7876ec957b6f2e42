//! The help for a conflict: the declarations that were tried, with what they lose, or an edit.

use super::conflict::{Words, list};
use crate::conflict::{
    Act, Ambiguity, Change, Conflict, Example, Fork, Kind, Levels, Offer, Survivors, Way, Wrap,
};
use crate::model::{Associativity, Fixity, LevelId, Set, TokenClass, TokenId, TokenSet};

/// What helps with a choice that is no ambiguity.
pub(super) const PART_SOONER: &str = "let the two differ by this token at the latest, or let one \
    rule read both and tell them apart in an action";
const NO_DECLARATION: &str = "no declaration settles this";
const FINISHED: &str = "no declaration chooses between two finished alternatives";

impl Words<'_> {
    pub(super) fn advice(&self, conflict: &Conflict) -> String {
        let Conflict { example, levels, greedy, .. } = conflict;
        let Some(ambiguity) = &conflict.ambiguity else {
            let greedy = greedy.as_ref().map(|Offer { fix, loses }| {
                let loss = self.loss(loses).unwrap_or(", and rejects what needs the other".into());
                format!("; `{}` takes the first way{loss}", self.greedy(fix))
            });
            return PART_SOONER.to_string() + &greedy.unwrap_or_default();
        };
        let edit = self.edit(example, ambiguity, levels.is_some() || greedy.is_some());
        let mut parts = Vec::new();
        match levels {
            Some(Offer { fix, loses: None }) => {
                parts.push(self.levels(fix) + self.level_hints(fix).as_str());
                parts.extend(ambiguity.custom_loses.as_ref().map(|sentence| {
                    format!(
                        "the loosest prefix takes all that follows it, since its usual place \
                         would reject {}",
                        self.sentence(sentence)
                    )
                }));
            }
            Some(_) => parts.push(edit.clone()),
            None => {}
        }
        let grouping = match (ambiguity.greedy_is_infix, &self.grammar.levels[..]) {
            (false, _) => "",
            (true, []) => ", which groups all these operators to the right on one level",
            (true, _) => {
                ", which groups all these operators to the right on one level, unless their levels \
                 decide"
            }
        };
        match greedy {
            Some(Offer { fix, loses: None })
                if ambiguity.greedy_leaves == Some(Survivors::Several) =>
            {
                if parts.is_empty() {
                    parts.push(edit);
                }
                let greedy = self.greedy(fix);
                parts.push(format!("`{greedy}` rules out the second tree, but leaves several"));
            }
            Some(Offer { fix, loses: None }) if parts.is_empty() => {
                let aim = match ambiguity.greedy_leaves {
                    Some(Survivors::First) => "get the first tree",
                    _ => "take all that fits",
                };
                parts.push(format!("add `{}` to {aim}{grouping}, or {edit}", self.greedy(fix)));
            }
            Some(Offer { fix, loses: None }) => parts.push(format!(
                "or add only `{}` to take all that fits, as Yacc does by default{grouping}",
                self.greedy(fix)
            )),
            _ if parts.is_empty() => parts.push(edit),
            _ => {}
        }
        if let Some(Offer { fix, loses }) = levels
            && let Some(loss) = self.loss(loses)
        {
            parts.push(format!("you could {}{loss}", self.levels(fix)));
        }
        if let Some(Offer { fix, loses }) = greedy
            && let Some(loss) = self.loss(loses)
        {
            let greedy = self.greedy(fix);
            parts.push(format!("`{greedy}` does what Yacc does by default{grouping}{loss}"));
        }
        parts.join("; ")
    }

    /// The further tokens that may need `greedy`.
    pub(super) fn rest(&self, Offer { fix, loses }: &Offer<TokenSet>) -> String {
        let (greedy, loss) = (self.greedy(fix), self.loss(loses).unwrap_or_default());
        format!(
            "further tokens can be taken before or after an alternative is finished, and may \
             need a declaration; `{greedy}` does for them what Yacc does by default{loss}"
        )
    }

    fn loss(&self, sentence: &Option<Vec<TokenId>>) -> Option<String> {
        sentence
            .as_ref()
            .map(|it| format!(", but then rejects the valid input {}", self.sentence(it)))
    }

    /// What to change in the rules.
    fn edit(&self, example: &Example, ambiguity: &Ambiguity, is_declarable: bool) -> String {
        let [first, second] = example.ways;
        let finished = |way: Way| way.act == Act::Finish(way.alternative);
        let nests = ambiguity.fork.alternatives == [second.alternative; 2];
        if nests && ambiguity.greedy_leaves == Some(Survivors::Several) {
            return format!(
                "move {} to a rule of its own, which its operands do not use",
                self.rule(second.alternative)
            );
        } else if is_declarable {
            return "change the rules so that only one fits".into();
        } else if ambiguity.kind == Kind::Hidden {
            let name = &self.grammar.rules[self.grammar.alternatives[second.alternative].rule].name;
            return format!(
                "remove {}, or move `{name}` out of the left recursion that it stands before",
                self.rule(second.alternative)
            );
        } else if ambiguity.kind == Kind::Separator {
            return format!(
                "an operand cannot be told from an item of the group: move {} to a rule of its \
                 own, which {} does not use",
                self.rule(second.alternative),
                self.rule(ambiguity.fork.alternatives[1])
            );
        } else if let Some(wrap) = ambiguity.wrap {
            return self.wrap(wrap);
        }
        let (fork, text) = (&ambiguity.fork, first.start..example.read);
        let both_finish = finished(first) && finished(second);
        let same_text = both_finish && first.start == second.start;
        let [ours, theirs] = fork.alternatives.map(|id| self.rule(id));
        if same_text && fork.differs_only_at(&text) {
            let text = self.matching(&example.parses[0].tokens()[text]);
            format!("{FINISHED}: let only one of them {text}")
        } else if ambiguity.kind == Kind::Overlap && ours != theirs {
            let text = self.clash(example, fork);
            format!("{NO_DECLARATION}: let only one of {ours} and {theirs} {text}")
        } else if same_text {
            format!("{NO_DECLARATION}: let {ours} {} in only one way", self.clash(example, fork))
        } else if both_finish {
            format!("{FINISHED}: add a token to one of them")
        } else {
            format!(
                "{NO_DECLARATION}: merge the parts that can read the same tokens, or put a token \
                 between them"
            )
        }
    }

    fn wrap(&self, Wrap { group, item, token }: Wrap) -> String {
        let (group, item) = (self.source.spelling(group), &self.grammar.rules[item].name);
        let greedy = match self.grammar.tokens[token].greedy {
            Some(_) => String::new(),
            None => format!(" and add `{}`", self.greedy(&TokenSet::of(token))),
        };
        format!(
            "to let an item go on with {}, replace `{item}` in `{group}` by a new rule that is \
             only `{item}`{greedy}, since no declaration acts on the end of a group",
            self.names(&[token])
        )
    }

    /// What both trees do where they part.
    fn clash(&self, example: &Example, fork: &Fork) -> String {
        self.matching(&example.parses[0].tokens()[fork.nodes[fork.parts[0]].tokens.clone()])
    }

    fn matching(&self, text: &[TokenId]) -> String {
        if text.is_empty() { "be empty".into() } else { format!("match {}", self.sentence(text)) }
    }

    fn levels(&self, Levels { added, changed, marked, .. }: &Levels) -> String {
        let mut steps = Vec::new();
        for (&before, levels) in added {
            let levels = levels.iter().map(|it| self.declaration(keyword(it.0), &it.1));
            let place = match self.grammar.levels.len() {
                0 => String::new(),
                end if end == before => " after the other levels".into(),
                _ => format!(" before `{};`", self.level(before)),
            };
            steps.push(format!("add `{}`{place}", Vec::from_iter(levels).join(" ")));
        }
        for (&level, Change { fixity, tokens }) in changed {
            let old = self.level(level);
            let head = fixity.map_or(old.clone(), |it| old.replacen("precedence", keyword(it), 1));
            steps.push(format!("change `{old};` to `{}`", self.declaration(&head, tokens)));
        }
        for &(id, token) in marked {
            steps.push(format!("write `$prec({})` after {}", self.member(token), self.rule(id)));
        }
        list(&Vec::from_iter(Set::from_iter(steps)))
    }

    /// What the levels that are offered do, and how to get other trees.
    fn level_hints(&self, levels: &Levels) -> String {
        let Levels { added, changed, is_guess, guessed, mixed, .. } = levels;
        let (mut hints, added) = (String::new(), Vec::from_iter(added.values().flatten()));
        if added.len() + self.grammar.levels.len() > 1 && !added.is_empty() {
            hints += "; a later level binds tighter";
        }
        if *is_guess {
            let what = match guessed[..] {
                [] => "the order".into(),
                _ => format!("the place of {}", self.names(guessed)),
            };
            hints += &format!("; {what} is a guess, so check all levels against your language");
        }
        if !mixed.is_empty() {
            let names = self.names(mixed);
            hints += &format!("; a token has one level, so split {names} to rank what it matches");
        }
        let directed = changed.values().filter_map(|change| change.fixity);
        if added.iter().map(|level| level.0).chain(directed).any(|it| it == Fixity::Left) {
            hints += "; `right` in place of `left` groups to the right";
        }
        if changed
            .keys()
            .any(|&it| self.grammar.levels[it].associativity == Associativity::NonAssoc)
        {
            hints += "; `nonassoc` rejects a chain of its operators";
        }
        hints
    }

    fn names(&self, tokens: &[TokenId]) -> String {
        list(&Vec::from_iter(tokens.iter().map(|&token| self.grammar.tokens[token].spelling())))
    }

    /// The declaration of a level, without its `;`.
    fn level(&self, level: LevelId) -> String {
        self.source.spelling(self.grammar.levels[level].place).trim_end_matches([';', ' ']).into()
    }

    fn greedy(&self, tokens: &TokenSet) -> String {
        self.declaration("greedy", &Vec::from_iter(tokens.iter()))
    }

    fn declaration(&self, head: &str, tokens: &[TokenId]) -> String {
        let members =
            Set::from_iter(tokens.iter().map(|&token| format!(" {}", self.member(token))));
        format!("{head}{};", String::from_iter(members))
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

fn keyword(fixity: Fixity) -> &'static str {
    match fixity {
        Fixity::Left => "left",
        Fixity::Right => "right",
        Fixity::Prefix => "prefix",
    }
}
