//! Every method of every view of random grammars. A random derivation says what each must give.

use crate::compiled::{self, Route, Subject};
use crate::interpreted::Parser;
use crate::oracle::{Random, Toy, name, rule_of, seeds};
use std::fmt::Write;

/// A part of an alternative.
enum Item {
    /// A symbol, and the number of its binding if it has one.
    Symbol(char, Option<usize>),
    /// A bound symbol as the argument of `Wrap`.
    Wrapped(char, usize),
    /// A choice, with its separator and sign.
    Group(Vec<Vec<Item>>, &'static str),
}

/// Each alternative is a variant: `V0`, `V1` and so on. Its bindings are `f0`, `f1` and so on.
struct Alternative {
    items: Vec<Item>,
    /// For each binding, what makes an iterator of the result of its method.
    fields: Vec<&'static str>,
}

const ONE: &str = "Some";
const OPTIONAL: &str = "Option::into_iter";
const MANY: &str = "Iterator::fuse";

/// A sentence, and its views as [`Viewed::program`] prints them.
type Derived = (String, String);

struct Viewed(Vec<Vec<Alternative>>);

impl Viewed {
    fn random(seed: u64) -> Self {
        let toy = if seed.is_multiple_of(3) { Toy::twins(seed) } else { Toy::random(seed) };
        let alternative = |symbols: &String, bindings: &mut Random| {
            // Twins get the same groups, with different bindings.
            let (shape, mut fields) = (&mut Random(seed + symbols.len() as u64), Vec::new());
            Alternative { items: items(symbols, ONE, shape, bindings, &mut fields), fields }
        };
        let mut bindings = Random(!seed);
        let rule = |rule: &Vec<_>| rule.iter().map(|it| alternative(it, &mut bindings)).collect();
        Self(toy.rules.iter().map(rule).collect())
    }

    fn text(&self) -> String {
        let mut text = String::from("ast; recover;\n");
        for (rule, alternatives) in self.0.iter().enumerate() {
            for (at, Alternative { items, .. }) in alternatives.iter().enumerate() {
                writeln!(text, "{} -> {} => V{at};", name(rule), spelled(items)).unwrap();
            }
        }
        text + "Wrap<T> -> w $inner:T;"
    }

    /// An expression that prints the views of `input`. Those of a repaired input must be the same
    /// as those of the sentence that it was repaired to.
    fn program(&self) -> String {
        let mut program = String::from(
            r#"trait Show { fn show(self) -> String; }
            impl Show for grammar::Node<'_, '_, Rule> {
                fn show(self) -> String { self.name().replace('`', "") }
            }
            #[allow(dead_code)]
            fn all(items: impl IntoIterator<Item: Show>) -> String {
                format!("[{}]", items.into_iter().map(Show::show).collect::<String>())
            }"#,
        );
        let mut wrapped = std::collections::BTreeSet::new();
        for (rule, alternatives) in self.0.iter().enumerate() {
            let rule = name(rule);
            write!(program, "impl Show for ast::{rule}<'_, '_> {{ fn show(self) -> String {{")
                .unwrap();
            program += "assert_eq!(Self::cast(self.node()), Some(self)); match self {";
            for (at, Alternative { items, fields }) in alternatives.iter().enumerate() {
                write!(program, "Self::V{at}(_v) => String::from(\"{rule}{at}\")").unwrap();
                for (field, count) in fields.iter().enumerate() {
                    write!(program, " + &all({count}(_v.f{field}()))").unwrap();
                }
                program += ",";
                let text = spelled(items);
                wrapped.extend(text.split("Wrap<").skip(1).map(|rest| match &rest[..1] {
                    symbol if symbol < "a" => format!("ast::{symbol}<'t, 'i>"),
                    _ => "grammar::Node<'t, 'i, Rule>".into(),
                }));
            }
            program += "} } }";
        }
        for ty in wrapped {
            let show = "fn show(self) -> String { self.inner().show() }";
            write!(program, "impl<'t, 'i> Show for ast::Wrap<'t, 'i, {ty}> {{ {show} }}").unwrap();
        }
        format!(
            r#"{{ {program}
            let show = |tree: &grammar::Tree<'_, Rule>| ast::A::cast(tree.root()).unwrap().show();
            let (tree, errors) = parse_recovering(input);
            let tree = tree.unwrap();
            let tokens = tree.root().descendants().filter(|node| node.is_token());
            let sentence: String = tokens.map(|token| token.show() + " ").collect();
            let same = parse(&sentence).map(|sound| assert_eq!(show(&sound), show(&tree)));
            same.map(|()| if input.ends_with('?') {{ (!errors.is_empty()).to_string() }} else {{ show(&tree) }}) }}"#
        )
    }

    /// A random derivation of a symbol, unless it gets too deep.
    fn derive(&self, symbol: char, random: &mut Random, depth: usize) -> Option<Derived> {
        let Some(rule) = rule_of(symbol) else {
            return Some((format!("{symbol} "), symbol.into()));
        };
        let at = random.below(self.0[rule].len());
        let Alternative { items, fields } = &self.0[rule][at];
        let mut fields = vec![String::new(); fields.len()];
        let sentence = self.sequence(items, &mut fields, random, depth.checked_sub(1)?)?;
        let fields = fields.iter().fold(String::new(), |all, field| all + "[" + field + "]");
        Some((sentence, format!("{symbol}{at}{fields}")))
    }

    fn sequence(
        &self,
        items: &[Item],
        fields: &mut [String],
        random: &mut Random,
        depth: usize,
    ) -> Option<String> {
        let mut sentence = String::new();
        for item in items {
            let (symbol, field) = match item {
                &Item::Symbol(symbol, field) => (symbol, field),
                &Item::Wrapped(symbol, field) => {
                    sentence += "w ";
                    (symbol, Some(field))
                }
                Item::Group(choices, sign) => {
                    let (least, most) = match sign.chars().last() {
                        None => (1, 1),
                        Some('?') => (0, 1),
                        Some(sign) => (usize::from(sign == '+'), 3),
                    };
                    for round in 0..least + random.below(most - least + 1) {
                        sentence += if round > 0 && sign.len() > 1 { "s " } else { "" };
                        let choice = &choices[random.below(choices.len())];
                        sentence += &self.sequence(choice, fields, random, depth)?;
                    }
                    continue;
                }
            };
            let (text, shown) = self.derive(symbol, random, depth)?;
            sentence += &text;
            field.into_iter().for_each(|field| fields[field] += &shown);
        }
        Some(sentence)
    }

    /// Sentences, and copies with a token removed or doubled that end in a stray `?`.
    fn cases(&self, random: &mut Random) -> Vec<(String, String)> {
        let derived = (0..200).filter_map(|_| self.derive('A', random, 5));
        let mut cases: Vec<_> = derived.filter(|it| it.0.len() < 200).take(40).collect();
        for at in 0..cases.len() {
            let sentence = &cases[at].0;
            let [from, to] = [(); 2].map(|()| 2 * random.below(sentence.len() / 2 + 1));
            cases.push((format!("{}{}?", &sentence[..from], &sentence[to..]), "true".into()));
        }
        cases
    }
}

/// Puts some of the symbols in groups, and binds most of them.
fn items(
    mut symbols: &str,
    count: &'static str,
    shape: &mut Random,
    bindings: &mut Random,
    fields: &mut Vec<&'static str>,
) -> Vec<Item> {
    let mut all = Vec::new();
    while let Some(symbol) = symbols.chars().next() {
        let kind = shape.below(14);
        let Some(&sign) = ["", "?", "*", "+", "\"s\"*", "\"s\"+"].get(kind) else {
            let field = (kind == 6 || bindings.below(4) > 0).then_some(fields.len());
            fields.extend(field.map(|_| count));
            all.push(match field {
                Some(field) if kind == 6 => Item::Wrapped(symbol, field),
                _ => Item::Symbol(symbol, field),
            });
            symbols = &symbols[1..];
            continue;
        };
        let body;
        (body, symbols) = symbols.split_at(1 + shape.below(symbols.len()));
        let choices =
            [body, "zq"].into_iter().take(1 + usize::from(kind == 0 || shape.below(4) == 0));
        let count = if count == MANY || kind > 1 { MANY } else { OPTIONAL };
        let choices = choices.map(|body| items(body, count, shape, bindings, fields)).collect();
        all.push(Item::Group(choices, sign));
    }
    all
}

fn spelled(items: &[Item]) -> String {
    let spell = |item: &Item| match item {
        Item::Symbol(symbol, None) => symbol.to_string(),
        Item::Symbol(symbol, Some(field)) => format!("$f{field}:{symbol}"),
        Item::Wrapped(symbol, field) => format!("$f{field}:Wrap<{symbol}>"),
        Item::Group(choices, sign) => {
            let choices: Vec<_> = choices.iter().map(|choice| spelled(choice)).collect();
            format!("$( {} ){sign}", choices.join(" | "))
        }
    };
    if items.is_empty() {
        "ε".into()
    } else {
        items.iter().map(spell).collect::<Vec<_>>().join(" ")
    }
}

#[test]
fn each_method_gives_the_children_that_the_grammar_names() {
    let is_intricate =
        |viewed: &Viewed| Parser::new(&viewed.text()).is_some_and(|it| it.size() > 40);
    let subject = |(seed, viewed): (u64, Viewed)| Subject {
        grammar: viewed.text(),
        route: if seed.is_multiple_of(2) { Route::Macro } else { Route::File },
        call: viewed.program().leak(),
        cases: viewed.cases(&mut Random(seed)),
    };
    let built = (0..).map(Viewed::random).filter(is_intricate);
    let subjects = Vec::from_iter(seeds(16).zip(built).map(subject));
    assert!(subjects.iter().map(|subject| subject.cases.len()).sum::<usize>() > 500);
    compiled::check("views", &subjects);
}
