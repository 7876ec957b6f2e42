//! The command, run as a user runs it.

mod browser;
mod calls;
mod exercises;
mod explain;
mod homework;
mod importing;
mod large;
mod running;

use std::io::Write;
use std::process::{Command, Stdio};
use tempfile::TempDir;

const EXPRESSIONS: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id;";

/// A grammar file in a folder of its own.
struct Case {
    folder: TempDir,
    name: &'static str,
}

#[derive(Debug)]
struct Outcome {
    status: i32,
    out: String,
    err: String,
}

fn notation(text: impl AsRef<[u8]>) -> Case {
    Case::new("g.grammar", text)
}

fn textbook(text: impl AsRef<[u8]>) -> Case {
    Case::new("g.txt", text)
}

impl Case {
    fn new(name: &'static str, text: impl AsRef<[u8]>) -> Self {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join(name), text).unwrap();
        Self { folder, name }
    }

    /// The first word of `call` is the command, and the rest follows the file's name.
    fn command(&self, call: &str) -> Command {
        let mut words = call.split(' ');
        let mut command = Command::new(env!("CARGO_BIN_EXE_grammar"));
        command.args(words.next()).arg(self.name).args(words).current_dir(self.folder.path());
        command.env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn feed(&self, call: &str, input: impl AsRef<[u8]>) -> Outcome {
        let mut child = self.command(call).spawn().unwrap();
        // A call that fails early does not read its input.
        _ = child.stdin.take().unwrap().write_all(input.as_ref());
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    fn run(&self, call: &str) -> Outcome {
        self.feed(call, "")
    }

    /// The result of a call that must succeed.
    #[track_caller]
    fn ok(&self, call: &str) -> String {
        self.run(call).fine()
    }
}

impl Outcome {
    #[track_caller]
    fn fine(self) -> String {
        assert_eq!(self.status, 0, "{}", self.err);
        self.out
    }

    #[track_caller]
    fn fails(&self, status: i32, said: &[&str]) {
        assert_eq!(self.status, status, "{self:#?}");
        contains_in_order(&self.err, said);
    }
}

#[track_caller]
fn contains_in_order(text: &str, parts: &[&str]) {
    let mut rest = text;
    for part in parts {
        rest = rest
            .split_once(part)
            .unwrap_or_else(|| panic!("no {part:?} where expected in:\n{text}"))
            .1;
    }
}

/// As Notepad saves "Unicode".
fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{}", text.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect()
}
