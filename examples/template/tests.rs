use crate::run;

fn fill(text: &str) -> Result<String, String> {
    run(text.as_bytes(), &[("to", "Ada"), ("gifts", "tea cake"), ("if", "so")])
}

#[test]
fn blocks_and_holes_nest() {
    let letter =
        "Dear Ada,\n\n  - TEA for you, Ada\n  - CAKE for you, Ada\n  - A CARD for you, Ada\n";
    assert_eq!(fill(include_str!("letter.txt")).unwrap(), letter);
    let nested = "{% for a in [to, \"\"] %}{% if a %} + {% else %} - {% end %}{% end %}";
    assert_eq!(fill(nested).unwrap(), " +  - ");
}

#[test]
fn text_keeps_its_spaces_and_is_no_code() {
    assert_eq!(fill("").unwrap(), "");
    assert_eq!(fill(" {{to}}  {{ if }} { \"end\" }} ").unwrap(), " Ada  so { \"end\" }} ");
    assert_eq!(fill(r#"{{ " {{ $1 \${ \" ${ to }}} " }}"#).unwrap(), r#" {{ $1 ${ " Ada}} "#);
}

#[test]
fn errors_have_their_place() {
    let cases = [
        ("{% if to %}\nx", "2:2: expected"),
        ("a {% end %}", "1:6: expected"),
        ("{{ \"${}\" }}", "1:7: expected"),
        ("{{ to | lower }}", "1:9: the filters are"),
    ];
    for (text, start) in cases {
        let error = fill(text).unwrap_err();
        assert!(error.starts_with(start), "{error}");
    }
}
