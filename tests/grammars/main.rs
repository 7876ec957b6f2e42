//! Corpora and random grammars, through the interpreter and through emitted code.

mod bison;
mod compiled;
mod corpus;
mod interpreted;
mod oracle;
mod random;
