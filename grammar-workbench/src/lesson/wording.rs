//! What a teacher would say about each pass and each step.

use super::prose::Prose;
use crate::document::Document;
use grammar_core::cfg::{Alternative, RuleId, Symbol};
use grammar_core::passes::Pass;
use grammar_core::passes::step::{Reason, Snapshot, Step};

/// A piece of the steps, in no format yet.
pub enum Block<'a> {
    Heading(String),
    /// The first line of a step, with its number.
    Step(usize, Prose),
    Paragraph(Prose),
    /// What a letter such as α stands for.
    Part(String, &'a Alternative),
    Rules(&'static str, &'a [Snapshot]),
}

/// What holds after a pass.
pub fn aim(pass: Pass) -> &'static str {
    match pass {
        Pass::Direct => "no alternative starts with its own rule",
        Pass::DirectEpsilonFree => "no alternative starts with its own rule, and no ε is added",
        Pass::Paull => "no left recursion, by substituting rules in a fixed order",
        Pass::LeftRecursion => "no left recursion of any kind, in a small grammar",
        Pass::Epsilon => "no empty alternative, except in a start rule that nothing uses",
        Pass::Unit => "no alternative that is just a rule",
        Pass::Useless => "no rule that is unreachable or derives no sentence",
        Pass::Factor => "no two alternatives of a rule start with the same symbol",
        Pass::Chomsky => "every alternative is one token or two rules",
        Pass::Greibach => "every alternative is a token and then only rules",
        other => other.name(),
    }
}

/// Adds the blocks of one step: what is done, why, its parts, and the rules before and after.
pub(super) fn step<'a>(
    document: &Document,
    number: usize,
    step: &'a Step,
    blocks: &mut Vec<Block<'a>>,
) {
    let (title, why) = reason(&step.reason);
    let (title, why) = (title.for_the_reader_of(document), why.for_the_reader_of(document));
    blocks.extend([Block::Step(number, title), Block::Paragraph(why)]);
    let (alphas, betas) = match &step.reason {
        Reason::Direct { alphas, betas, .. } => (&alphas[..], &betas[..]),
        Reason::Factor { prefix, rests, .. } => (std::slice::from_ref(prefix), &rests[..]),
        _ => Default::default(),
    };
    blocks.extend(parts("α", alphas).chain(parts("β", betas)));
    let states = [("Using", &step.given), ("Before", &step.before), ("After", &step.after)];
    blocks.extend(
        states
            .into_iter()
            .filter(|(_, rules)| !rules.is_empty())
            .map(|(label, rules)| Block::Rules(label, rules)),
    );
}

fn parts<'a>(letter: &str, parts: &'a [Alternative]) -> impl Iterator<Item = Block<'a>> {
    parts.iter().zip(1usize..).map(move |(part, number)| {
        let index = if parts.len() > 1 { number.to_string() } else { String::new() };
        let lowered =
            index.chars().filter_map(|digit| char::from_u32('₀' as u32 + digit.to_digit(10)?));
        Block::Part(letter.chars().chain(lowered).collect(), part)
    })
}

/// Words with a list of rules for each `{}`.
fn say(words: &str, lists: &[&[RuleId]]) -> Prose {
    let list = |rules: &&[RuleId]| rules.iter().map(|&rule| vec![Symbol::Rule(rule)]).collect();
    Prose { words: words.into(), lists: lists.iter().map(list).collect() }
}

/// Words, and then a sentence for each pair of an old and a new rule.
fn with_pairs(mut prose: Prose, sentence: &str, pairs: &[(RuleId, RuleId)]) -> Prose {
    for &(old, new) in pairs {
        prose.words += sentence;
        prose.lists.extend([new, old].map(|rule| vec![vec![Symbol::Rule(rule)]]));
    }
    prose
}

/// The title of a step, and why it is right.
fn reason(reason: &Reason) -> (Prose, Prose) {
    let about = |title: &str, rules: &[RuleId], why: Prose| (say(title, &[rules]), why);
    let plain = |words: &str| Prose::plain(words);
    match reason {
        &Reason::Direct { rule, tail, empty, .. } => {
            let how = match empty {
                true => "is followed by the new rule {}, which reads an α and repeats, or is empty",
                false => "stands alone and also before the new rule {}, which reads one α or more",
            };
            let why = format!(
                "{{}} is left recursive: it starts with itself, so a top-down parser would call it \
                 for ever. Call α what follows that first {{}}, and β each other alternative. The \
                 rule derives one β and then any number of α. So each β {how}."
            );
            about(
                "Remove the direct left recursion of {}",
                &[rule],
                say(&why, &[&[rule], &[rule], &[tail]]),
            )
        }
        &Reason::SelfLoop { rule } => about(
            "Drop the alternative that is just {}",
            &[rule],
            plain("A rule that derives itself in one step gains no sentence by it."),
        ),
        &Reason::Repeated { rule } => about(
            "Drop the repeats in {}",
            &[rule],
            plain("An alternative that is written twice adds no sentence."),
        ),
        Reason::Order { rules } => (
            plain("Fix an order"),
            say(
                "The order is {}. In turn, each rule has the earlier ones written out where it \
             starts with them, and then loses its direct recursion. After that it can start \
             only with later rules, so no path leads back to it.",
                &[rules],
            ),
        ),
        &Reason::Substitute { rule, earlier } => (
            say("Substitute {} into {}", &[&[earlier], &[rule]]),
            say(
                "{} can start with {}, which comes earlier in the order. That first symbol is \
             replaced by each of its alternatives, so that any recursion through it becomes \
             direct.",
                &[&[rule], &[earlier]],
            ),
        ),
        Reason::Nullable { rules } => (
            plain("Find the nullable rules"),
            say(
                "A rule is nullable if one of its alternatives is empty or holds only nullable \
             rules. Here: {}.",
                &[rules],
            ),
        ),
        &Reason::NewStart { start, old } => about(
            "Add the start rule {}",
            &[start],
            say(
                "{} is nullable, so the empty sentence is in the language. It moves to a new start \
             rule, which stands on no right-hand side.",
                &[&[old]],
            ),
        ),
        &Reason::Shorten { rule } => about(
            "Cut up the long alternatives of {}",
            &[rule],
            plain(
                "Each nullable symbol doubles the forms of an alternative. Cut into short pieces, \
             it needs only a few forms for each.",
            ),
        ),
        Reason::Omit { rule, nullable } if nullable.is_empty() => about(
            "Remove what reads nothing from {}",
            &[*rule],
            plain(
                "Each use of a nullable rule also gets a form without it, so no empty alternative \
             is needed. Nor is one that is just the rule itself.",
            ),
        ),
        Reason::Omit { rule, nullable } => about(
            "Leave the nullable rules out of {}",
            &[*rule],
            say(
                "Each use of {} may derive nothing, so each alternative is written with and without \
             it, in every combination. A form that is empty, or just the rule itself, is dropped.",
                &[nullable],
            ),
        ),
        Reason::Unit { rule, targets } => about(
            "Replace the unit alternatives of {}",
            &[*rule],
            say(
                "{} derives {} in one step that reads nothing. It takes their alternatives instead, \
             none of which is a unit by now.",
                &[&[*rule], targets],
            ),
        ),
        Reason::Cycle { rules } => about(
            "Break the cycle of {}",
            rules,
            say(
                "These rules derive one another, so they have the same sentences. {} takes all \
             alternatives that leave the cycle, and the others refer to it.",
                &[&rules[..1]],
            ),
        ),
        Reason::Vanished { rules } => about(
            "Remove each use of {}",
            rules,
            plain(
                "A rule with no alternative derives nothing, and nor does an alternative that \
             uses it.",
            ),
        ),
        Reason::Unproductive { rules } => about(
            "Remove what derives no sentence: {}",
            rules,
            plain(
                "A rule derives a sentence if one of its alternatives holds only tokens and rules \
             that do. That is not so here, so no derivation of a sentence can use an \
             alternative with such a rule in it.",
            ),
        ),
        Reason::Unreachable { rules } => about(
            "Remove what is unreachable: {}",
            rules,
            plain("No derivation from the start rule gets there."),
        ),
        Reason::Factor { rule, tail, .. } => about(
            "Factor {}",
            &[*rule],
            say(
                "Several alternatives start with the same symbols, so the next token cannot choose \
             between them. Call α all that they share, and β the rest of each. α is read once, \
             and the new rule {} then chooses a β.",
                &[&[*tail]],
            ),
        ),
        Reason::Expose { group, halves } => about(
            "Bring the recursion of {} into the open",
            group,
            with_pairs(
                plain(
                    "Rules that can be empty hide left recursion here, or close a cycle. Each \
             alternative is written once for each symbol that can be the first to read a \
             token.",
                ),
                " {} is all of {} but ε.",
                halves,
            ),
        ),
        &Reason::Regroup { rule } => about(
            "Bundle the alternatives of {}",
            &[rule],
            plain(
                "The next steps copy each alternative several times. Those that will be treated \
             alike get a rule of their own, so that only its name is copied.",
            ),
        ),
        Reason::LeftCorner { rule, rests } => about(
            "Read {} from its left corner up",
            &[*rule],
            with_pairs(
                say(
                    "{} can start with other rules. It now starts with one of their alternatives, \
             or its own, that starts with none of them. A new rule remembers which of them \
             has just been read, and goes on with an alternative that starts with that \
             one. It may stop once that is {} itself.",
                    &[&[*rule], &[*rule]],
                ),
                " {} reads the rest after {}.",
                rests,
            ),
        ),
        Reason::Absorbed { rules } => about(
            "Remove {}",
            rules,
            plain("The only uses were at the start of alternatives, which the new rules now read."),
        ),
        Reason::Lift { tokens } => (
            plain("Give tokens rules of their own"),
            Prose {
                words: "The normal form allows only rules here, so a rule stands in for {}.".into(),
                lists: vec![tokens.iter().map(|&token| vec![token]).collect()],
            },
        ),
        &Reason::Pair { rule } => about(
            "Cut the alternatives of {} into pairs",
            &[rule],
            plain(
                "While an alternative has more than two symbols, its last two become a rule. Equal \
             pairs share one.",
            ),
        ),
        Reason::Lead { rule, leaders } => about(
            "Make {} start with tokens",
            &[*rule],
            say(
                "It can start with {}, whose alternatives all start with a token by now. They are \
             written out in that place.",
                &[leaders],
            ),
        ),
    }
}
