//! `grammar parse`.

use crate::args::Parse;
use crate::file::{Content, File, Text, is_stdin};
use crate::messages::{self, Failure};
use crate::parser::Parser;
use annotate_snippets::Level;
use std::io::Write;

pub fn parse(args: &Parse, out: &mut dyn Write) -> Result<(), Failure> {
    if is_stdin(&args.file.path) && is_stdin(&args.input) {
        return Err(Failure::Call(
            "the grammar and the input cannot both be standard input".into(),
        ));
    }
    let file = File::read(&args.file, &[])?;
    let parser = Parser::new(file.compile()?)?;
    let input =
        Text::read(&args.input, Content::Input, args.file.encoding.or(file.text.code_page))?;
    if !args.lines {
        let tree = parser.parse(&input.text).map_err(|rejection| rejection.report(&input.name))?;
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
    if rejected == 0 {
        return Ok(());
    }
    out.flush()?;
    messages::say(Level::ERROR, &format!("{rejected} of {lines} lines did not parse"));
    Err(Failure::Reported)
}
