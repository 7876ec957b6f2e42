//! Hands every error in a text to `ariadne`: `cargo run --example ariadne -- "[1, [2 3], 4"`.

use ariadne::{Color, Config, IndexType, Label, Report, ReportKind, Source};
use std::io::{self, IsTerminal};

grammar::grammar! {
    recover;
    token num = r"[0-9]+";

    Value -> num | [ $( Value ),* ];
}

fn main() -> io::Result<()> {
    let input = std::env::args().nth(1).unwrap_or_else(|| "[1, [2 3],\n 4".into());
    // Spans count bytes, where `ariadne` counts characters unless it is told.
    let config =
        Config::default().with_index_type(IndexType::Byte).with_color(io::stdout().is_terminal());
    for error in parse_recovering(&input).1 {
        let label = |span, text: &str, color| {
            Label::new(("input", span)).with_message(text).with_color(color)
        };
        Report::build(ReportKind::Error, ("input", error.span()))
            .with_config(config)
            .with_message(error.message())
            .with_labels(
                error.unclosed().map(|open| label(open.span(), "opened here", Color::Blue)),
            )
            .with_label(label(error.span(), "cannot go on here", Color::Red))
            .finish()
            .print(("input", Source::from(&input)))?;
    }
    Ok(())
}
