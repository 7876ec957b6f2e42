//! The command's calls, flags, exit statuses and output for programs. `grammar-cli` runs this file.

use serde_json::{Value, json};
use std::fs::{self, File};
use std::process::Command;

/// Every call finds these files in its folder.
const FILES: &[(&str, &str)] = &[
    ("nest.txt", "S → aSb | ε"),
    ("nest-again.txt", "S → aT | ε\nT → Sb"),
    ("shallow.txt", "S → ε | ab | aabb"),
    ("list.txt", "S → Sa | b"),
    ("mutual.txt", "S → Aa\nA → Sb | c"),
    ("else.txt", "S → iS | iSeS | a"),
    ("else.grammar", "S -> i S | i S e S | a;"),
    ("soft.grammar", "token name = r\"[a-z]+\"; soft \"as\"; S -> name as T; tight T -> @ name;"),
    ("guard.grammar", "token \"a\" if guard; S -> a | b;"),
    ("sum.y", YACC),
    ("sum-y", YACC),
    ("pair.abnf", ABNF),
    ("pair-abnf", ABNF),
    ("pair.ebnf", EBNF),
    ("pair-ebnf", EBNF),
    ("other.g4", "grammar Other;\ns : 'a' ;"),
    ("ab", "aabb"),
];

const YACC: &str = "%token NUM\n%token MINUS \"-\"\n%left '+' MINUS\n%%\n\
    sum: sum '+' sum { $$ = $1 + $3; } | sum MINUS sum | atom;\natom: NUM;\n";
const ABNF: &str = "pair = %s\"k\" \"=\" 1*bit\nbit = %x30-31\n";
const EBNF: &str = "pair ::= 'k' '=' bit+\nbit ::= [0-1]\n";

struct Outcome {
    status: i32,
    out: String,
    err: String,
}

/// Runs `grammar` with the words of `call`, with `input` as standard input and as the file `input`.
fn run(call: &str, input: impl AsRef<[u8]>) -> Outcome {
    run_beside(&[], call, input)
}

fn run_beside(more: &[(&str, &str)], call: &str, input: impl AsRef<[u8]>) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    for &(name, text) in FILES.iter().chain(more) {
        fs::write(path(name), text).unwrap();
    }
    fs::write(path("input"), input).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_grammar"))
        .args(call.split(' '))
        .current_dir(folder.path())
        .stdin(File::open(path("input")).unwrap())
        .output()
        .unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    Outcome { status: output.status.code().unwrap(), out, err }
}

/// The output of a call that must succeed.
#[track_caller]
fn ok(call: &str, input: impl AsRef<[u8]>) -> String {
    let Outcome { status, out, err } = run(call, input);
    assert_eq!(status, 0, "{call}: {err}");
    out
}

#[track_caller]
fn json_of(call: &str) -> Value {
    serde_json::from_str(&ok(&format!("{call} --format json"), "")).unwrap()
}

/// The stack and the input in each row of a trace.
fn rows(trace: &Value) -> Vec<[&str; 2]> {
    let rows = trace.as_array().unwrap();
    assert!(rows.iter().all(|row| row["action"].is_string()));
    rows.iter().map(|row| ["stack", "input"].map(|key| row[key].as_str().unwrap())).collect()
}

#[test]
fn published_notations_are_told_by_name_by_content_and_by_flag() {
    let sum = r#"(sum (sum (sum (atom "NUM")) "-" (sum (atom "NUM"))) "+" (sum (atom "NUM")))"#;
    for file in ["sum.y", "sum-y", "sum-y --notation yacc"] {
        assert_eq!(ok(&format!("parse {file}"), "NUM - NUM + NUM").trim_end(), sum);
    }
    for notation in ["abnf", "ebnf"] {
        let flagged = format!("pair-{notation} --notation {notation}");
        for file in [format!("pair.{notation}"), format!("pair-{notation}"), flagged] {
            let call = format!("parse {file}");
            assert_eq!(ok(&call, "k=10"), "(pair \"k\" \"=\" (bit \"1\") (bit \"0\"))\n");
            assert_eq!(run(&call, "k= 10").status, 1, "nothing is skipped in {file}");
        }
    }
    for file in ["pair.abnf --notation yacc", "sum.y --notation abnf", "sum.y --notation ebnf"] {
        assert_eq!(run(&format!("check {file}"), "").status, 1, "{file}");
    }
    assert_eq!(run("check other.g4", "").status, 1);
}

#[test]
fn every_call_takes_a_published_notation() {
    for (file, rule) in [("sum.y", "atom"), ("pair.abnf", "bit"), ("pair.ebnf", "bit")] {
        for call in ["transform", "explain", "sets", "table", "generate", "import"] {
            assert!(ok(&format!("{call} {file}"), "").contains(rule), "{call} {file}");
        }
        ok(&format!("check {file}"), "");
        let sentence = ok(&format!("sample {file} --count 1"), "");
        ok(&format!("parse {file}"), &sentence);
        ok(&format!("trace {file} --rewritten"), &sentence);
    }
    ok("compare pair.abnf pair.ebnf", "");
}

#[test]
fn import_prints_a_grammar_with_the_same_trees() {
    for (file, input) in [
        ("sum.y", "NUM - NUM + NUM"),
        ("sum.y --start atom", "NUM"),
        ("pair.abnf", "k=01"),
        ("pair.ebnf --start bit", "1"),
        ("nest.txt", "a a b b"),
    ] {
        let imported = ok(&format!("import {file}"), "");
        let again = run_beside(&[("new.grammar", &imported)], "parse new.grammar", input);
        assert_eq!((again.status, again.out), (0, ok(&format!("parse {file}"), input)));
    }
}

#[test]
fn parse_and_explain_take_any_grammar_but_in_a_grammar_file() {
    let trees =
        [r#"(S "i" (S "i" (S "a") "e" (S "a")))"#, r#"(S "i" (S "i" (S "a")) "e" (S "a"))"#];
    let Outcome { status, out, err } = run("parse else.txt", "iiaea");
    let first = trees.iter().position(|&tree| tree == out.trim_end()).unwrap();
    assert!(status == 0 && err.contains(trees[1 - first]), "{err}");
    assert!(ok("explain else.txt --input iaea", "").contains(r#"(S "i" (S "a") "e" (S "a"))"#));
    for call in ["check else.txt", "parse else.grammar", "explain else.grammar"] {
        assert_eq!(run(call, "a").status, 1, "{call}");
    }
    assert_eq!(run("parse else.txt", "ie").status, 1);
}

#[test]
fn parse_knows_context_but_runs_no_guard() {
    assert_eq!(ok("parse soft.grammar", "as as @as"), "(S \"as\" \"as\" (T \"@\" \"as\"))\n");
    assert_eq!(run("parse soft.grammar", "as as @ as").status, 1);
    assert_eq!(["b", "a"].map(|input| run("parse guard.grammar", input).status), [0, 1]);
}

#[test]
fn parse_prints_a_derivation() {
    let derivation = ok("parse list.txt --derivation", "baa");
    let forms = derivation.lines().map(|line| line.trim_start_matches([' ', '⇒']));
    assert_eq!(forms.collect::<Vec<_>>(), ["S", "S a", "S a a", "b a a"]);
}

#[test]
fn sets_and_the_table_are_of_the_grammar_after_passes() {
    let sets = json!({
        "nullable": ["S'"],
        "first": { "S": ["b"], "S'": ["a"] },
        "follow": { "S": [null], "S'": [null] },
    });
    let table = json!([
        { "rule": "S", "token": "b", "alternatives": [["b", "S'"]] },
        { "rule": "S'", "token": "a", "alternatives": [["a", "S'"]] },
        { "rule": "S'", "token": null, "alternatives": [[]] },
    ]);
    assert_eq!(json_of("sets list.txt --pass direct"), sets);
    assert_eq!(json_of("table list.txt --pass direct"), table);
    assert_eq!(json_of("sets list.txt --rewritten")["nullable"].as_array().unwrap().len(), 1);
    for (order, nullable) in [("S,A", "A'"), ("A,S", "S'")] {
        let flags = format!("mutual.txt --pass paull --order {order}");
        assert_eq!(json_of(&format!("sets {flags}"))["nullable"], json!([nullable]));
        let table = json_of(&format!("table {flags}"));
        assert!(table.as_array().unwrap().iter().any(|cell| cell["rule"] == nullable));
    }
}

#[test]
fn the_working_of_the_sets_names_each_alternative() {
    let (plain, working) = (ok("sets nest.txt", ""), ok("sets nest.txt --working", ""));
    assert!(working.starts_with(&plain));
    assert!(["S → a S b", "S → ε"].iter().all(|it| working.contains(it) && !plain.contains(it)));
    assert!(ok("sets nest.txt --working --format latex", "").contains("\\rightarrow"));
}

#[test]
fn trace_reads_a_sentence_a_file_or_standard_input() {
    let trace = json_of("trace nest.txt aabb");
    let stacks = ["S $", "a S b $", "S b $", "a S b b $", "S b b $", "b b $", "b $", "$"];
    let inputs = ["a a b b $", "a a b b $", "a b b $", "a b b $", "b b $", "b b $", "b $", "$"];
    assert!(rows(&trace).into_iter().map(<(_, _)>::from).eq(stacks.into_iter().zip(inputs)));
    assert_eq!(json_of("trace nest.txt ab"), trace, "a file comes before a sentence");

    let text = ok("trace nest.txt aabb", "");
    assert!(stacks.iter().all(|stack| text.lines().any(|line| line.starts_with(stack))));
    for call in ["trace nest.txt", "trace nest.txt -", "trace nest.txt input --format text"] {
        assert_eq!(ok(call, "aabb"), text);
    }
    assert!(ok("trace nest.txt aabb --format latex", "").contains("\\begin{tabular}"));
}

#[test]
fn trace_stops_at_an_error_or_a_conflict_unless_the_grammar_is_rewritten() {
    for (call, last) in [("nest.txt abb", ["$", "b $"]), ("list.txt ba", ["S $", "b a $"])] {
        let Outcome { status, out, .. } = run(&format!("trace {call} --format json"), "");
        assert_eq!((status, rows(&serde_json::from_str(&out).unwrap()).pop()), (1, Some(last)));
    }
    for call in ["list.txt ba --pass direct", "list.txt ba --rewritten"] {
        assert_eq!(rows(&json_of(&format!("trace {call}"))).pop(), Some(["$", "$"]));
    }
    assert_eq!(rows(&json_of("trace mutual.txt ca --pass paull --order A"))[1][0], "c a S' $");
}

#[test]
fn compare_puts_a_shortest_difference_on_the_first_line() {
    for (call, sentence) in [
        ("compare nest.txt shallow.txt", "a a a b b b"),
        ("compare shallow.txt nest.txt --length 6", "a a a b b b"),
        ("compare nest.txt list.txt", ""),
        ("compare list.txt -", "b a a"),
    ] {
        let Outcome { status, out, .. } = run(call, "S → b | ba");
        assert_eq!((status, out.lines().next()), (1, Some(sentence)), "{call}");
    }
    assert!(ok("compare nest.txt shallow.txt --length 5", "").contains('5'));
    ok("compare nest.txt nest-again.txt --length 20", "");
    ok("compare else.txt else.grammar --length 7", "");
}

#[test]
fn sample_prints_the_shortest_sentences_in_order() {
    assert_eq!(ok("sample nest.txt --shortest --count 3", ""), "\na b\na a b b\n");
    assert_eq!(
        ok("sample else.txt --shortest --length 4", ""),
        "a\ni a\ni i a\ni a e a\ni i i a\n"
    );
}

#[test]
fn trace_compare_and_import_take_the_flags_for_reading() {
    for (flags, text, rule) in [
        ("--start T", &b"S -> a T\nT -> b"[..], r#"T -> "b";"#),
        ("--notation textbook", b"S -> a;", r#"S -> "a";"#),
        ("--encoding windows-1253", b"S -> \xe1", r#"S -> "α";"#),
        ("--symbols words", b"S -> ab", r#"S -> "ab";"#),
        ("--symbols letters --token bc", b"S -> abc", r#"S -> "a" "bc";"#),
        ("--slash or", b"S -> a / b", r#"S -> "a" | "b";"#),
        ("--epsilon nil", b"S -> a | nil", r#"S -> "a" | ε;"#),
        ("--brackets tokens", b"S -> \"a\" [ \"b\" ]", r#"S -> "a" "[" "b" "]";"#),
        ("--undefined token", b"S -> a B", r#"S -> "a" "B";"#),
    ] {
        assert_eq!(ok(&format!("import input {flags}"), text).lines().next(), Some(rule));
        ok(&format!("compare input input {flags}"), text);
        let first = ok(&format!("sample input --shortest --count 1 {flags}"), text);
        let traced = run_beside(&[("first", &first)], &format!("trace input first {flags}"), text);
        assert_eq!(traced.status, 0, "{flags}: {}", traced.err);
    }
}

#[test]
fn a_wrong_call_has_status_2_and_no_output() {
    for call in [
        "trace nest.txt missing.txt",
        "trace -",
        "trace nest.txt aabb --pass direct --rewritten",
        "compare nest.txt",
        "compare nest.txt missing.txt",
        "compare - -",
        "import missing.y",
        "import sum.y --start missing",
        "check sum.y --notation missing",
        "parse nest.txt --derivation --lines",
        "sets nest.txt --working --format json",
    ] {
        let Outcome { status, out, err } = run(call, "S → a");
        assert_eq!((status, &*out, err.is_empty()), (2, "", false), "{call}");
    }
}
