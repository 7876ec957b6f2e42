//! A lesson in plain text.

use super::Lesson;
use super::outline::{self, AS_READ, DERIVATION, MORE_FORMS, MOST_FORMS, Part, TREE};
use super::prose::Prose;
use super::wording::Block;
use crate::parser::{Derivation, Parsed};
use grammar_core::cfg::{Cfg, Spelling};

const WIDTH: usize = 88;

pub fn text(
    lesson: &Lesson<'_>,
    parsed: Option<&Parsed>,
    spell: &dyn Fn(&Cfg) -> Spelling,
) -> String {
    let part = |part| match part {
        Part::AsRead => {
            let spelling = spell(&lesson.written).spaced();
            let rules = indented(&spelling.grammar(&lesson.written, &[]), 4);
            format!(
                "{}\n{rules}\n{}",
                heading(AS_READ),
                wrapped(&set(&lesson.cast(), &spelling), 0)
            )
        }
        Part::Steps => steps(lesson.blocks(), &spell(&lesson.result).spaced()),
        Part::Outcome(outcome) => {
            let introduction = Some(wrapped(&outcome.introduction, 0)).filter(|it| !it.is_empty());
            let rules = outcome.cfg.map(|it| indented(&spell(it).grammar(it, outcome.comments), 4));
            let parts = [Some(heading(outcome.heading)), introduction, rules];
            parts.into_iter().flatten().collect::<Vec<_>>().join("\n")
        }
        Part::Input(parsed) => input(parsed, lesson.document.has_angles()),
    };
    lesson.outline(parsed).into_iter().map(part).collect::<Vec<_>>().join("\n")
}

fn steps(blocks: Vec<Block<'_>>, spelling: &Spelling) -> String {
    let (mut text, mut indent, mut in_parts) = (String::new(), 0, false);
    for block in blocks {
        let was_in_parts = std::mem::replace(&mut in_parts, matches!(block, Block::Part(..)));
        if !(text.is_empty() || was_in_parts && in_parts) {
            text.push('\n');
        }
        text += &match block {
            Block::Heading(title) => {
                indent = 0;
                heading(&title)
            }
            Block::Step(number, title) => {
                indent = 2;
                wrapped(&format!("Step {number}. {}", set(&title, spelling)), 0)
            }
            Block::Paragraph(prose) => wrapped(&set(&prose, spelling), indent),
            Block::Part(letter, symbols) => {
                format!("    {letter} = {}\n", spelling.symbols(symbols))
            }
            Block::Rules(label, rules) => {
                let lines = rules.iter().map(|(rule, all)| indented(&spelling.rule(*rule, all), 4));
                format!("  {label}:\n{}", lines.collect::<String>())
            }
        };
    }
    text
}

fn input(parsed: &Parsed, angles: bool) -> String {
    let mut parts = vec![heading(DERIVATION)];
    for (introduction, tree) in outline::derivations(parsed) {
        let mut lines = Derivation::new(tree).lines(angles);
        parts.extend((!introduction.is_empty()).then(|| wrapped(introduction, 0)));
        parts.push(lines.by_ref().take(MOST_FORMS).map(|line| indented(&line, 2)).collect());
        parts.extend(lines.next().map(|_| wrapped(MORE_FORMS, 0)));
    }
    parts.extend([heading(TREE), format!("    {}\n", parsed.tree.printed())]);
    parts.join("\n")
}

fn set(prose: &Prose, spelling: &Spelling) -> String {
    prose.set(spelling, str::to_owned, |symbols| format!("`{symbols}`"))
}

fn heading(title: &str) -> String {
    format!("{title}\n{}\n", "=".repeat(title.chars().count()))
}

fn indented(text: &str, indent: usize) -> String {
    text.lines().map(|line| format!("{:indent$}{line}", "").trim_end().to_owned() + "\n").collect()
}

fn wrapped(text: &str, indent: usize) -> String {
    let (mut lines, mut column) = (String::new(), 0);
    for word in text.split(' ') {
        let width = word.chars().count();
        if column > 0 {
            let fits = indent + column + width <= WIDTH;
            lines.push(if fits { ' ' } else { '\n' });
            column *= usize::from(fits);
        }
        lines += word;
        column += width + 1;
    }
    indented(&lines, indent)
}
