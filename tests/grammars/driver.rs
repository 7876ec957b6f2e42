// The part of each compiled crate's `main.rs` that is always the same. Each line of standard input
// is a parser's number, a tab and an input.

/// The tree, or `error at INDEX: EXPECTED` as in the interpreter's tests.
fn verdict(result: Result<impl ToString, grammar::Error>) -> String {
    result.map_or_else(
        |error| {
            let name = |name: &String| name.replace("end of input", "$").replace('`', "");
            let mut names: Vec<_> = error.expected().iter().map(name).collect();
            names.sort();
            format!("error at {}: {}", error.span().start.div_ceil(2), names.concat())
        },
        |value| value.to_string(),
    )
}

fn main() {
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let (parser, input) = line.split_once('\t').unwrap();
        println!("{}", PARSERS[parser.parse::<usize>().unwrap()](input));
    }
}

/// The value of a symbol or a group, as the children of a tree print.
#[allow(dead_code)]
trait Flat {
    fn flat(&self) -> String;
}

impl Flat for &str {
    fn flat(&self) -> String {
        format!(" {self:?}")
    }
}

impl Flat for String {
    fn flat(&self) -> String {
        format!(" {self}")
    }
}

impl<T: Flat> Flat for Option<T> {
    fn flat(&self) -> String {
        self.iter().map(T::flat).collect()
    }
}

impl<T: Flat> Flat for Vec<T> {
    fn flat(&self) -> String {
        self.iter().map(T::flat).collect()
    }
}

impl<A: Flat, B: Flat> Flat for (A, B) {
    fn flat(&self) -> String {
        self.0.flat() + &self.1.flat()
    }
}
