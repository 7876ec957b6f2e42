//! What the declarations of a Yacc file say: its tokens, their levels, and a few settings.

use super::syntax::{Argument, Declaration, Key, Symbol};
use crate::import::Span;
use crate::import::message::{Error, Fault, Note, Remark};
use grammar_core::model::Associativity;
use std::collections::HashMap;

/// The end of input, which a file may name by giving a token the number 0.
pub(super) const END: usize = 0;
/// `error`.
pub(super) const ERROR: usize = 1;

/// The directives that only concern the generated code, without their `%`.
const ABOUT_CODE: &str = "{ code debug define defines destructor error error-verbose expect \
    expect-rr file-prefix fixed-output-files header ident initial-action language lex-param \
    locations name-prefix no-lines nterm output param parse-param printer pure-parser require \
    skeleton token-table type union verbose yacc";

#[derive(Default)]
pub(super) struct Token {
    pub name: Option<String>,
    pub character: Option<String>,
    pub alias: Option<String>,
    pub level: Option<usize>,
    /// Where it is first mentioned.
    pub span: Span,
}

pub(super) struct Level {
    pub associativity: Associativity,
    pub members: Vec<(usize, Span)>,
    pub span: Span,
}

#[derive(Default)]
pub(super) struct Declared {
    pub tokens: Vec<Token>,
    ids: HashMap<Key, usize>,
    pub levels: Vec<Level>,
    pub starts: Vec<Symbol>,
    /// The names that `%nterm` declares.
    pub nonterminals: Vec<Symbol>,
    /// Whether the parser splits at a conflict, and so settles none by default.
    pub is_glr: bool,
    /// Whether only `%prec` gives an alternative a level.
    pub needs_prec: bool,
    /// The declarations that have no counterpart, by their index.
    pub left_out: Vec<usize>,
}

impl Declared {
    pub fn new(declarations: &[Declaration], notes: &mut Vec<Note>) -> Result<Self, Error> {
        let mut this = Self::default();
        for name in ["YYEOF", "error"] {
            this.token(&Symbol { key: Key::Name(name.into()), span: 0..0 });
        }
        this.ids.insert(Key::Name("YYerror".into()), ERROR);
        this.ids.insert(Key::Character("\0".into()), END);
        // An alias holds in the whole file, also above its declaration.
        for declaration in declarations {
            if matches!(&*directive(declaration), "token" | "term" | "0") {
                this.declare_tokens(&declaration.arguments);
            }
        }
        for (index, declaration) in declarations.iter().enumerate() {
            let written = &declaration.directive;
            match &*directive(declaration) {
                "token" | "term" | "0" => {}
                "left" | "<" => this.level(Associativity::Left, declaration)?,
                "right" | ">" => this.level(Associativity::Right, declaration)?,
                "nonassoc" | "binary" | "2" => this.level(Associativity::NonAssoc, declaration)?,
                "precedence" => this.level(Associativity::None, declaration)?,
                "start" => this.starts.extend(symbols(declaration).cloned()),
                "default-prec" => this.needs_prec = false,
                "no-default-prec" => this.needs_prec = true,
                other => {
                    if matches!(other, "glr-parser" | "nondeterministic-parser") {
                        this.is_glr = true;
                    } else if other == "nterm" {
                        this.nonterminals.extend(symbols(declaration).cloned());
                    } else if !ABOUT_CODE.split_whitespace().any(|known| known == other) {
                        Remark::UnknownDirective(written.text.clone()).note(&written.span, notes);
                    }
                    this.left_out.push(index);
                }
            }
        }
        Ok(this)
    }

    /// The token that is spelled so, if there is one.
    pub fn find(&self, key: &Key) -> Option<usize> {
        self.ids.get(key).copied()
    }

    /// The token that is spelled so, which may be a new one.
    pub fn token(&mut self, symbol: &Symbol) -> usize {
        self.find(&symbol.key).unwrap_or_else(|| {
            self.tokens.push(Token::default());
            self.spell(self.tokens.len() - 1, symbol)
        })
    }

    /// Gives a token one more spelling.
    fn spell(&mut self, id: usize, symbol: &Symbol) -> usize {
        let token = &mut self.tokens[id];
        match symbol.key.clone() {
            Key::Name(name) => token.name = Some(name),
            Key::Character(text) => token.character = Some(text),
            Key::String(text) => token.alias = Some(text),
        }
        if token.span.is_empty() {
            token.span = symbol.span.clone();
        }
        self.ids.insert(symbol.key.clone(), id);
        id
    }

    /// Reads a list of `NAME NUMBER "alias"`, in which only the name is required.
    fn declare_tokens(&mut self, arguments: &[Argument]) {
        let mut last = None::<usize>;
        for (at, argument) in arguments.iter().enumerate() {
            let Argument::Symbol(symbol) = argument else { continue };
            let is_new = self.find(&symbol.key).is_none();
            last = match (&symbol.key, last) {
                (Key::String(_), Some(id)) if is_new && self.tokens[id].alias.is_none() => {
                    self.spell(id, symbol);
                    None
                }
                (Key::String(_), _) => {
                    self.token(symbol);
                    None
                }
                _ if is_new && is_zero(arguments.get(at + 1)) => Some(self.spell(END, symbol)),
                _ => Some(self.token(symbol)),
            };
        }
    }

    fn level(&mut self, associativity: Associativity, line: &Declaration) -> Result<(), Error> {
        let mut members = Vec::new();
        for symbol in symbols(line) {
            let id = self.token(symbol);
            match self.tokens[id].level.replace(self.levels.len()) {
                None => members.push((id, symbol.span.clone())),
                // `%left PLUS "+"` names one token twice.
                Some(level) if level == self.levels.len() => {}
                Some(_) => return Err(Fault::TwoLevels.at(symbol.span.clone())),
            }
        }
        self.levels.push(Level { associativity, members, span: line.directive.span.clone() });
        Ok(())
    }
}

/// The directive without its `%`. Old files have `_` for `-`.
fn directive(declaration: &Declaration) -> String {
    declaration.directive.text[1..].replace('_', "-")
}

fn symbols(declaration: &Declaration) -> impl Iterator<Item = &Symbol> {
    declaration.arguments.iter().filter_map(|argument| match argument {
        Argument::Symbol(symbol) => Some(symbol),
        _ => None,
    })
}

fn is_zero(argument: Option<&Argument>) -> bool {
    matches!(argument, Some(Argument::Number(it)) if it.text.chars().all(|c| "0xX".contains(c)))
}
