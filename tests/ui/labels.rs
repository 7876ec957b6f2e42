// Mistakes with `label`.

mod unknown_label {
    grammar::grammar! { label Exp "an expression"; Expr -> a; }
}

mod second_label {
    grammar::grammar! { label S "one"; label S "two"; S -> a; }
}

fn main() {}
