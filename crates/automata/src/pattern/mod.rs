//! Patterns to minimal DFAs: `syntax` reads the text into a `tree`, and `machine` runs that as an automaton.

mod compiler;
mod delimiters;
mod emptiness;
mod error;
mod machine;
mod note;
mod outline;
mod parsed;
mod second_reading;
mod settings;
mod syntax;
mod tree;
mod variants;

pub use self::compiler::Compiler;
pub use self::error::{CompileError, PatternError, PatternErrorKind};
pub(crate) use self::machine::{Machine, Program};
pub use self::note::{Note, Remedy};
pub(crate) use self::outline::Outline;
pub use self::parsed::Pattern;
pub use self::settings::Syntax;
pub use self::variants::UnbuiltDfa;
