//! The left-corner graph. The rules stand in a column and the arrows are arcs beside it, so that
//! none crosses a name.

use super::element::{boxed, escape, label_width, svg};
use super::markup::Markup;
use grammar_core::cfg::{RuleId, Symbol};
use std::collections::HashMap;

pub(super) const LEGEND: &str = "An arrow leads from a rule to each rule that it can start with. \
    A cycle is left recursion, and is drawn thick and red.";

const ROW: usize = 48;
/// How far the widest arc bulges.
const REACH: usize = 110;

pub(super) fn graph(version: &Markup<'_>) -> String {
    let cfg = version.cfg();
    let (rules, edges, groups) = (cfg.rules(), cfg.left_corners(), cfg.left_recursive_groups());
    let row_of: HashMap<RuleId, usize> = rules.iter().copied().zip(0..).collect();
    let group_of: HashMap<_, _> = groups
        .iter()
        .zip(0..)
        .flat_map(|(group, id)| group.iter().map(move |&rule| (rule, id)))
        .collect();
    let name = |rule: RuleId| version.label(Symbol::Rule(rule));
    let width = rules.iter().map(|&rule| label_width(name(rule))).max().unwrap_or(0);

    let mut shapes = String::new();
    for (row, &rule) in rules.iter().enumerate() {
        let group = group_of.get(&rule);
        for (target, &to) in
            edges[rule].iter().filter_map(|target| Some((target, row_of.get(target)?)))
        {
            let class =
                if group.is_some() && group_of.get(target) == group { "cycle" } else { "edge" };
            shapes += &format!("<g class=\"{class}\">{}</g>\n", arrow(row, to, width));
        }
        let class = if group.is_some() { "node cycle" } else { "node" };
        shapes +=
            &boxed(&format!("class=\"{class}\""), name(rule), width / 2, row * ROW + 10, width);
    }
    let listed = |group: &Vec<RuleId>| {
        group
            .iter()
            .map(|&rule| format!("<code>{}</code>", escape(name(rule))))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let caption = match groups.is_empty() {
        true => "There is no cycle.".to_owned(),
        false => {
            format!("Left recursive: {}.", groups.iter().map(listed).collect::<Vec<_>>().join("; "))
        }
    };
    let drawing = svg("left-corner graph", &shapes, REACH, width + 2 * REACH, rules.len() * ROW);
    format!("{drawing}<p>{caption}</p>")
}

/// An arrow between two rows. Those that lead down are on the right, and all others on the left.
fn arrow(from: usize, to: usize, width: usize) -> String {
    let (side, outward) = if to > from { (width as isize, 1) } else { (0, -1) };
    let (upper, lower) = (|row| row * ROW + 16, |row| row * ROW + 32);
    let (start, end) = if to < from { (upper(from), lower(to)) } else { (lower(from), upper(to)) };
    let bulge = (36 + 14 * from.abs_diff(to)).min(REACH) as isize;
    let (out, back) = (side + outward * bulge, side + outward * 10);
    let head = format!(r#"<polygon points="{side},{end} {back},{} {back},{}"/>"#, end - 5, end + 5);
    format!(r#"<path d="M{side} {start} C{out} {start} {out} {end} {back} {end}"/>{head}"#)
}
