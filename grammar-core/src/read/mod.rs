//! Reads the notation: tokens or text become a [`Source`], and that a [`Syntax`].
//!
//! Nothing here knows what a name means, except which rules take parameters.

mod alternative;
mod builder;
mod cursor;
mod declaration;
mod decode;
mod doubt;
mod group;
mod habit;
pub mod host;
mod literal;
mod ranges;
mod rule;
pub mod rust;
mod source;
mod survey;
pub mod syntax;
mod text;
mod tokens;
mod types;

pub use builder::{Builder, Written};
pub use decode::{Encoding, decode};
pub use source::{Location, Source};
pub use survey::read_file;
pub use syntax::Syntax;

use crate::report::{Diagnostic, Limit};
use cursor::Reader;
use source::Kind;

/// Reads all statements, those of included files too. After a slip it goes on with the next
/// alternative or statement, so the result holds all that could be read.
pub fn read(source: &mut Source, diagnostics: &mut Vec<Diagnostic>) -> Syntax {
    let survey = survey::survey(source);
    diagnostics.append(&mut source.flaws);
    let mut reader = Reader::new(source, &survey, diagnostics);
    reader.syntax.incomplete = source.truncated;
    let (mut resume, mut begun) = (vec![0], vec![0]);
    while let Some(at) = resume.pop() {
        reader.at = at;
        while reader.kind() != Kind::End {
            reader.read_statement();
            let included = survey.includes.get(&reader.statement);
            if let Some(&file) = included.filter(|file| !begun.contains(file)) {
                begun.push(file);
                resume.push(reader.at);
                reader.at = file;
            }
        }
    }
    let mut syntax = reader.syntax;
    diagnostics.extend(ranges::divide(&mut syntax).err().map(|place| Limit::Symbols.at(place)));
    syntax
}
