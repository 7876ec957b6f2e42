//! Prints the table of speeds.

use peers::contenders::ALL;
use peers::{deep, report, speed};
use std::path::Path;
use std::process::ExitCode;

const USAGE: &str = "usage: peers DATA_FOLDER [ROUNDS]\n       peers --deep";

fn main() -> ExitCode {
    report::main(|args| match *args {
        ["--deep"] => deep::compare(ALL),
        ["--deep-child", name, workload, shape, mib] => {
            deep::run_one(ALL, name, workload, shape, mib)
        }
        [folder] => speed::compare(ALL, Path::new(folder), 40),
        [folder, rounds] => match rounds.parse() {
            Ok(rounds @ 1..) => speed::compare(ALL, Path::new(folder), rounds),
            _ => Err(USAGE.into()),
        },
        _ => Err(USAGE.into()),
    })
}
