//! A lesson as a whole LaTeX document, which needs only `amsmath`.

use super::Lesson;
use super::outline::{self, AS_READ, DERIVATION, MORE_FORMS, MOST_FORMS, Part, TREE};
use super::prose::Prose;
use super::wording::Block;
use crate::parser::{Derivation, Parsed, Word};
use grammar_core::cfg::Spelling;
use grammar_core::textbook::typeset;

const PREAMBLE: &str = "\\documentclass{article}\n\\usepackage{amsmath}\n\\allowdisplaybreaks\n\
    \\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n\\sloppy\n\\begin{document}\n";

pub fn latex(lesson: &Lesson<'_>, parsed: Option<&Parsed>) -> String {
    let spelling = lesson.document.latex(&lesson.result);
    let mut parts = vec![PREAMBLE.to_owned()];
    for part in lesson.outline(parsed) {
        match part {
            Part::AsRead => {
                let rules = typeset::grammar(&lesson.written, &spelling, &[]);
                parts.extend([heading(AS_READ), rules, set(&lesson.cast(), &spelling) + "\n"]);
                parts.extend(lesson.notes().iter().map(|note| paragraph(note)));
            }
            Part::Steps => {
                parts.extend(lesson.blocks().into_iter().map(|it| block(lesson, it, &spelling)))
            }
            Part::Outcome(outcome) => {
                parts.extend([heading(outcome.heading), typeset::text(&outcome.introduction)]);
                let rules =
                    |cfg| typeset::grammar(cfg, &lesson.document.latex(cfg), outcome.comments);
                parts.extend(outcome.cfg.map(rules));
            }
            Part::Input(parsed) => input(parsed, lesson.document.has_angles(), &mut parts),
        }
    }
    parts.join("\n") + "\n\\end{document}\n"
}

fn block(lesson: &Lesson<'_>, block: Block<'_>, spelling: &Spelling) -> String {
    match block {
        Block::Heading(title) => heading(&title),
        Block::Step(number, title) => {
            format!("\\subsection*{{Step {number}. {}}}", set(&title, spelling))
        }
        Block::Paragraph(prose) => set(&prose, spelling) + "\n",
        Block::Part(letter, symbols) => {
            let (letter, symbols) = (typeset::text(&letter), spelling.symbols(symbols));
            format!("\\hspace*{{2em}}{letter} = ${symbols}$\n")
        }
        Block::Rules(label, rules) => {
            let rules = rules.iter().map(|(rule, alternatives)| (*rule, &alternatives[..]));
            format!("{label}:\n{}", typeset::display(&lesson.result, spelling, rules))
        }
    }
}

fn input(parsed: &Parsed, angles: bool, parts: &mut Vec<String>) {
    let word = |word: Word<'_>| {
        let font = if matches!(word, Word::Rule(_)) { "textit" } else { "texttt" };
        format!("\\{font}{{{}}}", typeset::text(&word.plain(angles)))
    };
    parts.push(heading(DERIVATION));
    for (introduction, tree) in outline::derivations(parsed) {
        let mut forms = Derivation::new(tree);
        let lines = forms.by_ref().take(MOST_FORMS).map(|form| match form.is_empty() {
            true => "$\\varepsilon$".into(),
            false => form.into_iter().map(word).collect::<Vec<_>>().join(" "),
        });
        let lines = lines.collect::<Vec<_>>().join("\\newline\n$\\Rightarrow$ ");
        parts.extend([paragraph(introduction), lines + "\n"]);
        parts.extend(forms.next().map(|_| paragraph(MORE_FORMS)));
    }
    let printed = typeset::text(&parsed.tree.printed());
    parts.extend([heading(TREE), format!("\\texttt{{{printed}}}\n")]);
}

fn heading(title: &str) -> String {
    format!("\\section*{{{}}}", typeset::text(title))
}

fn paragraph(words: &str) -> String {
    typeset::text(words) + "\n"
}

fn set(prose: &Prose, spelling: &Spelling) -> String {
    prose.set(spelling, typeset::text, |symbols| format!("${symbols}$"))
}
