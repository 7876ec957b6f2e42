//! What `recover;` costs on valid input, for a grammar of JSON.

use crate::race::{race, runner};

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
    Ok(())
}
