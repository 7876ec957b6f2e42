//! Fills in templates: `cargo run --example template -- examples/template/letter.txt to=Ada`.
//!
//! An argument with a `=` sets a variable, and one that is not set is empty. It exits with 0 if
//! all the files are right, and else with 1 and an error for each that is not.

#[path = "../support/files.rs"]
mod files;
mod template;
#[cfg(test)]
mod tests;

use grammar::Error;
use std::{env, ffi::OsString, path::Path, process::ExitCode};
use template::ast;

fn main() -> ExitCode {
    let is_path = |arg: &OsString| Path::new(arg).exists() || !arg.to_string_lossy().contains('=');
    let (paths, settings): (Vec<_>, Vec<_>) = env::args_os().skip(1).partition(is_path);
    let settings: Vec<_> = settings.iter().map(|setting| setting.to_string_lossy()).collect();
    let variables: Vec<_> = settings.iter().filter_map(|it| it.split_once('=')).collect();
    files::for_each(&paths, "template FILE... [NAME=VALUE]...", |bytes| run(bytes, &variables))
}

fn run(bytes: &[u8], variables: &[(&str, &str)]) -> Result<String, String> {
    let input = files::utf8(bytes)?;
    let tree = template::parse(input).map_err(|error| error.render(input))?;
    let page = ast::Page::cast(tree.root()).expect("the first rule is `Page`");
    let variables = variables.iter().map(|&(name, value)| (name, vec![value.into()])).collect();
    let mut filler = Filler { input, variables, output: String::new() };
    filler.page(page).map_err(|error| error.render(input))?;
    Ok(filler.output)
}

/// Every value is a list of texts. It is shown with commas between them.
type Value = Vec<String>;

struct Filler<'input> {
    input: &'input str,
    /// The innermost is last.
    variables: Vec<(&'input str, Value)>,
    output: String,
}

impl<'input> Filler<'input> {
    fn page(&mut self, page: ast::Page<'_, 'input>) -> Result<(), Error> {
        page.parts().try_for_each(|part| self.part(part))
    }

    fn part(&mut self, part: ast::Part<'_, 'input>) -> Result<(), Error> {
        match part {
            ast::Part::Text(part) => self.output += part.text().text(),
            ast::Part::Comment(_) => {}
            ast::Part::Show(show) => self.output += &self.expr(show.expr())?.join(", "),
            ast::Part::If(block) => {
                if self.expr(block.if_tag().expr())?.iter().any(|text| !text.is_empty()) {
                    self.page(block.then())?;
                } else if let Some(page) = block.otherwise() {
                    self.page(page)?;
                }
            }
            ast::Part::For(block) => {
                for item in self.expr(block.for_tag().expr())? {
                    self.variables.push((block.for_tag().name().text(), vec![item]));
                    self.page(block.page())?;
                    self.variables.pop();
                }
            }
        }
        Ok(())
    }

    fn expr(&self, expr: ast::Expr) -> Result<Value, Error> {
        expr.filters().try_fold(self.atom(expr.atom())?, |value, filter| match filter.text() {
            "upper" => Ok(value.iter().map(|text| text.to_uppercase()).collect()),
            "words" => Ok(value.join(" ").split_whitespace().map(String::from).collect()),
            _ => Err(Error::at(self.input, filter.span(), "the filters are `upper` and `words`")),
        })
    }

    fn atom(&self, atom: ast::Atom) -> Result<Value, Error> {
        Ok(match atom {
            ast::Atom::Variable(variable) => {
                let found = self.variables.iter().rfind(|it| it.0 == variable.name().text());
                found.map(|it| it.1.clone()).unwrap_or_default()
            }
            ast::Atom::List(list) => {
                list.items().map(|item| self.expr(item)).collect::<Result<Vec<_>, _>>()?.concat()
            }
            ast::Atom::Str(string) => {
                vec![string.pieces().map(|piece| self.piece(piece)).collect::<Result<_, _>>()?]
            }
        })
    }

    fn piece(&self, piece: ast::Piece) -> Result<String, Error> {
        Ok(match piece {
            ast::Piece::Text(piece) => piece.text().text().into(),
            ast::Piece::Escape(piece) => piece.escape().text()[1..].into(),
            ast::Piece::Hole(hole) => self.expr(hole.expr())?.join(", "),
        })
    }
}
