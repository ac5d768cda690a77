//! How AT&T text is written.

use std::io::{self, Write};

use automata::Dfa;

use super::reading::DialectName;
use crate::failure::Failure;

#[derive(clap::Args)]
pub(crate) struct WritingArgs {
    /// Write AT&T text as this tool reads it, spaces included [default: text that reads back whatever the letters]
    #[arg(long = "for", value_name = "TOOL")]
    tool: Option<DialectName>,
}

impl WritingArgs {
    pub(crate) fn is_given(&self) -> bool {
        self.tool.is_some()
    }

    /// Refuses a language with a letter that the tool cannot read, before any file is touched.
    pub(crate) fn check(&self, dfa: &Dfa) -> Result<(), Failure> {
        if !self.is_given() {
            return Ok(());
        }
        self.write_att(&Dfa::all_words(&dfa.alphabet()), io::sink())
            .map_err(|error| Failure::bad(error).hint("leave that letter out with --alphabet, or drop --for"))
    }

    pub(crate) fn write_att(&self, dfa: &Dfa, out: impl Write) -> io::Result<()> {
        match self.tool {
            Some(tool) => formats::write_att_for(dfa, tool.into(), out),
            None => formats::write_att(dfa, out),
        }
    }
}
