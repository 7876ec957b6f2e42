//! Feeds each contender more brackets than a stack holds.

use crate::Contender;
use crate::report::print_table;
use crate::verify::builds;
use std::process::Command;
use std::{env, thread};

const DEPTH: usize = 100_000;

/// Prints what each contender does with deep nesting. Each run is a process of its own.
pub fn compare(all: &[Contender]) -> Result<(), String> {
    let exe = env::current_exe().map_err(|e| e.to_string())?;
    for mib in ["8", "2"] {
        let mut columns = Vec::new();
        for workload in ["tree", "check"] {
            for shape in ["open", "closed"] {
                let outcome = |c: &Contender| {
                    let args = ["--deep-child", c.name, workload, shape, mib];
                    let out = Command::new(&exe).args(args).output().map_err(|e| e.to_string())?;
                    Ok(if out.status.success() {
                        String::from_utf8_lossy(&out.stdout).trim().to_owned()
                    } else if String::from_utf8_lossy(&out.stderr).contains("stack overflow") {
                        "STACK OVERFLOW".into()
                    } else {
                        out.status.to_string()
                    })
                };
                let cells = all.iter().map(outcome).collect::<Result<_, String>>()?;
                columns.push((format!("{workload} {shape}"), cells));
            }
        }
        println!("\n{DEPTH} nested `[`, left open or closed again, on a {mib} MiB stack\n");
        print_table(&all.iter().map(|c| c.name).collect::<Vec<_>>(), &columns);
    }
    Ok(())
}

/// One run of [`compare`].
pub fn run_one(
    all: &[Contender],
    name: &str,
    workload: &str,
    shape: &str,
    mib: &str,
) -> Result<(), String> {
    let c = all.iter().find(|c| c.name == name).ok_or("no such contender")?;
    let stack = mib.parse::<usize>().map_err(|e| e.to_string())? << 20;
    let src = "[".repeat(DEPTH) + &"]".repeat(if shape == "closed" { DEPTH } else { 0 });
    let run = || if workload == "tree" { builds(c, &src) } else { (c.check)(&src) };
    let accepted = thread::scope(|scope| {
        thread::Builder::new().stack_size(stack).spawn_scoped(scope, run).unwrap().join().unwrap()
    });
    println!("{}", if accepted { "accepted" } else { "error" });
    Ok(())
}
