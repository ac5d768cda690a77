use std::io::Write;
use std::path::PathBuf;

use automata::Dfa;
use formats::Picture;
use partition::Partition;

use crate::failure::Failure;
use crate::files::Draft;
use crate::options::{Language, WritingArgs};
use crate::output;

/// Write the minimal DFA
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wordwalk export 'a*b*|b*a*' --to dot
  wordwalk export '(a+b)*abb' --syntax formal --to jflap --out homework.jff
  wordwalk export 'new york|paris' --to att --for foma")]
pub(super) struct Export {
    /// The format; symbols is the table that OpenFst's fstcompile needs beside att
    #[arg(long, value_name = "FORMAT")]
    to: Target,
    /// Write this file, whole or not at all [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    writing: WritingArgs,
    #[command(flatten)]
    language: Language,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Target {
    Att,
    Jflap,
    Dot,
    Symbols,
}

impl Export {
    pub(super) fn run(self) -> Result<(), Failure> {
        if self.writing.is_given() && !matches!(self.to, Target::Att | Target::Symbols) {
            return Err(Failure::bad("--for names a dialect of AT&T text, so it needs --to att"));
        }
        let dfa = self.language.load()?;
        self.writing.check(&dfa)?;
        let picture = if self.to == Target::Dot { self.picture(&dfa)? } else { Picture::new(&dfa) };
        let content = |out: &mut dyn Write| match self.to {
            Target::Att => self.writing.write_att(&dfa, out),
            Target::Jflap => formats::write_jflap(&dfa, out),
            Target::Dot => picture.write_dot(out),
            Target::Symbols => formats::write_symbols(&dfa, out),
        };
        if let Some(path) = self.out.as_deref().filter(|&path| path != "-") {
            return Draft::write(path, content)?.publish();
        }
        let mut out = output::stdout();
        content(&mut out)?;
        Ok(out.flush()?)
    }

    fn picture<'a>(&self, dfa: &'a Dfa) -> Result<Picture<'a>, Failure> {
        let (partition, mut picture) = (Partition::new(dfa, &self.language.budget())?, Picture::new(dfa));
        let classes = dfa.states().filter_map(|state| Some((state, partition.class_of(state)?)));
        classes.for_each(|(state, class)| picture.set_class(state, class));
        partition
            .common_loops()
            .iter()
            .for_each(|common| picture.add_common_loop(common.states, &common.word));
        Ok(picture)
    }
}
