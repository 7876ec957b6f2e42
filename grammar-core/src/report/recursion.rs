//! Rules that derive themselves, or nothing.

use super::{Diagnostic, error};
use crate::model::Place;

/// One alternative on a way from a rule back to itself.
pub struct Step {
    /// The rule that it belongs to.
    pub rule: String,
    /// The alternative.
    pub place: Place,
    /// Whether it holds more than the next rule of the way.
    pub padded: bool,
}

/// Recursion that no parser can follow.
pub enum Recursion {
    /// A group with this sign whose content can be empty.
    EmptyRepetition(char),
    /// A rule that derives itself.
    Cycle(Vec<Step>),
    /// Recursion with no way out.
    NoSentence {
        /// A way round.
        steps: Vec<Step>,
        /// Whether it is left recursion.
        left: bool,
    },
}

impl Recursion {
    /// The message for it at a place.
    pub fn at(self, place: Place) -> Diagnostic {
        self.words().at(place)
    }

    fn words(self) -> Diagnostic {
        match self {
            Self::EmptyRepetition(sign) => error(
                "empty-repetition",
                format!(
                    "the content of this group can be empty, so its `{sign}` can match nothing in \
                     several ways"
                ),
            )
            .help(format!("remove the `{sign}`, or make the content take at least one token")),
            Self::Cycle(steps) => {
                let refusal =
                    error("cycle", format!("`{}` derives itself: {}", steps[0].rule, path(&steps)))
                        .note(
                            "a sentence could go round this cycle any number of times, so it has \
                             no one tree",
                        )
                        .help("remove one of these steps, or make it take a token");
                labelled(refusal, &steps, "can be just", ", as all else here can be empty")
            }
            Self::NoSentence { steps, left } => {
                let (rule, path) = (&steps[0].rule, path(&steps));
                let refusal = match left {
                    true => error("no-way-out", format!("left recursion with no way out: {path}")),
                    false => error("no-sentence", format!("recursion with no way out: {path}")),
                };
                let refusal = refusal
                    .note(format!(
                        "every alternative leads back into the recursion, so `{rule}` derives no \
                         sentence"
                    ))
                    .help("add an alternative that ends it");
                labelled(refusal, &steps, if left { "starts with" } else { "needs" }, "")
            }
        }
    }
}

/// How many steps of a way round are shown.
const STEPS: usize = 20;

fn path(steps: &[Step]) -> String {
    let mut rules: Vec<&str> = steps.iter().take(STEPS).map(|step| &*step.rule).collect();
    rules.extend((steps.len() > STEPS).then_some("…"));
    rules.push(&steps[0].rule);
    rules.join(" -> ")
}

fn labelled(mut refusal: Diagnostic, steps: &[Step], verb: &str, padding: &str) -> Diagnostic {
    for (at, Step { rule, place, padded }) in steps.iter().enumerate().take(STEPS) {
        let (next, why) = (&steps[(at + 1) % steps.len()].rule, if *padded { padding } else { "" });
        refusal = refusal.label(*place, format!("`{rule}` {verb} `{next}`{why}"));
    }
    refusal.labels.remove(0);
    refusal.is_path = true;
    refusal
}
