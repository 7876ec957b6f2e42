//! What `recover;` costs on valid input, and what a slip costs, for a grammar of JSON.

use crate::race::{race, runner};
use std::collections::BTreeMap;

macro_rules! json {
    ($name:ident { $($declarations:tt)* } $($ty:tt)*) => {
        mod $name {
            grammar::grammar! {
                include "../../grammars/json_tokens.grammar";
                $($declarations)*
                Value $($ty)* -> null | true | false | number | string | [ $_:( Value ),* ] | { $_:( Member ),* };
                Member $($ty)* -> string ":" Value;
            }
        }
    };
}

json!(tree {});
json!(recovering_tree { recover; });
json!(check {}: ());
json!(recovering_check { recover; }: ());

pub fn compare(texts: &[String]) -> Result<(), String> {
    for text in texts {
        let plain = tree::parse(text).map_err(|error| error.to_string())?;
        let recovered = recovering_tree::parse_recovering(text).0.map(|tree| tree.to_string());
        if recovered != Some(plain.to_string())
            || check::parse(text).and(recovering_check::parse(text)).is_err()
        {
            return Err("the parsers disagree".into());
        }
    }
    let trees = [
        runner("`parse` into a tree", tree::parse),
        runner("with `recover;`", recovering_tree::parse),
        runner("`parse_recovering`", recovering_tree::parse_recovering),
    ];
    race(texts, &trees);
    let checks = [
        runner("`parse` into `()`", check::parse),
        runner("with `recover;`", recovering_check::parse),
        runner("`parse_recovering`", recovering_check::parse_recovering),
    ];
    race(texts, &checks);
    slips(texts)
}

/// Times texts that lack one comma: their first, one in the middle, or their last.
fn slips(texts: &[String]) -> Result<(), String> {
    let mut damaged = BTreeMap::new();
    for text in texts {
        let tree = tree::parse(text).map_err(|error| error.to_string())?;
        let commas = tree.root().descendants().filter(|node| node.name() == "`,`");
        let commas: Vec<_> = commas.map(|node| node.span().start).collect();
        let last = commas.len().checked_sub(1).ok_or("a text has no comma")?;
        let copies = [0, last / 2, last]
            .map(|it| format!("{} {}", &text[..commas[it]], &text[commas[it] + 1..]));
        if copies.iter().any(|copy| recovering_tree::parse_recovering(copy).1.len() != 1) {
            return Err("one slip does not give one error".into());
        }
        damaged.insert(text.as_ptr(), copies);
    }
    let damaged = &damaged;
    let slip = |name, place: usize| {
        runner(name, move |text| recovering_tree::parse_recovering(&damaged[&text.as_ptr()][place]))
    };
    let runners = [
        runner("`parse` into a tree", tree::parse),
        slip("a slip at the start", 0),
        slip("in the middle", 1),
        slip("at the end", 2),
    ];
    race(texts, &runners);
    Ok(())
}
