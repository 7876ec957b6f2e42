//! Mutated course notes through the reader, the printers and the passes.

use crate::reader::cases;
use crate::{Random, seeds};
use grammar_core::cfg::{Cfg, Sets};
use grammar_core::passes::Pass;
use grammar_core::textbook::{Options, read};

#[test]
fn no_text_makes_the_reader_or_a_pass_panic() {
    let texts: Vec<Vec<char>> = cases().map(|(text, _)| text.chars().collect()).collect();
    let odd: Vec<char> = "\0\t\r\u{301}\u{e000}\u{e001}\u{feff}İß_'\"\\{}<>-|".chars().collect();
    let mut grammars = 0;
    for seed in seeds(3000) {
        let mut random = Random(seed);
        let mut chars = texts[random.below(texts.len())].clone();
        for _ in 0..1 + random.below(6) {
            let donor = if random.below(4) == 0 { &odd } else { &texts[random.below(texts.len())] };
            let (from, at) = (random.below(donor.len()), random.below(chars.len() + 1));
            let (taken, cut) = (1 << random.below(4) >> 1, random.below(3));
            chars.splice(at..chars.len().min(at + cut), donor[from..].iter().take(taken).copied());
        }
        let text: String = chars.into_iter().collect();
        let mut options = Options::default();
        let mut choose = || [Some(true), Some(false)].get(random.below(8)).copied().flatten();
        (options.letters, options.ebnf) = (choose(), choose());
        (options.slash_separates, options.undefined_is_rule) = (choose(), choose());

        let reading = match read(&text, &options) {
            Ok(reading) => reading,
            Err(error) => {
                assert!(text.get(error.span()).is_some(), "{text:?}");
                continue;
            }
        };
        grammars += 1;
        assert!(reading.notes().iter().all(|note| text.get(note.span()).is_some()), "{text:?}");
        Sets::new(reading.grammar());
        if let Ok(result) = Pass::ALL[random.below(Pass::ALL.len())].apply(reading.grammar()) {
            assert!(!reading.print(&result).is_empty());
            let again = result.to_string().parse::<Cfg>();
            // A token that starts with white space asks for a `skip`.
            let spaced = result.to_string().contains("\" ")
                && again.as_ref().is_err_and(|error| error.to_string().contains("skip"));
            assert!(
                spaced || again.as_ref().is_ok_and(|again| again.size() == result.size()),
                "{text:?}\n{result}\n{again:?}"
            );
        }
    }
    assert!(grammars > 1500);
}
