//! The documents, the generated expression, and small cases that pin down each language.

use std::fs;
use std::path::Path;

/// The three files of nativejson-benchmark.
pub const DOCUMENTS: [&str; 3] = ["canada", "citm_catalog", "twitter"];

/// The text of the [`DOCUMENTS`].
pub fn documents(folder: &Path) -> Result<Vec<String>, String> {
    let read = |name| {
        let path = folder.join(format!("{name}.json"));
        fs::read_to_string(&path).map_err(|e| format!("{}: {e}", path.display()))
    };
    DOCUMENTS.into_iter().map(read).collect()
}

#[rustfmt::skip]
pub(crate) const GOOD_JSON: &[&str] = &[
    "0", "-0", "1.5e+3", "1E-2", "0.25", " true ", "false", "null", "[]", "{ }", "\"\"",
    "\t[ 1 ,\r\n[ ] , { \"a\" : null , \"b\":[2]} ]\n",
    r#""\"\\\/\b\f\n\r\t\u00e9\uD83D\uDE00 é 語""#,
    "\"\u{7f}\"",
];

#[rustfmt::skip]
pub(crate) const BAD_JSON: &[&str] = &[
    "", " ", "01", "-01", "-", "+1", "1.", ".5", "1.e1", "1e", "1e+", "NaN", "tru", "nulll",
    "1 2", "[", "]", "[1,]", "[,1]", "[1 2]", "[1}", "{1:2}", "{\"a\"}", "{\"a\":}",
    "{\"a\":1,}", "\"", "\"a", "\"\\\"", "\"\\x\"", "\"\\u12\"", "\"\\u12g4\"", "\"\t\"",
    "\"\n\"", "\"\0\"", "1\0", "\u{c}1", "\u{a0}1", "[1]x",
];

pub(crate) const EXPRESSIONS: &[(&str, Option<i64>)] = &[
    ("1-2-3", Some(-4)),
    (" 2 + 3 * 4 ", Some(14)),
    ("-( 1+2 )*- -3", Some(-9)),
    ("9223372036854775807+1", Some(i64::MIN)),
    ("9999999 + 12345678 - 007 + 1", Some(22345671)),
    ("", None),
    ("1+", None),
    ("(1", None),
    ("1)", None),
    ("1 2", None),
    ("1x", None),
];

/// An expression of at least `len` bytes, and its value.
/// Numbers have 1 to 6 digits; parentheses nest at most 12 deep.
pub fn expression(seed: u64, len: usize) -> (String, i64) {
    let mut maker = Maker { state: seed, out: String::new() };
    let mut total = maker.product(0);
    while maker.out.len() < len {
        total = maker.term(total, 0);
    }
    (maker.out, total)
}

struct Maker {
    state: u64,
    out: String,
}

impl Maker {
    fn below(&mut self, n: u64) -> u64 {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.state >> 33) % n
    }

    fn term(&mut self, total: i64, depth: u32) -> i64 {
        if self.below(2) == 0 {
            self.out += " + ";
            total.wrapping_add(self.product(depth))
        } else {
            self.out += " - ";
            total.wrapping_sub(self.product(depth))
        }
    }

    fn product(&mut self, depth: u32) -> i64 {
        let mut total = self.atom(depth);
        while self.below(3) == 0 {
            self.out += " * ";
            total = total.wrapping_mul(self.atom(depth));
        }
        total
    }

    fn atom(&mut self, depth: u32) -> i64 {
        match self.below(10) {
            0 => {
                self.out.push('-');
                self.atom(depth).wrapping_neg()
            }
            1 | 2 if depth < 12 => {
                self.out.push('(');
                let mut total = self.product(depth + 1);
                for _ in 0..=self.below(2) {
                    total = self.term(total, depth + 1);
                }
                self.out.push(')');
                total
            }
            _ => {
                let limit = 10u64.pow(1 + self.below(6) as u32);
                let n = self.below(limit);
                self.out += &n.to_string();
                n as i64
            }
        }
    }
}
