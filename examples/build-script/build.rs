//! Generates `calc.rs` in `OUT_DIR`.

fn main() -> Result<(), grammar_core::build::Error> {
    grammar_core::build::generate("src/calc.grammar")?;
    Ok(())
}
