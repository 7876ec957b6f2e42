//! The macro in other people's crates: each edition, `no_std`, and under another name.

use crate::scratch::Scratch;

#[test]
fn the_macro_works_in_every_edition() {
    for edition in ["2018", "2021", "2024"] {
        let scratch = Scratch::new(&format!("host{edition}"), edition, "renamed");
        scratch.write("src/lib.rs", include_str!("host.rs"));
        assert!(scratch.cargo(&["test", "--lib"], "").contains("1 passed"));
    }
}
