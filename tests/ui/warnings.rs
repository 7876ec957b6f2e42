// Warnings, denied so that they show. Each module is named after the message that it shows.
#![deny(deprecated)]

mod unused_rule {
    grammar::grammar! { S -> a; T -> b; }
}

mod unused_token {
    grammar::grammar! { token number = r"[0-9]+"; S -> numbr; }
}

mod idle_name {
    grammar::grammar! { left + plus; S -> S + S | n; }
}

mod token_without_level {
    grammar::grammar! { S -> - S $prec("-") | n; }
}

mod beaten_token {
    grammar::grammar! { token word = r"[a-z]+"; token hex = r"[a-f]+"; S -> word hex; }
}

mod idle_level {
    grammar::grammar! { left +; S -> S + n | n; }
}

mod idle_level_2 {
    grammar::grammar! { precedence "LOW"; S -> a $prec("LOW"); }
}

mod idle_greedy {
    grammar::grammar! { greedy "else"; S -> if S else S | n; }
}

mod doubtful_keyword {
    grammar::grammar! { token ident = r"[a-z]+"; S -> let ident = idnet | "indent" idnet; }
}

mod doubtful_keyword_2 {
    grammar::grammar! { S: u8 -> $( $minus:minus )? $n:num => { _ = minus; n.parse()? }; }
}

mod late_action {
    grammar::grammar! {
        S: () -> Enter Items ! | Items ?;
        Enter: () -> epsilon => { println!("enter") };
        Items: () -> item => { println!("item") } | ( Items );
    }
}

mod doubtful_sign {
    grammar::grammar! { S -> [ $( a ),* ,? ]; }
}

mod doubtful_class {
    grammar::grammar! { S -> $( [0-9] )+; }
}

mod doubtful_count {
    grammar::grammar! { S -> $( a ){2,3}; }
}

mod doubtful_binding {
    grammar::grammar! { token n = "[0-9]+"; S -> l:n + n; }
}

mod dotted_sign {
    grammar::grammar! { skip " "; token range = ".."; S -> range; }
}

fn main() {}
