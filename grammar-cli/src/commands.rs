//! One function for each call: it reads the files, asks `grammar-workbench`, and prints.

use crate::args::{self, Command, FileArgs};
use crate::files::{self, Content, is_stdin};
use crate::terminal::{Stop, Terminal};
use encoding_rs::Encoding;
use grammar_core::passes::Pass;
use grammar_workbench::document::Document;
use grammar_workbench::lesson::Lesson;
use grammar_workbench::load::load;
use grammar_workbench::message::{Failure, Text};
use grammar_workbench::parser::{self, Parser};
use grammar_workbench::sample::Sampler;
use grammar_workbench::{rewrite, tables};
use std::io::Write;
use std::path::Path;

/// Carries out a call. Its result goes to `out`, and all else to the [`Terminal`].
pub fn run(command: &Command, out: &mut dyn Write) -> Result<(), Stop> {
    let log = &mut Terminal;
    let text = match command {
        Command::Parse(args) => return parse(args, out),
        Command::Explain(args) => return explain(args, out),
        Command::Sample(args) => return sample(args, out),
        Command::Check(file) => {
            let document = open(file, &[])?.document;
            document.compile(log)?;
            format!("{}: ok\n", document.text.name)
        }
        Command::Generate(file) => open(file, &[])?.document.generate(log)?,
        Command::Transform(args) => {
            let passes = args.rewrite.passes()?;
            let document = open(&args.file, &passes.list)?.document;
            rewrite::transform(&document, &passes, args.format, log)?
        }
        Command::Sets(args) => tables::sets(&open(&args.file, &[])?.document, args.format, log)?,
        Command::Table(args::Table { rewritten, sets }) => {
            tables::table(&open(&sets.file, &[])?.document, *rewritten, sets.format, log)?
        }
    };
    Ok(out.write_all(text.as_bytes())?)
}

/// A grammar file, and the code page that its inputs are likely to share.
struct Opened {
    document: Document,
    code_page: Option<&'static Encoding>,
}

impl Opened {
    fn input(&self, path: &Path) -> Result<Text, Failure> {
        Ok(files::read(path, Content::Input, self.code_page)?.0)
    }
}

/// Reads a grammar file. The `passes` to come bear on one of the reader's guesses.
fn open(file: &FileArgs, passes: &[Pass]) -> Result<Opened, Failure> {
    let (text, code_page) = files::read(&file.path, Content::Grammar, file.encoding)?;
    let document = load(text, &file.options(passes), &mut Terminal)?;
    Ok(Opened { document, code_page: file.encoding.or(code_page) })
}

fn parse(args: &args::Parse, out: &mut dyn Write) -> Result<(), Stop> {
    if is_stdin(&args.file.path) && is_stdin(&args.input) {
        let reason = "the grammar and the input cannot both be standard input";
        return Err(Failure::Call(reason.into()).into());
    }
    let opened = open(&args.file, &[])?;
    let parser = Parser::new(opened.document.compile(&mut Terminal)?)?;
    let input = opened.input(&args.input)?;
    if !args.lines {
        let tree = parser.parse(&input.text);
        let tree = tree.map_err(|rejection| rejection.report(&input.name, &mut Terminal))?;
        return Ok(writeln!(out, "{}", tree.printed())?);
    }
    let (mut lines, mut rejected) = (0, 0);
    for line in
        input.text.lines().flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
    {
        lines += 1;
        match parser.parse(line) {
            Ok(tree) => writeln!(out, "{}", tree.printed())?,
            Err(rejection) => {
                rejected += 1;
                writeln!(out, "error: {}", rejection.message)?;
            }
        }
    }
    match rejected {
        0 => Ok(()),
        _ => Err(Failure::Fault(format!("{rejected} of {lines} lines did not parse")).into()),
    }
}

fn explain(args: &args::Explain, out: &mut dyn Write) -> Result<(), Stop> {
    let passes = args.rewrite.passes()?;
    let opened = open(&args.file, &passes.list)?;
    let mut lesson = Lesson::new(&opened.document, &passes, &mut Terminal)?;
    if let Some(sentence) = &args.input {
        let path = Path::new(sentence);
        let input = match path.is_file() || is_stdin(path) {
            true => opened.input(path)?,
            false => Text { name: "--input".into(), text: sentence.clone() },
        };
        lesson.tree = Some(parser::any_tree(&opened.document, &input, &mut Terminal)?);
    }
    out.write_all(lesson.set(args.format).as_bytes())?;
    lesson.stopped.map_or(Ok(()), |reason| Err(Failure::Fault(reason).into()))
}

fn sample(args: &args::Sample, out: &mut dyn Write) -> Result<(), Stop> {
    let document = open(&args.file, &[])?.document;
    let mut sampler = Sampler::new(&document, args.seed, args.length as usize, &mut Terminal)?;
    (0..args.count).try_for_each(|_| Ok(writeln!(out, "{}", sampler.sentence()?)?))
}
