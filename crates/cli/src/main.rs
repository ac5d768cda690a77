//! The `wordwalk` command.

fn main() -> std::process::ExitCode {
    wordwalk::main()
}
