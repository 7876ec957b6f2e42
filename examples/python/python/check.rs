//! The rules of Python's syntax that a grammar with one token of lookahead cannot say, or not briefly.

use super::{Node, Rule, ast};

/// A node that breaks a rule, and the rule.
type Verdict<'a> = Result<(), (Node<'a>, &'static str)>;

/// Finds what `parse` takes and Python does not. `input` is the text of `tree`.
pub fn check(input: &str, tree: &grammar::Tree<'_, Rule>) -> Result<(), grammar::Error> {
    let verdict = tree.root().descendants().try_for_each(check_node);
    verdict.map_err(|(node, message)| grammar::Error::at(input, node.span(), message))
}

/// The first node from `node` down that is more than another name for its only child.
pub fn innermost(mut node: Node<'_>) -> Node<'_> {
    while let Some(child) = node.children().next()
        && !child.is_token()
        && child.next_sibling().is_none()
    {
        node = child;
    }
    node
}

fn require<'a>(holds: bool, node: Node<'a>, message: &'static str) -> Verdict<'a> {
    if holds { Ok(()) } else { Err((node, message)) }
}

fn check_node(node: Node<'_>) -> Verdict<'_> {
    let Some(rule) = node.rule() else { return Ok(()) };
    let verdict = match rule {
        Rule::Simple => ast::Simple::cast(node).map(statement),
        Rule::Target => Some(target(node, Use::Assign)),
        Rule::Arguments => ast::Arguments::cast(node).map(arguments),
        Rule::Function => {
            ast::Function::cast(node).map(|it| parameters(it.parameters().map(of_def)))
        }
        Rule::Expression => {
            ast::ExpressionLambda::cast(node).map(|it| parameters(it.parameters().map(of_lambda)))
        }
        Rule::Primary => Some(parentheses(node)),
        Rule::Strings => Some(node.children().try_for_each(string)),
        Rule::Field => node.child(Rule::Value).map(field),
        Rule::Pattern => ast::Pattern::cast(node).and_then(|it| it.name()).map(capture),
        Rule::Closed => ast::Closed::cast(node).map(pattern),
        Rule::Literal => ast::LiteralComplex::cast(node).map(complex),
        _ => None,
    };
    verdict.unwrap_or(Ok(()))
}

fn statement<'a>(statement: ast::Simple<'a, 'a>) -> Verdict<'a> {
    match statement {
        ast::Simple::Assign(it) => {
            let targets = it.values().take(it.values().count() - 1);
            targets.map(|value| value.node()).try_for_each(|node| target(node, Use::Assign))
        }
        ast::Simple::AugAssign(it) => target(it.target().node(), Use::Single),
        ast::Simple::AnnAssign(it) => target(it.target().node(), Use::Single),
        ast::Simple::Delete(it) => it.targets().try_for_each(|it| target(it.node(), Use::Delete)),
        _ => Ok(()),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Assign,
    /// In an augmented or annotated assignment.
    Single,
    Delete,
}

/// It recurses once for each bracket, so no deeper than the parser did.
fn target(node: Node<'_>, usage: Use) -> Verdict<'_> {
    use ast::Primary::{Attribute, Group, List, Name, Subscript, Tuple};
    let node = innermost(node);
    let holds_targets = match ast::Primary::cast(node) {
        Some(Name(_) | Attribute(_) | Subscript(_)) => return Ok(()),
        Some(Group(_)) => true,
        Some(Tuple(_) | List(_)) => usage != Use::Single,
        _ => usage == Use::Assign && matches!(node.rule(), Some(Rule::Tuple | Rule::Starred)),
    };
    let message = match usage {
        Use::Assign => {
            "cannot assign to this; a target is a name, an attribute, a subscript, or a list of them"
        }
        Use::Single => "cannot assign to this; the target here is one name, attribute or subscript",
        Use::Delete => {
            "cannot delete this; a target is a name, an attribute, a subscript, or a list of them"
        }
    };
    require(holds_targets, node, message)?;
    node.children().filter(|child| !child.is_token()).try_for_each(|child| target(child, usage))
}

fn arguments<'a>(list: ast::Arguments<'a, 'a>) -> Verdict<'a> {
    let (mut has_keyword, mut has_keywords) = (false, false);
    for argument in list.arguments() {
        let node = argument.node();
        match argument {
            ast::Argument::Keyword(_) => has_keyword = true,
            ast::Argument::Keywords(_) => has_keywords = true,
            _ if has_keywords => {
                return Err((node, "only keyword arguments may follow a `**` argument"));
            }
            ast::Argument::Starred(_) => {}
            _ => require(
                !has_keyword,
                node,
                "a positional argument cannot follow a keyword argument",
            )?,
        }
    }
    Ok(())
}

/// What the order of parameters depends on.
#[derive(Clone, Copy, PartialEq)]
enum Parameter {
    Plain { has_default: bool },
    Slash,
    Star { has_name: bool },
    Keywords,
}

fn of_def<'a>(view: ast::Parameter<'a, 'a>) -> (Node<'a>, Parameter) {
    let parameter = match view {
        ast::Parameter::Plain(it) => Parameter::Plain { has_default: it.default().is_some() },
        ast::Parameter::Slash(_) => Parameter::Slash,
        ast::Parameter::Star(it) => Parameter::Star { has_name: it.name().is_some() },
        ast::Parameter::Keywords(_) => Parameter::Keywords,
    };
    (view.node(), parameter)
}

fn of_lambda<'a>(view: ast::LambdaParameter<'a, 'a>) -> (Node<'a>, Parameter) {
    let parameter = match view {
        ast::LambdaParameter::Plain(it) => Parameter::Plain { has_default: it.default().is_some() },
        ast::LambdaParameter::Slash(_) => Parameter::Slash,
        ast::LambdaParameter::Star(it) => Parameter::Star { has_name: it.name().is_some() },
        ast::LambdaParameter::Keywords(_) => Parameter::Keywords,
    };
    (view.node(), parameter)
}

fn parameters<'a>(list: impl Iterator<Item = (Node<'a>, Parameter)>) -> Verdict<'a> {
    let (mut after_default, mut after_slash, mut after_star) = (false, false, false);
    let mut list = list.enumerate().peekable();
    while let Some((index, (node, parameter))) = list.next() {
        let next = list.peek().map(|(_, (_, next))| next);
        match parameter {
            Parameter::Plain { has_default } => {
                let fits = has_default || !after_default || after_star;
                require(fits, node, "this parameter needs a default, as one before it has one")?;
                after_default |= has_default;
            }
            Parameter::Slash => {
                let fits = index > 0 && !after_slash && !after_star;
                require(fits, node, "`/` may stand once, after a parameter and before any `*`")?;
                after_slash = true;
            }
            Parameter::Star { has_name } => {
                require(!after_star, node, "only one parameter may have a `*`")?;
                let fits = has_name || matches!(next, Some(Parameter::Plain { .. }));
                require(fits, node, "a named parameter must follow a bare `*`")?;
                after_star = true;
            }
            Parameter::Keywords => {
                require(next.is_none(), node, "a `**` parameter must be the last")?
            }
        }
    }
    Ok(())
}

fn parentheses(primary: Node<'_>) -> Verdict<'_> {
    let managed = enclosed(primary).find(|item| item.rule() == Some(Rule::Managed));
    let message = "`as` can stand in parentheses only if they hold all the items of a `with`";
    managed.map_or(Ok(()), |item| require(holds_with_items(primary), item, message))
}

/// Whether a tuple or a group is in truth the items of a `with`, in parentheses.
pub fn holds_with_items(primary: Node<'_>) -> bool {
    let mut alike = primary.ancestors().take_while(|above| above.span() == primary.span());
    let item = alike.find_map(ast::WithItem::cast);
    let with = item.and_then(|item| ast::With::cast(item.node().parent()?));
    with.is_some_and(|with| with.items().nth(1).is_none())
        && enclosed(primary).next().is_some()
        && enclosed(primary).all(|it| !matches!(it.rule(), Some(Rule::Starred | Rule::Walrus)))
}

/// What a tuple or a group holds.
fn enclosed(primary: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_item = |it: &Node<'_>| matches!(it.rule(), Some(Rule::Enclosed | Rule::Managed));
    primary.children().filter(is_item).map(innermost)
}

/// Three quotes that never close would read as an empty string and the start of another.
fn string(node: Node<'_>) -> Verdict<'_> {
    let quotes = node.text().trim_start_matches(char::is_alphabetic);
    let touches = |next: Node<'_>| {
        next.span().start == node.span().end && next.text().starts_with(&quotes[1..])
    };
    let is_opener = quotes.len() == 2 && node.next_sibling().is_some_and(touches);
    require(!is_opener, node, "this triple-quoted string is not closed")
}

fn field(value: Node<'_>) -> Verdict<'_> {
    let fits = ast::ExpressionLambda::cast(innermost(value)).is_none();
    require(fits, value, "a `lambda` in an f-string needs parentheses")
}

fn capture(name: Node<'_>) -> Verdict<'_> {
    require(name.text() != "_", name, "`_` matches anything, and cannot be used as a name here")
}

fn pattern<'a>(pattern: ast::Closed<'a, 'a>) -> Verdict<'a> {
    match pattern {
        ast::Closed::Mapping(mapping) => {
            for key in mapping.entries().map(|entry| entry.key()) {
                let fits = ast::ReferenceName::cast(key).is_none();
                require(fits, key, "the key of a mapping pattern is a literal or a dotted name")?;
            }
            mapping.rest().map_or(Ok(()), capture)
        }
        ast::Closed::Class(class) => {
            let mut rest = class.attributes().skip_while(|it| it.keyword().is_none());
            let message = "a positional pattern cannot follow a keyword pattern";
            rest.try_for_each(|it| require(it.keyword().is_some(), it.node(), message))
        }
        _ => Ok(()),
    }
}

fn complex<'a>(literal: ast::LiteralComplex<'a, 'a>) -> Verdict<'a> {
    let is_imaginary = |node: Node<'_>| node.text().ends_with(['j', 'J']);
    let fits = !is_imaginary(literal.real().node()) && is_imaginary(literal.imaginary());
    require(fits, literal.node(), "a sum in a pattern is a real number and an imaginary one")
}
