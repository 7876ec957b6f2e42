//! [`Items`]: the lexer's fields, methods and tables, as they are written.

use super::bytes::ByteSet;
use crate::lexer::Alphabet;
use crate::model::Interner;

/// Inlining in a debug build would only swell the frames of the parser.
pub const INLINE: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

/// With more ranges than this, a table is quicker than comparing a block.
const MAX_BLOCK_RANGES: usize = 6;

pub struct Items<'a> {
    pub methods: String,
    pub statics: String,
    fields: String,
    values: String,
    alphabet: &'a Alphabet,
    decodes: bool,
    sets: Interner<ByteSet>,
}

impl<'a> Items<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let [methods, statics, fields, values] = [const { String::new() }; 4];
        let sets = Interner::default();
        Self { methods, statics, fields, values, alphabet, decodes: false, sets }
    }

    pub fn field(&mut self, name: &str, ty: &str, value: &str) {
        self.fields += &format!("{name}: {ty},\n");
        self.values += &format!("{name}: {value},\n");
    }

    /// The name of the table of classes.
    pub fn classes(&mut self) -> &'static str {
        self.decodes = true;
        "__CLASSES"
    }

    /// An expression for whether `byte` is in `set`.
    pub fn test(&mut self, byte: &str, set: ByteSet) -> String {
        match set.ranges()[..] {
            // The compiler makes one test of a bit out of so narrow a pattern.
            [(first, _), .., (_, last)] if last - first >= 64 => {
                format!("__SET_{}[usize::from({byte})]", self.sets.intern(set))
            }
            _ => format!("__rt::matches!({byte}, {})", set.pattern()),
        }
    }

    /// An expression for the end of the run of `set` from `at`. Beyond ASCII, `set` holds all or
    /// nothing. A `short` run is read a byte at a time.
    pub fn run(&mut self, set: ByteSet, short: bool) -> String {
        let (function, listed) = match set.meets(ByteSet::HIGH) {
            true => ("run_until", ByteSet::ASCII.without(set)),
            false => (if short { "short_run_of" } else { "run_of" }, set),
        };
        if listed.ranges().len() > MAX_BLOCK_RANGES {
            return format!("__rt::run_in(self.input, at, &__SET_{})", self.sets.intern(set));
        }
        format!("__rt::{function}(self.input, at, [{}])", listed.tuples(""))
    }

    pub fn finish(self) -> String {
        let Self { methods, mut statics, fields, values, .. } = self;
        for (index, set) in self.sets.values().iter().enumerate() {
            let ranges = set.tuples(", true");
            statics += &format!(
                "static __SET_{index}: [bool; 256] = __rt::by_byte(false, &[{ranges}]);\n"
            );
        }
        if self.decodes {
            statics += "static __CLASSES: __rt::Classes<'static> = __rt::Classes::new(&[";
            for (first, class) in &self.alphabet.runs {
                statics += &format!("('\\u{{{first:X}}}', {class}), ");
            }
            statics += "]);\n";
        }
        format!(
            "struct __Lexer<'input> {{ input: &'input str, {fields} }}
            #[allow(clippy::inline_always, clippy::manual_is_ascii_check, clippy::too_many_lines)]
            impl<'input> __Lexer<'input> {{
                fn new(input: &'input str) -> Self {{ Self {{ input, {values} }} }}
                {INLINE}
                fn byte(&self, at: usize) -> u8 {{ __rt::byte(self.input, at) }}
                {methods}
            }}
            {statics}"
        )
    }
}
