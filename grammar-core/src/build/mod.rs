//! Generates a parser in `build.rs`, as formatted Rust that a person can read.
//!
//! ```no_run
//! fn main() -> Result<(), grammar_core::build::Error> {
//!     grammar_core::build::generate("src/calc.grammar")?;
//!     Ok(())
//! }
//! ```
//!
//! The crate depends on `grammar`, and holds `include!(concat!(env!("OUT_DIR"), "/calc.rs"));`.

mod format;

#[doc(hidden)]
pub use format::format;

use crate::pipeline;
use crate::read::{self, Source};
use crate::report::Diagnostic;
use proc_macro2::TokenStream;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fmt, fs, io, process};

/// Turns a `.grammar` file into a file of the same name, ending in `.rs`, in `OUT_DIR`.
/// It gives that file's path. This is [`Generator::generate`] with no option set.
///
/// # Errors
/// If the grammar is refused, or a file cannot be read or written.
pub fn generate(grammar: impl AsRef<Path>) -> Result<PathBuf, Error> {
    Generator::new(grammar).generate()
}

/// A grammar file, and how its parser is to be generated.
#[derive(Clone, Debug)]
#[must_use]
pub struct Generator {
    grammar: PathBuf,
    output: Option<PathBuf>,
    runtime: String,
}

impl Generator {
    /// Starts from a `.grammar` file. In a build script, the path is relative to the package.
    pub fn new(grammar: impl AsRef<Path>) -> Self {
        Self { grammar: grammar.as_ref().into(), output: None, runtime: "::grammar".into() }
    }

    /// Sets the file to write. A relative path is taken inside `OUT_DIR`.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().into());
        self
    }

    /// Sets the path by which the parser names the `grammar` crate, if that is renamed.
    pub fn runtime(mut self, path: &str) -> Self {
        self.runtime = path.into();
        self
    }

    /// Writes the parser, and gives its path. It tells Cargo of warnings, and to run the script
    /// again when the grammar or a file that it includes changes.
    ///
    /// # Errors
    /// If the grammar is refused, or a file cannot be read or written. An earlier output is then
    /// left as it was.
    pub fn generate(&self) -> Result<PathBuf, Error> {
        let output = self.destination()?;
        let code = self.run(&mut |instruction| println!("cargo:{instruction}"))?;
        write_whole(&output, &code).map_err(|error| Error::io("write", &output, &error))?;
        Ok(output)
    }

    /// The parser's source. Nothing is written or printed, and warnings are dropped.
    ///
    /// # Errors
    /// If the grammar is refused, or a file cannot be read.
    pub fn source(&self) -> Result<String, Error> {
        self.run(&mut |_| {})
    }

    fn run(&self, tell_cargo: &mut dyn FnMut(String)) -> Result<String, Error> {
        let name = self.grammar.display().to_string();
        tell_cargo(format!("rerun-if-changed={name}"));
        let runtime = self.runtime_path()?;
        let text =
            read::read_file(&self.grammar).map_err(|e| Error::io("read", &self.grammar, &e))?;
        let (mut source, mut diagnostics) = (Source::from_text(&name, &text), Vec::new());
        let syntax = read::read(&mut source, &mut diagnostics);
        for path in source.included() {
            tell_cargo(format!("rerun-if-changed={}", path.display()));
        }
        let parser = pipeline::compile(&syntax, &source, &mut diagnostics);
        let code = parser.and_then(|parser| {
            format(&parser.emit(&source, &runtime), &runtime, &syntax, &mut diagnostics)
        });
        let (errors, warnings): (Vec<_>, _) =
            diagnostics.into_iter().partition(Diagnostic::is_error);
        for warning in warnings {
            warning.render(&source).lines().for_each(|line| tell_cargo(format!("warning={line}")));
        }
        code.ok_or_else(|| {
            let errors: String =
                errors.iter().map(|error| format!("\n\n{}", error.render(&source))).collect();
            Error(format!("the grammar in `{name}` is refused{}{errors}", self.import_hint()))
        })
    }

    /// The way out for a file whose name says that it is in another notation.
    fn import_hint(&self) -> String {
        const OTHERS: [&str; 6] = ["y", "yy", "ypp", "abnf", "ebnf", "bnf"];
        let extension = self.grammar.extension().unwrap_or_default();
        if !OTHERS.iter().any(|other| extension.eq_ignore_ascii_case(other)) {
            return String::new();
        }
        format!(
            "\nhelp: a build script reads only the notation of `grammar!`; `grammar import {}` \
             prints this file in that",
            self.grammar.display()
        )
    }

    fn runtime_path(&self) -> Result<TokenStream, Error> {
        let path = syn::parse_str::<syn::Path>(&self.runtime).ok().and(self.runtime.parse().ok());
        path.ok_or_else(|| Error(format!("the runtime `{}` is not a Rust path", self.runtime)))
    }

    /// The file to write, which no other grammar of this process has claimed.
    fn destination(&self) -> Result<PathBuf, Error> {
        static CLAIMED: Mutex<Vec<(PathBuf, PathBuf)>> = Mutex::new(Vec::new());
        let named = Path::new(self.grammar.file_name().unwrap_or_default()).with_extension("rs");
        let mut output = self.output.clone().unwrap_or(named);
        if output.is_relative() {
            let missing =
                "OUT_DIR is not set: call this from a build script, or give an absolute output";
            output = Path::new(&env::var_os("OUT_DIR").ok_or_else(|| Error(missing.into()))?)
                .join(output);
        }
        let (shown, real) = (output.display(), |path: &Path| fs::canonicalize(path).ok());
        if real(&output).is_some_and(|output| Some(output) == real(&self.grammar)) {
            return Err(Error(format!("the output `{shown}` is the grammar itself")));
        }
        let mut claimed = CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, other)) =
            claimed.iter().find(|(file, by)| *file == output && *by != self.grammar)
        {
            let other = other.display();
            return Err(Error(format!(
                "`{shown}` holds the parser of `{other}`: set another output"
            )));
        }
        claimed.push((output.clone(), self.grammar.clone()));
        Ok(output)
    }
}

/// Replaces a file in one step, so that it is never seen half written.
fn write_whole(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut draft = path.as_os_str().to_owned();
    draft.push(format!(".{}.tmp", process::id()));
    let written = fs::write(&draft, text).and_then(|()| fs::rename(&draft, path));
    written.inspect_err(|_| _ = fs::remove_file(&draft))
}

/// Why no parser was generated. Each mistake in the grammar starts a line with
/// `FILE:LINE:COLUMN: `. `Debug` prints the same text, so `?` and `unwrap` show it as it is.
#[derive(Clone)]
pub struct Error(String);

impl Error {
    fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self(format!("cannot {verb} `{}`: {error}", path.display()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
