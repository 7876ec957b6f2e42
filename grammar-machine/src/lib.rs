#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod automaton;
mod context;
mod layout;
mod machine;
mod pack;
mod run;
mod starts;
mod table;
mod tokens;
mod values;
mod wording;

pub use automaton::{Automaton, BAD, Classes, Longest, Move, Overrun, Row};
pub use context::{Best, Contextual, Scanner};
pub use layout::{Lines, MISALIGNED, MIXED_TABS, line_end};
pub use machine::{Frame, Machine, State};
pub use run::{Observer, Stop, run};
pub use starts::{Starting, Starts};
pub use table::{Build, Contender, Context, Layout, Mark, Shape, Step, Table};
pub use tokens::{Cursor, END, Known, Lexeme, Listed, Stream, Text, Tokens};
pub use values::{Sink, Values};
pub use wording::{Form, Phrase, Production, Signature, Stage, Word, Wording, is_quote};
