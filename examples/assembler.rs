//! A format in which line ends matter. It reports every bad line, and keeps the good ones.
//!
//! `printf 'top: add r1, 2\n  jump top top\n  halt' | cargo run --example assembler`

use std::io;
use std::process::ExitCode;

#[derive(Debug, PartialEq)]
enum Item<'a> {
    Label(&'a str),
    Instruction(&'a str, Vec<Operand<'a>>),
}

#[derive(Debug, PartialEq)]
enum Operand<'a> {
    Register(&'a str),
    Memory(&'a str),
    Number(i64),
    Label(&'a str),
}

grammar::grammar! {
    recover;
    skip r"[ \t]+|;[^\r\n]*";
    token newline = r"\r?\n";
    // Of two patterns that match `r1`, the earlier wins.
    token register = r"r[0-9]+";
    token name = r"[a-z_][a-z0-9_]*";
    token number = r"-?[0-9]+";

    // Line ends separate lines that may be empty, so the last one needs none.
    Program: Vec<Item<'_>> -> $lines:( Line )newline+ => { lines.into_iter().flatten().flatten().collect() };

    Line: [Option<Item<'_>>; 2]
        -> $( $label:name : )? $code:( Instruction )? => { [label.map(Item::Label), code] }
         | $error                                     => { [None, None] };

    Instruction: Item<'_> -> $op:name $operands:( Operand ),* => { Item::Instruction(op, operands) };

    Operand: Operand<'_>
        -> $r:register     => { Operand::Register(r) }
         | [ $r:register ] => { Operand::Memory(r) }
         | $n:number       => { Operand::Number(n.parse()?) }
         | $label:name     => { Operand::Label(label) };
}

fn main() -> io::Result<ExitCode> {
    let input = io::read_to_string(io::stdin())?;
    let (items, errors) = parse_recovering(&input);
    for item in items.unwrap_or_default() {
        println!("{item:?}");
    }
    for error in &errors {
        eprintln!("{}", error.render(&input));
    }
    Ok(if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[test]
fn blank_lines_and_the_last_line_end_are_optional() {
    let load = Item::Instruction("load", vec![Operand::Memory("r1"), Operand::Number(-2)]);
    let expected = Ok(vec![Item::Label("top"), load, Item::Instruction("halt", vec![])]);
    assert_eq!(parse("top: load [r1], -2\nhalt"), expected);
    assert_eq!(parse("\r\ntop:\r\n\r\n  load [r1], -2 ; a note\r\nhalt\r\n"), expected);
}

#[test]
fn each_bad_line_gives_one_error() {
    let (items, errors) = parse_recovering("add r1 r2\n?\nhalt\nload [r1");
    assert_eq!(items, Some(vec![Item::Instruction("halt", vec![])]));
    assert_eq!(errors.iter().map(grammar::Error::line).collect::<Vec<_>>(), [1, 2, 4]);
}
