//! What shows only once the lexer or the plan is built, conflicts apart.

use super::{Diagnostic, error, warning};
use crate::lexer::{self, Beaten, Source, TooLarge};
use crate::lookahead::{Cure, Shadowed};
use crate::model::{AltId, Grammar, Map, Place, RuleId, Set, TokenId};
use crate::plan::Idle;

/// The refusal of a lexer that would outgrow its limits.
pub fn lexer_too_large(grammar: &Grammar, too_large: &TooLarge) -> Diagnostic {
    let what = name(grammar, too_large.source);
    error("lexer-too-large", format!("the lexer grows past its limit, mostly through {what}"))
        .note(format!(
            "the limit is {} states, or {} with every `{{n}}` written out",
            lexer::MAX_DFA_STATES,
            lexer::MAX_NFA_STATES
        ))
        .help("match more loosely, as with `+` for `{n}`, and check the rest in an action")
        .at(too_large.source.place(grammar))
}

/// The warning for a token or a `skip` that no input yields.
pub fn beaten(grammar: &Grammar, beaten: &Beaten, cure: Option<Cure>) -> Diagnostic {
    let mut winners: Vec<_> = beaten.winners.iter().take(5).map(|&it| name(grammar, it)).collect();
    winners.extend((beaten.winners.len() > 5).then(|| "another".into()));
    let why = match winners.is_empty() {
        true => "it matches no text".into(),
        false => format!("{} always wins", winners.join(" or ")),
    };
    let written = |&token: &TokenId| match Source::Token(token).literal(grammar) {
        Some(text) => format!("{text:?}"),
        None => grammar.tokens[token].name.clone(),
    };
    let help = match cure {
        Some(Cure::Soft(tokens)) => {
            let tokens = tokens.iter().map(written).collect::<Vec<_>>().join(" ");
            format!("add `soft {tokens};`, since a soft token competes only where it can come next")
        }
        Some(Cure::Tight(rule)) => {
            format!(
                "if nothing may be skipped inside `{}`, write `tight` before that rule",
                grammar.rules[rule].name
            )
        }
        None => "declare the narrower pattern first".into(),
    };
    warning("beaten-token", format!("{} is never read: {why}", name(grammar, beaten.loser)))
        .note("on a tie a literal beats a pattern, and an earlier pattern beats a later one")
        .help(help)
        .at(beaten.loser.place(grammar))
}

/// The warning for a token that a tight rule always takes from the alternative around it.
pub fn shadowed(grammar: &Grammar, shadowed: &Shadowed) -> Diagnostic {
    let alternative = &grammar.alternatives[shadowed.alternative];
    let (outer, inner) =
        (&grammar.rules[alternative.rule].name, &grammar.rules[shadowed.rule].name);
    let (token, text) =
        (grammar.tokens[shadowed.token].spelling(), &grammar.tokens[shadowed.text].name);
    warning("tight-wins", format!("the {token} that `{outer}` wants after `{inner}` is read as more of `{inner}`"))
        .note(format!("a token is read across a tight gap where it can be, and no space can part the two, since `{text}` takes it"))
        .help(format!("make `{outer}` tight too, and give its parts that may hold spaces rules of their own, as in `tight {outer} -> Open {inner} Close;`"))
        .at(alternative.place)
}

/// The refusal of a plan that went past its limit at a rule.
pub fn plan_too_large(grammar: &Grammar, rule: RuleId) -> Diagnostic {
    let rule = &grammar.rules[rule];
    error("parser-too-large", format!("the parser grows past its limit at `{}`", rule.name))
        .note("many alternatives that start alike, or that can be empty, multiply its size")
        .help("let the alternatives of this rule part sooner")
        .at(rule.place)
}

/// The refusal of a verdict on an empty alternative that stands before left recursion.
pub fn hidden_verdict(grammar: &Grammar, empty: AltId, token: TokenId) -> Diagnostic {
    let (empty, token) = (&grammar.alternatives[empty], grammar.tokens[token].spelling());
    let rule = &grammar.rules[empty.rule].name;
    let message = format!(
        "precedence would decide whether `{rule}` is empty before {token}, where it hides left recursion"
    );
    error("hidden-verdict", message)
        .note(format!("an empty `{rule}` would then come never, or without end"))
        .help(format!("write the recursive alternative twice: without `{rule}`, and with one that is not empty"))
        .at(empty.place)
}

/// The warnings for levels and `greedy` tokens that settle nothing. `marks` has the place of the
/// `$prec` of each alternative that has one.
pub fn idle(grammar: &Grammar, marks: &Map<Place, Place>, idle: &Idle) -> Vec<Diagnostic> {
    const WHY: &str = "it has a say only where one reading takes a token and another must first \
        finish an alternative";
    let levels = idle.levels.iter().map(|&level| {
        let ranked = grammar.alternatives.iter().filter(|it| it.level == Some(level));
        let named: Set<_> = ranked.filter_map(|it| marks.get(&it.place)).collect();
        let help = match named.len() {
            0 => "remove it".into(),
            1 => "remove it, and the `$prec` that names it".into(),
            count => format!("remove it, and the {count} uses of `$prec` that name it"),
        };
        let unused = warning("idle-level", "this level settles nothing").help(help);
        let label = |unused: Diagnostic, &&mark| unused.label(mark, "this `$prec` names it");
        named.iter().take(6).fold(unused.at(grammar.levels[level].place), label)
    });
    // A token that is read across both kinds of gap is one token to the user.
    let all = |token| (0..grammar.tokens.len()).filter(move |&it| grammar.loose(it) == token);
    let is_idle = |&&token: &&TokenId| {
        grammar.loose(token) == token && all(token).all(|it| idle.greedy.contains(&it))
    };
    let greedy =
        idle.greedy.iter().filter(is_idle).map(|&token| &grammar.tokens[token]).map(|token| {
            let message = format!("`greedy` settles nothing for {}", token.spelling());
            warning("idle-greedy", message)
                .help("remove it")
                .at(token.greedy.unwrap_or(token.place))
        });
    levels.chain(greedy).map(|unused| unused.note(WHY)).collect()
}

/// The warning for an empty rule whose action can run after those of `rule`, which follows it.
pub fn late_action(grammar: &Grammar, empty: AltId, rule: RuleId) -> Diagnostic {
    let empty = &grammar.alternatives[empty];
    let (name, later) = (&grammar.rules[empty.rule].name, &grammar.rules[rule]);
    warning("late-action", format!("the action of `{name}` can run after the actions of what follows it"))
        .label(later.place, "the actions here can run first")
        .note(format!("where `{name}` stands, the next token does not yet tell which alternative is being read"))
        .help(format!("move `{name}` past the token that tells, or put it at the same place in every alternative that starts alike"))
        .at(empty.place)
}

fn name(grammar: &Grammar, source: Source) -> String {
    match source {
        Source::Token(token) => {
            let name = &grammar.tokens[token].name;
            let start = name.char_indices().nth(40).map(|(end, _)| format!("{}…", &name[..end]));
            format!("the token `{}`", start.as_ref().unwrap_or(name).escape_debug())
        }
        Source::Skip(_) => "a `skip`".into(),
    }
}
