//! `grammar transform` and `grammar explain`.

use crate::args::{Explain, GrammarFormat, LessonFormat, Rewrite, Transform};
use crate::file::{self, Content, File, Text};
use crate::lesson::{self, Chapter, Lesson};
use crate::messages::{self, Failure};
use crate::parser::{self, Tree};
use annotate_snippets::Level;
use grammar_core::cfg::{Cfg, RuleId, Sets, Spelling, Symbol};
use grammar_core::passes::{Pass, Work};
use grammar_core::plan::{self, Decider, PlainRule};
use grammar_core::textbook::{Reading, typeset};
use std::io::Write;
use std::path::Path;

/// Plain rules, and what to say above some of them.
pub type Commented = (Cfg, Vec<(RuleId, String)>);

/// The passes that come nearest to what the macro does.
const TOWARD_THE_MACRO: [Pass; 2] = [Pass::LeftRecursion, Pass::Factor];

pub fn transform(args: &Transform, out: &mut dyn Write) -> Result<(), Failure> {
    let (file, passes) = (read(&args.file, &args.rewrite)?, &args.rewrite.passes);
    let (cfg, comments) = match passes.is_empty() {
        true => by_the_macro(&file)?,
        false => {
            let mut work = Work::new(file.cfg()?, false);
            passes.iter().try_for_each(|&pass| run(&mut work, pass, &args.rewrite.order))?;
            caution(&file, &work.cfg, passes);
            (work.cfg, Vec::new())
        }
    };
    let is_latex = file.reading.as_ref().is_some_and(Reading::is_latex);
    let text = match args.format.unwrap_or(if is_latex {
        GrammarFormat::Latex
    } else {
        GrammarFormat::Text
    }) {
        GrammarFormat::Text => file.spelling(&cfg).grammar(&cfg, &comments),
        GrammarFormat::Grammar => Spelling::notation(&cfg).grammar(&cfg, &comments),
        GrammarFormat::Latex => typeset::grammar(&cfg, &file.latex(&cfg), &comments),
    };
    Ok(write!(out, "{text}")?)
}

pub fn explain(args: &Explain, out: &mut dyn Write) -> Result<(), Failure> {
    let (file, passes) = (read(&args.file, &args.rewrite)?, &args.rewrite.passes);
    let of_the_macro = passes.is_empty().then(|| by_the_macro(&file)).transpose()?;
    let written = file.cfg()?;
    let tree = args.input.as_deref().map(|input| tree(&file, input)).transpose()?;

    let (mut work, mut chapters, mut outcome) =
        (Work::new(written.clone(), true), Vec::new(), Ok(()));
    for &pass in if passes.is_empty() { &TOWARD_THE_MACRO[..] } else { passes } {
        outcome = run(&mut work, pass, &args.rewrite.order);
        let (steps, unrecorded) =
            (std::mem::take(&mut work.steps), std::mem::take(&mut work.unrecorded));
        chapters.push(Chapter { pass, steps, unrecorded });
        if outcome.is_err() {
            break;
        }
    }
    let stopped = match &outcome {
        Ok(()) => None,
        Err(Failure::Fault(reason)) => Some(reason.clone()),
        Err(_) => return outcome,
    };
    if stopped.is_none() {
        caution(&file, &work.cfg, passes);
    }
    let lesson =
        Lesson { file: &file, written, chapters, result: work.cfg, stopped, of_the_macro, tree };
    let text = match args.format {
        LessonFormat::Text => lesson::text(&lesson, &|cfg| file.spelling(cfg)),
        LessonFormat::Grammar => lesson::text(&lesson, &Spelling::notation),
        LessonFormat::Latex => lesson::latex(&lesson),
        LessonFormat::Html => lesson::html(&lesson),
    };
    write!(out, "{text}")?;
    out.flush()?;
    outcome
}

/// The macro's own rewrite, or its messages.
pub fn by_the_macro(file: &File) -> Result<Commented, Failure> {
    let compiled = file.compile().inspect_err(|_| {
        if file.has_rules() {
            let help = "the macro has no rewrite for this grammar, but `transform` and `explain` \
                take any grammar with --pass: try `--pass left-recursion,factor`, `epsilon`, \
                `unit`, `useless`, `chomsky` or `greibach`";
            messages::say(Level::HELP, help);
        }
    })?;
    let planned = plan::rules(&compiled.grammar, &compiled.plan);
    let mut cfg = Cfg::lowered(&compiled.grammar, &file.syntax, &file.source);
    let ids = cfg.replace_with(&planned);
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

fn read(args: &crate::args::FileArgs, rewrite: &Rewrite) -> Result<File, Failure> {
    if !rewrite.order.is_empty() && !rewrite.passes.contains(&Pass::Paull) {
        return Err(Failure::Call("--order is for `--pass paull`".into()));
    }
    File::read(args, &rewrite.passes)
}

fn run(work: &mut Work, pass: Pass, order: &[String]) -> Result<(), Failure> {
    let find = |given: &String| {
        work.cfg
            .find_rule(&file::rule_name(given))
            .ok_or_else(|| file::no_such_rule("--order", given))
    };
    let order =
        order.iter().filter(|_| pass == Pass::Paull).map(find).collect::<Result<Vec<_>, _>>()?;
    work.run(pass, &order).map_err(|error| Failure::Fault(error.to_string()))
}

/// Says what a reader of the result might wrongly take for granted.
fn caution(file: &File, result: &Cfg, passes: &[Pass]) {
    if file.has_precedence() && !passes.is_empty() {
        messages::say(
            Level::NOTE,
            "a pass works on the plain rules, so levels and `greedy` are left out",
        );
    }
    let is_direct =
        passes.iter().any(|pass| matches!(pass, Pass::Direct | Pass::DirectEpsilonFree));
    if let Some(path) = is_direct.then(|| result.left_recursion()).flatten() {
        let names: Vec<_> = path.into_iter().map(|rule| result.name(Symbol::Rule(rule))).collect();
        let path = names.join(" -> ");
        let warning =
            format!("left recursion is left ({path}); `left-recursion` removes every kind");
        messages::say(Level::WARNING, &warning);
    }
}

fn tree(file: &File, input: &str) -> Result<Tree, Failure> {
    let path = Path::new(input);
    let input = match path.is_file() || file::is_stdin(path) {
        true => Text::read(path, Content::Input, file.text.code_page)?,
        false => Text { name: "--input".into(), text: input.into(), code_page: None },
    };
    parser::any_tree(file, &input)
}
