//! The one way to standard error. Messages quote files, labels and names, and a terminal must not obey those.

use std::io::{self, Write};

/// Whether a terminal would act on `letter` instead of showing it: the controls, and the overrides of direction.
pub(crate) fn obeys(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Writes `text` as exactly one line. Unlike `eprintln!`, it does not panic if the stream is closed or full.
pub(crate) fn write_line(text: &str) {
    let mut line = String::new();
    for letter in text.chars() {
        if obeys(letter) { line.extend(letter.escape_default()) } else { line.push(letter) }
    }
    line.push('\n');
    let _ = io::stderr().write_all(line.as_bytes());
}

/// clap quotes arguments as they are, so it keeps its colours only if they are all harmless.
pub(crate) fn write_usage_error(error: &clap::Error) {
    if std::env::args_os().any(|argument| argument.to_string_lossy().contains(obeys)) {
        error.render().to_string().lines().for_each(write_line);
    } else {
        let _ = error.print();
    }
}
