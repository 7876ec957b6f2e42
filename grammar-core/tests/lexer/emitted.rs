//! Compiles a few dozen emitted lexers into one program, and runs it.

use crate::reference::Reference;
use crate::seeded::{Random, seeds};
use crate::spec::Spec;
use grammar_core::emit::lexer::{End, LexerCode};
use grammar_core::lexer::{ByteSet, Lexer};
use grammar_core::model::TokenSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

#[test]
fn emitted_lexers_take_the_longest_match_in_linear_time() {
    let (mut cases, mut wanted) = (String::new(), Vec::new());
    let specs = specs();
    for (index, spec) in specs.iter().enumerate() {
        let (grammar, mut reference) = (spec.grammar(), Reference::new(spec));
        let mut random = Random(index as u64);
        for _ in 0..80 {
            let input = random.input(&grammar);
            let lexemes = reference.lexemes(&input, true);
            cases += &format!("{index} all {input}\u{1}\u{2}\u{1}");
            wanted.push((format!("{lexemes:?}"), format!("{input:?} in {spec:?}")));
        }
    }
    // Quadratic work on these would not end within any test run.
    for (index, piece, count) in [(0, "a", 1), (1, "/* ", 2), (2, "\"\\", 2), (3, "a", 1)] {
        cases += &format!("{index} count {}\u{1}\u{2}\u{1}", piece.repeat(300_000));
        wanted.push(((300_000 * count + 1).to_string(), format!("{piece:?} repeated")));
    }
    let program = compile("rustc", &specs, &[]);
    let file = program.with_extension("cases");
    fs::write(&file, cases).unwrap();
    let output = Command::new(&program).arg(file).output().unwrap();
    let mut lines = str::from_utf8(&output.stdout).unwrap().lines();
    for (wanted, case) in wanted {
        let errors = String::from_utf8_lossy(&output.stderr);
        assert_eq!(lines.next(), Some(&wanted[..]), "{case}\n{errors}");
    }
}

#[test]
#[ignore = "needs clippy"]
fn emitted_lexers_pass_pedantic_clippy() {
    compile("clippy-driver", &specs(), &["--emit=metadata"]);
}

fn specs() -> Vec<Spec> {
    let string = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;
    let number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    let words = ["if", "in", "function", "functions", "transaction_a", "transaction_b", "où", "="];
    let name = r"[\p{XID_Start}_]\p{XID_Continue}*";
    let mut specs = vec![
        Spec::new(&["a"], &["a*b"], &[" "]),
        Spec::new(&["/", "*"], &[], &[r"\s+", r"/\*([^*]|\*+[^*/])*\*+/"]),
        Spec { recover: true, ..Spec::new(&[], &[string], &[]) },
        Spec::new(&["a"], &["a*b", "[ab]*c[ab]*a[ab]{9}"], &[" "]),
        Spec::new(&["[", "]", ",", "true", "null"], &[string, number], &["[ \t\n\r]+"]),
        Spec::new(&words, &[name, "'([^']|'')*'"], &[r"\s+"]),
        Spec { ignore_case: true, ..Spec::new(&words, &[name], &[r"(\s|#.*)+"]) },
        Spec { ignore_case: true, ..Spec::new(&words, &["[0-9]"], &[" "]) },
        Spec::new(&["-", "[", ";"], &[r"then \[=*\["], &[" +", r"then --\[", r"--([^\[\n].*)?"]),
        Spec::new(&["#a"], &["#[0-9]+x"], &["#", "#[0-9]"]),
    ];
    specs.extend(seeds(50).map(|seed| Random(seed).spec(true)));
    specs
}

fn compile(compiler: &str, specs: &[Spec], flags: &[&str]) -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut source = format!(
        "#![deny(warnings)]
        extern crate alloc;
        #[allow(unused)] #[path = {:?}] mod scan;
        mod unchecked {{ #[allow(unused)] #[path = {:?}] pub mod bytes; }}
        #[allow(unused)] #[path = {:?}] mod automaton;
        #[path = {:?}] mod then;
        include!({:?});\n",
        root.join("../src/scan/mod.rs"),
        root.join("../src/unchecked/bytes.rs"),
        root.join("../grammar-machine/src/automaton.rs"),
        root.join("tests/lexer/then.rs"),
        root.join("tests/lexer/driver.rs"),
    );
    let mut all = String::new();
    for (index, spec) in specs.iter().enumerate() {
        source += &format!("mod lexer_{index} {{ {} }}\n", module(spec, index % 4 != 3));
        all += &format!("lexer_{index}::run, ");
    }
    source += &format!("const LEXERS: &[fn(&str) -> Vec<Lexeme>] = &[{all}];");
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("lexers-by-{compiler}"));
    let file = program.with_extension("rs");
    fs::write(&file, source).unwrap();
    let mut command = Command::new(compiler);
    let output = command.arg("--edition=2024").args(flags).arg("-o").arg(&program).arg(file);
    let output = output.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    program
}

/// A lexer and its `run`. If it `parses`, every way to read a token is held against `lex`.
fn module(spec: &Spec, parses: bool) -> String {
    let grammar = spec.grammar();
    let lexer = Lexer::new(&grammar).unwrap();
    let mut code = LexerCode::new(&grammar, &lexer);
    let mut checks = String::new();
    for token in (0..grammar.tokens.len()).filter(|_| parses) {
        let peek = code.next_token((0, 0), &TokenSet::of(token));
        let [announced, alone] = [true, false].map(|it| match code.end_of(token, it) {
            End::Sure(end) => format!("Some({end})"),
            End::Checked(end) => end,
        });
        let malformed = code.may_be_malformed(token);
        checks += &format!(
            "let end = (token == {token}).then_some(end_by_lex);
            assert_eq!({alone}, end);
            let next = {peek} == {token};
            assert!(next == end.is_some() || next && {malformed} && token == u16::MAX);
            if next {{ assert_eq!({announced}, end); }}\n"
        );
        if let Some(bytes) = code.settling_bytes((0, 0), token).map(ByteSet::to_vec) {
            checks += &format!("assert_eq!({bytes:?}.contains(&self.lexer.byte(at)), next);\n");
        }
    }
    let (scans, items) = (code.scans(), code.items());
    format!(
        "use crate::rt as __rt;
        #[deny(clippy::pedantic)] const _: () = {{
            {scans} {items}
            #[allow(clippy::all, clippy::pedantic)] const _: () = {{ driver!(self, at, token, end_by_lex, {{ {checks} }}); }};
        }};
        pub struct Run;
        pub fn run(input: &str) -> Vec<crate::Lexeme> {{ <Run as crate::Lex>::all(input) }}"
    )
}
