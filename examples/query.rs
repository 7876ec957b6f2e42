//! SQL's `SELECT` as a typed tree: keywords in any case, precedence and sub-queries.
//!
//! `cargo run --example query -- "SELECT a FROM t WHERE a BETWEEN 1 AND 9 AND b IS NOT NULL"`

use std::process::ExitCode;

#[derive(Debug, PartialEq)]
struct Select<'a> {
    /// Empty for `*`.
    columns: Vec<Expr<'a>>,
    table: &'a str,
    filter: Option<Expr<'a>>,
}

#[derive(Debug, PartialEq)]
enum Expr<'a> {
    Null,
    Number(f64),
    Text(String),
    Column(&'a str),
    Select(Box<Select<'a>>),
    /// An operator or a function, in lower case, with its operands.
    Apply(String, Vec<Expr<'a>>),
}

grammar::grammar! {
    ignore_case;
    skip r"\s+|--.*";
    token name = r"[A-Za-z_][A-Za-z0-9_]*";
    token number = r"[0-9]+(\.[0-9]+)?";
    token string = r"'([^']|'')*'";

    left or;
    left and;
    prefix not;
    left + -;
    left * /;
    prefix -;

    Select: Select<'_>
        -> select $columns:Columns from $table:name $( where $filter:Expr )?
        => { Select { columns, table, filter } };

    Columns: Vec<Expr<'_>> -> * => { Vec::new() } | $( Expr ),+;

    Expr: Expr<'_>
        -> $l:Expr $op:( or | and ) $r:Expr => { apply(op, [l, r]) }
         | not $e:Expr                      => { apply("not", [e]) }
         | Test;

    // The operands are a rule with no `and`, or `a BETWEEN b AND c AND d` would have two trees.
    Test: Expr<'_>
        -> $l:Sum $op:( = | <> | < | <= | > | >= ) $r:Sum => { apply(op, [l, r]) }
         | $e:Sum $not:Not between $low:Sum and $high:Sum => { test(not, "between", [e, low, high]) }
         | $e:Sum $not:Not in ( $list:( Expr ),+ )        => { list.insert(0, e); test(not, "in", list) }
         | $e:Sum $not:Not in $rows:Subquery              => { test(not, "in", [e, rows]) }
         | $e:Sum is $not:Not null                        => { test(not, "is null", [e]) }
         | Sum;

    Not: bool -> $word:( not )? => { word.is_some() };

    Sum: Expr<'_>
        -> $l:Sum $op:( + | - | * | / ) $r:Sum => { apply(op, [l, r]) }
         | - $e:Sum                            => { apply("-", [e]) }
         | $f:name ( $arguments:( Expr ),* )   => { apply(f, arguments) }
         | $column:name                        => { Expr::Column(column) }
         | $n:number                           => { Expr::Number(n.parse()?) }
         | $s:string                           => { Expr::Text(s[1..s.len() - 1].replace("''", "'")) }
         | null                                => { Expr::Null }
         | ( Expr )
         | Subquery;

    Subquery: Expr<'_> -> ( $select:Select ) => { Expr::Select(Box::new(select)) };
}

fn apply<'a>(operator: &str, operands: impl Into<Vec<Expr<'a>>>) -> Expr<'a> {
    Expr::Apply(operator.to_ascii_lowercase(), operands.into())
}

fn test<'a>(negated: bool, operator: &str, operands: impl Into<Vec<Expr<'a>>>) -> Expr<'a> {
    let test = apply(operator, operands);
    if negated { apply("not", [test]) } else { test }
}

fn main() -> ExitCode {
    let input = std::env::args().nth(1).unwrap_or_else(|| "SELECT a + 1 FROM t".into());
    let result = parse(&input).map(|select| println!("{select:#?}"));
    if result.inspect_err(|error| eprintln!("{}", error.render(&input))).is_ok() {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}

#[test]
fn operators_group_as_in_sql() {
    let filter = |text: &'static str| parse(text).unwrap().filter.unwrap();
    let [a, b] = ["a", "b"].map(|name| move || Expr::Column(name));
    let sum = apply("+", [Expr::Number(2.0), apply("*", [b(), Expr::Number(3.0)])]);
    let between = apply("between", [a(), Expr::Number(1.0), sum]);
    assert_eq!(
        filter("select * FROM t Where a BETWEEN 1 AND 2 + b * 3 AND b IS NOT NULL"),
        apply("and", [between, apply("not", [apply("is null", [b()])])])
    );
    let rows = Expr::Select(Box::new(Select { columns: vec![b()], table: "u", filter: None }));
    assert_eq!(
        filter("SELECT a FROM t WHERE NOT a IN (SELECT b FROM u) OR a IN ('it''s')"),
        apply("or", [test(true, "in", [a(), rows]), apply("in", [a(), Expr::Text("it's".into())])])
    );
    assert_eq!(parse("SELECT a = b = c FROM t").unwrap_err().column(), 14);
}
