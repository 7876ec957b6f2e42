//! What the examples that read files share.

use std::io::{ErrorKind, Write, stdout};
use std::{ffi::OsString, fs, path::Path, process::ExitCode};

/// Prints what `run` makes of the bytes of each file, or its error after the file's path.
/// The status is 1 if any file had an error, and 2 if there is no path.
pub fn for_each(
    paths: &[OsString],
    usage: &str,
    run: impl Fn(&[u8]) -> Result<String, String>,
) -> ExitCode {
    if paths.is_empty() {
        eprintln!("usage: {usage}");
        return ExitCode::from(2);
    }
    let print = |output: String| match stdout().write_all(output.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!(" cannot write the output: {error}"))
        }
        _ => Ok(()),
    };
    let mut status = ExitCode::SUCCESS;
    for path in paths.iter().map(Path::new) {
        let bytes = fs::read(path).map_err(|error| format!(" cannot read the file: {error}"));
        if let Err(message) = bytes.and_then(|bytes| run(&bytes)).and_then(print) {
            eprintln!("{}:{message}", path.display());
            status = ExitCode::FAILURE;
        }
    }
    status
}

/// The text of a UTF-8 file without its byte order mark, or a rendered error.
pub fn utf8(bytes: &[u8]) -> Result<&str, String> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    str::from_utf8(bytes).map_err(|error| {
        let (text, at) = (String::from_utf8_lossy(bytes), error.valid_up_to());
        let message = format!("the byte {:#04x} is not UTF-8; save the file as UTF-8", bytes[at]);
        grammar::Error::at(&text, at..at + 1, message).render(&text)
    })
}
