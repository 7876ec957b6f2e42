//! Views at their edges: odd names, shared groups, levels, printing, and large trees.

use crate::on_small_stack;
use grammar::Node;

grammar::grammar! {
    ast;
    recover;
    token name = r"[a-z]+";
    token num = r"[0-9]+";
    left + -;
    left *;
    prefix -;

    File -> $( Line )*;
    Line -> $keys:( name ),+ = Expr ";"                    => Set
          | $( $first:name ),+ ! ";"                       => Call
          | ? $args:Expr $( , $args:Expr )* ";"            => Ask
          | % $any:( Expr | "_" ) $op:( < | > "=" ) ";"    => Test
          | @ Either<Node, num> $_:name $( Node )? ";"     => Mark;
    Expr -> $left:Expr Op $right:Expr => Binary | - Expr => Negative | num => Number;
    Op -> + => Plus | - => Minus | * => Times;
    Either<L, R> -> L | R;
    Node -> Rule | Unused<num>;
    Rule -> "rule";
    Unused<X> -> Option | Self;
    Option -> "some";
    Self -> "me";
}

fn line<'tree>(tree: &'tree grammar::Tree<'tree, Rule>) -> ast::Line<'tree, 'tree> {
    ast::File::cast(tree.root()).unwrap().line().next().unwrap()
}

#[test]
fn debug_shows_fields_by_name() {
    let shown = |input| format!("{:?}", line(&parse(input).unwrap()));
    let one = r#"Number(ExprNumber { num: "1" })"#;
    assert_eq!(shown("a, b = 1;"), format!(r#"Set(LineSet {{ keys: ["a", "b"], expr: {one} }})"#));
    assert_eq!(shown("a, b!;"), r#"Call(LineCall { first: ["a", "b"] })"#);
    assert_eq!(shown("? 1, 1;"), format!("Ask(LineAsk {{ args: [{one}, {one}] }})"));
    assert_eq!(shown("% 1 <;"), format!(r#"Test(LineTest {{ any: {one}, op: ["<"] }})"#));
    assert_eq!(shown("% _ > =;"), r#"Test(LineTest { any: "_", op: [">", "="] })"#);
    assert_eq!(shown("@ me x;"), r#"Mark(LineMark { either: L(Unused(Self(Self("me")))) })"#);
    let lines = [
        "Call(",
        "    LineCall {",
        "        first: [",
        "            \"a\",",
        "        ],",
        "    },",
        ")",
    ];
    assert_eq!(format!("{:#?}", line(&parse("a!;").unwrap())), lines.join("\n"));
}

#[test]
fn a_rule_that_lends_its_level_keeps_its_variants() {
    fn eval(expr: ast::Expr<'_, '_>) -> i32 {
        match expr {
            ast::Expr::Binary(e) => match (eval(e.left()), e.op(), eval(e.right())) {
                (l, ast::Op::Plus(_), r) => l + r,
                (l, ast::Op::Minus(_), r) => l - r,
                (l, ast::Op::Times(_), r) => l * r,
            },
            ast::Expr::Negative(e) => -eval(e.expr()),
            ast::Expr::Number(e) => e.num().text().parse().unwrap(),
        }
    }
    let tree = parse("x = 9 - 2 - 3 * -2 + 1;").unwrap();
    let ast::Line::Set(set) = line(&tree) else { panic!("{tree}") };
    assert_eq!(eval(set.expr()), 14);
}

#[test]
fn a_view_with_parameters_fits_only_its_own_arguments() {
    let tree = parse("@ 7 x some;").unwrap();
    let ast::Line::Mark(mark) = line(&tree) else { panic!("{tree}") };
    let ast::Either::R(num) = mark.either() else { panic!("{tree}") };
    assert_eq!((num.text(), mark.either().node().name()), ("7", "Either"));
    let unused: Vec<ast::Unused<'_, '_, Node<'_, '_, Rule>>> =
        tree.root().descendants().filter_map(ast::Unused::cast).collect();
    let is_option = |unused| match unused {
        ast::Unused::Option(_) => true,
        ast::Unused::Self_(_) => false,
    };
    assert_eq!(unused.into_iter().map(is_option).collect::<Vec<_>>(), [true]);
}

#[test]
fn a_tree_that_is_no_tree_of_the_grammar_has_no_view() {
    grammar::grammar! { ast; recover; depth 2; Nest -> ( $inner:Nest ) => Pair | x => Leaf; }
    let tree = parse_recovering("((((x))))").0.unwrap();
    assert_eq!((tree.root().rule(), ast::Nest::cast(tree.root())), (Some(Rule::Nest), None));
}

#[test]
fn debug_does_not_recurse_on_a_chain() {
    on_small_stack(|| {
        let input = format!("x = {}1;", "1+".repeat(20_000));
        let tree = parse(&input).unwrap();
        assert_eq!(format!("{:?}", line(&tree)).matches("Plus(OpPlus").count(), 20_000);
    });
}

#[test]
fn every_node_of_long_lists_knows_its_place() {
    let input = format!("{}\u{a0}z!;\r\n", "a, ".repeat(100)).repeat(100);
    let tree = parse(&input).unwrap();
    let mut by_offset = vec![None; input.len() + 1];
    // Asking from the end first makes the tree work out all its lines at once.
    for node in tree.root().descendants().collect::<Vec<_>>().into_iter().rev() {
        let mut before = None;
        for child in node.children() {
            assert_eq!((child.parent(), child.prev_sibling()), (Some(node), before));
            before = Some(child);
        }
        let (start, width) = (node.span().start, input.len() / 100);
        let column = input[start / width * width..start].chars().count() + 1;
        assert_eq!((node.line(), node.column()), (start / width + 1, column));
        if node.is_token() {
            by_offset[node.span()].fill(Some(node));
        }
    }
    assert!((0..=input.len()).map(|offset| tree.root().token_at(offset)).eq(by_offset));
}
