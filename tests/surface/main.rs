//! The public surface of the libraries, as released. A later release must pass these tests
//! unchanged: add to them, but never edit them. The command's flags are in `grammar-cli/tests`.

#![deny(warnings)]
#![forbid(unsafe_code)]

mod context;
mod host;
mod labels;
mod library;
mod notation;
mod recovery;
mod runtime;
mod stored_context;
mod views;
