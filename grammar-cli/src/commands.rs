//! One function for each call: it reads the files, asks `grammar-workbench`, and prints.

use crate::args::{self, Command, FileArgs};
use crate::files::{self, Content, is_stdin};
use crate::terminal::{Stop, Terminal};
use encoding_rs::Encoding;
use grammar_core::passes::Pass;
use grammar_workbench::document::Document;
use grammar_workbench::lesson::Lesson;
use grammar_workbench::load::{import, load};
use grammar_workbench::message::{Failure, Quiet, Text};
use grammar_workbench::parser::{self, Derivation, Parser};
use grammar_workbench::rewrite::Version;
use grammar_workbench::sample::Sampler;
use grammar_workbench::{compare, rewrite, tables};
use std::io::Write;
use std::path::Path;

/// Carries out a call. Its result goes to `out`, and all else to the [`Terminal`].
pub fn run(command: &Command, out: &mut dyn Write) -> Result<(), Stop> {
    let log = &mut Terminal;
    let text = match command {
        Command::Parse(args) => return parse(args, out),
        Command::Explain(args) => return explain(args, out),
        Command::Trace(args) => return trace(args, out),
        Command::Compare(args) => return compare(args, out),
        Command::Sample(args) => return sample(args, out),
        Command::Check(file) => {
            let document = open(file, &[])?.document;
            document.compile(log)?;
            format!("{}: ok\n", document.text.name)
        }
        Command::Import(file) => {
            let (text, _) = files::read(&file.path, Content::Grammar, file.encoding)?;
            import(text, &file.options(&[]), log)?
        }
        Command::Generate(file) => open(file, &[])?.document.generate(log)?,
        Command::Transform(args) => {
            let version = args.rewrite.version(Version::OfTheMacro)?;
            let document = open(&args.file, version.passes())?.document;
            rewrite::transform(&document, &version, args.format, log)?
        }
        Command::Sets(args::Sets { working, table }) => {
            let version = table.version()?;
            let document = open(&table.file, version.passes())?.document;
            tables::sets(&document, &version, *working, table.format, log)?
        }
        Command::Table(args) => {
            let version = args.version()?;
            tables::table(
                &open(&args.file, version.passes())?.document,
                &version,
                args.format,
                log,
            )?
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
    open_path(&file.path, file, passes)
}

fn open_path(path: &Path, file: &FileArgs, passes: &[Pass]) -> Result<Opened, Failure> {
    let (text, code_page) = files::read(path, Content::Grammar, file.encoding)?;
    let document = load(text, &file.options(passes), &mut Terminal)?;
    Ok(Opened { document, code_page: file.encoding.or(code_page) })
}

/// Standard input can be read only once.
fn apart(first: &Path, second: &Path, both: &str) -> Result<(), Failure> {
    match is_stdin(first) && is_stdin(second) {
        true => Err(Failure::Call(format!("{both} cannot both be standard input"))),
        false => Ok(()),
    }
}

fn parse(args: &args::Parse, out: &mut dyn Write) -> Result<(), Stop> {
    apart(&args.file.path, &args.input, "the grammar and the input")?;
    let opened = open(&args.file, &[])?;
    let parser = Parser::new(&opened.document, &mut Terminal)?;
    let input = opened.input(&args.input).map_err(|failure| match failure {
        Failure::Call(reason) if !args.input.exists() => {
            let (sentence, file) = (args.input.display(), args.file.path.display());
            Failure::Call(format!("{reason}\nto parse that very text, pipe it in: echo '{sentence}' | grammar parse {file}"))
        }
        other => other,
    })?;
    if args.lines {
        return parse_lines(&parser, &input, out);
    }
    let tree = parser.run(&input, &mut Terminal)?.tree;
    if !args.derivation {
        return Ok(writeln!(out, "{}", tree.printed())?);
    }
    let mut lines = Derivation::new(&tree).lines(opened.document.has_angles());
    Ok(lines.try_for_each(|line| writeln!(out, "{line}"))?)
}

fn parse_lines(parser: &Parser<'_>, input: &Text, out: &mut dyn Write) -> Result<(), Stop> {
    let (mut lines, mut rejected) = (0, 0);
    for line in
        input.text.lines().flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
    {
        lines += 1;
        match parser.parse(line) {
            Ok(parsed) => {
                parsed.warn(&input.name, Some(lines), &mut Terminal);
                writeln!(out, "{}", parsed.tree.printed())?;
            }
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
    let (passes, log) = (args.rewrite.passes()?, &mut Terminal);
    let path = args.input.as_deref().map_or(Path::new(""), Path::new);
    apart(&args.file.path, path, "the grammar and the input")?;
    let opened = open(&args.file, &passes.list)?;
    let lesson = Lesson::new(&opened.document, &passes, log)?;
    let parse = |sentence: &String| {
        let input = match path.is_file() || is_stdin(path) {
            true => opened.input(path)?,
            false => Text { name: "--input".into(), text: sentence.clone() },
        };
        Parser::any(&opened.document, log)?.run(&input, log)
    };
    let parsed = args.input.as_ref().map(parse).transpose()?;
    out.write_all(lesson.set(parsed.as_ref(), args.format).as_bytes())?;
    lesson.stopped.map_or(Ok(()), |reason| Err(Failure::Fault(reason).into()))
}

fn trace(args::Trace { table, input }: &args::Trace, out: &mut dyn Write) -> Result<(), Stop> {
    apart(&table.file.path, input, "the grammar and the input")?;
    let version = table.version()?;
    let opened = open(&table.file, version.passes())?;
    let (document, cfg) = (&opened.document, opened.document.cfg(&mut Terminal)?);
    // What is neither a file nor made of tokens is more likely a file's name with a slip in it.
    let sentence = Text { name: "INPUT".into(), text: input.to_string_lossy().into() };
    let is_sentence = !is_stdin(input)
        && !input.exists()
        && parser::tokens(document, &cfg, &sentence, &mut Quiet).is_ok();
    let input = if is_sentence { sentence } else { opened.input(input)? };
    let (text, accepts) = tables::trace(document, &version, &input, table.format, &mut Terminal)?;
    out.write_all(text.as_bytes())?;
    if accepts { Ok(()) } else { Err(Failure::Reported.into()) }
}

fn compare(args: &args::Compare, out: &mut dyn Write) -> Result<(), Stop> {
    apart(&args.file.path, &args.other, "the two grammars")?;
    let (first, second) = (open(&args.file, &[])?, open_path(&args.other, &args.file, &[])?);
    let verdict =
        compare::compare([&first.document, &second.document], args.length, &mut Terminal)?;
    verdict.sentence.iter().chain([&verdict.words]).try_for_each(|line| writeln!(out, "{line}"))?;
    if verdict.differ { Err(Failure::Reported.into()) } else { Ok(()) }
}

fn sample(args: &args::Sample, out: &mut dyn Write) -> Result<(), Stop> {
    let document = open(&args.file, &[])?.document;
    let mut sampler = Sampler::new(&document, args.seed, args.length as usize, &mut Terminal)?;
    let print = |sentence: Result<String, Failure>| Ok(writeln!(out, "{}", sentence?)?);
    match args.shortest {
        true => sampler.in_order().take(args.count).try_for_each(print),
        false => (0..args.count).map(|_| sampler.sentence()).try_for_each(print),
    }
}
