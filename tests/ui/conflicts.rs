// Conflicts, told by example. Each module is named after the message that it shows.

mod ambiguous {
    grammar::grammar! { S -> when S | when S or S | do; }
}

mod ambiguous_2 {
    grammar::grammar! { Gap -> Gap ~ Gap | v; }
}

mod ambiguous_3 {
    grammar::grammar! { E -> E + E | E - E | E * E | - E | E ! | E ? E : E | ( E ) | n; }
}

mod ambiguous_4 {
    grammar::grammar! { left +; precedence *; E -> E + E | E * E | E ^ E | n; }
}

mod ambiguous_5 {
    grammar::grammar! { token name = r"[a-z]+"; Term -> Term Term | name; }
}

mod ambiguous_6 {
    grammar::grammar! { S -> if c S $( else S )? | x; }
}

mod ambiguous_7 {
    grammar::grammar! { S -> Type ! | Value !; Type -> id | int; Value -> id | 0; }
}

mod ambiguous_8 {
    grammar::grammar! { S -> A | B; A -> a | ε; B -> b | ε; }
}

mod ambiguous_9 {
    grammar::grammar! { S -> $( a )* $( a )?; }
}

mod ambiguous_10 {
    grammar::grammar! { Box -> Lid Box "]" | o; Lid -> "[" | ε; }
}

mod ambiguous_11 {
    grammar::grammar! { Block -> $( Stmt )+; Stmt -> Call; Call -> Head ( ); Head -> f | Call | ( ); }
}

mod conflict {
    grammar::grammar! { S -> A | B; A -> a A b | a b; B -> a B b b | a b b; }
}

mod conflict_2 {
    grammar::grammar! { S -> a S a | a; }
}

fn main() {}
