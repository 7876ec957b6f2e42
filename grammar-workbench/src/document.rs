//! [`Document`]: a grammar that has been read, and the forms that the calls need it in.
//! Every call into the macro's pipeline is here.

use crate::import;
use crate::message::{Failure, Level, Log, Text};
use grammar_core::cfg::{Cfg, Spelling};
use grammar_core::lexer::Lexer;
use grammar_core::read::{Source, Syntax};
use grammar_core::report::Diagnostic;
use grammar_core::textbook::{Reading, typeset};
use grammar_core::{build, check, model, pipeline};
use std::cell::OnceCell;

/// The messages whose help may be a declaration.
const SETTLED_BY_DECLARATIONS: [&str; 2] = ["ambiguous", "conflict"];

/// Why a grammar with `input` cannot be run.
pub(crate) const OWN_TOKENS: &str =
    "this grammar reads tokens of your own, which only compiled Rust can make";

/// Our words, and those of textbooks for the same things.
const TEXTBOOK_WORDS: [(&str, &str); 6] = [
    ("start rule", "start symbol"),
    ("rule", "nonterminal"),
    ("Rule", "Nonterminal"),
    ("token", "terminal"),
    ("Token", "Terminal"),
    ("Start:", "Start symbol:"),
];

/// A way to write grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// The macro's own.
    Grammar,
    /// As textbooks print them.
    Textbook,
    /// One that is translated to the macro's.
    Imported(import::Notation),
}

impl Notation {
    /// Each notation, under the name that `--notation` takes.
    pub const NAMED: &[(&str, Self)] = &[
        ("grammar", Self::Grammar),
        ("textbook", Self::Textbook),
        ("yacc", Self::Imported(import::Notation::Yacc)),
        ("abnf", Self::Imported(import::Notation::Abnf)),
        ("ebnf", Self::Imported(import::Notation::Ebnf)),
    ];
}

/// A grammar in any notation.
pub struct Document {
    /// What the user wrote.
    pub text: Text,
    /// The notation that it was read in.
    pub notation: Notation,
    /// How it was read, if it is a textbook file.
    pub reading: Option<Reading>,
    /// Where the parts of `syntax` stand.
    pub source: Source,
    /// The rules and declarations, the start rule first.
    pub syntax: Syntax,
    /// What went wrong in reading the macro's notation.
    pub slips: Vec<Diagnostic>,
    /// Starts empty.
    pub(crate) known: Known,
}

/// What has been worked out of a document. The playground asks for it again at each keystroke.
#[derive(Default)]
pub(crate) struct Known {
    lowered: OnceCell<(Option<model::Grammar>, Vec<Diagnostic>)>,
    lexer: OnceCell<Option<Lexer>>,
    compiled: OnceCell<(Option<pipeline::Parser>, Vec<Diagnostic>)>,
}

impl Document {
    /// The plain rules, whatever the macro would say of them.
    pub fn cfg(&self, log: &mut dyn Log) -> Result<Cfg, Failure> {
        let Some(reading) = &self.reading else {
            return Ok(Cfg::lowered(self.lowered(log)?, &self.syntax, &self.source));
        };
        let mut cfg = reading.grammar().clone();
        cfg.set_start(cfg.find_rule(&self.syntax.rules[0].name.text).unwrap_or(cfg.start()));
        Ok(cfg)
    }

    /// The grammar with its tokens resolved, whatever the macro would say of its rules.
    pub fn lowered(&self, log: &mut dyn Log) -> Result<&model::Grammar, Failure> {
        let (grammar, diagnostics) = self.known.lowered.get_or_init(|| {
            let mut diagnostics = self.slips.clone();
            let grammar = check::unchecked(&self.syntax, &mut diagnostics);
            diagnostics.sort_by_key(Diagnostic::place);
            (grammar, diagnostics)
        });
        grammar.as_ref().ok_or_else(|| {
            log.diagnostics(diagnostics, &self.source);
            Failure::Reported
        })
    }

    /// The lexer of the [lowered](Self::lowered) grammar.
    pub fn lexer(&self, log: &mut dyn Log) -> Result<&Lexer, Failure> {
        let grammar = self.lowered(log)?;
        if grammar.options.input.is_some() {
            return Err(Failure::Fault(OWN_TOKENS.into()));
        }
        let lexer = self.known.lexer.get_or_init(|| Lexer::new(grammar).ok());
        let reason = "the tokens make too large a lexer; `grammar check` says which";
        lexer.as_ref().ok_or_else(|| Failure::Fault(reason.into()))
    }

    /// The macro's verdict and messages.
    pub fn compile(&self, log: &mut dyn Log) -> Result<&pipeline::Parser, Failure> {
        let (compiled, diagnostics) = self.verdict();
        log.diagnostics(diagnostics, &self.source);
        if self.notation != Notation::Grammar
            && diagnostics.iter().any(|found| SETTLED_BY_DECLARATIONS.contains(&found.code))
        {
            let help =
                "any declaration needs a .grammar file, and `grammar import FILE` prints one";
            log.say(Level::Help, help);
        }
        compiled.as_ref().ok_or(Failure::Reported)
    }

    /// The same, with nothing told.
    pub(crate) fn verdict(&self) -> &(Option<pipeline::Parser>, Vec<Diagnostic>) {
        self.known.compiled.get_or_init(|| {
            let mut diagnostics = self.slips.clone();
            let compiled = pipeline::compile(&self.syntax, &self.source, &mut diagnostics);
            (compiled, diagnostics)
        })
    }

    /// Whether calls must refuse what the macro refuses. Other notations were not written for it.
    pub fn is_for_the_macro(&self) -> bool {
        self.notation == Notation::Grammar
    }

    /// Whether its reader is likely a student.
    pub(crate) fn is_textbook(&self) -> bool {
        self.notation == Notation::Textbook
    }

    /// Some words of ours, which hold no name of the user's, as this document's reader knows them.
    pub(crate) fn in_its_words(&self, words: &str) -> String {
        let changes = TEXTBOOK_WORDS.iter().filter(|_| self.is_textbook());
        changes.fold(words.into(), |words, (ours, theirs)| words.replace(ours, theirs))
    }

    /// Whether rules' names stand in angle brackets.
    pub fn has_angles(&self) -> bool {
        self.reading.as_ref().is_some_and(Reading::has_angles)
    }

    /// The parser as formatted Rust.
    pub fn generate(&self, log: &mut dyn Log) -> Result<String, Failure> {
        let runtime = "::grammar".parse().unwrap_or_default();
        let (items, mut slips) = (self.compile(log)?.emit(&self.source, &runtime), Vec::new());
        let code = build::format(&items, &runtime, &self.syntax, &mut slips);
        log.diagnostics(&slips, &self.source);
        code.ok_or(Failure::Reported)
    }

    /// Whether declarations settle choices that the plain rules leave open.
    pub fn has_precedence(&self) -> bool {
        !self.syntax.levels.is_empty() || !self.syntax.greedy.is_empty()
    }

    /// Whether `soft`, `tight` or `layout` makes tokens depend on the parse. The
    /// [lowered](Self::lowered) grammar and its lexer know nothing of that.
    pub(crate) fn depends_on_context(&self) -> bool {
        let syntax = &self.syntax;
        self.has_tight_rules()
            || syntax.all_soft.is_some()
            || !syntax.soft.is_empty()
            || syntax.layout.is_some()
    }

    pub(crate) fn has_tight_rules(&self) -> bool {
        self.syntax.rules.iter().any(|rule| rule.tight.is_some())
    }

    /// Whether anything may stand between tokens.
    pub(crate) fn skips(&self) -> bool {
        self.syntax.no_skip.is_none()
    }

    /// Plain text in the style of this document.
    pub fn spelling(&self, cfg: &Cfg) -> Spelling {
        self.reading
            .as_ref()
            .map_or_else(|| Spelling::notation(cfg), |reading| reading.spelling(cfg))
    }

    /// LaTeX in the style of this document.
    pub fn latex(&self, cfg: &Cfg) -> Spelling {
        typeset::spelling(cfg, self.has_angles())
    }
}

/// A rule's name as a flag gives it, with or without angle brackets.
pub(crate) fn rule_name(given: &str) -> String {
    let name = given.trim();
    let bare = name.strip_prefix('<').and_then(|name| name.strip_suffix('>'));
    bare.unwrap_or(name).replace(['’', '′'], "'")
}

pub(crate) fn no_such_rule(flag: &str, name: &str) -> Failure {
    Failure::Call(format!("{flag} names `{name}`, which is no rule of the grammar"))
}
