//! [`File`]: a grammar in either notation, and the forms that the commands need it in.

mod text;

pub use text::{Content, Text, is_stdin};

use crate::args::{FileArgs, Notation};
use crate::messages::{self, Failure};
use annotate_snippets::Level;
use grammar_core::cfg::{Cfg, Spelling};
use grammar_core::passes::Pass;
use grammar_core::read::{self, Source, Syntax};
use grammar_core::report::Diagnostic;
use grammar_core::textbook::{self, Options, Reading, typeset};
use grammar_core::{check, model, pipeline};

pub struct File {
    pub text: Text,
    /// How it was read, if it is a textbook file.
    pub reading: Option<Reading>,
    pub source: Source,
    pub syntax: Syntax,
    /// What went wrong in reading the macro's notation.
    pub slips: Vec<Diagnostic>,
}

impl File {
    /// Reads a grammar and reports the guesses made. The `passes` to come bear on one of them.
    pub fn read(args: &FileArgs, passes: &[Pass]) -> Result<Self, Failure> {
        let text = Text::read(&args.path, Content::Grammar, args.encoding)?;
        let mut slips = Vec::new();
        let (reading, source, syntax) = match args.notation.unwrap_or_else(|| notation(args, &text))
        {
            Notation::Grammar => {
                let mut source = Source::from_text(&text.name, &text.text);
                let syntax = read::read(&mut source, &mut slips);
                (None, source, syntax)
            }
            Notation::Textbook => {
                let reading = read_textbook(&text, args, passes)?;
                let (source, syntax) = reading.syntax(&text.name, &text.text);
                (Some(reading), source, syntax)
            }
        };
        let mut file = Self { text, reading, source, syntax, slips };
        if let Some(start) = args.start.as_deref().map(rule_name) {
            let rules = &mut file.syntax.rules;
            let at = rules.iter().position(|rule| rule.name.text == start);
            rules[..=at.ok_or_else(|| no_such_rule("--start", &start))?].rotate_right(1);
        }
        Ok(file)
    }

    /// The plain rules, whatever the macro would say of them.
    pub fn cfg(&self) -> Result<Cfg, Failure> {
        let Some(reading) = &self.reading else {
            return Ok(Cfg::lowered(&self.lowered()?, &self.syntax, &self.source));
        };
        let mut cfg = reading.grammar().clone();
        cfg.set_start(cfg.find_rule(&self.syntax.rules[0].name.text).unwrap_or(cfg.start()));
        Ok(cfg)
    }

    /// The grammar with its tokens resolved, whatever the macro would say of its rules.
    pub fn lowered(&self) -> Result<model::Grammar, Failure> {
        let mut diagnostics = self.slips.clone();
        check::unchecked(&self.syntax, &mut diagnostics).ok_or_else(|| {
            diagnostics.sort_by_key(Diagnostic::place);
            messages::diagnostics(&diagnostics, &self.source);
            Failure::Reported
        })
    }

    /// The macro's verdict, with its messages reported.
    pub fn compile(&self) -> Result<pipeline::Parser, Failure> {
        let (compiled, diagnostics) = self.compile_quietly();
        messages::diagnostics(&diagnostics, &self.source);
        let asks_for_declaration = |found: &Diagnostic| {
            let words = ["`greedy ", "`left ", "`skip "];
            found.help.as_ref().is_some_and(|help| words.iter().any(|word| help.contains(word)))
        };
        if self.reading.is_some() && diagnostics.iter().any(asks_for_declaration) {
            let help = "declarations need a .grammar file, and `grammar transform FILE --pass \
                useless --format grammar` prints one";
            messages::say(Level::HELP, help);
        }
        compiled.ok_or(Failure::Reported)
    }

    pub fn compile_quietly(&self) -> (Option<pipeline::Parser>, Vec<Diagnostic>) {
        let mut diagnostics = self.slips.clone();
        (
            pipeline::compile(
                &self.syntax,
                &self.source,
                grammar_core::model::read_regex,
                &mut diagnostics,
            ),
            diagnostics,
        )
    }

    /// Whether [`Self::cfg`] would succeed.
    pub fn has_rules(&self) -> bool {
        self.reading.is_some() || check::unchecked(&self.syntax, &mut self.slips.clone()).is_some()
    }

    /// Whether declarations settle choices that the plain rules leave open.
    pub fn has_precedence(&self) -> bool {
        !self.syntax.levels.is_empty() || !self.syntax.greedy.is_empty()
    }

    /// Plain text in the style of this file.
    pub fn spelling(&self, cfg: &Cfg) -> Spelling {
        self.reading
            .as_ref()
            .map_or_else(|| Spelling::notation(cfg), |reading| reading.spelling(cfg))
    }

    pub fn latex(&self, cfg: &Cfg) -> Spelling {
        typeset::spelling(cfg, self.reading.as_ref().is_some_and(Reading::has_angles))
    }
}

/// A rule's name as a flag gives it, with or without angle brackets.
pub fn rule_name(given: &str) -> String {
    let name = given.trim();
    let bare = name.strip_prefix('<').and_then(|name| name.strip_suffix('>'));
    bare.unwrap_or(name).replace(['’', '′'], "'")
}

pub fn no_such_rule(flag: &str, name: &str) -> Failure {
    Failure::Call(format!("{flag} names `{name}`, which is no rule of the grammar"))
}

/// Standard input has no name, so it is in the macro's notation if it is sound in that.
fn notation(args: &FileArgs, text: &Text) -> Notation {
    let is_grammar = match is_stdin(&args.path) {
        true => text.text.parse::<Cfg>().is_ok(),
        false => args.path.extension().is_some_and(|end| end.eq_ignore_ascii_case("grammar")),
    };
    if is_grammar { Notation::Grammar } else { Notation::Textbook }
}

fn read_textbook(file: &Text, args: &FileArgs, passes: &[Pass]) -> Result<Reading, Failure> {
    let mut options = Options::default();
    (options.letters, options.slash_separates) = (args.symbols, args.slash);
    (options.ebnf, options.undefined_is_rule) = (args.brackets, args.undefined);
    (options.tokens, options.empty) = (args.tokens.clone(), args.epsilon.clone());
    options.for_useless =
        passes.iter().any(|p| matches!(p, Pass::Useless | Pass::Chomsky | Pass::Greibach));
    let mut result = textbook::read(&file.text, &options);
    if options.for_useless && result.as_ref().is_ok_and(|reading| !reading.grammar().has_sentence())
    {
        options.for_useless = false;
        result = textbook::read(&file.text, &options);
    }
    let point = |level, message: String, span| {
        messages::point(level, &message, &file.name, &file.text, span)
    };
    let reading = result.map_err(|error| {
        point(Level::ERROR, error.to_string(), error.span());
        Failure::Reported
    })?;
    reading.notes().iter().for_each(|note| point(Level::NOTE, note.to_string(), note.span()));
    Ok(reading)
}
