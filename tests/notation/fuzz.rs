//! Mutated grammars go through every stage. None may panic, and each gets a parser or an error.
//!
//! `GRAMMAR_SEEDS` makes a longer run.

use crate::seeded::{Random, seeds};
use crate::{catalogue, compile};
use grammar_core::build;
use grammar_core::check::grammar_from_text;
use grammar_core::read::{Source, read};

const SEEDS: [&str; 6] = [
    r#"token num = r"[0-9]+" ; left + - ; left * ; prefix - ; E : i64 -> $l:E Op $r:E => { l + r } | - $e:E => { -e } | ( E ) | $n:num => { n.parse()? } ; Op -> + | - | * ;"#,
    r#"recover ; ignore_case ; /** Doc. */ pub S -> $( Stmt );* ; Stmt -> if S $( else S )? end | L < a , "," > | $error ! ; L < X , Y > -> [ $( X )Y+ ] ;"#,
    r#"input T < '_ > ; token "+" = T::Plus ; token n : u8 = T::N ( n ) ; param p : &mut u8 ; error String ; S : Vec < u8 > -> $( n )"+"* ;"#,
    r##"skip r#"\s+"# ; skip r"/\*" then scan ; token w = r"\w+" ; S : ( &str , Vec < ( &str , () ) > ) -> $a:w $b:( w = $u:U ),+ $( 'c' $c:w )? => { $span ; ( $text , b ) } ; U : () -> u | ε ;"##,
    r#"greedy "or" ; precedence P ; nonassoc < ; right ^ ; depth 9 ; E -> E $( < | ^ ) E | when E $( or E )? $prec ( P ) | 1.5 | "x" | r#fn ;"#,
    r#"S : Vec < u8 > -> L < N > ; L < X > : Vec < X > -> $_:( X )* ; N : u8 -> $x:( a | b b ) => { 0 } | { N } ; F : ( fn ( &u8 ) -> u8 ) -> f => { todo!() } ;"#,
];

const SCRAPS: &str = "$ $( $x: $_: ( ) [ ] { } < > | ; , : :: -> => = * + ? ' \" \\ # ! // /* */ /// r# r\" \
    b' ε λ é ₁ \u{301} \u{a0} \r \n \0 _ self Self crate pub token skip then left prefix input 'a 0 1e 0x . $prec $error";

impl Random {
    pub fn pick<'t>(&mut self, from: &[&'t str]) -> &'t str {
        from[self.below(from.len())]
    }
}

fn mutant(random: &mut Random, corpus: &[&str]) -> String {
    let scraps: Vec<_> = SCRAPS.split(' ').collect();
    let from = if random.below(4) == 0 { corpus } else { &SEEDS };
    let mut words: Vec<_> = random.pick(from).split_inclusive(' ').collect();
    for _ in 0..=random.below(3) {
        let other: Vec<_> = random.pick(corpus).split_inclusive(' ').collect();
        let (at, start) = (random.below(words.len()), random.below(other.len()));
        match random.below(9) {
            8 => words[at] = words[at].get(random.below(3)..).unwrap_or_default(),
            0 if words.len() > 1 => _ = words.remove(at),
            1 => words[at] = words[at].trim_end(),
            2 => words.insert(at, random.pick(&scraps)),
            3 => _ = words.splice(at..at, other[start..].iter().copied().take(random.below(12))),
            4 => words[at] = random.pick(&words),
            5 => words.insert(at, random.pick(&words)),
            6 => words.extend(other),
            _ => words[at] = random.pick(&scraps),
        }
    }
    words.truncate(if random.below(10) == 0 { random.below(words.len()) } else { words.len() });
    words.concat()
}

/// Tells whether the grammar was built.
fn survives(text: &str) -> bool {
    let (parser, messages, source) = compile("fuzz", text);
    assert_eq!(parser.is_none(), messages.iter().any(|message| message.is_error()));
    assert!(messages.iter().all(|message| message.render(&source).starts_with("fuzz:")));
    if let Some(parser) = &parser {
        let syntax = read(&mut Source::from_text("fuzz", text), &mut Vec::new());
        let runtime = "::grammar".parse().unwrap();
        let items = parser.emit(&source, &runtime);
        let code = build::format(&items, &runtime, &syntax, &mut Vec::new());
        assert!(code.is_none_or(|code| code.lines().count() > 50), "the parser is not Rust");
    }
    if let Ok(tokens) = format!("::grammar; {text}").parse() {
        assert!(!grammar_core::expand(tokens).is_empty());
    }
    parser.is_some()
}

/// Runs `test` on so many mutants for each round, and asserts that it often says yes.
fn run(each_round: u64, test: fn(&str) -> bool) {
    let count = seeds(300).end * each_round;
    let mut random = Random(each_round);
    let mut examples = catalogue::examples();
    examples.retain(|(_, code, text)| !code.ends_with("too-large") && !text.contains("include"));
    let corpus: Vec<&str> = examples.iter().map(|(.., text)| &**text).chain(SEEDS).collect();
    let mut passed = 0;
    for _ in 0..count {
        let text = mutant(&mut random, &corpus);
        let outcome = std::panic::catch_unwind(|| test(&text));
        passed += u64::from(outcome.unwrap_or_else(|_| panic!("on this grammar: {text:?}")));
    }
    println!("{passed} of {count} mutants were sound");
    assert!(passed * 50 > count, "too few mutants reach the later stages");
}

#[test]
fn mutants_get_a_parser_or_an_error() {
    run(1, survives);
}

#[test]
fn mutants_are_checked_or_refused() {
    run(10, |text| {
        let messages = grammar_from_text(text).err();
        assert!(messages.as_ref().is_none_or(|all| all.iter().any(|it| it.is_error())));
        messages.is_none()
    });
}
