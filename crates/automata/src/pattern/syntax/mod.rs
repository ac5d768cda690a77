//! Text to the tree.
//!
//! The `regex` crate's own parser reads its syntax. PCRE, JavaScript and Python differ in their tokens and not
//! in how these nest, so each has a [lexer](nesting::Lexer), and `nesting` does the rest.

mod auto;
mod flags;
mod formal;
mod js;
mod mask;
mod members;
mod nesting;
mod pcre;
mod python;
mod reading;
mod regex;
mod regex_error;
mod scanner;

pub(super) use self::auto::read;
pub(super) use self::mask::mask_letters;
pub(super) use self::reading::Reading;
pub(super) use self::regex::alphabet;
