use language::automata::{CompileError, Compiler};
use language::{Analysis, BigUint, Budget, Growth, Syntax};

use crate::failure::Failure;
use crate::options::ListingArgs;
use crate::output;
use crate::wording::{say, warn};

/// Tell whether bounded edits can list the language, and why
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
    listing: ListingArgs,
}

#[derive(serde::Serialize)]
struct Json {
    states: Option<usize>,
    finite: bool,
    slender: Option<bool>,
    orderable: bool,
    parts: usize,
    stack_parts: Option<String>,
    width: Option<usize>,
    distance_bound: Option<usize>,
    growth: Option<&'static str>,
    degree: Option<usize>,
    base: Option<f64>,
}

impl Analyze {
    pub(super) fn run(self) -> Result<(), Failure> {
        if self.listing.language.regex().is_some_and(looks_formal) {
            say(
                "hint",
                "here + means \"one or more\"; for the textbook's notation, where + is union and ε is the empty word, add --syntax formal",
            );
        }
        let (language, listing) = self.listing.load()?;
        let (analysis, text) = match self.json {
            true => language.analyze(&listing).map(|analysis| (analysis.clone(), json(&analysis)))?,
            false => language.explain(&listing)?,
        };
        output::unless_unread(output::print_line(text))?;
        warn(&analysis.notes, None);
        analysis.refusal.map_or(Ok(()), |refusal| Err(refusal.into()))
    }
}

fn json(analysis: &Analysis) -> String {
    let json = Json {
        states: analysis.states,
        finite: analysis.is_finite,
        slender: analysis.is_slender,
        orderable: analysis.is_orderable,
        parts: analysis.parts,
        stack_parts: analysis.stack_parts.as_ref().map(BigUint::to_string),
        width: analysis.width,
        distance_bound: analysis.distance_bound,
        growth: analysis.growth.map(Growth::name),
        degree: analysis.growth.and_then(Growth::degree),
        base: analysis.growth.and_then(Growth::base),
    };
    serde_json::to_string(&json).expect("it holds only numbers and strings")
}

/// Whether a pattern has only the textbook's symbols, is well formed there, and would mean something else.
fn looks_formal(pattern: &str) -> bool {
    let is_textbook =
        pattern.chars().all(|symbol| symbol.is_ascii_alphanumeric() || "()*+ ελ∅".contains(symbol));
    let differs =
        pattern.contains(['ε', 'λ', '∅']) || (pattern.contains('+') && pattern.contains(['(', '*', ' ']));
    let formal = Compiler::new().syntax(Syntax::Formal).budget(Budget::default().with_max_states(0));
    is_textbook && differs && !matches!(formal.parse(pattern), Err(CompileError::Pattern(_)))
}
