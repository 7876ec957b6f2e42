//! Writes grammars in LaTeX, for `amsmath`. Whatever a user wrote stays text.

use super::latex::SIGNS;
use crate::cfg::{Alternative, Cfg, RuleId, Spelling, Symbol};

/// A row holds about this many symbols before the next alternative starts another.
const ROW: usize = 48;

/// The spelling in math mode. With `angles`, rules' names stand in angle brackets.
pub fn spelling(cfg: &Cfg, angles: bool) -> Spelling {
    let rule = |name: &str| match angles {
        true => format!("\\langle\\textit{{{}}}\\rangle", text(name)),
        false => rule_name(name),
    };
    Spelling {
        rules: cfg.rules.iter().map(|r| rule(&r.name)).collect(),
        tokens: cfg
            .tokens
            .iter()
            .map(|token| format!("\\texttt{{{}}}", text(&token.name)))
            .collect(),
        arrow: "\\rightarrow".into(),
        bar: "\\mid".into(),
        empty: "\\varepsilon".into(),
        gap: " \\; ",
        end: "",
        declarations: Vec::new(),
    }
}

/// A whole grammar as one display, after a LaTeX comment for each of `comments`.
pub fn grammar(cfg: &Cfg, spelling: &Spelling, comments: &[(RuleId, String)]) -> String {
    let comment = |(rule, words): &(RuleId, String)| {
        format!("% {}: {}\n", spelling.rules[*rule], text(words))
    };
    let rules = cfg.rules().into_iter().map(|rule| (rule, cfg.alternatives(rule)));
    comments.iter().map(comment).collect::<String>() + &display(cfg, spelling, rules)
}

/// Some rules as one display, aligned at their arrows.
pub fn display<'a>(
    cfg: &Cfg,
    spelling: &Spelling,
    rules: impl IntoIterator<Item = (RuleId, &'a [Alternative])>,
) -> String {
    let mut rows = Vec::new();
    for (rule, alternatives) in rules {
        let (mut row, mut width) = (format!("{} &{}", spelling.rules[rule], spelling.arrow), 0);
        for (index, symbols) in alternatives.iter().enumerate() {
            let own: usize =
                symbols.iter().map(|&s: &Symbol| cfg.name(s).chars().count() + 1).sum();
            if index > 0 && width + own > ROW {
                rows.push(std::mem::replace(&mut row, "&\\quad".into()));
                width = 0;
            }
            if index > 0 {
                row += &format!(" {}", spelling.bar);
            }
            row += &format!(" {}", spelling.symbols(symbols));
            width += own + 2;
        }
        rows.push(row);
    }
    format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", rows.join(" \\\\\n"))
}

/// Any text, made safe for text mode.
pub fn text(plain: &str) -> String {
    let mut out = String::new();
    for c in plain.chars() {
        let command = SIGNS.iter().find(|(sign, _)| *sign == c).map(|(_, names)| names[0]);
        match (c, command) {
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => out += &format!("\\{c}"),
            ('|', _) => out += "\\textbar{}",
            ('\\' | '^' | '~' | '<' | '>', Some(name)) => out += &format!("\\{name}{{}}"),
            // Two of these in a row would be set as one sign.
            ('-' | '`' | ',', _) if out.ends_with(c) => out += &format!("{{}}{c}"),
            ('₀'..='₉', _) => out += &format!("$_{}$", c as u32 - '₀' as u32),
            (_, Some(name)) if !c.is_ascii() => out += &format!("$\\{name}$"),
            _ if c.is_control() => out += &text(&c.escape_default().to_string()),
            // pdfLaTeX stops at a character that it has no glyph for.
            _ if c > '~' && (!('À'..='ÿ').contains(&c) || "ÐÞðþ".contains(c)) => {
                out += &format!("[U+{:04X}]", c as u32)
            }
            _ => out.push(c),
        }
    }
    out
}

/// `E'` and `A_1` are set as mathematics, and longer names as words.
fn rule_name(name: &str) -> String {
    let stem = name.trim_end_matches('\'');
    let primes = &name[stem.len()..];
    let (base, index) = match stem.rsplit_once('_') {
        Some((base, index))
            if base.len() == 1
                && !index.is_empty()
                && index.chars().all(|c| c.is_ascii_alphanumeric()) =>
        {
            (base, format!("_{{{index}}}"))
        }
        _ => (stem, String::new()),
    };
    match base.len() == 1 && base.starts_with(|c: char| c.is_ascii_alphabetic()) {
        true => format!("{base}{index}{primes}"),
        false => format!("\\textit{{{}}}{index}{primes}", text(base)),
    }
}
