//! A configuration format with nested tables, comments and typed values.
//!
//! `cargo run --example config -- 'name = "web"  limits { ports = [80, 443,] }'`

use std::collections::BTreeMap;
use std::process::ExitCode;

type Table = BTreeMap<String, Value>;

#[derive(Debug, PartialEq)]
enum Value {
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(String),
    List(Vec<Value>),
    Table(Table),
}

grammar::grammar! {
    skip r"\s+|#.*";
    token name = r"[A-Za-z_][A-Za-z0-9_-]*";
    token integer = r"-?[0-9][0-9_]*";
    token float = r"-?[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?";
    token string = r#""([^"\\\n]|\\.)*""#;

    Table: Table -> $entries:( Entry )* => { table(entries)? };

    Entry: (String, Value)
        -> $key:Key = $value:Value   => { (key, value) }
         | $key:Key { $table:Table } => { (key, Value::Table(table)) };

    Key: String -> $name:name => { name.into() } | Text;

    Value: Value
        -> true                           => { Value::Bool(true) }
         | false                          => { Value::Bool(false) }
         | $n:integer                     => { Value::Int(n.replace('_', "").parse()?) }
         | $x:float                       => { Value::Float(x.parse()?) }
         | $text:Text                     => { Value::Text(text) }
         | [ ]                            => { Value::List(Vec::new()) }
         | [ $items:( Value ),+ $( , )? ] => { Value::List(items) }
         | { $table:Table }               => { Value::Table(table) };

    Text: String -> $quoted:string => { unescape(&quoted[1..quoted.len() - 1])? };
}

fn table(entries: Vec<(String, Value)>) -> Result<Table, String> {
    let mut table = Table::new();
    for (key, value) in entries {
        if table.contains_key(&key) {
            return Err(format!("this table sets `{key}` twice"));
        }
        table.insert(key, value);
    }
    Ok(table)
}

fn unescape(text: &str) -> Result<String, &'static str> {
    let (mut chars, mut plain) = (text.chars(), String::new());
    while let Some(c) = chars.next() {
        plain.push(match c {
            '\\' => match chars.next() {
                Some('n') => '\n',
                Some(c @ ('"' | '\\')) => c,
                _ => return Err(r#"the escapes are `\n`, `\"` and `\\`"#),
            },
            c => c,
        });
    }
    Ok(plain)
}

fn main() -> ExitCode {
    let input = std::env::args().nth(1).unwrap_or_else(|| "log { level = 2 }".into());
    match parse(&input) {
        Ok(table) => println!("{table:#?}"),
        Err(error) => {
            eprintln!("{}", error.render(&input));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn reads_nested_tables() {
    let table = parse("size = 1_000 # bytes\n\"a b\" { list = [true, 2.5, \"x\\n\",] }").unwrap();
    let list = Value::List(vec![Value::Bool(true), Value::Float(2.5), Value::Text("x\n".into())]);
    assert_eq!(table["size"], Value::Int(1000));
    assert_eq!(table["a b"], Value::Table([("list".into(), list)].into()));
}

#[test]
fn refuses_mistakes() {
    let error = |input| parse(input).unwrap_err().to_string();
    assert_eq!(error("t { a = 1 a = 2 }"), "1:5: this table sets `a` twice");
    assert_eq!(error(r#"a = "\q""#), r#"1:5: the escapes are `\n`, `\"` and `\\`"#);
}
