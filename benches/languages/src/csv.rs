//! The CSV example against `csv`. Both add up the lengths of all fields.

#[path = "../../../examples/csv/csv.rs"]
mod ours;

use crate::race::{agreed, race, runner};
use ::csv::{ByteRecord, Reader, ReaderBuilder, StringRecord};
use fastrand::Rng;

/// The numbers of records and of fields, and the bytes in those.
#[derive(Default, PartialEq)]
struct Totals([usize; 3]);

impl ours::Sink for Totals {
    fn field(&mut self, text: &str) {
        self.add(text.len());
    }

    fn end_record(&mut self) {
        self.0[0] += 1;
    }
}

impl Totals {
    fn add(&mut self, length: usize) {
        self.0[1] += 1;
        self.0[2] += length;
    }
}

pub fn compare() -> Result<(), String> {
    let texts = agreed(
        (0..40).map(table).collect(),
        |_| true,
        |it| ours(it) == bytes(it) && bytes(it) == strings(it),
    )?;
    race(
        &texts,
        &[
            runner("grammar", ours),
            runner("csv, one `ByteRecord`", bytes),
            runner("csv, one `StringRecord`", strings),
        ],
    );
    Ok(())
}

fn ours(text: &str) -> Totals {
    let mut totals = Totals::default();
    ours::read(text, &mut totals).expect("the table is valid");
    totals
}

fn reader(text: &str) -> Reader<&[u8]> {
    ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes())
}

fn bytes(text: &str) -> Totals {
    let (mut reader, mut record, mut totals) = (reader(text), ByteRecord::new(), Totals::default());
    while reader.read_byte_record(&mut record).expect("the table is valid") {
        record.iter().for_each(|field| totals.add(field.len()));
        totals.0[0] += 1;
    }
    totals
}

fn strings(text: &str) -> Totals {
    let (mut reader, mut record, mut totals) =
        (reader(text), StringRecord::new(), Totals::default());
    while reader.read_record(&mut record).expect("the table is valid") {
        record.iter().for_each(|field| totals.add(field.len()));
        totals.0[0] += 1;
    }
    totals
}

/// Numbers, words, dates, empty fields and quoted text, some of it with doubled quotes.
fn table(seed: u64) -> String {
    const CITIES: [&str; 6] = ["Oslo", "São Paulo", "Nairobi", "Kuala Lumpur", "Lima", ""];
    const NOTES: [&str; 6] =
        ["", "", "paid", "\"late, but paid in full\"", "\"the 12\"\" model\"", "\"two\nlines\""];
    let mut random = Rng::with_seed(seed);
    let record = |id| {
        let name: String = (0..random.usize(3..14)).map(|_| random.lowercase()).collect();
        let (city, note) = (CITIES[random.usize(..6)], NOTES[random.usize(..6)]);
        let (day, price, count) = (random.u8(10..29), random.f64() * 900.0, random.u32(..2000));
        format!("{id},{name},{city},2024-03-{day},{price:.2},{count},{note}\n")
    };
    (0..4000).map(record).collect()
}
