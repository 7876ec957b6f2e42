//! The calls and their flags. The doc comments here are the text of `--help`.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use encoding_rs::Encoding;
use grammar_core::passes::Pass;
use grammar_workbench::document::Notation;
use grammar_workbench::message::Failure;
use grammar_workbench::rewrite::{self, Passes, Version};
use grammar_workbench::{lesson, load, tables};
use std::path::PathBuf;

/// Check, rewrite, explain and run grammars.
#[derive(Parser)]
#[command(
    name = "grammar",
    version,
    after_help = "\
Examples:
  grammar check calc.grammar
  echo 'id + id' | grammar parse calc.grammar
  grammar transform notes.txt --pass left-recursion,factor
  grammar explain notes.txt --format html > notes.html

A file named *.grammar is in the macro's notation. Yacc, ABNF and W3C EBNF are told by
the file's name or content. Any other file is read as textbooks print grammars.
Exit status: 0 fine, 1 the grammar or the input is at fault, 2 the call is."
)]
pub struct Call {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Give the macro's verdict and messages
    #[command(after_help = "Example:\n  grammar check calc.grammar")]
    Check(FileArgs),
    /// Print the tree of an input, with no Rust compiled and actions ignored
    #[command(after_help = "Examples:\n  echo 'id + id' | grammar parse calc.grammar\n  \
        grammar parse calc.grammar cases.txt --lines")]
    Parse(Parse),
    /// Print the grammar after some passes, or else the macro's own rewrite
    #[command(after_help = "Examples:\n  grammar transform calc.grammar\n  \
        grammar transform notes.txt --pass paull --order A,S\n  \
        grammar transform notes.txt --pass chomsky --format latex")]
    Transform(Transform),
    /// Rewrite step by step, with the reason for each step
    #[command(after_help = "Examples:\n  grammar explain notes.txt --pass direct,factor\n  \
        grammar explain notes.txt --format html --input 'id + id' > notes.html")]
    Explain(Explain),
    /// Print nullable, FIRST and FOLLOW
    #[command(after_help = "Examples:\n  grammar sets notes.txt --working\n  \
        grammar sets notes.txt --pass direct --format json")]
    Sets(Sets),
    /// Print the LL(1) table, with conflicts marked
    #[command(
        after_help = "Examples:\n  grammar table notes.txt\n  grammar table notes.txt --pass direct"
    )]
    Table(Table),
    /// Print the LL(1) parse of an input, as a table of stack, input and action
    #[command(after_help = "Examples:\n  echo 'id + id' | grammar trace ll1.txt\n  \
        grammar trace notes.txt 'id + id' --pass direct")]
    Trace(Trace),
    /// Look for a shortest sentence that only one of two grammars has
    #[command(after_help = "Example:\n  grammar compare exercise.txt answer.txt\n\n\
        If the grammars differ, the status is 1 and the first line is the sentence.")]
    Compare(Compare),
    /// Print the parser as formatted Rust
    #[command(after_help = "Example:\n  grammar generate calc.grammar > src/parser.rs")]
    Generate(FileArgs),
    /// Print a Yacc, ABNF, W3C EBNF or textbook grammar as a .grammar file
    #[command(after_help = "Examples:\n  grammar import parse.y > parse.grammar\n  \
        grammar import rfc3986.txt --start URI > uri.grammar")]
    Import(FileArgs),
    /// Print random sentences or the shortest ones, one a line
    #[command(after_help = "Examples:\n  grammar sample calc.grammar --count 5 --seed 7\n  \
        grammar sample notes.txt --shortest")]
    Sample(Sample),
}

#[derive(Args)]
pub struct Parse {
    #[command(flatten)]
    pub file: FileArgs,
    /// The file to parse; `-` or none is standard input
    #[arg(default_value = "-", hide_default_value = true)]
    pub input: PathBuf,
    /// Parse each line on its own, and print its tree or `error: …`
    #[arg(long)]
    pub lines: bool,
    /// Print the leftmost derivation, and not the tree
    #[arg(long, conflicts_with = "lines")]
    pub derivation: bool,
}

#[derive(Args)]
pub struct Transform {
    #[command(flatten)]
    pub rewrite: Rewrite,
    /// How to print the grammar [default: in the style of the input]
    #[arg(long, value_parser = one_of(rewrite::Format::NAMED))]
    pub format: Option<rewrite::Format>,
    #[command(flatten)]
    pub file: FileArgs,
}

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    pub rewrite: Rewrite,
    /// How to print the steps
    #[arg(long, default_value = "text", value_parser = one_of(lesson::Format::NAMED))]
    pub format: lesson::Format,
    /// Also show the derivation and the tree of this sentence, or of the file with this name
    #[arg(long, value_name = "SENTENCE", allow_hyphen_values = true)]
    pub input: Option<String>,
    #[command(flatten)]
    pub file: FileArgs,
}

#[derive(Args)]
pub struct Sets {
    /// Also show what each alternative adds to each set, and why
    #[arg(long)]
    pub working: bool,
    #[command(flatten)]
    pub table: Table,
}

#[derive(Args)]
pub struct Table {
    #[command(flatten)]
    pub rewrite: Rewrite,
    /// Take the macro's rewrite, and not the grammar as written
    #[arg(long, conflicts_with = "passes")]
    pub rewritten: bool,
    /// How to print it
    #[arg(long, default_value = "text", value_parser = one_of(tables::Format::NAMED))]
    pub format: tables::Format,
    #[command(flatten)]
    pub file: FileArgs,
}

#[derive(Args)]
pub struct Trace {
    #[command(flatten)]
    pub table: Table,
    /// The file to parse, or else a sentence; `-` or none is standard input
    #[arg(default_value = "-", hide_default_value = true)]
    pub input: PathBuf,
}

#[derive(Args)]
pub struct Compare {
    #[command(flatten)]
    pub file: FileArgs,
    /// The other grammar, which is read with the same flags
    pub other: PathBuf,
    /// Compare all sentences of up to this many tokens [default: as far as a short search goes]
    #[arg(long)]
    pub length: Option<usize>,
}

#[derive(Args)]
pub struct Sample {
    /// How many sentences to print
    #[arg(long, short = 'n', default_value_t = 10)]
    pub count: usize,
    /// Print the shortest sentences in order, and not random ones
    #[arg(long)]
    pub shortest: bool,
    /// The same seed gives the same sentences
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// The most tokens in a sentence, unless the grammar has none so short
    #[arg(long, default_value_t = 30, value_parser = clap::value_parser!(u32).range(..=100_000))]
    pub length: u32,
    #[command(flatten)]
    pub file: FileArgs,
}

#[derive(Args)]
pub struct Rewrite {
    /// The passes to run, in order
    #[arg(long = "pass", value_name = "A,B", value_delimiter = ',', value_parser = pass())]
    pub passes: Vec<Pass>,
    /// The order of the rules for `paull`; those left out follow as written
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub order: Vec<String>,
}

#[derive(Args)]
pub struct FileArgs {
    /// The grammar; `-` is standard input
    #[arg(value_name = "FILE")]
    pub path: PathBuf,
    /// The start rule [default: the first]
    #[arg(long, value_name = "RULE", help_heading = READING)]
    pub start: Option<String>,
    /// The encoding of files that are not UTF-8 or UTF-16, such as windows-1253 or gbk
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = READING)]
    pub encoding: Option<&'static Encoding>,
    /// The notation [default: by the file's name or content]
    #[arg(long, value_parser = one_of(Notation::NAMED), help_heading = READING)]
    pub notation: Option<Notation>,
    /// Whether each letter is a symbol, as in `aSb`, or each word
    #[arg(long, value_parser = either("letters", "words"), help_heading = TEXTBOOK)]
    pub symbols: Option<bool>,
    /// A word that is one token wherever it stands; may repeat
    #[arg(long = "token", value_name = "WORD", allow_hyphen_values = true, help_heading = TEXTBOOK)]
    pub tokens: Vec<String>,
    /// Whether `/` stands between alternatives or is a token
    #[arg(long, value_parser = either("or", "token"), help_heading = TEXTBOOK)]
    pub slash: Option<bool>,
    /// One more spelling of the empty alternative; may repeat
    #[arg(long, value_name = "WORD", allow_hyphen_values = true, help_heading = TEXTBOOK)]
    pub epsilon: Vec<String>,
    /// Whether bare { }, [ ], ( ), *, + and ? are EBNF or tokens
    #[arg(long, value_parser = either("ebnf", "tokens"), help_heading = TEXTBOOK)]
    pub brackets: Option<bool>,
    /// What a capital letter or an angle name is if it heads no rule
    #[arg(long, value_parser = either("rule", "token"), help_heading = TEXTBOOK)]
    pub undefined: Option<bool>,
}

const READING: &str = "Reading the grammar";
const TEXTBOOK: &str = "Settling a doubt in a textbook file";

impl Rewrite {
    pub fn passes(&self) -> Result<Passes, Failure> {
        Passes::new(self.passes.clone(), self.order.clone())
    }

    /// The grammar after the passes, or with none, `otherwise`.
    pub fn version(&self, otherwise: Version) -> Result<Version, Failure> {
        let passes = self.passes()?;
        Ok(if passes.list.is_empty() { otherwise } else { Version::After(passes) })
    }
}

impl Table {
    pub fn version(&self) -> Result<Version, Failure> {
        self.rewrite.version(if self.rewritten { Version::OfTheMacro } else { Version::Written })
    }
}

impl FileArgs {
    /// How to read the file, given the `passes` to come.
    pub fn options(&self, passes: &[Pass]) -> load::Options {
        let mut textbook = grammar_core::textbook::Options::default();
        (textbook.letters, textbook.slash_separates) = (self.symbols, self.slash);
        (textbook.ebnf, textbook.undefined_is_rule) = (self.brackets, self.undefined);
        (textbook.tokens, textbook.empty) = (self.tokens.clone(), self.epsilon.clone());
        textbook.for_useless = rewrite::removes_useless_rules(passes);
        load::Options { notation: self.notation, start: self.start.clone(), textbook }
    }
}

/// One of some values, by its name.
fn one_of<T: Copy + Send + Sync>(
    named: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(named.iter().map(|(name, _)| name)).try_map(|given| {
        named
            .iter()
            .find(|(name, _)| *name == given)
            .map(|&(_, value)| value)
            .ok_or("no such value")
    })
}

fn pass() -> impl TypedValueParser<Value = Pass> {
    let names =
        Pass::ALL.iter().map(|&pass| PossibleValue::new(pass.name()).help(lesson::aim(pass)));
    PossibleValuesParser::new(names).try_map(|name| Pass::named(&name).ok_or("no such pass"))
}

/// A choice of two words, which is true for the first.
fn either(yes: &'static str, no: &'static str) -> impl TypedValueParser<Value = bool> {
    PossibleValuesParser::new([yes, no]).map(move |word| word == yes)
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("no such encoding; try utf-8, utf-16le, windows-1252, shift_jis or gbk")
}
