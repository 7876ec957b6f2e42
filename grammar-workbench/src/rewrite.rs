//! The rewritten grammar: by a list of passes, or by the macro.

use crate::document::{Document, no_such_rule, rule_name};
use crate::message::{Failure, Level, Log, Quiet};
use grammar_core::cfg::{Cfg, RuleId, Sets, Spelling, Symbol};
use grammar_core::passes::{Pass, Work};
use grammar_core::plan::{self, Decider, PlainRule};
use grammar_core::textbook::{Reading, typeset};

/// Plain rules, and what to say above some of them.
pub type Commented = (Cfg, Vec<(RuleId, String)>);

/// How a grammar is printed.
#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    /// In the style of the input, but never in LaTeX.
    Text,
    /// In the macro's notation.
    Grammar,
    /// As an `align*` display.
    Latex,
}

impl Format {
    /// Each format, under the name that `--format` takes.
    pub const NAMED: &[(&str, Self)] =
        &[("text", Self::Text), ("grammar", Self::Grammar), ("latex", Self::Latex)];
}

/// What `--pass` and `--order` ask for.
#[derive(Default)]
pub struct Passes {
    /// The passes, in order.
    pub list: Vec<Pass>,
    order: Vec<String>,
}

impl Passes {
    /// `order` names the rules that `paull` takes first.
    pub fn new(list: Vec<Pass>, order: Vec<String>) -> Result<Self, Failure> {
        match order.is_empty() || list.contains(&Pass::Paull) {
            true => Ok(Self { list, order }),
            false => Err(Failure::Call("--order is for `--pass paull`".into())),
        }
    }

    /// The document's plain rules after all the passes.
    fn apply(&self, document: &Document, log: &mut dyn Log) -> Result<Cfg, Failure> {
        let mut work = Work::new(document.cfg(log)?, false);
        self.list.iter().try_for_each(|&pass| self.run(pass, &mut work))?;
        self.caution(document, &work.cfg, log);
        Ok(work.cfg)
    }

    /// Runs one pass.
    pub(crate) fn run(&self, pass: Pass, work: &mut Work) -> Result<(), Failure> {
        let find = |given: &String| {
            work.cfg.find_rule(&rule_name(given)).ok_or_else(|| no_such_rule("--order", given))
        };
        let order = self.order.iter().filter(|_| pass == Pass::Paull).map(find);
        let order = order.collect::<Result<Vec<_>, _>>()?;
        work.run(pass, &order).map_err(|error| Failure::Fault(error.to_string()))
    }

    /// Says what a reader of the result might wrongly take for granted.
    pub(crate) fn caution(&self, document: &Document, result: &Cfg, log: &mut dyn Log) {
        if document.has_precedence() && !self.list.is_empty() {
            let note = "a pass works on the plain rules, so levels and `greedy` are left out";
            log.say(Level::Note, note);
        }
        caution_of_gaps(document, log);
        let is_direct =
            self.list.iter().any(|pass| matches!(pass, Pass::Direct | Pass::DirectEpsilonFree));
        if let Some(path) = is_direct.then(|| result.left_recursion()).flatten() {
            let names: Vec<_> = path.iter().map(|&rule| result.name(Symbol::Rule(rule))).collect();
            let path = names.join(" -> ");
            let warning =
                format!("left recursion is left ({path}); `left-recursion` removes every kind");
            log.say(Level::Warning, &warning);
        }
    }
}

fn caution_of_gaps(document: &Document, log: &mut dyn Log) {
    if document.has_tight_rules() {
        log.say(Level::Note, "plain rules know nothing of gaps, so `tight` is left out");
    }
}

/// Which form of a grammar a call is about.
pub enum Version {
    /// The plain rules as they were written.
    Written,
    /// Those rules after some passes.
    After(Passes),
    /// The macro's own rewrite.
    OfTheMacro,
}

impl Version {
    /// The passes that it takes.
    pub fn passes(&self) -> &[Pass] {
        if let Self::After(passes) = self { &passes.list } else { &[] }
    }

    pub(crate) fn of(&self, document: &Document, log: &mut dyn Log) -> Result<Commented, Failure> {
        match self {
            Self::Written => Ok((document.cfg(log)?, Vec::new())),
            Self::After(passes) => Ok((passes.apply(document, log)?, Vec::new())),
            Self::OfTheMacro => by_the_macro(document, log),
        }
    }
}

/// Whether a name with no rule is likelier a useless rule than a token, given the passes to come.
pub fn removes_useless_rules(passes: &[Pass]) -> bool {
    passes.iter().any(|pass| matches!(pass, Pass::Useless | Pass::Chomsky | Pass::Greibach))
}

/// Prints a grammar. With no `format`, it is in the style of the input.
pub fn transform(
    document: &Document,
    version: &Version,
    format: Option<Format>,
    log: &mut dyn Log,
) -> Result<String, Failure> {
    let (cfg, comments) = version.of(document, log)?;
    let is_latex = document.reading.as_ref().is_some_and(Reading::is_latex);
    Ok(match format.unwrap_or(if is_latex { Format::Latex } else { Format::Text }) {
        Format::Text => document.spelling(&cfg).grammar(&cfg, &comments),
        Format::Grammar => Spelling::notation(&cfg).grammar(&cfg, &comments),
        Format::Latex => typeset::grammar(&cfg, &document.latex(&cfg), &comments),
    })
}

/// The macro's own rewrite, or its messages.
pub(crate) fn by_the_macro(document: &Document, log: &mut dyn Log) -> Result<Commented, Failure> {
    let compiled = document.compile(log).inspect_err(|_| {
        if document.cfg(&mut Quiet).is_ok() {
            let help = "the macro has no rewrite for this grammar, but any grammar can be \
                rewritten with --pass: try `--pass left-recursion,factor`, `epsilon`, \
                `unit`, `useless`, `chomsky` or `greibach`";
            log.say(Level::Help, help);
        }
    })?;
    caution_of_gaps(document, log);
    let planned = plan::rules(&compiled.grammar, &compiled.plan);
    let mut cfg = Cfg::lowered(&compiled.grammar, &document.syntax, &document.source);
    let ids = cfg.replace_with(&compiled.grammar, &planned);
    if !cfg.has_sentence() {
        return Err(Failure::Fault("the levels leave the grammar with no sentence".into()));
    }
    // A rule that is called for only some of its first tokens shows as a conflict in its caller.
    // So does a level, in each rule that can be followed by a token that the level has refused.
    let sets = Sets::new(&cfg);
    let has_levels = planned.iter().any(|rule| rule.decider == Some(Decider::Precedence));
    let overlaps = |id| !has_levels && sets.row(id).values().any(|cell| cell.len() > 1);
    let comment = |(rule, id): (&PlainRule, RuleId)| {
        let words = match rule.decider.or(overlaps(id).then_some(Decider::NextToken))? {
            Decider::Precedence => "a level or `greedy` decides which tokens go on here",
            Decider::JointCall => "a joint call reads the first rule, and tells which it was",
            Decider::NextToken => "the next token decides: a rule is called for only some tokens",
        };
        Some((id, words.to_owned()))
    };
    let comments = planned.iter().zip(ids).filter_map(comment).collect();
    Ok((cfg, comments))
}
