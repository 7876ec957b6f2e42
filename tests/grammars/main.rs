//! Corpora and random grammars, through the interpreter and through emitted code.

mod advice;
mod bison;
mod compiled;
mod conflicts;
mod context;
mod corpus;
mod custom;
mod groups;
mod hosts;
mod interpreted;
mod layered;
mod oracle;
mod random;
mod scratch;
mod views;
