//! Outside reference: `Value` lives in an arena and holds decoded strings.
//! sonic-rs asks for `RUSTFLAGS="-C target-cpu=native"`.

use super::decode;
use crate::{Contender, Json, Role, Tree};
use serde::de::IgnoredAny;
use sonic_rs::{JsonContainerTrait, JsonValueTrait, Value, from_str};

pub const CONTENDER: Contender = Contender {
    name: "sonic-rs",
    role: Role::Library,
    tree: Tree::Own {
        parse: |src| Some(Box::new(from_str::<Value>(src).ok()?)),
        equals: |value, json| equals(value.downcast_ref().unwrap(), json),
    },
    check: |src| from_str::<IgnoredAny>(src).is_ok(),
    expr: None,
};

fn equals(value: &Value, json: &Json) -> bool {
    match json {
        Json::Null => value.is_null(),
        Json::Bool(b) => value.as_bool() == Some(*b),
        Json::Num(n) => value.as_f64() == Some(*n),
        Json::Str(s) => value.as_str() == Some(&decode(s)),
        Json::Arr(items) => value.as_array().is_some_and(|a| {
            a.len() == items.len() && a.iter().zip(items).all(|(v, j)| equals(v, j))
        }),
        Json::Obj(members) => value.as_object().is_some_and(|o| {
            o.len() == members.len()
                && members.iter().all(|(k, j)| o.get(&decode(k)).is_some_and(|v| equals(v, j)))
        }),
    }
}
