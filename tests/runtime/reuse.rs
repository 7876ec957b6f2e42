//! Recovery that starts from the failed parser's nodes, against recovery from the start.

use crate::{Random, seeds};
use grammar::{Error, RuleKind, Tree};
use std::cell::Cell;

thread_local!(static MATCHES: Cell<usize> = const { Cell::new(0) });

fn counted(_: &str, _: &str) -> Option<usize> {
    MATCHES.set(MATCHES.get() + 1);
    Some(0)
}

/// One grammar twice. In `anew`, another entry has a choice that waits for a whole list, and a
/// parser that builds its nodes out of order leaves none for recovery.
macro_rules! both {
    ($name:ident { $($rules:tt)* }) => {
        mod $name {
            pub mod reusing {
                grammar::grammar! { recover; $($rules)* }
            }
            // With `layout`, no input is a `Late`, which is only there to be planned.
            #[allow(deprecated)]
            pub mod anew {
                grammar::grammar! {
                    recover;
                    $($rules)*
                    pub Late -> Right = | Left ",";
                    Right -> id Right | id;
                    Left -> Left id | id;
                }
            }
        }
    };
}

both!(braces {
    token id = r"[a-z]" then crate::reuse::counted;
    left +;
    right ^;

    File -> File Stmt | ε;
    Stmt -> $( Flags Target ),+ = E ";" | Block | if E Block $( else Block )? | $error ";" | Call ";";
    Flags -> ε | pub;
    Target -> id;
    Block -> { Stmts };
    Stmts -> Stmt Stmts | ε;
    Call -> do Loud<Loud<id>>;
    Loud<T> -> T ! $( ( T ) )?;
    E -> E + E | E ^ E | ( E ) | id | Array;
    Array -> [ $( E | $error ),* ];
});

both!(lines {
    ast;
    layout newline indent dedent;
    skip r"[ ]+|#.*";
    token id = r"[a-z]" then crate::reuse::counted;
    token chars = r#"[^"{\n]+"#;
    soft "do" "#!";

    File -> $( Stmt )*;
    Stmt -> $to:id = $from:E newline => Set | do $body:Block => Do | "#!" newline => Mark;
    Block -> : newline Body;
    Body -> indent $( Stmt )+ dedent;
    E -> id => Name | ( $( E ),* ) => Tuple | Text;
    tight Text -> "\"" $( chars | Hole )* "\"";
    Hole -> { E };
});

mod own_tokens {
    macro_rules! rules {
        ($name:ident $($more:tt)*) => {
            pub mod $name {
                grammar::grammar! {
                    recover;
                    input char;
                    token id = 'a'..='z';
                    token "(" = '(';
                    token ")" = ')';
                    token "=" = '=';
                    Item -> id | ( Items );
                    Items -> Item | Items = Item;
                    $($more)*
                }
            }
        };
    }
    rules!(reusing);
    rules!(anew pub Late -> Right = | Left ( ); Right -> id Right | id; Left -> Left id | id;);
}

const BRACES: &str =
    "a = b + ( c ^ d ) ; if a { { pub e = [ f , [ ] ] ; } } else { do g ! ! ( h ! ) ; } ";
const LINES: &str =
    "a = ( b ,\n  c ) # d\ndo :\n  e = \"f { ( g ) } h\"\n\n  do :\n     i = j\n#!\ndo :\n k = l\n";

type Outcome<'a, R> = (Option<Tree<'a, R>>, Vec<Error>);

/// All that can be seen of an outcome, apart from its type.
fn shown<R: RuleKind>((tree, errors): Outcome<'_, R>) -> Vec<String> {
    let tree = tree.unwrap();
    let nodes = tree.root().descendants().map(|node| {
        let around = [node.parent(), node.prev_sibling(), node.children().last()];
        let around = around.map(|it| it.map(|it| it.span()));
        format!("{} {:?} {} {around:?}", node.name(), node.span(), node.is_missing())
    });
    errors.iter().map(Error::to_string).chain(nodes).collect()
}

/// Copies of `valid` with a few characters put in or taken out.
fn damaged(valid: &str) -> impl Iterator<Item = String> {
    let mut random = Random(5);
    seeds(300).map(move |_| {
        let mut text = valid.to_string();
        for _ in 0..=random.below(2) {
            let (at, from) = (random.below(text.len()), random.below(valid.len()));
            match random.below(2) {
                0 => text.insert_str(at, &valid[from..=from]),
                _ => drop(text.remove(at)),
            }
        }
        text
    })
}

#[test]
fn trees_and_errors_are_those_of_a_pass_from_the_start() {
    use braces::{anew, reusing};
    let valid = format!("{BRACES}{{ {BRACES}{BRACES}}} {BRACES}");
    assert!(reusing::parse(&valid).is_ok());
    for text in damaged(&valid) {
        assert_eq!(
            shown(reusing::parse_recovering(&text)),
            shown(anew::parse_recovering(&text)),
            "{text}"
        );
    }
}

#[test]
fn so_are_views_and_tokens_that_depend_on_context() {
    use lines::{anew, reusing};
    let deeper: String = LINES.lines().map(|line| format!("   {line}\n")).collect();
    let valid = format!("{LINES}do :\n{deeper}{deeper}{LINES}");
    assert!(reusing::parse(&valid).is_ok());
    for text in damaged(&valid) {
        let (ours, theirs) = (reusing::parse_recovering(&text), anew::parse_recovering(&text));
        let views = (
            reusing::ast::File::cast(ours.0.as_ref().unwrap().root()),
            anew::ast::File::cast(theirs.0.as_ref().unwrap().root()),
        );
        assert_eq!(format!("{:?}", views.0), format!("{:?}", views.1), "{text}");
        assert_eq!(shown(ours), shown(theirs), "{text}");
    }
}

#[test]
fn so_are_the_users_own_tokens() {
    use own_tokens::{anew, reusing};
    for text in damaged(&format!("({}z)", "(a=(b)=((c=d)))=e=".repeat(6))) {
        let tokens = || text.char_indices().map(|(at, c)| (c, at..at + 1));
        let ours = shown(reusing::parse_recovering(&text, tokens()));
        assert_eq!(ours, shown(anew::parse_recovering(&text, tokens())), "{text}");
    }
}

/// How many more names `recovering` matches for each further copy of `valid` before a slip.
fn matches_per_copy(valid: &str, recovering: fn(&str) -> usize) -> usize {
    let [few, many] = [10, 11].map(|copies| {
        MATCHES.set(0);
        assert_eq!(recovering(&(valid.repeat(copies) + "a = = b")), 1);
        MATCHES.get()
    });
    many - few
}

#[test]
fn the_input_before_a_slip_is_lexed_once() {
    assert_eq!(matches_per_copy(BRACES, |it| braces::reusing::parse_recovering(it).1.len()), 9);
    assert_eq!(matches_per_copy(BRACES, |it| braces::anew::parse_recovering(it).1.len()), 18);
    assert_eq!(matches_per_copy(LINES, |it| lines::reusing::parse_recovering(it).1.len()), 9);
    assert!(matches_per_copy(LINES, |it| lines::anew::parse_recovering(it).1.len()) >= 18);
}
