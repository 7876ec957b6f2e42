//! The public modules of `grammar-core`.

use grammar_core::build::{self, Generator};
use grammar_core::cfg::{
    Alternative, Cfg, Lookahead, NotationError, RuleId, Sets, Symbol, TokenId,
};
use grammar_core::passes::{self, Pass};
use grammar_core::textbook::{self, Note, Options, Reading};
use std::path::{Path, PathBuf};

/// `S -> S a | ε`
fn list() -> (Cfg, RuleId, TokenId) {
    let mut cfg = Cfg::new("Unused");
    let (rule, token) = (cfg.add_rule("S"), cfg.add_token("a"));
    let again: Alternative = vec![Symbol::Rule(rule), Symbol::Token(token)];
    cfg.add_alternative(rule, again);
    cfg.add_alternative(rule, Vec::new());
    cfg.set_start(rule);
    (cfg, rule, token)
}

#[test]
fn plain_grammars_and_their_sets() {
    let (cfg, rule, token) = list();
    assert_eq!(
        (cfg.start(), cfg.rules(), cfg.tokens(), cfg.find_rule("S")),
        (rule, vec![rule], 0..1, Some(rule))
    );
    assert_eq!(
        (cfg.alternatives(rule).len(), cfg.name(Symbol::Token(token)), cfg.size()),
        (2, "a", 3)
    );
    assert_eq!(
        (cfg.has_sentence(), cfg.made_for(rule), &cfg.left_corners()[rule]),
        (true, None, &vec![rule])
    );
    assert!(cfg.left_recursive_groups() == [[rule]] && cfg.left_recursion().is_some());
    assert_eq!(cfg.to_string().parse::<Cfg>().unwrap().size(), 3);
    let error: NotationError = "S -> Missing;".parse::<Cfg>().unwrap_err();
    assert!(error.to_string().contains("Missing"));

    let sets = Sets::new(&cfg);
    assert!(sets.nullable(rule) && sets.first(rule).eq([token]));
    assert!(sets.follow(rule).eq([Lookahead::Token(token), Lookahead::End]));
    assert_eq!(sets.row(rule)[&Lookahead::Token(token)], [0, 1]);
}

#[test]
fn passes_by_variant_and_by_name() {
    use Pass::{
        Chomsky, Direct, DirectEpsilonFree, Epsilon, Factor, Greibach, LeftRecursion, Paull, Unit,
        Useless,
    };
    let all = [
        Direct,
        DirectEpsilonFree,
        Paull,
        LeftRecursion,
        Epsilon,
        Unit,
        Useless,
        Factor,
        Chomsky,
        Greibach,
    ];
    let names = "direct direct-epsilon-free paull left-recursion epsilon unit useless factor chomsky greibach";
    let (cfg, rule, _) = list();
    for (pass, name) in all.into_iter().zip(names.split(' ')) {
        assert!(
            pass.name() == name && Pass::named(name) == Some(pass) && Pass::ALL.contains(&pass)
        );
        assert!(pass.apply(&cfg).unwrap().size() < passes::BUDGET);
    }
    assert_eq!(passes::paull(&cfg, &[rule]).unwrap().left_recursion(), None);
    let error: passes::Error = Useless.apply(&Cfg::new("S")).unwrap_err();
    assert!(error.to_string().contains("no sentence"));
}

#[test]
fn course_notes() {
    let mut options = Options::default();
    let guessed: Reading = textbook::read("E → E+T/T\nT → a", &options).unwrap();
    let note: &Note = &guessed.notes()[0];
    assert!(!note.span().is_empty() && note.to_string().contains('/'));

    (options.letters, options.slash_separates) = (Some(true), Some(false));
    (options.ebnf, options.undefined_is_rule) = (Some(false), Some(false));
    (options.tokens, options.empty) = (vec!["id".into()], vec!["e".into()]);
    let told = textbook::read("S → S/id | e", &options).unwrap();
    assert_eq!((told.grammar().size(), told.print(told.grammar()).lines().count()), (4, 1));
    let error: textbook::Error = textbook::read("no rule", &options).unwrap_err();
    assert!(error.span().start == 0 && !error.to_string().is_empty());
}

#[test]
fn build_scripts() {
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/surface/stored.grammar");
    let output = Path::new(env!("CARGO_TARGET_TMPDIR")).join("stored.rs");
    let generator = Generator::new(stored).output(&output).runtime("::renamed");
    let written: PathBuf = generator.generate().unwrap();
    let source = generator.source().unwrap();
    assert!(
        source.contains("::renamed::Tree") && source == std::fs::read_to_string(written).unwrap()
    );
    let error: build::Error = Generator::new("missing.grammar").source().unwrap_err();
    assert!(error.to_string().contains("missing.grammar") && build::generate("missing").is_err());
}
