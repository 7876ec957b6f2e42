// Mistakes with `label`.

mod unknown_label {
    grammar::grammar! { label Exp "an expression"; Expr -> a; }
}

mod second_label {
    grammar::grammar! { label S "one"; label S "two"; S -> a; }
}

mod sign_in_label {
    grammar::grammar! { label S = "a sentence"; S -> a; }
}

fn main() {}
