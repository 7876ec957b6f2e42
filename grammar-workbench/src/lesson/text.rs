//! A lesson in plain text.

use super::{AS_READ, Block, Lesson, Prose, TREE};
use grammar_core::cfg::{Cfg, Spelling};

const WIDTH: usize = 88;

pub fn text(lesson: &Lesson<'_>, spell: &dyn Fn(&Cfg) -> Spelling) -> String {
    let (written, spelling) = (spell(&lesson.written).spaced(), spell(&lesson.result).spaced());
    let set = |prose: &Prose, spelling: &Spelling| {
        prose.set(spelling, str::to_owned, |symbols| format!("`{symbols}`"))
    };
    let mut text = heading(AS_READ) + "\n" + &indented(&written.grammar(&lesson.written, &[]), 4);
    text += &format!("\n{}", wrapped(&set(&Prose::cast(&lesson.written), &written), 0));
    let (mut indent, mut in_parts) = (0, false);
    for block in lesson.blocks() {
        if !(std::mem::replace(&mut in_parts, matches!(block, Block::Part(..))) && in_parts) {
            text.push('\n');
        }
        text += &match block {
            Block::Heading(title) => {
                indent = 0;
                heading(&title)
            }
            Block::Step(number, title) => {
                indent = 2;
                wrapped(&format!("Step {number}. {}", set(&title, &spelling)), 0)
            }
            Block::Paragraph(prose) => wrapped(&set(&prose, &spelling), indent),
            Block::Part(letter, symbols) => {
                format!("    {letter} = {}\n", spelling.symbols(symbols))
            }
            Block::Rules(label, rules) => {
                let lines = rules.iter().map(|(rule, all)| indented(&spelling.rule(*rule, all), 4));
                format!("  {label}:\n{}", lines.collect::<String>())
            }
        };
    }
    for outcome in lesson.outcomes() {
        text += &format!("\n{}\n", heading(outcome.heading));
        if !outcome.introduction.is_empty() {
            text += &(wrapped(outcome.introduction, 0) + "\n");
        }
        text += &indented(&spell(outcome.cfg).grammar(outcome.cfg, outcome.comments), 4);
    }
    text.extend(
        lesson.tree.iter().map(|tree| format!("\n{}\n    {}\n", heading(TREE), tree.printed())),
    );
    text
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
