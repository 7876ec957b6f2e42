//! Tells a grammar's notation, by the name of its file or else by what only that notation has.

use super::characters::{Expr, Form};
use super::message::Fault;
use super::page::lines;
use super::{Notation, abnf, ebnf, yacc};
use std::fmt;

/// A notation that is neither the macro's nor a textbook's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    /// One that can be imported.
    Readable(Notation),
    /// One that cannot.
    Foreign(Foreign),
}

/// The notation of another tool. `Display` says that it is not read, and what to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Foreign(&'static str);

impl fmt::Display for Foreign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "this is a grammar in the notation of {}, which is not read; docs/coming-from.md shows \
            how to carry its rules over",
            self.0
        )
    }
}

/// The notation of a file, unless nothing speaks against a textbook's.
pub fn detect(file: &str, text: &str) -> Option<Found> {
    let extension = file.rsplit_once('.').map(|(_, end)| end.to_ascii_lowercase());
    let foreign = |name| Some(Found::Foreign(Foreign(name)));
    let readable = |notation| Some(Found::Readable(notation));
    match extension.as_deref().unwrap_or_default() {
        "y" if text.contains("::=") && !text.contains("%%") => return foreign("Lemon"),
        "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" | "bison" => return readable(Notation::Yacc),
        "abnf" => return readable(Notation::Abnf),
        "ebnf" if is_w3c(text, true) => return readable(Notation::Ebnf),
        "g4" => return foreign("ANTLR"),
        "pest" => return foreign("pest"),
        "lalrpop" => return foreign("LALRPOP"),
        "peg" | "pegjs" | "peggy" | "rustpeg" | "leg" => return foreign("PEG"),
        "lark" => return foreign("Lark"),
        _ => {}
    }
    let page = Sketch::new(text);
    if yacc::is_likely(text) {
        readable(Notation::Yacc)
    } else if let Some(name) = page.tool() {
        foreign(name)
    } else if page.is_abnf(text) {
        readable(Notation::Abnf)
    } else {
        is_w3c(text, false).then_some(Found::Readable(Notation::Ebnf))
    }
}

/// `is_named` says that the file is called EBNF, which Wirth's and ISO's are too.
fn is_w3c(text: &str, is_named: bool) -> bool {
    let heads = || lines(text).filter_map(|(_, line)| Some(line.split_once("::=")?.0.trim()));
    if heads().next().is_none()
        || heads().any(|head| head.starts_with(['<', '⟨', '\\']) && head.ends_with(['>', '⟩', 'e']))
    {
        return false;
    }
    let has_number =
        text.split("#x").skip(1).any(|it| it.starts_with(|c: char| c.is_ascii_hexdigit()));
    // `[sign]` may be an option, but none has a range in it.
    let is_set = |expr: &Expr| {
        let written = &text[expr.span.clone()];
        matches!(expr.form, Form::Class(_))
            && written.starts_with(['[', '#'])
            && ["#x", "[^", "a-", "A-", "0-", "1-"].iter().any(|it| written.contains(it))
    };
    match ebnf::read(text) {
        Ok(spec) => {
            let is_numbered = spec.rules.iter().all(|rule| !rule.remark.is_empty());
            is_named
                || is_numbered && spec.is_closed() && text.contains(['\'', '"'])
                || spec.rules.iter().flat_map(|rule| rule.body.all()).any(is_set)
        }
        Err(error) => {
            let is_wirths = error.fault == Fault::OptionInBrackets
                || text[error.span().start..].starts_with(['{', ',', '.', 'ε']);
            has_number || is_named && !is_wirths
        }
    }
}

/// The lines of a text, trimmed, with nothing between quotes and without `//` comments.
struct Sketch(Vec<String>);

impl Sketch {
    fn new(text: &str) -> Self {
        let sketch = |(_, line): (usize, &str)| {
            let parts =
                line.split('"').enumerate().map(|(at, it)| if at % 2 == 0 { it } else { "" });
            let code = Vec::from_iter(parts).join("\"");
            code.split("//").next().unwrap_or_default().trim().to_owned()
        };
        Self(lines(text).map(sketch).filter(|line| !line.is_empty()).collect())
    }

    fn any(&self, test: impl Fn(&str) -> bool) -> bool {
        self.0.iter().any(|line| test(line))
    }

    fn holds(&self, parts: &[&str]) -> bool {
        self.any(|line| parts.iter().any(|part| line.contains(part)))
    }

    /// What follows `sign` on the lines that start with a name and that sign.
    fn bodies<'s>(&'s self, sign: &'s str) -> impl Iterator<Item = &'s str> {
        self.0
            .iter()
            .filter_map(move |line| Some(after_name(line)?.strip_prefix(sign)?.trim_start()))
    }

    fn has_head(&self, signs: &[&str]) -> bool {
        signs.iter().any(|sign| self.bodies(sign).next().is_some())
    }

    /// The tool whose notation this is.
    fn tool(&self) -> Option<&'static str> {
        if self.has_head(&["->", "→", "::="]) && !self.holds(&["peg::parser!"]) {
            return None;
        }
        let tests = [
            ("LALRPOP", self.is_lalrpop()),
            ("ANTLR", self.is_antlr()),
            ("PEG", self.is_peg()),
            ("pest", self.is_pest()),
            (
                "Lark",
                self.has_head(&[":"])
                    && self.any(|it| it.starts_with("%import ") || it.starts_with("%ignore ")),
            ),
            ("tree-sitter", self.holds(&["grammar({"]) && self.holds(&["$ =>", "($) =>"])),
        ];
        tests.into_iter().find(|(_, fits)| *fits).map(|(name, _)| name)
    }

    fn is_lalrpop(&self) -> bool {
        let is_header = |line: &str| {
            line.strip_prefix("grammar")
                .is_some_and(|it| it.starts_with([';', '(', '<']) && it.ends_with(';'))
        };
        let is_typed = |line: &str| {
            let rest = after_name(line.strip_prefix("pub ").unwrap_or(line)).unwrap_or_default();
            rest.starts_with(':')
                && (rest.ends_with("= {") || rest.contains(" = ") && rest.contains("=>"))
        };
        self.any(is_header) || self.any(is_typed) && self.holds(&["=>"])
    }

    fn is_antlr(&self) -> bool {
        let declares = |line: &str, keyword: &str| {
            line.strip_prefix(keyword).and_then(after_name).map(str::to_owned)
        };
        let is_header = |line: &str| {
            let line = line.trim_start_matches("lexer ").trim_start_matches("parser ");
            declares(line, "grammar ").is_some_and(|rest| rest.starts_with(';'))
        };
        let is_fragment = |line: &str| {
            declares(line, "fragment ").is_some_and(|it| it.is_empty() || it.starts_with(':'))
        };
        let is_token = |line: &str| {
            line.starts_with(char::is_uppercase)
                && after_name(line).is_some_and(|rest| rest.starts_with(':') && rest.ends_with(';'))
                && ["[a-z", "[A-Z", "[0-9", "'..'", "~[", ".*?"].iter().any(|it| line.contains(it))
        };
        let has_colons = self.has_head(&[":"]) || self.any(|line| line.starts_with(':'));
        self.any(is_header)
            || has_colons
                && (self.any(is_fragment)
                    || self.any(is_token)
                    || self.holds(&["-> skip", "-> channel("]))
    }

    fn is_peg(&self) -> bool {
        let is_function = |line: &str| {
            let rest = line.trim_start_matches("pub ").strip_prefix("rule ").and_then(after_name);
            rest.is_some_and(|rest| rest.starts_with(['(', '<']))
        };
        let is_typed = |line: &str| {
            after_name(line).is_some_and(|it| it.starts_with('[') && it.contains("]:"))
        };
        self.has_head(&["<-", "←"]) && !self.has_head(&[":", "="])
            || self.any(is_function)
            || self.any(is_typed) && self.holds(&["{"])
            || (self.has_head(&["="]) || self.any(|it| it.starts_with('=')))
                && self.holds(&["{ return ", "{return ", " !\""])
                && !self.holds(&[" ~ "])
    }

    fn is_pest(&self) -> bool {
        let braced = |body: &str| body.trim_start_matches(['_', '@', '$', '!']).starts_with('{');
        let has_modifier = self.bodies("=").any(|body| braced(body) && !body.starts_with('{'));
        let all_braced = self.bodies("=").count() > 1 && self.bodies("=").all(braced);
        has_modifier
            || self.bodies("=").any(braced) && self.holds(&[" ~ ", "ASCII_", "'..'"])
            || all_braced
                && self.holds(&["\""])
                && !self.holds(&["->", "→", "};", "} ;", "} .", "}."])
    }

    fn is_abnf(&self, text: &str) -> bool {
        if !self.has_head(&["="]) || self.has_head(&["->", "→"]) && !self.any(abnf::is_furniture)
        {
            return false;
        }
        let has_value = |line: &str| {
            line.split('%').skip(1).any(|rest| match rest.as_bytes() {
                [b'x', digit, ..] => digit.is_ascii_hexdigit(),
                [b'd' | b'b', digit, ..] => digit.is_ascii_digit(),
                _ => rest.starts_with("s\"") || rest.starts_with("i\""),
            })
        };
        let has_count = |line: &str| {
            line.split(' ').any(|word| {
                word.strip_prefix("1*").is_some_and(|it| it.starts_with('(') || it.len() > 2)
            })
        };
        if self.any(has_value) || self.any(has_count) || self.has_head(&["=/ "]) {
            return true;
        }
        let Ok(spec) = abnf::read(text) else { return false };
        let has_core =
            spec.rules.iter().any(|rule| !rule.is_written && text.contains(&rule.name.text));
        let has_signs = self.holds(&[" / ", "\"/\"", " *", "[Page "]);
        !self.holds(&["|"])
            && (has_core && (has_signs || spec.is_closed()) || has_signs && self.holds(&["\""]))
    }
}

/// What follows the name that a line starts with.
fn after_name(line: &str) -> Option<&str> {
    let rest = line.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '\'');
    let rest = match rest.strip_prefix('-') {
        Some(_) if !rest.starts_with("->") => {
            line.trim_start_matches(|c: char| c.is_alphanumeric() || "_-".contains(c))
        }
        _ => rest,
    };
    (rest.len() < line.len()).then(|| rest.trim_start())
}
