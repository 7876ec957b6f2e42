//! Turns LaTeX into the plain text that it would print.

use super::clean::{Char, starts_with};

/// These stand round a word that a command such as `\texttt` holds together.
pub(super) const MARKS: (char, char) = ('\u{e000}', '\u{e001}');

/// Commands that print one sign. The first name of a sign is the one that is written.
pub(super) const SIGNS: &[(char, &[&str])] = &[
    ('→', &["rightarrow", "to", "longrightarrow", "mapsto", "ra", "rarr", "produces", "Coloneqq"]),
    ('⇒', &["Rightarrow", "Longrightarrow", "implies"]),
    ('|', &["mid", "vert", "textbar", "lvert", "rvert", "alt"]),
    ('ε', &["varepsilon", "epsilon", "eps", "emptystring"]),
    ('λ', &["lambda"]),
    ('Λ', &["Lambda"]),
    ('α', &["alpha"]),
    ('β', &["beta"]),
    ('γ', &["gamma"]),
    ('δ', &["delta"]),
    ('θ', &["theta"]),
    ('μ', &["mu"]),
    ('π', &["pi"]),
    ('ρ', &["rho"]),
    ('σ', &["sigma"]),
    ('τ', &["tau"]),
    ('φ', &["varphi"]),
    ('ψ', &["psi"]),
    ('ω', &["omega"]),
    ('↑', &["uparrow"]),
    ('×', &["times"]),
    ('÷', &["div"]),
    ('·', &["cdot"]),
    ('∧', &["wedge", "land"]),
    ('∨', &["vee", "lor"]),
    ('¬', &["neg", "lnot"]),
    ('∪', &["cup"]),
    ('∩', &["cap"]),
    ('∅', &["emptyset", "varnothing"]),
    ('∈', &["in"]),
    ('≤', &["leq", "le"]),
    ('≥', &["geq", "ge"]),
    ('≠', &["neq", "ne"]),
    ('…', &["ldots", "dots", "cdots"]),
    ('*', &["ast", "star"]),
    ('<', &["textless", "langle", "lt"]),
    ('>', &["textgreater", "rangle", "gt"]),
    ('\'', &["textquotesingle", "prime"]),
    ('\\', &["textbackslash", "backslash"]),
    ('^', &["textasciicircum"]),
    ('~', &["textasciitilde", "sim"]),
    (' ', &["quad", "qquad", "enspace", "hfill"]),
    ('\n', &["newline", "item", "par", "cr"]),
];

/// Commands whose argument is one word.
const FONTS: &[&str] = &[
    "text",
    "texttt",
    "textbf",
    "textit",
    "textrm",
    "textsf",
    "textsc",
    "emph",
    "mbox",
    "mathtt",
    "mathbf",
    "mathit",
    "mathrm",
    "mathsf",
    "operatorname",
    "underline",
    "boldsymbol",
];

/// Commands that print nothing of a grammar, nor do their arguments.
const SILENT: &[&str] = &[
    "begin",
    "end",
    "label",
    "tag",
    "hspace",
    "vspace",
    "documentclass",
    "usepackage",
    "section",
    "subsection",
    "title",
    "caption",
    "intertext",
    "newcommand",
    "left",
    "right",
    "big",
    "Big",
    "bigm",
    "nonumber",
    "notag",
    "noindent",
    "displaystyle",
    "hline",
    "allowdisplaybreaks",
    "centering",
    "maketitle",
];

/// Whether the text uses a command that only a grammar in LaTeX would.
pub(super) fn is_latex(text: &str) -> bool {
    let telling = |name: &str| name == "begin" || SIGNS[..5].iter().any(|s| s.1.contains(&name));
    let mut commands = text.split('\\').skip(1);
    commands.any(|rest| rest.split(|c: char| !c.is_ascii_alphabetic()).next().is_some_and(telling))
}

pub(super) fn strip(chars: &[Char]) -> Vec<Char> {
    let mut out = Vec::<Char>::new();
    // For each open brace, whether it opened a word.
    let mut groups = Vec::new();
    let mut rest = chars;
    while let [first, after @ ..] = rest {
        rest = after;
        let mut span = first.span.clone();
        let in_word = groups.contains(&true);
        let printed = match first.c {
            '\\' => {
                let letters = rest.iter().take_while(|c| c.c.is_ascii_alphabetic()).count();
                let (name, after) = rest.split_at(letters.max(1).min(rest.len()));
                span.end = name.last().map_or(span.end, |last| last.span.end);
                rest = after;
                command(&name.iter().map(|c| c.c).collect::<String>(), &mut rest, &mut groups)
            }
            '%' => {
                rest = &rest[rest.iter().take_while(|c| c.c != '\n').count()..];
                String::new()
            }
            '{' if groups.len() < 64 => {
                groups.push(false);
                String::new()
            }
            '}' => groups.pop().filter(|&word| word).map(|_| MARKS.1).into_iter().collect(),
            '^' if ["\\prime", "{\\prime", "{'"].iter().any(|p| starts_with(rest, p)) => {
                String::new()
            }
            '$' => String::new(),
            '&' | '~' if !in_word => " ".into(),
            c => c.into(),
        };
        out.extend(printed.chars().map(|c| Char { c, span: span.clone() }));
    }
    out
}

/// What a command prints. Its arguments are skipped or opened.
fn command(name: &str, rest: &mut &[Char], groups: &mut Vec<bool>) -> String {
    if let Some((sign, _)) = SIGNS.iter().find(|(_, names)| names.contains(&name)) {
        // The space that ends a command's name is not one between symbols.
        if matches!(sign, '<' | '\'') && starts_with(rest, " ") {
            *rest = &rest[1..];
        }
        return sign.to_string();
    }
    if FONTS.contains(&name) && starts_with(rest, "{") && groups.len() < 64 {
        *rest = &rest[1..];
        let outermost = !groups.contains(&true);
        groups.push(outermost);
        return outermost.then_some(MARKS.0).into_iter().collect();
    }
    if SILENT.contains(&name) || name == "\\" {
        while let Some(close) = argument_end(rest, name) {
            *rest = &rest[close + 1..];
        }
    }
    match name {
        "\\" => "\n".into(),
        "," | ";" | ":" | " " => " ".into(),
        "(" | ")" | "[" | "]" | "!" => String::new(),
        _ if SILENT.contains(&name) => String::new(),
        _ if name.len() > 1 && name.is_ascii() => format!("{}{name}{}", MARKS.0, MARKS.1),
        _ => name.into(),
    }
}

/// Where the argument that `rest` starts with is closed, on the same line.
fn argument_end(rest: &[Char], command: &str) -> Option<usize> {
    let (open, close) = match rest.first()?.c {
        _ if matches!(command, "left" | "right" | "big" | "Big" | "bigm") => return None,
        '*' => return Some(0),
        '{' if command != "\\" => ('{', '}'),
        '[' => ('[', ']'),
        _ => return None,
    };
    let mut depth = 0;
    rest.iter().take(200).take_while(|c| c.c != '\n').position(|c| {
        depth += i32::from(c.c == open) - i32::from(c.c == close);
        depth == 0
    })
}
