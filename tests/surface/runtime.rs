//! The types of the `grammar` crate.

use grammar::{Children, Error, ErrorKind, Event, Node, RuleKind, Tree, Unclosed, Walk};

grammar::grammar! {
    depth 2;
    token num = r"[0-9]+";
    Sum -> Sum + Term | Term;
    Term -> num | ( Sum );
}

fn is_shared<T: Send + Sync + std::fmt::Debug + std::fmt::Display + Eq>(_: &T) {}

fn names<R: RuleKind>(walk: Walk<'_, '_, R>) -> String {
    let name = |event| match event {
        Event::Enter(node) => format!("<{}", node.name()),
        Event::Leave(_) => ">".into(),
        Event::Token(node) => format!(":{}", node.name()),
        Event::Skipped(text) => text.into(),
    };
    walk.map(name).collect()
}

#[test]
fn trees() {
    let tree: Tree<'_, Rule> = parse("1 +22").unwrap();
    is_shared(&tree);
    assert_eq!((tree.input(), tree.node_count(), tree.clone() == tree), ("1 +22", 7, true));
    assert_eq!(names(tree.walk()), "<Sum<Sum<Term:num>> :`+`<Term:num>>");
    assert_eq!(format!("{tree:#}"), "(Sum\n  (Sum\n    (Term \"1\"))\n  \"+\"\n  (Term \"22\"))");

    let mut children: Children<'_, '_, Rule> = tree.root().children();
    let (last, plus): (Node<'_, '_, Rule>, _) =
        (children.next_back().unwrap(), children.nth(1).unwrap());
    assert_eq!((last.rule(), last.span(), last.text()), (Some(Rule::Term), 3..5, "22"));
    assert_eq!((plus.is_token(), plus.is_missing(), plus.skipped_before()), (true, false, " "));
    assert_eq!((plus.next_sibling(), plus.parent()), (Some(last), Some(tree.root())));
    assert_eq!((last.descendants().count(), names(last.walk())), (2, "<Term:num>".into()));
    assert!(
        Rule::Sum < Rule::Term && std::collections::HashSet::from([Rule::Sum]).contains(&Rule::Sum)
    );
}

#[test]
fn errors() {
    let input = "(1\n 2";
    let error: Error = parse(input).unwrap_err();
    is_shared(&error);
    assert_eq!(
        (error.span(), error.line(), error.column(), error.found()),
        (4..5, 2, 2, Some("2"))
    );
    assert_eq!(error.expected(), ["`+`", "`)`"]);
    let open: &Unclosed = error.unclosed().unwrap();
    assert_eq!((open.token(), open.span(), open.line(), open.column()), ("`(`", 0..1, 1, 1));
    assert_eq!(error.to_string(), format!("2:2: {}", error.message()));
    assert!(error.render(input).contains(" 2\n"));
    assert!(
        Box::<dyn std::error::Error + Send + Sync>::from(error).to_string().starts_with("2:2: ")
    );

    let kind = |input| match parse(input).unwrap_err().kind() {
        ErrorKind::UnexpectedToken => "token",
        ErrorKind::UnexpectedEnd => "end",
        ErrorKind::BadCharacter => "character",
        ErrorKind::TooDeep { limit: 2, .. } => "deep",
        ErrorKind::Action(_) | ErrorKind::InputTooLarge => "neither",
        _ => "new",
    };
    assert_eq!(["+", "", "?", "(((1)))"].map(kind), ["token", "end", "character", "deep"]);
}
