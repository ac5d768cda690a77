//! A Gray code in the classical sense: the words of one length, each made of the one before by replacing letters.
//!
//! The order is *nearest completion*. A letter is *live* at a position if a word of the wanted length goes on with
//! it. Each step moves the rightmost position that has a live letter left to its next one, in a circle, and then
//! replaces the fewest letters to its right that make a word again. So `[0-2]{2}` is 00 01 02 12 10 11 21 22 20.
//!
//! Under each prefix, each live letter comes once, whatever the completions are. So each word comes once.

mod bound;
mod liveness;
mod nearest;
mod printing;
mod run;
mod walk;

pub(crate) use bound::bound;
pub(crate) use printing::{ScriptPrinter, WordPrinter};
pub(crate) use run::Run;
