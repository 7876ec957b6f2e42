//! A formatter that keeps comments. Views give the structure, and each token brings the comments
//! that stand before it. It formats broken input too, and adds the missing punctuation.
//!
//! `cargo run --example formatter < FILE`

use std::io::{Read, stdin};

grammar::grammar! {
    ast;
    recover;
    skip r"\s+|#.*";
    token num = r"[0-9]+";
    token name = r"[a-z]+";
    left + -;
    left * /;

    Program -> $stmts:( Stmt )*;
    Stmt -> $keyword:"let" name $equals:"=" $value:Expr $end:";" => Let
          | $keyword:"while" $test:Expr Block                    => While
          | Block;
    Block -> $open:"{" $stmts:( Stmt )* $close:"}";
    Expr -> $left:Expr $op:( + | - | * | / ) $right:Expr => Binary
          | $open:"(" Expr $close:")"                    => Group
          | $token:( num | name )                        => Atom;
}

type Token<'a> = grammar::Node<'a, 'a, Rule>;

#[derive(Default)]
struct Printer {
    text: String,
    depth: usize,
}

impl Printer {
    fn stmt(&mut self, stmt: ast::Stmt) {
        match stmt {
            ast::Stmt::Let(s) => {
                self.token("\n", s.keyword());
                self.token(" ", s.name());
                self.token(" ", s.equals());
                self.expr(" ", s.value());
                self.token("", s.end());
            }
            ast::Stmt::While(s) => {
                self.token("\n", s.keyword());
                self.expr(" ", s.test());
                self.block(" ", s.block());
            }
            ast::Stmt::Block(block) => self.block("\n", block),
        }
    }

    fn block(&mut self, gap: &str, block: ast::Block) {
        self.token(gap, block.open());
        self.depth += 1;
        block.stmts().for_each(|stmt| self.stmt(stmt));
        self.skipped(block.close().skipped_before());
        self.depth -= 1;
        self.write("\n", "}");
    }

    fn expr(&mut self, gap: &str, mut expr: ast::Expr) {
        // A long sum is a deep tree, so go down its left side in a loop.
        let mut operations = Vec::new();
        loop {
            match expr {
                ast::Expr::Binary(e) => {
                    operations.push(e);
                    expr = e.left();
                }
                ast::Expr::Atom(e) => break self.token(gap, e.token()),
                ast::Expr::Group(e) => {
                    self.token(gap, e.open());
                    self.expr("", e.expr());
                    break self.token("", e.close());
                }
            }
        }
        for e in operations.iter().rev() {
            self.token(" ", e.op());
            self.expr(" ", e.right());
        }
    }

    fn token(&mut self, gap: &str, token: Token) {
        let gap = if self.skipped(token.skipped_before()) { "\n" } else { gap };
        let literal = token.name().strip_prefix('`').and_then(|name| name.strip_suffix('`'));
        self.write(gap, literal.unwrap_or(token.text()));
    }

    /// Writes the comments, and what recovery dropped. Tells whether there was anything.
    fn skipped(&mut self, skipped: &str) -> bool {
        for (at, line) in skipped.lines().map(str::trim).enumerate() {
            if !line.is_empty() {
                self.write(if at == 0 { " " } else { "\n" }, line);
            }
        }
        !skipped.trim().is_empty()
    }

    fn write(&mut self, gap: &str, text: &str) {
        if !self.text.is_empty() {
            self.text += gap;
            self.text += &"    ".repeat(if gap == "\n" { self.depth } else { 0 });
        }
        self.text += text;
    }
}

/// The formatted text, unless the input is past repair, and the errors.
fn format(input: &str) -> (Option<String>, Vec<grammar::Error>) {
    let (tree, errors) = parse_recovering(input);
    let program = tree.as_ref().and_then(|tree| ast::Program::cast(tree.root()));
    let text = program.map(|program| {
        let mut printer = Printer::default();
        program.stmts().for_each(|stmt| printer.stmt(stmt));
        printer.skipped(&input[program.node().span().end..]);
        printer.text + "\n"
    });
    (text, errors)
}

fn main() -> std::io::Result<()> {
    let mut input = String::new();
    stdin().read_to_string(&mut input)?;
    let (text, errors) = format(&input);
    errors.iter().for_each(|error| eprintln!("{}", error.render(&input)));
    print!("{}", text.unwrap_or(input));
    Ok(())
}

#[test]
fn comments_stay_where_they_were() {
    let input = "# top\nlet n=(1+2)*3; # nine\nwhile n{\n# down\nlet n=n-1;\n# last\n}# end";
    let wanted = "# top\nlet n = (1 + 2) * 3; # nine\nwhile n {\n    # down\n    let n = n - 1;\n    # last\n} # end\n";
    assert_eq!(format(input).0.unwrap(), wanted);
    assert_eq!(format(wanted).0.unwrap(), wanted);
}

#[test]
fn missing_punctuation_is_added() {
    let (text, errors) = format("let a=1 let b=2;{let c=3;");
    assert_eq!(
        (text.unwrap().as_str(), errors.len()),
        ("let a = 1;\nlet b = 2;\n{\n    let c = 3;\n}\n", 2)
    );
}
