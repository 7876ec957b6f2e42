// Mistakes with tokens that depend on context.
#![deny(deprecated)]

mod backward_range {
    grammar::grammar! { S -> 'z'..='a'; }
}

mod skip_beside_none {
    grammar::grammar! { skip epsilon; skip " "; S -> a; }
}

mod unknown_soft {
    grammar::grammar! { soft "b"; S -> a; }
}

mod unknown_fragment {
    grammar::grammar! { fragment digits = "[0-9]+"; token num = "-(?&digit)"; S -> num; }
}

mod recursive_fragment {
    grammar::grammar! { fragment nest = "<(?&nest)?>"; token tag = "(?&nest)"; S -> tag; }
}

mod skipped_text {
    grammar::grammar! { token field = "[^,]+"; Row -> $( $( field )? ),+; }
}

mod skips_line_ends {
    grammar::grammar! { layout newline indent dedent; skip r"\s+"; S -> a newline; }
}

mod needs_text {
    grammar::grammar! { input u8; token "a" = 0; tight S -> a a; }
}

mod misplaced_fragment {
    grammar::grammar! { fragment digit = "[0-9]"; Num -> $( digit )+; }
}

mod misplaced_fragment_2 {
    grammar::grammar! { fragment digit = "[0-9]"; token num = "[(?&digit)_]+"; S -> num; }
}

mod misplaced_fragment_3 {
    grammar::grammar! { fragment digit = "[0-9]"; token num = "{digit}+"; S -> num; }
}

mod soft_definition {
    grammar::grammar! { soft token text = "[a-z]+"; S -> text; }
}

mod tight_wins {
    grammar::grammar! { token text = "[^<]+"; soft text; skip " +"; tight Doc -> $( text | Tag )*; Tag -> < b > Doc < / b >; }
}

mod layout_order {
    grammar::grammar! { layout indent dedent newline; S -> a newline; }
}

mod impossible_layout {
    grammar::grammar! { layout newline indent dedent; S -> a newline | a : indent S dedent; }
}

mod impossible_layout_2 {
    grammar::grammar! { layout newline indent dedent; S -> a; }
}

fn main() {}
