//! The sets, the LL(1) table and a trace, for programs. `null` is the end of input.

use super::grid::{Cell, Grid};
use grammar_core::cfg::{Cfg, Lookahead, RuleId, Sets, Symbol};
use serde_json::{Map, Value, json};

/// A token's name, and none for the end of input.
fn name(cfg: &Cfg, next: Lookahead) -> Option<&str> {
    match next {
        Lookahead::Token(token) => Some(cfg.name(Symbol::Token(token))),
        Lookahead::End => None,
    }
}

pub fn sets(cfg: &Cfg, rules: &[RuleId]) -> Value {
    let sets = Sets::new(cfg);
    let by_rule = |set: &dyn Fn(RuleId) -> Vec<Lookahead>| {
        let entry = |&rule: &RuleId| {
            let mut names: Vec<_> = set(rule).into_iter().map(|next| name(cfg, next)).collect();
            names.sort_by_key(|name| (name.is_none(), *name));
            (cfg.name(Symbol::Rule(rule)).to_owned(), json!(names))
        };
        rules.iter().map(entry).collect::<Map<_, _>>()
    };
    let nullable = rules.iter().filter(|&&rule| sets.nullable(rule));
    json!({
        "nullable": nullable.map(|&rule| cfg.name(Symbol::Rule(rule))).collect::<Vec<_>>(),
        "first": by_rule(&|rule| sets.first(rule).map(Lookahead::Token).collect()),
        "follow": by_rule(&|rule| sets.follow(rule).collect()),
    })
}

pub fn table(cfg: &Cfg) -> Value {
    let (sets, mut cells) = (Sets::new(cfg), Vec::new());
    for rule in cfg.rules() {
        let names = |&at: &usize| cfg.alternatives(rule)[at].iter().map(|&s| cfg.name(s)).collect();
        cells.extend(sets.row(rule).into_iter().map(|(next, places)| {
            json!({
                "rule": cfg.name(Symbol::Rule(rule)),
                "token": name(cfg, next),
                "alternatives": places.iter().map(names).collect::<Vec<Vec<_>>>(),
            })
        }));
    }
    Value::Array(cells)
}

pub fn trace(grid: &Grid) -> Value {
    let row = |row: &Vec<Cell>| {
        let [stack, input, action] = [0, 1, 2].map(|column| row[column].lines.join("\n"));
        json!({ "stack": stack, "input": input, "action": action })
    };
    grid.rows[1..].iter().map(row).collect()
}
