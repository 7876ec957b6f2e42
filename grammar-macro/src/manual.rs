//! The manual's pages link to each other as files, and rustdoc knows them as modules.

use proc_macro::{Literal, TokenStream, TokenTree};
use std::path::Path;
use std::{env, fs};

/// A string literal with the page's text.
pub fn page(path: &str) -> TokenStream {
    let package = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    match fs::read_to_string(Path::new(&package).join(path)) {
        Ok(text) => TokenTree::from(Literal::string(&relinked(&text))).into(),
        Err(error) => {
            let message = format!("cannot read `{path}`: {error}");
            format!("::core::compile_error!({message:?})").parse().unwrap_or_default()
        }
    }
}

/// Makes `[…](build-script.md#options)` a link to a module. Pictures are left out.
fn relinked(text: &str) -> String {
    let is_picture = |line: &&str| line.starts_with("![");
    let text = Vec::from_iter(text.lines().filter(|line| !is_picture(line))).join("\n");
    let relink = |rest: &str| {
        let (file, rest) = rest.split_once(".md")?;
        let page = file.trim_start_matches("../").trim_start_matches("docs/").to_lowercase();
        let is_page = page.chars().all(|c| c.is_ascii_lowercase() || c == '-');
        is_page.then(|| format!("crate::manual::{}{rest}", page.replace('-', "_")))
    };
    let pieces = text.split("](").map(|rest| relink(rest).unwrap_or_else(|| rest.into()));
    Vec::from_iter(pieces).join("](")
}
