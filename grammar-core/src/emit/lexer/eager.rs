//! Writes a lexer that always knows the next token, in its fields `token`, `at` and `end`.
//!
//! Where most branches must lex to decide, it is quicker to lex once after each token than to ask
//! at each branch whether that has been done, and the parser is much smaller.

use super::LexerCode;
use super::items::{INLINE, Items};

impl LexerCode<'_> {
    pub(super) fn write_eager(&self, items: &mut Items<'_>) {
        items.field("token", "u16", "__rt::BAD");
        items.field("at", "usize", "0");
        items.field("end", "usize", "0");
        items.methods += &format!("{INLINE} fn peek(&self, _: usize) -> u16 {{ self.token }}\n");
        self.write_advance(items, false);
        if self.contests_gaps {
            self.write_advance(items, true);
        }
        let Some(tokens) = self.layout else { return };
        items.field("lines", "__rt::Lines", &format!("__rt::Lines::new({tokens:?})"));
        items.field("first_token", "u16", "__rt::BAD");
        items.methods += "/// Goes past an `indent` or a `dedent`.
            fn realign(&mut self) -> usize {
                let at = self.lines.advance(self.input);
                self.token = if at < self.input.len() { self.first_token } else { self.lines.token() };
                at
            }\n";
    }

    /// Writes `advance` and `next_line`, or their forms for a gap whose skips compete `among` contenders.
    fn write_advance(&self, items: &mut Items<'_>, among: bool) {
        let (suffix, next, skip, lex, is_free) = match among {
            true => (
                "_among",
                "next: __Next",
                "let end = self.skip_among(at, if at == from { next } else { next.without(__TIGHT) });",
                "self.lex(at)",
                "self.best(at, if at == from { next } else { next.without(__TIGHT) }, __rt::Some((__rt::BAD, at))).source == __rt::BAD",
            ),
            false => ("", "", "let end = self.skip(at);", "self.search(at)", "true"),
        };
        let layout = self.layout;
        let no_token = match layout {
            None => "if at == self.input.len() { self.token = 0; }".into(),
            Some([newline, ..]) => format!(
                "if at == self.input.len() {{ self.token = self.lines.token(); }}
                else if let __rt::Some(end) = __rt::line_end(self.input, at) {{
                    if self.lines.in_brackets() && {is_free} {{ at = end; continue; }}
                    (self.token, self.end) = ({newline}, at);
                }}"
            ),
        };
        items.methods += &format!(
            "/// Passes the gap that starts at `from`, and lexes the token after it.
            #[inline(never)]
            fn advance{suffix}(&mut self, from: usize, {next}) -> usize {{
                let mut at = from;
                loop {{
                    {skip} at = end;
                    (self.token, self.end) = {lex};
                    if __rt::matches!(self.token, __rt::BAD | 0) {{ {no_token} }}
                    return at;
                }}
            }}\n"
        );
        if layout.is_none() {
            return;
        }
        let next_line = if among { "let next = next.without(__TIGHT);" } else { "" };
        items.methods += &format!(
            "/// Goes from the end of a `newline` to the first token of a line, or to what stands before it.
            #[inline(never)]
            fn next_line{suffix}(&mut self, from: usize, {next}) -> usize {{
                {next_line}
                let mut at = from;
                loop {{
                    let start = at;
                    {skip} at = end;
                    (self.first_token, self.end) = {lex};
                    match __rt::line_end(self.input, at) {{
                        __rt::Some(end) if self.first_token == __rt::BAD && {is_free} => at = end,
                        _ => {{ self.lines.begin(from, start, at); return self.realign(); }}
                    }}
                }}
            }}\n"
        );
    }
}
