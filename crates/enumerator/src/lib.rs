#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod blocks;
mod edits;
mod engines;
mod error;
mod front;
mod gray;
mod output;
mod stack;
mod substitution;
mod tables;
mod turns;
mod walks;

pub use automata;
pub use automata::{BigUint, Limit, OverBudget};
#[cfg(feature = "pattern")]
pub use automata::{PatternError, PatternErrorKind};
pub use edits::{
    Edit, Fold, Folder, Follow, Metric, ParseScriptError, PopError, PositionError, Rewrite, RewriteBuf,
    Ruler, Script, ScriptBuf, Sink, Word, shortest_script,
};
pub use engines::periodic::Periodic;
pub use error::{Error, OptionsCause};
pub use front::{
    Analysis, Engine, Enumerator, Method, NfaAnalysis, Options, Scripts, Substitutions, Words, drive,
};
pub use output::Lines;
pub use partition::{ConnectedLoops, Partition};
pub use turns::Bounds;
