//! The readers of published notations, through `load` and `import` as the command calls them.

mod abnf;
mod bison;
mod detect;
mod ebnf;
mod fuzz;
mod oracle;
#[path = "../../../tests/support/seeded.rs"]
mod seeded;
mod yacc;

use grammar_workbench::document::Document;
use grammar_workbench::load::{self, Options};
use grammar_workbench::message::{Failure, Log, Message, Quiet, Text};
use grammar_workbench::parser::Parser;
use seeded::{Random, seeds};

/// Each message on a line, as `Level: title @ the text that it points at`.
#[derive(Default)]
struct Said(String);

impl Log for Said {
    fn tell(&mut self, message: Message<'_>) {
        let place = message.labels.first().map_or("", |label| &label.source[label.span.clone()]);
        self.0 += &format!("{:?}: {} @ {place}\n", message.level, message.title);
    }
}

struct File {
    text: Text,
    options: Options,
}

fn file(name: &str, text: &str) -> File {
    File { text: Text { name: name.into(), text: text.into() }, options: Options::default() }
}

impl File {
    fn starting_at(mut self, rule: &str) -> Self {
        self.options.start = Some(rule.into());
        self
    }

    fn load(&self) -> (Option<Document>, String) {
        let mut said = Said::default();
        let loaded = load::load(self.text.clone(), &self.options, &mut said);
        if let Err(Failure::Fault(reason) | Failure::Call(reason)) = &loaded {
            said.0 += reason;
        }
        (loaded.ok(), said.0)
    }

    #[track_caller]
    fn document(&self) -> Document {
        let (document, said) = self.load();
        document.unwrap_or_else(|| panic!("{said}\n{}", self.text.text))
    }

    #[track_caller]
    fn import(&self) -> String {
        let mut said = Said::default();
        let imported = load::import(self.text.clone(), &self.options, &mut said);
        imported.unwrap_or_else(|_| panic!("{}", said.0))
    }

    /// The imported statements on one line, without comments.
    #[track_caller]
    fn statements(&self) -> String {
        let text = self.import();
        let code = text.lines().map(|line| line.split(" //").next().unwrap());
        let code = code.filter(|line| !line.starts_with("//"));
        Vec::from_iter(code.flat_map(str::split_whitespace)).join(" ")
    }

    /// What `check` says, after the reader's notes.
    #[track_caller]
    fn check(&self) -> (bool, String) {
        let mut said = Said(self.load().1);
        (self.document().compile(&mut said).is_ok(), said.0)
    }

    #[track_caller]
    fn decides(&self, accepted: &[&str], rejected: &[&str]) -> &Self {
        let document = self.document();
        let parser = parser(&document);
        for input in accepted.iter().chain(rejected) {
            let verdict = accepts(&parser, input);
            assert_eq!(verdict, accepted.contains(input), "{input:?} in\n{}", self.import());
        }
        self
    }

    #[track_caller]
    fn says(&self, part: &str) -> &Self {
        let said = self.load().1;
        assert!(said.contains(part), "no {part:?} in\n{said}");
        self
    }

    #[track_caller]
    fn is_refused(&self, part: &str) {
        assert!(self.load().0.is_none(), "{}", self.text.text);
        self.says(part);
    }
}

#[track_caller]
fn parser(document: &Document) -> Parser<'_> {
    let mut said = Said::default();
    Parser::any(document, &mut said)
        .unwrap_or_else(|it| panic!("{it:?} {}\n{}", said.0, document.text.text))
}

fn accepts(parser: &Parser<'_>, input: &str) -> bool {
    parser.parse_exactly(input.into()).is_ok()
}

/// The name and text of each sample, and its inputs with their verdicts.
const SAMPLES: [(&str, &str, &str); 3] = [
    ("sum.y", include_str!("cases/sum.y"), include_str!("cases/sum.cases")),
    ("tag.abnf", include_str!("cases/tag.abnf"), include_str!("cases/tag.cases")),
    ("setting.ebnf", include_str!("cases/setting.ebnf"), include_str!("cases/setting.cases")),
];

#[test]
fn samples_give_their_verdicts_under_any_name_and_with_any_line_end() {
    for (name, text, cases) in SAMPLES {
        let inputs =
            |verdict| Vec::from_iter(cases.lines().filter_map(|it| it.strip_suffix(verdict)));
        let (accepted, rejected) = (inputs("\taccept"), inputs("\treject"));
        for (name, line_end) in [(name, "\n"), ("notes.txt", "\r\n"), (load::UNNAMED, "\r")] {
            file(name, &text.replace('\n', line_end)).decides(&accepted, &rejected);
        }
    }
}

#[test]
fn a_start_rule_that_is_not_there_is_the_fault_of_the_call() {
    for (name, text, _) in SAMPLES {
        let File { text, options } = file(name, text).starting_at("nowhere");
        assert!(matches!(load::load(text, &options, &mut Quiet), Err(Failure::Call(_))));
    }
}
