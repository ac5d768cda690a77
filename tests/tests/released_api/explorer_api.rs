use std::io;
use std::time::Duration;

use explorer::automata::{Budget, Compiler, Dfa, LetterSet, Pattern, Syntax};
use explorer::*;

calls! {
    Server::bind(setup: Setup, port: u16) -> io::Result<Server>;
    Server::address(this: &Server) -> String;
    Server::run(this: Server) -> io::Result<()>;
    Setup::new() -> Setup;
    Setup::pattern(this: Setup, pattern: impl Into<String>) -> Setup;
    Setup::automaton(this: Setup, name: impl Into<String>, dfa: Dfa, letters: LetterSet) -> Setup;
    Setup::syntax(this: Setup, syntax: Syntax) -> Setup;
    Setup::compiler(this: Setup, compiler: Compiler) -> Setup;
    Setup::filters(this: Setup, and: Vec<Pattern>, not: Vec<Pattern>) -> Setup;
    Setup::remark(this: Setup, remark: impl Into<String>) -> Setup;
    Setup::budget(this: Setup, budget: Budget) -> Setup;
    Setup::patience(this: Setup, patience: Duration) -> Setup;
}

implements! {
    Server: [std::fmt::Debug + Send + Sync + Unpin];
    Setup: [Clone + std::fmt::Debug + Default + Auto];
}
