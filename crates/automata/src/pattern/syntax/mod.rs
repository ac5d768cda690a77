//! Text to the tree.
//!
//! The `regex` crate's own parser reads its syntax. PCRE, JavaScript, Python, Java and XML Schema differ in their
//! tokens and not in how these nest, so each has a [lexer](nesting::Lexer), and `nesting` does the rest.

mod auto;
mod flags;
mod formal;
mod java;
mod js;
mod literal;
mod lookalikes;
mod mask;
mod members;
mod nesting;
mod pcre;
mod python;
mod reading;
mod regex;
mod regex_error;
mod scanner;
mod sequences;
mod xsd;

pub(super) use self::auto::read;
pub(super) use self::literal::Literal;
pub(super) use self::mask::mask_letters;
pub(super) use self::reading::Reading;
pub(super) use self::regex::alphabet;
