//! A first look at the statements, for what the reader must know ahead: the included files, and
//! the names that change how a right-hand side is read.

use super::decode::decode;
use super::literal::unquote;
use super::source::{Kind, Origin, Source, place};
use crate::model::{Map, Set};
use crate::report::{Limit, Slip};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[derive(Default)]
pub(super) struct Survey {
    /// For each `include`, where the lexemes of its file start.
    pub includes: Map<usize, usize>,
    /// The rules that take parameters.
    pub generic: Set<String>,
    /// The names of all rules and tokens.
    pub declared: Set<String>,
    /// The names after `param`.
    pub params: Set<String>,
    /// Whether the input is the user's own tokens.
    pub has_input: bool,
    /// The spellings of `ε` that the grammar takes as names of its own.
    pub taken: Vec<String>,
    /// Whether there is `ast;`, so that a name may follow `=>`.
    pub ast: bool,
}

pub(super) const EMPTY: [&str; 4] = ["ε", "ϵ", "λ", "epsilon"];

pub(super) fn survey(source: &mut Source) -> Survey {
    let mut survey = Survey::default();
    let root = source.files.first().and_then(|file| std::fs::canonicalize(&file.name).ok());
    let mut seen = Map::from_iter(root.map(|root| (root, Some(0))));
    let (mut at, mut starts) = (0, true);
    while let Some(lexeme) = source.lexemes.get(at) {
        let kind = lexeme.kind;
        if kind == Kind::Word {
            let name = lexeme.text.trim_start_matches("r#");
            let head = source.after_parameters(at + 1);
            let heads = source.is_pair(head, "->") || starts && source.is_punct(head, ':');
            let declared = at > 0 && source.lexemes[at - 1].text == "token";
            survey.has_input |= starts && !heads && name == "input";
            if heads || declared {
                survey.declared.insert(name.into());
            } else if at > 0 && source.is_word(at - 1, "param") {
                survey.params.insert(name.into());
            }
            if heads && head > at + 1 {
                survey.generic.insert(name.into());
            } else if (heads || declared && source.is_punct(head, '=')) && EMPTY.contains(&name) {
                survey.taken.push(name.into());
            } else if starts && declares_ast(source, at) {
                survey.ast = true;
            } else if starts
                && name == "include"
                && let Some(first) = include(source, at + 1, &mut seen)
            {
                survey.includes.insert(at, first);
            }
        }
        starts = matches!(kind, Kind::Punct(';') | Kind::Doc | Kind::End)
            || starts && matches!(&*source.lexemes[at].text, "pub" | "tight");
        at = source.after(at);
    }
    survey
}

/// Whether the statement at `at` is `ast;`. Anywhere else `ast` is an ordinary word.
pub(super) fn declares_ast(source: &Source, at: usize) -> bool {
    source.is_word(at, "ast") && matches!(source.kind(at + 1), Kind::Punct(';') | Kind::End)
}

/// Where the lexemes start of the file that the literal `at` names. They are added if they are new.
fn include(
    source: &mut Source,
    at: usize,
    seen: &mut Map<PathBuf, Option<usize>>,
) -> Option<usize> {
    let lexeme = &source.lexemes[at];
    let name = unquote(&lexeme.text).filter(|_| lexeme.kind == Kind::Literal)?;
    let folder = match &lexeme.origin {
        Origin::Text { file, .. } => {
            Path::new(&source.files[*file].name).parent().unwrap_or(Path::new("")).into()
        }
        Origin::Macro { span, .. } => {
            let own = source.lexemes.iter().take_while(|it| it.kind != Kind::End).take(500);
            super::host::folder_of(*span, &name, &Vec::from_iter(own.map(|it| &*it.text)))
        }
    };
    let path = folder.join(name);
    let full = std::fs::canonicalize(&path).unwrap_or_else(|_| path.clone());
    *seen.entry(full.clone()).or_insert_with(|| {
        source.included.push(full);
        let (name, first) = (path.display().to_string(), source.lexemes.len());
        match read_file(&path) {
            Ok(text) => source.add_text(&name, &text, source.span(at)),
            Err(error) => {
                source.flaws.push(Slip::Unreadable(name, error.to_string()).at(place(at, at)));
                source.truncated = true;
                return None;
            }
        }
        Some(first)
    })
}

/// The text of a grammar file. Pipes and devices are refused, since reading one may never end.
pub fn read_file(path: &Path) -> io::Result<String> {
    if !std::fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(Limit::Bytes.most() as u64 + 1).read_to_end(&mut bytes)?;
    if Limit::Bytes.is_passed_by(bytes.len()) {
        return Err(io::Error::other(Limit::Bytes.to_string()));
    }
    Ok(decode(&bytes).0)
}
