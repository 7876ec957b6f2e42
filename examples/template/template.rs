//! A template language: text, `{{ values }}`, `{% blocks %}`, `{# comments #}`, and strings with holes.

grammar::grammar! {
    ast;
    token text = r"[^{]+";
    token comment = r"\{#([^#]|#+[^#}])*#+\}";
    token name = r"[A-Za-z_][A-Za-z0-9_]*";
    token chars = r#"[^"$\\]+"#;
    token escape = r#"\\["$\\]"#;

    // Any word may name a variable, and `}}` is no token at the end of a hole.
    soft;

    // White space belongs to the text between tags, and is skipped inside a tag.
    tight Page -> $parts:( Part )*;
    Part -> $text:( text | "{" ) => Text | comment => Comment | Show | If | For;
    tight If -> IfTag $then:Page $( ElseTag $otherwise:Page )? EndTag;
    tight For -> ForTag Page EndTag;

    Show    -> "{{" Expr "}}";
    IfTag   -> "{%" if Expr "%}";
    ElseTag -> "{%" else "%}";
    ForTag  -> "{%" for name in Expr "%}";
    EndTag  -> "{%" end "%}";

    Expr -> Atom $( "|" $filters:name )*;
    Atom -> name => Variable | [ $items:( Expr ),* ] => List | Str;

    tight Str -> "\"" $pieces:( Piece )* "\"";
    Piece -> $text:( chars | "$" ) => Text | escape => Escape | "${" Expr "}" => Hole;
}
