//! The command's public surface. It stands with that of the libraries, but only a test of this
//! package is given the path of the binary.

#[path = "../../tests/surface/command.rs"]
mod command;
