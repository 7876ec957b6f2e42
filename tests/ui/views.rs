//! Mistakes in a grammar with `ast;`. Its views are still there, so their use gives no second error.

mod ast_with_types {
    grammar::grammar! { ast; Flag: bool -> yes => { true }; }
}

mod unnamed_alternative {
    grammar::grammar! { ast; Stmt -> let Block => Let | Block | pass; Block -> { }; }
}

mod view_clash {
    grammar::grammar! { ast; Stmt -> let => Let | StmtLet; StmtLet -> local; }
}

mod view_clash2 {
    grammar::grammar! { ast; Stmt -> do Block => Block | Block; Block -> { }; }
}

mod view_clash3 {
    grammar::grammar! { ast; Pair -> $item:Key = $item:Key; Key -> k; }
}

mod view_clash4 {
    grammar::grammar! { ast; Edge -> to $node:Key; Key -> k; }
}

fn main() {
    use unnamed_alternative::{ast, parse};
    if let Some(ast::Stmt::Let(stmt)) = ast::Stmt::cast(parse("").unwrap().root()) {
        stmt.block().node();
    }
}
