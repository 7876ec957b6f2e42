//! Counts what parsers allocate, and how time and memory grow with the input.

use peers::contenders::ALL;
use peers::report::{self, print_table, seconds};
use peers::{Role, Tree, inputs};
use std::alloc::{GlobalAlloc, Layout, System};
use std::path::Path;
use std::process::{Command, ExitCode};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const ROUNDS: usize = 9;
/// The argument by which the program asks itself to measure one parse.
const ONE: &str = "--one";

fn main() -> ExitCode {
    report::main(|args| match *args {
        [folder] => {
            allocations(&inputs::documents(Path::new(folder))?);
            growth(folder)
        }
        [folder, ONE, case, size] => {
            let number = |text: &str| text.parse::<usize>().map_err(|e| format!("{text}: {e}"));
            let (_, make, parse) = CASES.get(number(case)?).ok_or("no such case")?;
            let input = make(&inputs::documents(Path::new(folder))?[2], number(size)?);
            let (seconds, usage) = usage_of(|| parse(&input));
            println!("{seconds} {}", usage.peak);
            Ok(())
        }
        _ => Err("usage: memory DATA_FOLDER".into()),
    })
}

fn contender(role: Role) -> &'static peers::Contender {
    ALL.iter().find(|c| c.role == role).expect("each role has a contender")
}

fn allocations(docs: &[String]) {
    let (mut calls, mut kept, mut peak) = (Vec::new(), Vec::new(), Vec::new());
    for doc in docs {
        let (valid, usage) = usage_of(|| (contender(Role::Ours).check)(doc));
        assert!(valid);
        calls.push(usage.calls.to_string());
        let (tree, usage) = usage_of(|| json::parse(doc).expect("the document is valid"));
        kept.push(format!("{:.2}", usage.kept as f64 / tree.node_count() as f64));
        peak.push(format!("{:.2}", usage.peak as f64 / tree.node_count() as f64));
    }
    let columns = [
        ("allocations with `()`".into(), calls),
        ("`Tree` bytes a node".into(), kept),
        ("at the peak".into(), peak),
    ];
    print_table(&inputs::DOCUMENTS, &columns);
}

/// A name, what makes an input of about so many bytes, perhaps from a document, and what gives the
/// seconds to parse it.
type Case = (&'static str, fn(&str, usize) -> String, fn(&str) -> f64);

const CASES: [Case; 8] = [
    ("JSON checked", array, |src| timed(|| (contender(Role::Ours).check)(src).then_some(()))),
    ("JSON into values", array, |src| build(Role::Ours, src)),
    ("the same by `hand`", array, |src| build(Role::Hand, src)),
    ("JSON into a `Tree`", array, |src| timed(|| json::parse(src).ok())),
    (
        "expression",
        |_, size| inputs::expression(1, size).0,
        |src| timed(|| contender(Role::Ours).expr?(src)),
    ),
    (
        "right-recursive list",
        |_, size| "x ".repeat(size / 2),
        |src| timed(|| list::parse(src).ok()),
    ),
    // The lexer's worst cases are slow, and get a tenth of the size.
    ("`a` beside `a*b`", |_, size| "a".repeat(size / 10), |src| timed(|| overrun::parse(src).ok())),
    ("unclosed `/*`", |_, size| "/* ".repeat(size / 30), |src| timed(|| overrun::parse(src).ok())),
];

fn array(doc: &str, size: usize) -> String {
    format!("[{}]", vec![doc; size / 500_000].join(","))
}

fn build(role: Role, src: &str) -> f64 {
    let Tree::Shared(parse) = contender(role).tree else { panic!("it builds `Json`") };
    timed(|| parse(src))
}

fn timed<T>(parse: impl FnOnce() -> Option<T>) -> f64 {
    seconds(|| parse().expect("the input is valid"))
}

fn growth(folder: &str) -> Result<(), String> {
    let (mut time, mut memory) = (Vec::new(), Vec::new());
    for case in 0..CASES.len() {
        let (mut best, mut peaks) = ((f64::MAX, f64::MAX), (0.0, 0.0));
        for _ in 0..ROUNDS {
            // Both lie beyond the nearer caches.
            let (small, large) =
                (measure(folder, case, 5_000_000)?, measure(folder, case, 50_000_000)?);
            best = (best.0.min(small.0), best.1.min(large.0));
            peaks = (small.1, large.1);
        }
        time.push(format!("{:.1}", best.1 / best.0));
        memory.push(if peaks.1 == 0.0 {
            "none".into()
        } else {
            format!("{:.1}", peaks.1 / peaks.0)
        });
    }
    println!("Ten times the input, over once, best of {ROUNDS} each\n");
    print_table(&CASES.map(|it| it.0), &[("time".into(), time), ("peak memory".into(), memory)]);
    Ok(())
}

/// The seconds and the peak bytes of one parse, in a process of its own. In a used one, only the
/// small input would fit in pages that the allocator has kept, and be spared its page faults.
fn measure(folder: &str, case: usize, size: usize) -> Result<(f64, f64), String> {
    let args = [folder, ONE, &case.to_string(), &size.to_string()];
    let output = std::env::current_exe().and_then(|own| Command::new(own).args(args).output());
    let output = output.map_err(|e| e.to_string())?;
    let text = String::from_utf8_lossy(&output.stdout);
    let mut numbers = text.split_whitespace().flat_map(str::parse);
    numbers.next().zip(numbers.next()).ok_or_else(|| String::from_utf8_lossy(&output.stderr).into())
}

mod json {
    grammar::grammar! {
        include "../../grammars/json_tokens.grammar";

        Value -> null | true | false | number | string | [ $( Value ),* ] | { $( Member ),* };
        Member -> string ":" Value;
    }
}

mod list {
    grammar::grammar! {
        List: usize -> $item:"x" $rest:List => { item.len() + rest } | epsilon => { 0 };
    }
}

mod overrun {
    grammar::grammar! {
        token ab = r"a*b";
        skip r" +";
        skip r"/\*([^*]|\*+[^*/])*\*+/";

        All: () -> $( a | ab | "/" | "*" )*;
    }
}

struct Usage {
    calls: usize,
    kept: usize,
    peak: usize,
}

fn usage_of<T>(run: impl FnOnce() -> T) -> (T, Usage) {
    let (calls, live) = (CALLS.load(Relaxed), LIVE.load(Relaxed));
    PEAK.store(live, Relaxed);
    let result = run();
    let (kept, peak) = (LIVE.load(Relaxed) - live, PEAK.load(Relaxed) - live);
    (result, Usage { calls: CALLS.load(Relaxed) - calls, kept, peak })
}

static CALLS: AtomicUsize = AtomicUsize::new(0);
static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(old: usize, new: usize) {
    CALLS.fetch_add(1, Relaxed);
    LIVE.fetch_sub(old, Relaxed);
    PEAK.fetch_max(LIVE.fetch_add(new, Relaxed) + new, Relaxed);
}

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        LIVE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}
