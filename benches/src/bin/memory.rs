//! Counts what parsers allocate, and how time and memory grow with the input.

use peers::contenders::ALL;
use peers::report::{self, median, print_table, seconds};
use peers::{Role, Tree, inputs};
use std::alloc::{GlobalAlloc, Layout, System};
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

fn main() -> ExitCode {
    report::main(|args| {
        let [folder] = args else { return Err("usage: memory DATA_FOLDER".into()) };
        let docs = inputs::documents(Path::new(folder))?;
        allocations(&docs);
        growth(&docs[2]);
        Ok(())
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

/// A name, what makes an input of about so many bytes, and what parses it.
type Case<'a> = (&'a str, &'a dyn Fn(usize) -> String, &'a dyn Fn(&str) -> bool);

fn growth(doc: &str) {
    let builds = |role| {
        let Tree::Shared(parse) = contender(role).tree else { panic!("it builds `Json`") };
        move |src: &str| parse(src).is_some()
    };
    let array = |size: usize| format!("[{}]", vec![doc; size / 500_000].join(","));
    let cases: [Case; 8] = [
        ("JSON checked", &array, &contender(Role::Ours).check),
        ("JSON into values", &array, &builds(Role::Ours)),
        ("the same by `hand`", &array, &builds(Role::Hand)),
        ("JSON into a `Tree`", &array, &|src| json::parse(src).is_ok()),
        ("expression", &|size| inputs::expression(1, size).0, &|src| {
            contender(Role::Ours).expr.and_then(|eval| eval(src)).is_some()
        }),
        ("right-recursive list", &|size| "x ".repeat(size / 2), &|src| list::parse(src).is_ok()),
        ("`a` beside `a*b`", &|size| "a".repeat(size), &|src| overrun::parse(src).is_ok()),
        ("unclosed `/*`", &|size| "/* ".repeat(size / 3), &|src| overrun::parse(src).is_ok()),
    ];
    let (mut time, mut memory) = (Vec::new(), Vec::new());
    for (name, make, parse) in cases {
        // Both lie beyond the nearer caches.
        let inputs = [make(5_000_000), make(50_000_000)];
        let peaks = inputs.each_ref().map(|src| {
            let (valid, usage) = usage_of(|| parse(src));
            assert!(valid, "{name}");
            usage.peak
        });
        let ratio = |_| seconds(|| parse(&inputs[1])) / seconds(|| parse(&inputs[0]));
        time.push(format!("{:.1}", median(&(0..5).map(ratio).collect::<Vec<_>>())));
        memory.push(match peaks {
            [_, 0] => "none".into(),
            [small, large] => format!("{:.1}", large as f64 / small as f64),
        });
    }
    println!("Ten times the input, over once\n");
    print_table(&cases.map(|it| it.0), &[("time".into(), time), ("peak memory".into(), memory)]);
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
