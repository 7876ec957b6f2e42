//! Writes `lex`, `peek` and what they call.

use super::LexerCode;
use super::bytes::{self, ByteSet};
use super::items::{INLINE, Items};
use super::scanner::{Scanner, Shape};
use crate::lexer::{Dfa, Source};
use crate::model::{END, TokenId};

/// A token's scanner is inlined while all its copies have no more states than this.
const MAX_INLINED_STATES: usize = 96;

impl LexerCode<'_> {
    pub(super) fn write_tokens(&self, items: &mut Items<'_>) {
        let (mut arms, mut unsettled) = (String::new(), ByteSet::default());
        for (token, &first) in self.starts.bytes.iter().enumerate().skip(END + 1) {
            if !self.starts.settled[token] {
                unsettled.add(first);
                continue;
            }
            let sure = self.starts.sure[token];
            let end = match self.literal(token) {
                Some(text) if sure => format!("at + {}", text.len()),
                Some(text) => self.word("self", text),
                None => self.write_settled(items, token),
            };
            arms += &match sure {
                true => format!("{} => ({token}, {end}),\n", first.pattern()),
                false => {
                    format!("{} => __rt::Longest::of({token}, {end}).pair(),\n", first.pattern())
                }
            };
        }
        let searches = self.is_eager || !unsettled.is_empty() || self.skips_can_fail();
        let other = if searches { "self.search(at)" } else { "(__rt::BAD, 0)" };
        // Without context, only errors and recovery call it.
        let attribute = if self.lexer.is_contextual { "" } else { "#[cold]" };
        items.methods += &format!(
            "/// The token at `at` and its end. Bad text is at least one character.
            {attribute} fn lex(&mut self, at: usize) -> (u16, usize) {{
                let byte = self.byte(at);
                let (token, end) = match byte {{ 0xFF => return (0, at), {arms} _ => {other} }};
                (token, end.max(at + __rt::width(byte)))
            }}\n"
        );
        if searches {
            self.write_search(items, unsettled);
        }
        if self.peeks && !self.is_eager {
            self.write_peek(items, searches);
        }
    }

    /// The automaton of the tokens that start with `first`. `skip` has ruled out all skips.
    fn token_automaton(&self, first: ByteSet) -> Dfa {
        let dfa = &self.lexer.dfa;
        let wanted =
            |it: &Source| matches!(it, Source::Token(it) if self.starts.bytes[*it].meets(first));
        let starts = |class: usize| self.starts.of_class[class].meets(first);
        dfa.part(&starts, &|state| dfa.states[state].accept.filter(wanted))
    }

    /// Writes the scanner of a settled pattern, and gives a call of it.
    fn write_settled(&self, items: &mut Items<'_>, token: TokenId) -> String {
        let (first, sure) = (self.starts.bytes[token], self.starts.sure[token]);
        let dfa = self.token_automaton(first);
        let name = format!("token_{token}");
        let spelling = self.grammar.tokens[token].name.escape_default();
        let inline = self.calls[token] * dfa.states.len() <= MAX_INLINED_STATES;
        let scanner = Scanner {
            name: &name,
            doc: &format!("The end of `{spelling}`, whose first byte stands at `at`."),
            attribute: if inline { INLINE } else { "" },
            dfa: &dfa,
            shape: if sure { Shape::Sure } else { Shape::Checked },
            known: Some(first),
        };
        self.write_scanner(items, &scanner);
        let call = format!("self.{name}(at)");
        if self.expected[token] {
            let starts = items.test("self.byte(at)", first);
            let some = if sure { "__rt::Some" } else { "" };
            let end = if sure { format!("{some}({call})") } else { call.clone() };
            items.methods += &format!(
                "{INLINE}
                fn expect_{token}(&mut self, at: usize) -> __rt::Option<usize> {{
                    if {starts} {{ {end} }} else {{ __rt::None }}
                }}\n"
            );
        }
        call
    }

    /// Writes `search`, which lexes all tokens that are not settled.
    fn write_search(&self, items: &mut Items<'_>, first: ByteSet) {
        let mut body = String::new();
        if self.skips_can_fail() {
            body += "if at == self.unclosed { return (__rt::BAD, self.input.len()); }\n";
        }
        if first.is_empty() {
            body += "(__rt::BAD, 0)";
        } else {
            let (name, doc) = ("longest", "The longest match among tokens that start alike.");
            let (dfa, shape) = (&self.token_automaton(first), Shape::Any);
            let scanner = Scanner { name, doc, attribute: INLINE, dfa, shape, known: None };
            self.write_scanner(items, &scanner);
            body += "let (token, end) = self.longest(at);\n";
            body += &self.keywords(items);
            for &source in self.lexer.scanned.iter().filter(|&&it| self.starts.occurs(it)) {
                if let (Source::Token(token), Some(end)) = (source, self.then(source)) {
                    body += &format!(
                        "if token == {token} {{
                            return {end}.map_or((__rt::BAD, self.input.len()), |end| (token, end));
                        }}\n"
                    );
                }
            }
            body += "(token, end)";
        }
        items.methods +=
            &format!("{INLINE} fn search(&mut self, at: usize) -> (u16, usize) {{ {body} }}\n");
    }

    /// Writes the table of keywords, and gives the statement that looks a match up in it.
    fn keywords(&self, items: &mut Items<'_>) -> String {
        let (mut words, mut hosts) = (String::new(), Vec::new());
        for keyword in &self.lexer.keywords {
            words += &format!("({}, {}), ", bytes::string(keyword.text.as_bytes()), keyword.token);
            hosts.push(keyword.host);
        }
        if hosts.is_empty() {
            return words;
        }
        let (slots, fold) = ((4 * hosts.len()).next_power_of_two(), self.lexer.ignore_case);
        items.statics += &format!(
            "static __KEYWORDS: __rt::Keywords<{slots}, {fold}> = __rt::Keywords::new(&[{words}]);\n"
        );
        hosts.sort_unstable();
        hosts.dedup();
        format!(
            "if __rt::matches!(token, {}) {{
                return (__KEYWORDS.get(self.input, at, end, token), end);
            }}\n",
            bytes::pattern(&hosts, &|host| host.to_string())
        )
    }

    fn write_peek(&self, items: &mut Items<'_>, searches: bool) {
        let (mut ranges, mut expects) = (String::new(), false);
        for (token, first) in self.starts.bytes.iter().enumerate() {
            match self.starts.settled[token] {
                true => ranges += &first.tuples(&format!(", {token}")),
                false => expects |= self.expected[token],
            }
        }
        items.statics +=
            &format!("static __SETTLED: [u16; 256] = __rt::by_byte(__rt::BAD, &[{ranges}]);\n");
        let mut body = String::from("__SETTLED[usize::from(self.byte(at))]");
        if expects || self.reads_end {
            items.field("end", "usize", "0");
        }
        if searches {
            items.field("peeked", "usize", "usize::MAX");
            items.field("token", "u16", "0");
            body = format!(
                "let token = {body};
                if token != __rt::BAD {{ return token; }}
                if self.peeked == at {{ self.token }} else {{ self.look(at) }}"
            );
            let end = if expects || self.reads_end { "self.end" } else { "_" };
            items.methods += &format!(
                "#[inline(never)]
                fn look(&mut self, at: usize) -> u16 {{
                    (self.token, {end}) = self.search(at);
                    self.peeked = at;
                    self.token
                }}\n"
            );
        }
        items.methods += &format!(
            "/// The token at `at`. One that its first byte settles is not scanned yet.
            {INLINE}
            fn peek(&mut self, at: usize) -> u16 {{ {body} }}\n"
        );
        if expects {
            items.methods += &format!(
                "{INLINE}
                fn expect(&mut self, at: usize, token: u16) -> __rt::Option<usize> {{
                    if self.peek(at) == token {{ __rt::Some(self.end) }} else {{ __rt::None }}
                }}\n"
            );
        }
    }
}
