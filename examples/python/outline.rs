//! Lists the statements and expressions of a tree, with the kinds and spans of Python's `ast` module.

use crate::python::{Node, Rule, ast, holds_with_items, innermost};
use std::{cmp::Reverse, fmt::Write, ops::Range};

/// A line `Kind LINE:COLUMN-LINE:COLUMN` for each, in the order of the text. As in `ast`, a column
/// counts bytes from 0.
pub fn outline(input: &str, tree: &grammar::Tree<'_, Rule>) -> String {
    let mut outline = Outline(Vec::new());
    tree.root().descendants().for_each(|node| outline.visit(node));
    outline.0.sort_by_key(|(kind, span)| (span.start, Reverse(span.end), *kind));

    let ends = input.match_indices(['\r', '\n']).filter(|end| !input[end.0..].starts_with("\r\n"));
    let starts: Vec<_> = [0].into_iter().chain(ends.map(|end| end.0 + 1)).collect();
    let place = |offset| {
        let line = starts.partition_point(|&start| start <= offset);
        (line, offset - starts[line - 1])
    };
    let mut text = String::new();
    for (kind, span) in outline.0 {
        let (start, end) = (place(span.start), place(span.end));
        let _ = writeln!(text, "{kind} {}:{}-{}:{}", start.0, start.1, end.0, end.1);
    }
    text
}

struct Outline(Vec<(&'static str, Range<usize>)>);

impl Outline {
    fn add(&mut self, kind: &'static str, node: Node) {
        self.0.push((kind, node.span()));
    }

    /// Adds what `node` itself stands for, but not what is inside it.
    fn visit(&mut self, node: Node) {
        let Some(rule) = node.rule() else {
            if node.name() == "number" {
                self.add("Constant", node);
            }
            return;
        };
        let kind = match rule {
            Rule::Simple => ast::Simple::cast(node).map(|it| self.simple(it)),
            Rule::Expression => ast::Expression::cast(node).and_then(expression),
            Rule::Test => ast::Test::cast(node).and_then(test),
            Rule::Operand => ast::Operand::cast(node).and_then(operand),
            Rule::Primary => ast::Primary::cast(node).and_then(|it| self.primary(it)),
            Rule::Index => ast::IndexSlice::cast(node).map(|_| "Slice"),
            Rule::Generator => Some("GeneratorExp"),
            Rule::Starred => Some("Starred"),
            Rule::Tuple => Some("Tuple"),
            Rule::Yield => Some(ast::YieldFrom::cast(node).map_or("Yield", |_| "YieldFrom")),
            Rule::Walrus => ast::Walrus::cast(node).map(|it| {
                self.add("Name", it.name());
                "NamedExpr"
            }),
            Rule::Strings if node.child(Rule::FString).is_none() => Some("Constant"),
            Rule::Strings => Some(self.joined(node.children().flat_map(parts))),
            Rule::Field => Some("FormattedValue"),
            Rule::Format => return self.format(node),
            Rule::Reference => ast::Reference::cast(node).and_then(reference),
            Rule::Signed => ast::Signed::cast(node).and_then(|it| it.minus()).map(|_| "UnaryOp"),
            Rule::Literal => ast::Literal::cast(node).and_then(literal),
            _ => return self.compound(rule, node),
        };
        kind.into_iter().for_each(|kind| self.add(kind, node));
    }

    fn simple(&mut self, statement: ast::Simple) -> &'static str {
        match statement {
            ast::Simple::Expr(_) => "Expr",
            ast::Simple::Assign(_) => "Assign",
            ast::Simple::AugAssign(_) => "AugAssign",
            ast::Simple::AnnAssign(_) => "AnnAssign",
            ast::Simple::Assert(_) => "Assert",
            ast::Simple::Pass(_) => "Pass",
            ast::Simple::Delete(_) => "Delete",
            ast::Simple::Return(_) => "Return",
            ast::Simple::Raise(_) => "Raise",
            ast::Simple::Break(_) => "Break",
            ast::Simple::Continue(_) => "Continue",
            ast::Simple::Import(_) => "Import",
            ast::Simple::ImportFrom(_) => "ImportFrom",
            ast::Simple::Global(_) => "Global",
            ast::Simple::Nonlocal(_) => "Nonlocal",
            ast::Simple::TypeAlias(alias) => {
                self.add("Name", alias.name());
                "TypeAlias"
            }
        }
    }

    fn compound(&mut self, rule: Rule, node: Node) {
        let is_async = node.text().starts_with("async");
        let kind = match rule {
            Rule::If | Rule::Elif => "If",
            Rule::While => "While",
            Rule::For if is_async => "AsyncFor",
            Rule::For => "For",
            Rule::With if is_async => "AsyncWith",
            Rule::With => "With",
            Rule::Function if is_async => "AsyncFunctionDef",
            Rule::Function => "FunctionDef",
            Rule::Class => "ClassDef",
            Rule::Match => "Match",
            Rule::Try if node.child(Rule::ExceptStar).is_some() => "TryStar",
            Rule::Try => "Try",
            _ => return,
        };
        // An `elif` holds all the branches after it.
        let whole = node.parent().filter(|_| rule == Rule::Elif).unwrap_or(node);
        self.0.push((kind, node.span().start..end_of_code(whole)));
    }

    fn primary(&mut self, primary: ast::Primary) -> Option<&'static str> {
        Some(match primary {
            ast::Primary::Attribute(_) => "Attribute",
            ast::Primary::Subscript(subscript) => {
                if subscript.index().child(Rule::Starred).is_some() {
                    self.add("Tuple", subscript.index());
                }
                "Subscript"
            }
            ast::Primary::Call(_) => "Call",
            ast::Primary::Name(_) => "Name",
            ast::Primary::Constant(_) => "Constant",
            ast::Primary::Tuple(tuple) if !holds_with_items(tuple.node()) => "Tuple",
            ast::Primary::List(_) => "List",
            ast::Primary::Set(_) => "Set",
            ast::Primary::Dict(_) => "Dict",
            ast::Primary::ListComp(_) => "ListComp",
            ast::Primary::SetComp(_) => "SetComp",
            ast::Primary::DictComp(_) => "DictComp",
            _ => return None,
        })
    }

    fn format(&mut self, format: Node) {
        let kind = self.joined(between_ends(format));
        self.0.push((kind, format.span().start..format.span().end - 1));
    }

    /// Adds a constant for each run of text between fields that is not empty.
    fn joined<'a>(&mut self, parts: impl Iterator<Item = Node<'a>>) -> &'static str {
        let (mut run, mut has_text) = (None::<Range<usize>>, false);
        let extend = |run: &mut Option<Range<usize>>, span: Range<usize>| {
            run.get_or_insert(span.clone()).end = span.end;
        };
        for part in parts {
            if part.is_token() {
                let is_empty = is_empty(part);
                if !is_empty || part.name() == "string" {
                    extend(&mut run, part.span());
                }
                has_text |= !is_empty;
                continue;
            }
            // `{x = }` shows its own source before its value.
            let equals = part.children().find(|child| child.text() == "=");
            if let Some(after) = equals.and_then(|equals| equals.next_sibling()) {
                extend(&mut run, part.span().start + 1..after.span().start);
                has_text = true;
            }
            self.0.extend(run.take().filter(|_| has_text).map(|run| ("Constant", run)));
            has_text = false;
        }
        self.0.extend(run.filter(|_| has_text).map(|run| ("Constant", run)));
        "JoinedStr"
    }
}

fn expression(expression: ast::Expression) -> Option<&'static str> {
    match expression {
        ast::Expression::IfExp(_) => Some("IfExp"),
        ast::Expression::Lambda(_) => Some("Lambda"),
        ast::Expression::Test(_) => None,
    }
}

fn test(test: ast::Test) -> Option<&'static str> {
    match test {
        // `a or b or c` is one expression.
        ast::Test::BoolOp(inner) => {
            let outer = inner.node().parent().and_then(ast::TestBoolOp::cast);
            outer.is_none_or(|outer| outer.op().text() != inner.op().text()).then_some("BoolOp")
        }
        ast::Test::Not(_) => Some("UnaryOp"),
        ast::Test::Compare(_) => Some("Compare"),
        ast::Test::Operand(_) => None,
    }
}

fn operand(operand: ast::Operand) -> Option<&'static str> {
    match operand {
        ast::Operand::BinOp(_) => Some("BinOp"),
        ast::Operand::UnaryOp(_) => Some("UnaryOp"),
        ast::Operand::Await(_) => Some("Await"),
        ast::Operand::Primary(_) => None,
    }
}

/// A name that is a whole pattern captures, and is no expression.
fn reference(reference: ast::Reference) -> Option<&'static str> {
    let is_whole = reference.node().parent().and_then(ast::ClosedReference::cast).is_some();
    match reference {
        ast::Reference::Name(_) => (!is_whole).then_some("Name"),
        ast::Reference::Attribute(_) => Some("Attribute"),
    }
}

/// `None`, `True` and `False` are expressions only as keys.
fn literal(literal: ast::Literal) -> Option<&'static str> {
    let is_key = literal.node().parent().and_then(ast::Entry::cast).is_some();
    match literal {
        ast::Literal::Complex(_) => Some("BinOp"),
        ast::Literal::Singleton(_) if is_key => Some("Constant"),
        _ => None,
    }
}

/// The end of the last token that is not layout.
fn end_of_code(mut node: Node) -> usize {
    while let Some(last) = node.children().rfind(|it| !matches!(it.name(), "newline" | "dedent")) {
        node = last;
    }
    node.span().end
}

/// A plain string, or the texts and fields of an f-string.
fn parts(string: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    string.is_token().then_some(string).into_iter().chain(between_ends(innermost(string)))
}

/// The children but the first and the last.
fn between_ends(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.children().skip(1).filter(|child| child.next_sibling().is_some())
}

/// Whether a plain string, or a text of an f-string, has no characters once lines are joined.
fn is_empty(token: Node) -> bool {
    let (mut text, mut is_raw) = (token.text(), token.name().starts_with("raw"));
    if token.name() == "string" {
        is_raw = text.starts_with(['r', 'R']);
        text = text.trim_start_matches(char::is_alphabetic);
        let quotes = if text.starts_with("'''") || text.starts_with("\"\"\"") { 3 } else { 1 };
        text = &text[quotes..text.len() - quotes];
    }
    let mut pieces = text.split_inclusive('\n');
    pieces.all(|piece| !is_raw && matches!(piece, "\\\n" | "\\\r\n"))
}
