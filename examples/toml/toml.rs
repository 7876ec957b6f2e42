//! TOML 1.1 into a `Tree`. The benchmarks use this module too.

grammar::grammar! {
    include "toml.grammar";
}
