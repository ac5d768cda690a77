//! Masks, against maskprocessor. It lacks hashcat's `?h` and `?H`, and charsets that use each other.

use std::process::Command;

use automata::{Compiler, Syntax};
use fastrand::Rng;
use itertools::Itertools;

use crate::oracle;

#[test]
fn maskprocessor_lists_the_same_words() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..60 {
        let mut row = |pieces: &str| -> String {
            (0..rng.usize(1..3)).map(|_| rng.choice(pieces.split(' ').collect_vec()).unwrap()).collect()
        };
        const BUILT_IN: &str = r"?l ?u ?d ?s ?a ?? d 1 \ [ .";
        let (first, fourth, mask) = (row(BUILT_IN), row(BUILT_IN), row(&format!("{BUILT_IN} ?1 ?1 ?4 ?4")));
        let output = Command::new("mp64").args(["-1", &first, "-4", &fourth, &mask]).output().unwrap();
        let theirs = String::from_utf8(output.stdout).unwrap();
        let masks =
            Compiler::new().syntax(Syntax::Mask).charset(1, &first).unwrap().charset(4, &fourth).unwrap();
        let (ours, _) = oracle::words(&masks.compile(&mask).unwrap(), 2, usize::MAX);
        assert_eq!(ours, theirs.lines().sorted().dedup().collect_vec(), "{mask} with {first} and {fourth}");
    }
}
