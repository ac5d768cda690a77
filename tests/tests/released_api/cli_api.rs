calls! {
    wordwalk::main() -> std::process::ExitCode;
    wordwalk::run(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> u8;
}
