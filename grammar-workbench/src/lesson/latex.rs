//! A lesson as a whole LaTeX document, which needs only `amsmath`.

use super::{AS_READ, Block, Lesson, Prose, TREE};
use grammar_core::textbook::typeset;

const PREAMBLE: &str = "\\documentclass{article}\n\\usepackage{amsmath}\n\\allowdisplaybreaks\n\
    \\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n\\sloppy\n\\begin{document}\n";

pub fn latex(lesson: &Lesson<'_>) -> String {
    let spelling = lesson.document.latex(&lesson.result);
    let set = |prose: &Prose| prose.set(&spelling, typeset::text, |symbols| format!("${symbols}$"));
    let heading = |title: &str| format!("\\section*{{{}}}", typeset::text(title));
    let mut parts = vec![
        PREAMBLE.to_owned(),
        heading(AS_READ),
        typeset::grammar(&lesson.written, &spelling, &[]),
        set(&Prose::cast(&lesson.written)) + "\n",
    ];
    parts.extend(lesson.blocks().into_iter().map(|block| match block {
        Block::Heading(title) => heading(&title),
        Block::Step(number, title) => format!("\\subsection*{{Step {number}. {}}}", set(&title)),
        Block::Paragraph(prose) => set(&prose) + "\n",
        Block::Part(letter, symbols) => {
            format!(
                "\\hspace*{{2em}}{} = ${}$\n",
                typeset::text(&letter),
                spelling.symbols(symbols)
            )
        }
        Block::Rules(label, rules) => {
            let rules = rules.iter().map(|(rule, alternatives)| (*rule, &alternatives[..]));
            format!("{label}:\n{}", typeset::display(&lesson.result, &spelling, rules))
        }
    }));
    for outcome in lesson.outcomes() {
        let grammar =
            typeset::grammar(outcome.cfg, &lesson.document.latex(outcome.cfg), outcome.comments);
        parts.push(format!(
            "{}\n{}\n{grammar}",
            heading(outcome.heading),
            typeset::text(outcome.introduction)
        ));
    }
    if let Some(tree) = &lesson.tree {
        parts.extend([heading(TREE), format!("\\texttt{{{}}}\n", typeset::text(&tree.printed()))]);
    }
    parts.join("\n") + "\n\\end{document}\n"
}
