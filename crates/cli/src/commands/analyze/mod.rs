mod explain;
mod findings;
mod promise;

use automata::{Budget, Compiler, Syntax};
use enumerator::Analysis;
use partition::Partition;

use self::findings::Findings;
use crate::failure::{Failure, note};
use crate::options::Listing;
use crate::output;

/// Explain whether the language can be listed by bounded edits, in how many parts, and why
#[derive(clap::Args)]
#[command(
    after_help = "It takes the options of `words`, and the bound on scripts is that of the run which they describe.

Examples:
  wordwalk analyze 'a*|b*'
  wordwalk analyze 'a(a+bc)* + b(cb)*ddd*' --syntax formal
  wordwalk analyze '(aa)*(bb)*' --min-length 100 --max-length 100
  wordwalk analyze '[0-9a-f]{64}' --order gray
  wordwalk analyze 'x(ab)*' --edits right --json"
)]
pub(super) struct Analyze {
    /// Answer with one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    listing: Listing,
}

impl Analyze {
    pub(super) fn run(self) -> Result<(), Failure> {
        if self.listing.language.regex().is_some_and(looks_formal) {
            note(
                "hint",
                "here + means \"one or more\"; for the textbook's notation, where + is union and ε is the empty word, add --syntax formal",
            );
        }
        let options = self.listing.options()?;
        let (method, dfa, budget) =
            (self.listing.engine.method()?, self.listing.language.load()?, self.listing.language.budget());
        let partition = Partition::new(&dfa, &budget)?;
        let Analysis { parts, is_orderable, stack_parts, bounds, .. } = Analysis::new(&partition, &options)?;
        let findings =
            Findings { partition, method, parts, is_orderable, stack_parts, bounds: bounds.clone().ok() };
        output::print_line(if self.json { findings.json()? } else { explain::explain(&findings, &budget)? })?;
        Ok(bounds.map(drop)?)
    }
}

/// Whether a pattern has only the textbook's symbols, is well formed there, and would mean something else.
fn looks_formal(pattern: &str) -> bool {
    let is_textbook =
        pattern.chars().all(|symbol| symbol.is_ascii_alphanumeric() || "()*+ ελ∅".contains(symbol));
    let differs =
        pattern.contains(['ε', 'λ', '∅']) || (pattern.contains('+') && pattern.contains(['(', '*', ' ']));
    let formal = Compiler::new().syntax(Syntax::Formal).budget(Budget::default().with_max_states(0));
    is_textbook && differs && !matches!(formal.parse(pattern), Err(automata::CompileError::Pattern(_)))
}
