//! Algorithms for any context-free grammar, ambiguous and cyclic ones too. They know no text.
//!
//! All rest on Earley's recogniser, with one change. Earley's item holds the position at which its
//! rule was called. Ours holds the *context* of that call, and equal contexts are one, whatever
//! their positions. So `( a* )*` takes linear time where Earley's takes quadratic, and two prefixes
//! that leave the same items are known to have the same continuations.
//!
//! | word | means |
//! |---|---|
//! | slot | an alternative with a dot in it, such as `E -> E + • T` |
//! | group | rules that are left recursive through one another, or else one rule |
//! | context | for each rule of a group, the items that go on when that rule is finished |
//! | item | a slot, and the context in which its rule was called |
//! | kernel | the items that have just read a token |
//! | set | a kernel, and all that follows from it before the next token |
//!
//! In `S -> ( S ) | a`, the kernel after `(` is `S -> ( • S )` in the context of the start. Its set
//! adds `S -> • ( S )` and `S -> • a`, in a new context which says that `S -> ( S • )` goes on.

mod chart;
mod difference;
mod earley;
mod forest;
mod lengths;
mod prefixes;
mod sentences;
mod slots;
#[cfg(test)]
mod tests;

pub use difference::{Comparison, Difference, compare};
pub use earley::{Earley, Stop};
pub use forest::Step;
pub use lengths::shortest_alternatives;
pub use prefixes::Prefixes;
pub use sentences::Sentences;

/// The work passed its budget.
#[derive(Debug)]
pub struct Exhausted;
