//! Times the contenders on the seven cells.

use crate::report::{median, print_table, seconds};
use crate::verify::verify;
use crate::{Contender, Role, Tree, inputs};
use std::hint::black_box;
use std::path::Path;

const RUNS_PER_TURN: usize = 3;

/// A cell's title, and what takes one sample of it.
type Job<'a> = (String, Box<dyn Fn(&Contender) -> Option<f64> + 'a>);

/// Checks that all contenders agree, then prints their speeds and our ratios.
pub fn compare(all: &[Contender], folder: &Path, rounds: usize) -> Result<(), String> {
    let docs = inputs::documents(folder)?;
    let (expression, value) = inputs::expression(1, 2_000_000);
    verify(all, &docs, &expression, value);

    let mut jobs: Vec<Job> = Vec::new();
    for (name, src) in inputs::DOCUMENTS.iter().zip(&docs) {
        let run = move |c: &Contender| match c.tree {
            Tree::Shared(parse) => Some(rate(parse, src)),
            Tree::Own { parse, .. } => Some(rate(parse, src)),
        };
        jobs.push((format!("tree {name}"), Box::new(run)));
    }
    for (name, src) in inputs::DOCUMENTS.iter().zip(&docs) {
        jobs.push((format!("check {name}"), Box::new(move |c| Some(rate(c.check, src)))));
    }
    jobs.push(("expr".into(), Box::new(|c| c.expr.map(|eval| rate(eval, &expression)))));
    let medians = measure(all, &jobs, rounds);

    println!("MB/s, median of {} runs; all results equal\n", rounds * RUNS_PER_TURN);
    let cell = |rate: &Option<f64>| rate.map_or("-".into(), |rate| format!("{rate:.0}"));
    let columns = jobs.iter().zip(&medians);
    let columns = columns.map(|(job, rates)| (job.0.clone(), rates.iter().map(cell).collect()));
    print_table(&all.iter().map(|c| c.name).collect::<Vec<_>>(), &columns.collect::<Vec<_>>());
    print_ratios(all, &jobs, &medians);
    Ok(())
}

/// MB/s (10^6 bytes) of one run.
fn rate<'a, T>(run: fn(&'a str) -> T, src: &'a str) -> f64 {
    src.len() as f64 / 1e6 / seconds(|| run(black_box(src)))
}

/// The median rate of each contender at each job. Every round gives each a turn at each job: one
/// warm-up, then the timed runs. So every cell is sampled over the whole run, in rotating order.
fn measure(all: &[Contender], jobs: &[Job], rounds: usize) -> Vec<Vec<Option<f64>>> {
    let mut rates = vec![vec![Vec::new(); all.len()]; jobs.len()];
    for round in 0..rounds {
        for ((_, run), rates) in jobs.iter().zip(&mut rates) {
            for i in (0..all.len()).map(|i| (i + round) % all.len()) {
                run(&all[i]);
                rates[i].extend((0..RUNS_PER_TURN).filter_map(|_| run(&all[i])));
            }
        }
    }
    let cell = |rates: &Vec<f64>| (!rates.is_empty()).then(|| median(rates));
    rates.iter().map(|job| job.iter().map(cell).collect()).collect()
}

fn print_ratios(all: &[Contender], jobs: &[Job], medians: &[Vec<Option<f64>>]) {
    let pairs = [(Role::Ours, Role::Tool), (Role::Ours, Role::Hand), (Role::Hand, Role::Tool)];
    let cells = |ratios: [f64; 3]| ratios.map(|ratio| format!("{ratio:.2}")).to_vec();
    let (mut columns, mut product) = (Vec::new(), [1.0; 3]);
    for (job, rates) in jobs.iter().zip(medians) {
        let best = |role| {
            let rates = all.iter().zip(rates).filter(|(c, _)| c.role == role);
            rates.filter_map(|(_, &rate)| rate).fold(0.0, f64::max)
        };
        let ratios = pairs.map(|(over, under)| best(over) / best(under));
        product.iter_mut().zip(ratios).for_each(|(product, ratio)| *product *= ratio);
        columns.push((job.0.clone(), cells(ratios)));
    }
    let means = product.map(|product: f64| product.powf(1.0 / jobs.len() as f64));
    columns.push(("geometric mean".into(), cells(means)));
    print_table(&["grammar / best tool", "grammar / hand", "hand / best tool"], &columns);
}
