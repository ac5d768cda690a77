use explorer::Server;

use crate::failure::Failure;
use crate::options::LanguageArgs;
use crate::output;
use crate::wording::say;

/// Watch the walk and the automaton in a browser
#[derive(clap::Args)]
#[command(
    mut_group("source", |source| source.required(false)),
    after_help = "It prints the page's address, and serves it on this machine only, until Ctrl-C.

Examples:
  wordwalk explore
  wordwalk explore '[^c]*c' --alphabet a-d"
)]
pub(super) struct Explore {
    /// The port on 127.0.0.1; 0 takes any free one
    #[arg(long, default_value_t = 0)]
    port: u16,
    /// Only print the address, and open no browser
    #[arg(long)]
    no_open: bool,
    #[command(flatten)]
    language: LanguageArgs,
}

impl Explore {
    pub(super) fn run(self) -> Result<(), Failure> {
        let server = Server::bind(self.language.explorer_setup()?, self.port).map_err(|error| {
            Failure::bad(format!("cannot listen on port {}: {error}", self.port))
                .hint("--port 0 takes any free one")
        })?;
        let address = server.address();
        output::print_line(&address)?;
        if !self.no_open {
            // Some launchers return only when the browser ends.
            std::thread::spawn(move || {
                if open::that(address).is_err() {
                    say("warning", "no browser could be opened; open the address yourself");
                }
            });
        }
        server.run().map_err(|error| Failure::bad(format!("cannot serve the page: {error}")))
    }
}
