//! One function for each call.

mod parse;
mod rewrite;
mod tables;

pub use parse::parse;
pub use rewrite::{Commented, explain, transform};
pub use tables::{sets, table};

use crate::args::{FileArgs, Sample};
use crate::file::File;
use crate::messages::{self, Failure};
use crate::sample::Sampler;
use grammar_core::build;
use std::io::Write;

pub fn check(args: &FileArgs, out: &mut dyn Write) -> Result<(), Failure> {
    let file = File::read(args, &[])?;
    file.compile()?;
    Ok(writeln!(out, "{}: ok", file.text.name)?)
}

pub fn generate(args: &FileArgs, out: &mut dyn Write) -> Result<(), Failure> {
    let file = File::read(args, &[])?;
    let compiled = file.compile()?;
    let runtime = "::grammar".parse().unwrap_or_default();
    let mut slips = Vec::new();
    let code = build::format(&compiled.emit(&file.source, &runtime), &file.syntax, &mut slips);
    messages::diagnostics(&slips, &file.source);
    Ok(out.write_all(code.ok_or(Failure::Reported)?.as_bytes())?)
}

pub fn sample(args: &Sample, out: &mut dyn Write) -> Result<(), Failure> {
    let file = File::read(&args.file, &[])?;
    let mut sampler = Sampler::new(&file, args.seed, args.length as usize)?;
    (0..args.count).try_for_each(|_| Ok(writeln!(out, "{}", sampler.sentence()?)?))
}
