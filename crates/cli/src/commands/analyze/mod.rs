mod explain;
mod findings;
mod promise;

use automata::{BigUint, Budget, Compiler, Dfa, Syntax};
use enumerator::{Bounds, Method};
use partition::{ConnectedLoops, Partition, Slenderness};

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
        let mut stack_parts = stack_parts(&dfa, &budget)?;
        if method == Method::Left && stack_parts.is_ok() {
            stack_parts = self::stack_parts(&dfa.reverse(&budget)?, &budget)?;
        }
        let partition = Partition::new(&dfa, &budget)?;
        let (bounds, refusal) = match Bounds::of_partitioned_run(&partition, &options) {
            Err(refusal @ enumerator::Error::NotSlender(_)) => (None, Err(refusal.into())),
            bounds => (Some(bounds?), Ok(())),
        };
        let findings = Findings { partition, method, stack_parts, bounds };
        output::print_line(if self.json { findings.json()? } else { explain::explain(&findings, &budget)? })?;
        refusal
    }
}

fn stack_parts(dfa: &Dfa, budget: &Budget) -> Result<Result<BigUint, ConnectedLoops>, Failure> {
    Ok(Slenderness::of(dfa, budget)?.into_result().map(|slender| slender.part_count()))
}

/// Whether a pattern has only the textbook's symbols, is well formed there, and would mean something else.
fn looks_formal(pattern: &str) -> bool {
    let is_textbook =
        pattern.chars().all(|symbol| symbol.is_ascii_alphanumeric() || "()*+ ελ∅".contains(symbol));
    let differs =
        pattern.contains(['ε', 'λ', '∅']) || (pattern.contains('+') && pattern.contains(['(', '*', ' ']));
    let formal = Compiler::new().syntax(Syntax::Formal).budget(Budget::default().with_max_states(0));
    is_textbook && differs && !matches!(formal.compile(pattern), Err(automata::CompileError::Pattern(_)))
}
