//! `ast;`, and the ways around a tree that came with it.

use std::collections::HashSet;

grammar::grammar! {
    ast;
    recover;
    token num = r"[0-9]+";
    token name = r"[a-z]+";
    left +;
    left *;

    Program -> $stmts:( Stmt )*;
    Stmt -> let name $( : $ty:name )? = $value:Expr ";" => Let
          | print $args:( Expr ),+ ";"                  => Print
          | "type" Type ";"                             => Alias
          | $error ";"                                  => Bad
          | Block;
    Block -> { $stmts:( Stmt )* };
    Type -> name | List<Type>;
    List<Item> -> [ $( Item ),* ];
    Expr -> $left:Expr $op:( + | * ) $right:Expr => Binary
          | ( Expr )                             => Group
          | num                                  => Number
          | "#" num                              => Number;
}

fn eval(expr: ast::Expr<'_, '_>) -> i64 {
    match expr {
        ast::Expr::Binary(e) if e.op().text() == "+" => eval(e.left()) + eval(e.right()),
        ast::Expr::Binary(e) => eval(e.left()) * eval(e.right()),
        ast::Expr::Group(e) => eval(e.expr()),
        ast::Expr::Number(e) => e.num().text().parse().unwrap(),
    }
}

#[test]
fn views() {
    let tree = parse("let x: int = 1 + 2 * #3; { print (4), 5; } type [a, []];").unwrap();
    let program: ast::Program<'_, '_> = ast::Program::cast(tree.root()).unwrap();
    let stmts: Vec<_> = program.stmts().collect();
    let [ast::Stmt::Let(first), ast::Stmt::Block(block), ast::Stmt::Alias(alias)] = stmts[..]
    else {
        panic!("{program:?}");
    };
    assert_eq!((first.name().text(), first.ty().unwrap().text()), ("x", "int"));
    assert_eq!(eval(first.value()), 7);
    assert_eq!(ast::StmtLet::cast(first.node()), Some(first));
    assert_eq!(ast::StmtPrint::cast(first.node()), None);
    assert_eq!(stmts[1].node(), block.node().parent().unwrap());
    assert!(HashSet::from([first]).contains(&first));

    let Some(ast::Stmt::Print(print)) = block.stmts().next() else { panic!("{block:?}") };
    assert_eq!(print.args().rev().map(eval).collect::<Vec<_>>(), [5, 4]);
    let list: ast::List<'_, '_, ast::Type<'_, '_>> = alias.r#type().list().unwrap();
    assert_eq!(list.item().map(|it| it.name().is_some()).collect::<Vec<_>>(), [true, false]);
    assert_eq!(ast::List::cast(list.node()), Some(list));
}

#[test]
fn views_of_a_repaired_tree() {
    let tree = parse_recovering("let 1; print 1 +").0.unwrap();
    let mut stmts = ast::Program::cast(tree.root()).unwrap().stmts();
    let Some(ast::Stmt::Bad(bad)) = stmts.next() else { panic!("{tree}") };
    assert_eq!(bad.error().text(), "let 1");
    let number = tree.root().descendants().filter_map(ast::ExprNumber::cast).last().unwrap();
    assert!(number.num().is_missing());
}

#[test]
fn neighbours() {
    let tree = parse("print 1;\n  print 22;").unwrap();
    let token = tree.root().token_at(18).unwrap();
    assert_eq!((token.text(), token.line(), token.column()), ("22", 2, 9));
    let names: Vec<_> = token.ancestors().map(|node| node.name()).collect();
    assert_eq!(names, ["num", "Expr", "Stmt", "Program"]);
    assert_eq!(token.parent().unwrap().prev_sibling().unwrap().text(), "print");
    assert_eq!(tree.root().child(Rule::Stmt).unwrap().text(), "print 1;");
}

#[test]
fn where_there_is_no_neighbour() {
    let tree = parse("print 1; print 2;").unwrap();
    let (root, first) = (tree.root(), tree.root().child(Rule::Stmt).unwrap());
    assert_eq!((root.prev_sibling(), first.prev_sibling()), (None, None));
    assert_eq!((root.child(Rule::Expr), root.token_at(5), first.token_at(9)), (None, None, None));
    assert_eq!(root.ancestors().collect::<Vec<_>>(), [root]);
}

#[test]
fn the_traits_of_trees_and_views() {
    use std::panic::{RefUnwindSafe, UnwindSafe};
    use std::{fmt::Debug, hash::Hash};

    fn is_plain<T: Clone + Debug + Eq + Hash + Send + Sync + UnwindSafe + RefUnwindSafe>(_: &T) {}
    fn is_view<T: Copy + Debug + Eq + Hash + Send + Sync>(_: T) {}

    let tree = parse("let x = 1;").unwrap();
    is_plain(&tree);
    assert!(HashSet::from([tree.clone()]).contains(&tree));

    let program = ast::Program::cast(tree.root()).unwrap();
    let (stmts, stmt) = (program.stmts(), program.stmts().next().unwrap());
    is_view(program);
    is_view(stmt);
    assert!(stmts.clone().eq(stmts));
    assert_eq!((ast::Stmt::cast(stmt.node()), ast::Expr::cast(stmt.node())), (Some(stmt), None));
    for shown in [format!("{stmt:?}"), format!("{stmt:#?}")] {
        assert!(["Let", "name", "\"x\"", "ty", "value"].iter().all(|part| shown.contains(part)));
    }
}

#[test]
fn the_names_and_types_of_methods() {
    grammar::grammar! {
        ast;
        token name = r"[a-z]+";
        token num = r"[0-9]+";

        Item -> IfStmt | Call;
        IfStmt -> if $_:name $test:( num | Call ) $not:( ! )? Wrapped<name>;
        Call -> name ( $args:num $( , $args:num )* );
        Wrapped<Inner> -> < Inner >;
        pub Whole -> IfStmt $mark:".";
    }
    // A rule whose alternatives are each just a rule is an enum, with no `=> Name`.
    let tree = parse("f(1, 2, 3)").unwrap();
    match ast::Item::cast(tree.root()).unwrap() {
        ast::Item::Call(call) => assert!(call.args().map(|arg| arg.text()).eq(["1", "2", "3"])),
        ast::Item::IfStmt(other) => panic!("{other:?}"),
    }

    let tree = parse_whole("if a f(1) ! <b>.").unwrap();
    let whole = ast::Whole::cast(tree.root()).unwrap();
    let stmt: ast::IfStmt<'_, '_> = whole.if_stmt();
    let test: grammar::Node<'_, '_, Rule> = stmt.test();
    assert_eq!((test.rule(), stmt.not().unwrap().text()), (Some(Rule::Call), "!"));
    let wrapped: ast::Wrapped<'_, '_, grammar::Node<'_, '_, Rule>> = stmt.wrapped();
    assert_eq!((wrapped.inner().text(), whole.mark().text()), ("b", "."));
}
