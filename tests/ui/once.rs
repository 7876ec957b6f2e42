// One mistake gives one error, at the user's own tokens.

mod type_error_in_an_action {
    grammar::grammar! {
        left + -;
        E: i64 -> $l:E $( + | - ) $r:E => { if l { r } else { 0 } } | n => { 1 };
    }
}

mod type_error_in_a_value_passed_on {
    pub struct Name;
    grammar::grammar! {
        S: i64 -> ( N );
        N: Name -> n => { Name };
    }
}

mod misspelt_variant {
    pub enum Token {
        Plus,
        Minus,
    }
    use Token::*;
    grammar::grammar! {
        input Option<Token>;
        token "+" = Some(Pluss);
        token "-" = Some(Minus);
        S -> + | -;
    }
}

mod lifetime_left_out_of_a_value {
    grammar::grammar! { S: std::borrow::Cow<str> -> a => { "a".into() } | b => { "b".into() }; }
}

mod unknown_type_of_a_param {
    grammar::grammar! { param state: &mut State; S: () -> a T => { state.go() }; T: () -> b | ( T ); }
}

mod all_mistakes_in_one_build {
    grammar::grammar! {
        token n = r"[0-9]*";
        S -> Item+ | Itme | Loop;
        Item -> n;
        Loop -> Loop | x;
    }
}

mod refused_tree {
    grammar::grammar! { recover; S -> Term | a ||; pub Term -> b; }
}

mod refused_values {
    grammar::grammar! { param scale: i64; error String; S: Vec<&str> -> Missing; }
}

mod refused_head {
    grammar::grammar! { S: -> a; }
}

fn main() {
    let tree = refused_tree::parse("a").unwrap();
    assert!(tree.root().rule() == Some(refused_tree::Rule::S));
    println!("{}", refused_tree::parse_term("b").unwrap());
    let (_, errors) = refused_tree::parse_recovering("b");
    assert!(errors.is_empty());
    let words: Result<Vec<&str>, grammar::Error<String>> = refused_values::parse("a", 2);
    assert!(words.is_ok());
    assert_eq!(refused_head::parse("a").unwrap() + 1, 2);
}
