//! Scripts, the words that they edit, and distances between words. Nothing here knows an automaton.

mod distance;
mod factors;
mod fold;
mod follow;
mod per_part;
mod rewrite;
mod script;
mod script_text;
mod sink;
mod word;

pub use distance::{Metric, Ruler, shortest_script};
pub use fold::{Fold, Folder};
pub use follow::Follow;
pub(crate) use follow::Follower;
pub(crate) use per_part::PerPart;
pub use rewrite::{PositionError, Rewrite, RewriteBuf};
pub use script::{Edit, Script, ScriptBuf};
pub use script_text::ParseScriptError;
pub(crate) use script_text::escape_code;
pub use sink::Sink;
pub use word::{PopError, Word};
