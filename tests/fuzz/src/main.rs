//! The fuzz target of all pattern parsers. The first byte picks the syntax, and the second the flags.

#![no_main]

#[path = "../../src/any_text.rs"]
mod any_text;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let [syntax, flags, text @ ..] = bytes
        && let Ok(text) = std::str::from_utf8(text)
    {
        any_text::check(usize::from(*syntax), usize::from(*flags), text);
    }
});
