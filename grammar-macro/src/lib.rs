//! The procedural macro behind the `grammar` crate.
