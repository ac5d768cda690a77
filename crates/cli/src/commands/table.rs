use std::io::Write;

use language::cases::Row;

use crate::failure::Failure;
use crate::options::{LanguageArgs, LengthArgs};
use crate::output;
use crate::wording::{say, warn};

/// A cover or a list of misses with this many texts is long.
const LONG_LIST: usize = 100;

/// Print a test table: texts to accept and to reject
#[derive(clap::Args)]
#[command(
    after_help = r"A validator whose pattern has one slip, such as a bound that is off by one, gets some row wrong. A row is
accept or reject, the text as a JSON string, and what it shows, with tabs between them. Standard error says how
many slips the rows catch.

Examples:
  wordwalk table '#([0-9a-f]{3}){1,2}'
  wordwalk table '^\d{5}(-\d{4})?$' --syntax python --search --json"
)]
pub(super) struct Table {
    /// At most N rows, those that catch the most [default: 400]
    #[arg(long, short = 'n', value_name = "N")]
    limit: Option<usize>,
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    language: LanguageArgs,
    /// Write each row as a JSON object with the keys word, matches and why
    #[arg(long, help_heading = "Output")]
    json: bool,
}

#[derive(serde::Serialize)]
struct JsonRow<'a> {
    word: &'a str,
    matches: bool,
    why: &'a str,
}

impl Table {
    pub(super) fn run(self) -> Result<(), Failure> {
        let table = self.language.load()?.table(self.lengths.get(), self.limit)?;
        warn(&table.notes, None);
        let mut out = output::stdout();
        for &Row { ref word, matches, ref why, .. } in &table.rows {
            if self.json {
                serde_json::to_writer(&mut out, &JsonRow { word, matches, why })
                    .map_err(std::io::Error::from)?;
                writeln!(out)?;
            } else {
                let label = if matches { "accept" } else { "reject" };
                writeln!(out, "{label}\t{}\t{why}", serde_json::Value::from(&word[..]))?;
            }
        }
        out.flush()?;
        match table.score {
            Some(score) => say("note", score),
            None => say("note", "the rows are from the cover and the misses, so no slips are counted"),
        }
        Ok(())
    }
}

/// Points from a list of so many texts to the table.
pub(super) fn recommend_if_long(texts: usize) {
    if texts >= LONG_LIST {
        say(
            "note",
            format!("these are {texts} texts; `wordwalk table` picks the telling ones, and labels them"),
        );
    }
}
