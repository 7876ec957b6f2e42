//! A crate outside the workspace that depends on this one.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Scratch(PathBuf);

impl Scratch {
    /// A crate with no source yet, which knows this one as `dependency`.
    pub fn new(name: &str, edition: &str, dependency: &str) -> Self {
        let scratch = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
        fs::create_dir_all(scratch.0.join("src")).unwrap();
        let root = env!("CARGO_MANIFEST_DIR");
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\nresolver = \"3\"\n[workspace]\n\
             [dependencies]\n{dependency} = {{ package = \"grammar\", path = {root:?} }}\n\
             [profile.dev]\ndebug = false\nincremental = false\n"
        );
        scratch.write("Cargo.toml", &manifest);
        fs::copy(Path::new(root).join("Cargo.lock"), scratch.0.join("Cargo.lock")).unwrap();
        scratch
    }

    /// Writes a file, and gives its full path.
    pub fn write(&self, path: &str, text: &str) -> PathBuf {
        fs::write(self.0.join(path), text).unwrap();
        self.0.join(path)
    }

    /// What a Cargo command prints, given this standard input. It must succeed.
    pub fn cargo(&self, arguments: &[&str], input: &str) -> String {
        self.write("input", input);
        let output = Command::new(env!("CARGO"))
            .args(arguments)
            .args(["--quiet", "--offline"])
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("target"))
            .stdin(fs::File::open(self.0.join("input")).unwrap())
            .output()
            .unwrap();
        let [printed, errors] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(output.status.success(), "{errors:.9000}{printed:.2000}");
        printed
    }
}
