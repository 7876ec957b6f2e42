//! The two grammars of Moore (2000).

use crate::{Case, notation};
use grammar_core::cfg::Cfg;

fn moore(name: &str) -> Case {
    let path = format!("{}/../../shared/data/moore/{name}.grammar", env!("CARGO_MANIFEST_DIR"));
    notation(std::fs::read(path).unwrap())
}

#[test]
#[ignore = "needs ../shared/data"]
fn left_recursion_stays_small() {
    // The first bound is the best in the paper, and the second is the size of the input.
    for (name, bound) in [("atis", 12_243), ("commandtalk", 61_507)] {
        let result: Cfg = moore(name).ok("transform --pass left-recursion").parse().unwrap();
        assert!(result.size() < bound, "{name} has size {}", result.size());
        assert_eq!(result.left_recursion(), None);
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn paull_stops_at_its_budget() {
    moore("atis").run("transform --pass paull").fails(1, &["budget", "`left-recursion`"]);
}
