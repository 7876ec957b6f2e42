// The fixed part of the program that `emitted.rs` compiles. It prints a line for each case.

mod rt {
    pub use crate::{automaton::*, scan::*};
    pub use core::option::Option::{self, None, Some};
}

type Lexeme = (Option<u16>, usize, usize);

trait Lex {
    fn all(input: &str) -> Vec<Lexeme>;
}

macro_rules! driver {
    ($self:ident, $at:ident, $token:ident, $end:ident, $checks:block) => {
        struct Parser<'a> {
            lexer: __Lexer<'a>,
        }

        impl Parser<'_> {
            fn next(&mut $self, from: usize) -> crate::Lexeme {
                let $at = $self.lexer.skip(from);
                let ($token, $end) = $self.lexer.lex($at);
                $checks
                (Some($token).filter(|&token| token != u16::MAX), $at, $end)
            }
        }

        impl crate::Lex for Run {
            fn all(input: &str) -> Vec<crate::Lexeme> {
                let mut parser = Parser { lexer: __Lexer::new(input) };
                let mut lexemes = vec![parser.next(0)];
                while let Some(&(None | Some(1..), _, end)) = lexemes.last() {
                    lexemes.push(parser.next(end));
                }
                lexemes
            }
        }
    };
}

fn main() {
    let cases = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    for case in cases.split_terminator("\u{1}\u{2}\u{1}") {
        let (index, rest) = case.split_once(' ').unwrap();
        let (mode, input) = rest.split_once(' ').unwrap();
        let lexemes = LEXERS[index.parse::<usize>().unwrap()](input);
        if mode == "count" { println!("{}", lexemes.len()) } else { println!("{lexemes:?}") }
    }
}
