//! Earley's parser, which finds a tree for `--input` in grammars that the macro refuses.

use grammar_core::interpret::Event;
use grammar_core::lexer::Lexeme;
use grammar_core::model::{AltId, END, Grammar, Map, RuleId, Symbol};

/// The work is cubic in an ambiguous grammar, so it is bounded.
const MOST_STEPS: usize = 5_000_000;

pub enum Stop {
    /// No sentence goes on with this lexeme.
    At(Lexeme),
    TooLong,
}

#[derive(Clone, Copy)]
struct Item {
    alternative: AltId,
    dot: usize,
    origin: usize,
    /// The item one symbol earlier, and what was read since. Both are older, so no walk loops.
    from: Option<(usize, Child)>,
}

#[derive(Clone, Copy)]
enum Child {
    Token(usize),
    Item(usize),
}

#[derive(Default)]
struct Chart {
    items: Vec<Item>,
    /// The alternative, dot and origin of each item at the current position.
    seen: Map<(AltId, usize, usize), ()>,
    /// The items that wait for each rule at each position.
    waiting: Map<(usize, RuleId), Vec<usize>>,
    /// The first item that finished each rule, from each origin to the current position.
    finished: Map<(usize, RuleId), usize>,
    steps: usize,
}

/// One tree of `lexemes`, which end with the end of input or with bad text.
pub fn parse(grammar: &Grammar, lexemes: &[Lexeme]) -> Result<Vec<Event>, Stop> {
    let (start, mut chart, mut next) = (grammar.entries[0].rule, Chart::default(), 0);
    chart.predict(grammar, start, 0);
    for (position, lexeme) in lexemes.iter().enumerate() {
        let mut scanning = Vec::new();
        while let Some(&item) = chart.items.get(next) {
            match grammar.alternatives[item.alternative].symbols.get(item.dot) {
                Some(&Symbol::Token(token)) => {
                    scanning.extend((lexeme.token == Some(token)).then_some(next))
                }
                Some(&Symbol::Rule(rule)) => chart.wait(grammar, next, rule, position),
                None => chart.finish(next, grammar.alternatives[item.alternative].rule),
            }
            if chart.steps > MOST_STEPS {
                return Err(Stop::TooLong);
            }
            next += 1;
        }
        if let Some(&root) = chart.finished.get(&(0, start)).filter(|_| lexeme.token == Some(END)) {
            return chart.events(grammar, root, lexemes);
        }
        if scanning.is_empty() {
            return Err(Stop::At(*lexeme));
        }
        chart.seen.clear();
        chart.finished.clear();
        scanning.into_iter().for_each(|item| chart.advance(item, Child::Token(position)));
    }
    Err(Stop::TooLong)
}

impl Chart {
    fn add(&mut self, item: Item) {
        self.steps += 1;
        if self.seen.insert((item.alternative, item.dot, item.origin), ()).is_none() {
            self.items.push(item);
        }
    }

    fn predict(&mut self, grammar: &Grammar, rule: RuleId, origin: usize) {
        for &alternative in &grammar.rules[rule].alternatives {
            self.add(Item { alternative, dot: 0, origin, from: None });
        }
    }

    fn advance(&mut self, earlier: usize, child: Child) {
        let item = self.items[earlier];
        self.add(Item { dot: item.dot + 1, from: Some((earlier, child)), ..item });
    }

    fn wait(&mut self, grammar: &Grammar, item: usize, rule: RuleId, position: usize) {
        let waiting = self.waiting.entry((position, rule)).or_default();
        waiting.push(item);
        if waiting.len() == 1 {
            self.predict(grammar, rule, position);
        }
        if let Some(&empty) = self.finished.get(&(position, rule)) {
            self.advance(item, Child::Item(empty));
        }
    }

    fn finish(&mut self, item: usize, rule: RuleId) {
        let key = (self.items[item].origin, rule);
        if *self.finished.entry(key).or_insert(item) == item {
            for earlier in self.waiting.get(&key).cloned().unwrap_or_default() {
                self.advance(earlier, Child::Item(item));
            }
        }
    }

    fn events(
        &self,
        grammar: &Grammar,
        root: usize,
        lexemes: &[Lexeme],
    ) -> Result<Vec<Event>, Stop> {
        let (mut events, mut pending) = (Vec::new(), vec![Some(Child::Item(root))]);
        // Empty rules are shared, so even a short input can have a huge tree.
        for _ in 0..MOST_STEPS {
            match pending.pop() {
                None => return Ok(events),
                Some(None) => events.push(Event::Leave),
                Some(Some(Child::Token(at))) => {
                    let Lexeme { token, start, end } = lexemes[at];
                    events.push(Event::Token(token.unwrap_or(END), start..end));
                }
                Some(Some(Child::Item(mut item))) => {
                    let alternative = self.items[item].alternative;
                    if grammar.is_written(alternative) {
                        events.push(Event::Enter(alternative));
                        pending.push(None);
                    }
                    while let Some((earlier, child)) = self.items[item].from {
                        pending.push(Some(child));
                        item = earlier;
                    }
                }
            }
        }
        Err(Stop::TooLong)
    }
}
