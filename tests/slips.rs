//! Typical slips in Lua and Python, and what the two examples say of them.
//!
//! In a file of `tests/slips`, each case is a program, then our message after `=> `, and then for
//! comparison that of `luac` 5.4 or CPython 3.13 after `vs `. Only ours is checked. After a change
//! of wording, run this test with `SLIPS=overwrite` and read the difference.

#[path = "../examples/lua/lua/mod.rs"]
#[expect(dead_code, unused_imports, reason = "only errors are read")]
mod lua;
#[path = "../examples/python/python/mod.rs"]
#[allow(dead_code, unused_imports, reason = "only errors are read")]
mod python;

fn compare(name: &str, error: fn(&str) -> Option<grammar::Error>) {
    let path = format!("{}/tests/slips/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    let recorded = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let renew = |case: &str| {
        let (program, messages) = case.split_once("=> ").unwrap();
        let ours = error(program).map_or("no error".into(), |error| error.to_string());
        format!("{program}=> {ours}\n{}", messages.split_once('\n').unwrap().1)
    };
    let renewed = recorded.split("\n\n").map(renew).collect::<Vec<_>>().join("\n\n");
    if std::env::var_os("SLIPS").is_some_and(|value| value == "overwrite") {
        return std::fs::write(path, renewed).unwrap();
    }
    for (old, new) in recorded.split("\n\n").zip(renewed.split("\n\n")) {
        assert_eq!(old, new);
    }
}

#[test]
fn lua() {
    compare("lua", |program| lua::parse_chunk(program).err());
}

#[test]
fn python() {
    compare("python", |program| {
        python::parse(program).and_then(|tree| python::check(program, &tree)).err()
    });
}
