//! [`Grammar`]: plain productions, with no sugar and no unresolved name.

use super::{Action, Build, Generic, Param, Regex, Stamp, Term, Type, Views};
use proc_macro2::{Ident, TokenStream};

/// An index into [`Grammar::tokens`].
pub type TokenId = usize;
/// An index into [`Grammar::rules`].
pub type RuleId = usize;
/// An index into [`Grammar::alternatives`].
pub type AltId = usize;
/// An index into [`Grammar::levels`]. A greater one binds tighter.
pub type LevelId = usize;

/// The end of input, which is the first token of every grammar.
pub const END: TokenId = 0;

/// A checked grammar. Every rule derives a sentence, and none derives itself.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The tokens, [`END`] first. Messages list them in this order.
    pub tokens: Vec<Token>,
    /// What is ignored between tokens.
    pub skips: Vec<Pattern>,
    /// Written rules, instances of rules with parameters, and one rule for each group.
    pub rules: Vec<Rule>,
    /// The alternatives of all rules.
    pub alternatives: Vec<Alternative>,
    /// The user's code. Several alternatives may share one action.
    pub actions: Vec<Action>,
    /// The written rules, one for each name: the variants of the emitted `Rule`.
    pub kinds: Vec<Kind>,
    /// The precedence levels, loosest first.
    pub levels: Vec<Level>,
    /// The emitted functions, `parse` first.
    pub entries: Vec<Entry>,
    /// What the other declarations say.
    pub options: Options,
    /// What `ast;` asks for, if it stands.
    pub views: Option<Views>,
}

impl Grammar {
    /// Whether an alternative is of a written rule, and not of a group.
    pub fn is_written(&self, id: AltId) -> bool {
        self.rules[self.alternatives[id].rule].kind.is_some()
    }

    /// For each rule, the rules that have it in an alternative.
    pub fn users(&self) -> Vec<Vec<RuleId>> {
        let mut users = vec![Vec::new(); self.rules.len()];
        for alternative in &self.alternatives {
            for rule in alternative.symbols.iter().copied().filter_map(Symbol::rule) {
                users[rule].push(alternative.rule);
            }
        }
        users
    }

    /// The tokens `newline`, `indent` and `dedent`, if there is a `layout`.
    pub fn layout(&self) -> Option<[TokenId; 3]> {
        let first =
            self.tokens.iter().position(|token| matches!(token.class, TokenClass::Layout))?;
        Some([first, first + 1, first + 2])
    }

    /// The last tokens are read across a tight gap. For each, its loose twin.
    pub fn twins(&self) -> Vec<TokenId> {
        let twin = |token: &Token| {
            if let Competes::Tight(twin) = token.competes { Some(twin) } else { None }
        };
        self.tokens.iter().filter_map(twin).collect()
    }

    /// The token as it is written: itself, or its loose twin.
    pub fn loose(&self, token: TokenId) -> TokenId {
        if let Competes::Tight(twin) = self.tokens[token].competes { twin } else { token }
    }

    /// The number that a tree stores for the node of an alternative. A group leaves no node.
    pub fn node_number(&self, id: AltId) -> Option<u16> {
        let Alternative { rule, stamp, .. } = &self.alternatives[id];
        self.rules[*rule].kind.map(|kind| stamp.number.unwrap_or(kind as u16))
    }
}

/// A stretch of the source, from one of its lexemes to another, both included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// The index of the first lexeme.
    pub first: u32,
    /// The index of the last lexeme.
    pub last: u32,
}

/// A terminal symbol.
#[derive(Clone, Debug)]
pub struct Token {
    /// The text of a literal, or the name of any other token.
    pub name: String,
    /// What kind of token it is.
    pub class: TokenClass,
    /// What `label` calls it.
    pub label: Option<String>,
    /// Where the lexer looks for it.
    pub competes: Competes,
    /// The path of the function after `if`.
    pub guard: Option<TokenStream>,
    /// How it is recognised when the input is the user's own tokens.
    pub user: Option<UserToken>,
    /// The level that it has as the next token of the input.
    pub level: Option<LevelId>,
    /// Where `greedy` names it, if it does.
    pub greedy: Option<Place>,
    /// Its declaration, or else its first use.
    pub place: Place,
}

impl Token {
    /// A token that no declaration says more of.
    pub fn new(name: String, class: TokenClass, place: Place) -> Self {
        let (competes, (label, guard, user, level, greedy)) =
            (Competes::Always, Default::default());
        Self { name, class, label, competes, guard, user, level, greedy, place }
    }

    /// The token as messages spell it: a literal in backticks, anything else by name.
    pub fn spelling(&self) -> String {
        let visible = |c: char| match c.is_control() {
            true => c.escape_debug().to_string(),
            false => c.to_string(),
        };
        match self.class {
            TokenClass::Literal => {
                format!("`{}`", self.name.chars().map(visible).collect::<String>())
            }
            _ => self.name.clone(),
        }
    }
}

/// Where the lexer looks for a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Competes {
    /// After every loose gap.
    Always,
    /// After a loose gap, where it can come next.
    Soft,
    /// After a tight gap, where it can come next. It is the twin of this token.
    Tight(TokenId),
    /// Nowhere: only its tight twin is used.
    Never,
}

/// The kinds of token.
#[derive(Clone, Debug)]
pub enum TokenClass {
    /// The end of input.
    End,
    /// `$error`, which only recovery produces.
    Error,
    /// A token that is its own name.
    Literal,
    /// One character from the first to the last. No other range, nor any literal, is one of them.
    Range(char, char),
    /// One of the three tokens of `layout`.
    Layout,
    /// A token declared by pattern.
    Pattern(Pattern),
    /// A named token from the user's own lexer.
    Named,
}

/// The pattern of a token or of a `skip`. It matches no empty text and holds no assertion.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// The parsed pattern.
    pub regex: Regex,
    /// The path of the function after `then`.
    pub scan: Option<TokenStream>,
    /// The path of the function after `if`, for a `skip`.
    pub guard: Option<TokenStream>,
    /// Its rank among all patterns, skips included: on a tie the lower one wins.
    pub rank: usize,
    /// Its declaration.
    pub place: Place,
}

/// How one of the user's own tokens is recognised.
#[derive(Clone, Debug)]
pub struct UserToken {
    /// A Rust pattern over the input's token type.
    pub pattern: TokenStream,
    /// The condition after `if`.
    pub guard: Option<TokenStream>,
    /// Its rank among the declarations: of two patterns that match, the lower one wins.
    pub rank: usize,
    /// The variable that the pattern binds, and its type. With none, the value is the text.
    pub value: Option<(Ident, TokenStream)>,
}

/// A nonterminal symbol.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Its name in messages: `Expr`, `List<Expr>`, or for a group that of the rule around it.
    pub name: String,
    /// Its index in [`Grammar::kinds`]. A group has none: it leaves no node in a tree, and
    /// finishing it is no event that precedence can see.
    pub kind: Option<usize>,
    /// The type of its value; [`Type::Unit`] in a grammar that yields a tree.
    pub ty: Type,
    /// Its alternatives, in the written order.
    pub alternatives: Vec<AltId>,
    /// Its name where it is first declared, or the group.
    pub place: Place,
}

/// The name of a written rule.
#[derive(Clone, Debug)]
pub struct Kind {
    /// The name as a tree prints it.
    pub name: String,
    /// What `label` calls it.
    pub label: Option<String>,
    /// The lines of its doc comment.
    pub docs: Vec<String>,
    /// The name where it is first declared.
    pub place: Place,
}

/// A token or a rule on a right-hand side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Token(TokenId),
    /// A rule.
    Rule(RuleId),
}

impl Symbol {
    /// The rule that it is, if it is one.
    pub fn rule(self) -> Option<RuleId> {
        if let Self::Rule(rule) = self { Some(rule) } else { None }
    }

    /// Whether it can be empty, given which rules can.
    pub fn is_nullable(self, nullable: &[bool]) -> bool {
        matches!(self, Self::Rule(rule) if nullable[rule])
    }
}

/// One production.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// The rule that it belongs to.
    pub rule: RuleId,
    /// Its right-hand side.
    pub symbols: Vec<Symbol>,
    /// How its value is made from those of its symbols.
    pub build: Build,
    /// What finishing it records in a tree, for views.
    pub stamp: Stamp,
    /// The level that it has when finishing it competes with taking a token.
    pub level: Option<LevelId>,
    /// Whether nothing is skipped between its symbols. That of a group goes by the rule around it.
    pub tight: bool,
    /// Its symbols in the source, without the action.
    pub place: Place,
}

impl Alternative {
    /// An alternative with no level, stamp or tightness.
    pub fn new(rule: RuleId, symbols: Vec<Symbol>, build: Build, place: Place) -> Self {
        Self { rule, symbols, build, stamp: Stamp::default(), level: None, tight: false, place }
    }

    /// Its left corners: the symbols that can have no token before them.
    pub fn corners(&self, nullable: &[bool]) -> impl Iterator<Item = Symbol> {
        let empty = self.symbols.iter().take_while(|symbol| symbol.is_nullable(nullable)).count();
        self.symbols.iter().copied().take(empty + 1)
    }

    /// The rules among its left corners.
    pub fn corner_rules(&self, nullable: &[bool]) -> impl Iterator<Item = RuleId> {
        self.corners(nullable).filter_map(Symbol::rule)
    }

    /// The alternative by which `rule`, a nameless stand-in for `written`, is its `part`.
    pub fn renaming(rule: RuleId, written: &Rule, part: RuleId) -> Self {
        let term = if matches!(written.ty, Type::Unit) { Term::Unit } else { Term::Symbol(0) };
        Self::new(rule, vec![Symbol::Rule(part)], Build::Term(term), written.place)
    }
}

/// One precedence level.
#[derive(Clone, Debug)]
pub struct Level {
    /// What happens when a token meets an alternative of the same level.
    pub associativity: Associativity,
    /// Its declaration.
    pub place: Place,
}

/// The verdict between a token and an alternative of one level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// Finish the alternative.
    Left,
    /// Take the token.
    Right,
    /// Fail.
    NonAssoc,
    /// No verdict: `precedence` and `prefix`.
    None,
}

/// A public function that reads a whole input as one rule.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The function's name.
    pub name: String,
    /// The rule that it reads.
    pub rule: RuleId,
    /// The written rule, as an index into [`Grammar::kinds`].
    pub kind: usize,
    /// The end of input: [`END`], or its twin if the rule is tight.
    pub end: TokenId,
}

/// The declarations that hold for a whole grammar.
#[derive(Clone, Debug)]
pub struct Options {
    /// Whether no rule has a type, so that the parser yields a tree.
    pub tree: bool,
    /// `ignore_case;`
    pub ignore_case: bool,
    /// `recover;`
    pub recover: bool,
    /// `depth N;`
    pub depth: u32,
    /// `param name: Type;`, in order.
    pub params: Vec<Param>,
    /// What `generic` declares, in order.
    pub generics: Vec<Generic>,
    /// `error Type;`
    pub error: Option<TokenStream>,
    /// `input Type;`: the type of the user's own tokens.
    pub input: Option<TokenStream>,
}
