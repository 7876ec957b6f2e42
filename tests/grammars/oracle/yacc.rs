//! One grammar, both in the notation and as a parser that Bison (IELR) has built.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

/// A grammar whose rules start with a capital letter. The first rule is the start.
#[derive(Default)]
pub struct Yacc {
    pub levels: Vec<(&'static str, Vec<String>)>,
    pub greedy: Vec<String>,
    /// The rule, the symbols and the `$prec` of each alternative.
    pub alternatives: Vec<(String, Vec<String>, Option<String>)>,
}

pub fn is_rule(symbol: &str) -> bool {
    symbol.starts_with(char::is_uppercase)
}

impl Yacc {
    /// The grammar in the notation.
    pub fn text(&self) -> String {
        let spell = |it: &String| if is_rule(it) { format!(" {it}") } else { format!(" {it:?}") };
        let mut text = String::new();
        for (kind, tokens) in &self.levels {
            writeln!(text, "{kind}{};", tokens.iter().map(spell).collect::<String>()).unwrap();
        }
        self.greedy.iter().for_each(|token| writeln!(text, "greedy {token:?};").unwrap());
        for (rule, symbols, prec) in &self.alternatives {
            let right = if symbols.is_empty() {
                " ε".into()
            } else {
                symbols.iter().map(spell).collect::<String>()
            };
            let prec = prec.as_ref().map_or(String::new(), |token| format!(" $prec({token:?})"));
            writeln!(text, "{rule} ->{right}{prec};").unwrap();
        }
        text
    }

    /// All tokens, in order. Bison knows the one at index `i` as `t{i}`.
    pub fn tokens(&self) -> Vec<&str> {
        let used = self.alternatives.iter().flat_map(|(_, symbols, _)| symbols);
        let all = used.chain(self.levels.iter().flat_map(|(_, tokens)| tokens));
        let all: BTreeSet<_> = all.map(String::as_str).filter(|it| !is_rule(it)).collect();
        all.into_iter().collect()
    }

    /// Runs Bison, and tells whether it is left with no conflict that `greedy` does not name.
    pub fn is_settled(&self, folder: &Path) -> bool {
        let tokens = self.tokens();
        let name =
            |it: &String| tokens.binary_search(&&it[..]).map_or(it.clone(), |i| format!("t{i}"));
        let list = |symbols: &[String]| symbols.iter().map(name).collect::<Vec<_>>().join(" ");
        let mut text = PROLOGUE.to_string();
        (0..tokens.len()).for_each(|i| writeln!(text, "%token t{i} {}", 300 + i).unwrap());
        for (kind, tokens) in &self.levels {
            writeln!(text, "%{kind} {}", list(tokens)).unwrap();
        }
        writeln!(text, "%%\ntop: {} {{ result = $1; }};", self.alternatives[0].0).unwrap();
        for (rule, symbols, prec) in &self.alternatives {
            let prec = prec.as_ref().map_or(String::new(), |it| format!("%prec {}", name(it)));
            let values: String = (1..=symbols.len()).map(|i| format!(", ${i}")).collect();
            let action =
                format!("asprintf(&$$, \"({rule}{})\"{values});", " %s".repeat(symbols.len()));
            writeln!(text, "{rule}: {} {prec} {{ {action} }};", list(symbols)).unwrap();
        }
        fs::create_dir_all(folder).unwrap();
        fs::write(folder.join("parser.y"), text + EPILOGUE).unwrap();
        let (_, warnings) =
            run(folder, "bison", &["-v", "-o", "parser.c", "parser.y"], Stdio::null());
        let report = fs::read_to_string(folder.join("parser.output")).unwrap();
        let is_greedy = |line: &str| {
            self.greedy.iter().any(|it| line.split_whitespace().next() == Some(&name(it)))
        };
        !warnings.contains("reduce/reduce")
            && report.lines().filter(|line| line.contains("[reduce using")).all(is_greedy)
    }

    /// After [`Self::is_settled`]: Bison's tree, or `reject`, for each input. An input has a space
    /// between each two tokens.
    pub fn trees(&self, folder: &Path, inputs: &[String]) -> Vec<String> {
        let (tokens, mut numbered) = (self.tokens(), String::new());
        for input in inputs {
            for token in input.split_whitespace() {
                let number = 300 + tokens.binary_search(&token).unwrap_or(tokens.len());
                write!(numbered, "{number} {token} ").unwrap();
            }
            numbered.push('\n');
        }
        fs::write(folder.join("inputs"), numbered).unwrap();
        run(folder, "cc", &["-w", "-o", "parser", "parser.c"], Stdio::null());
        let stdin = fs::File::open(folder.join("inputs")).unwrap();
        let (trees, _) = run(folder, folder.join("parser").to_str().unwrap(), &[], stdin.into());
        assert_eq!(trees.lines().count(), inputs.len());
        trees.lines().map(String::from).collect()
    }
}

/// What a program prints, and what it warns of.
fn run(folder: &Path, program: &str, arguments: &[&str], stdin: Stdio) -> (String, String) {
    let mut command = Command::new(program);
    command.args(arguments).env("LC_ALL", "C").current_dir(folder).stdin(stdin);
    let output = command.output().unwrap();
    let warnings = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{warnings}");
    (String::from_utf8(output.stdout).unwrap(), warnings)
}

const PROLOGUE: &str = "%{
#define _GNU_SOURCE
#include <stdio.h>
char *next, *result;
int yylex(void);
void yyerror(const char *message) {}
%}
%define api.value.type {char *}
%define lr.type ielr
";

const EPILOGUE: &str = r#"%%
int yylex(void) {
    int number, length;
    char text[32];
    if (sscanf(next, "%d %31s%n", &number, text, &length) < 2) return 0;
    next += length;
    asprintf(&yylval, "\"%s\"", text);
    return number;
}
int main(void) {
    static char line[1 << 16];
    while ((next = fgets(line, sizeof line, stdin))) puts(yyparse() ? "reject" : result);
}
"#;
