//! Freeing or moving a buffer is a delay that grows with the buffer, and no count of steps shows it.

use enumerator::automata::Dfa;
use enumerator::{Enumerator, Method, Options};
use rstest::rstest;

/// More than any buffer of a fixed size that these languages outgrow.
const MOST_BYTES: i64 = 64 << 10;

/// The most bytes given back between two scripts. The counter takes a buffer that grows for one that is freed.
fn most_bytes_freed(pattern: &str, options: &Options, scripts: usize) -> i64 {
    let mut enumerator = Enumerator::new(&Dfa::from_pattern(pattern).unwrap(), options).unwrap();
    // A part's first script is as long as its word, and the buffers for it are made then.
    for _ in 0..10 {
        enumerator.next_script().unwrap();
    }
    let freed = (0..scripts).map(|_| {
        let usage = allocation_counter::measure(|| assert!(enumerator.next_script().unwrap().is_some()));
        usage.bytes_total as i64 - usage.bytes_current
    });
    freed.max().unwrap()
}

#[rstest]
#[case("(a|b)*", Method::Stream, 0, 300_000)]
#[case("a*b*|b*a*", Method::Stream, 100_000, 600_000)]
#[case("ac*a*|bd*a*", Method::Stream, 100_000, 600_000)]
#[case("a*", Method::Stream, 0, 300_000)]
#[case("(a|b)*", Method::Dag, 0, 300_000)]
#[case("a*", Method::Dag, 0, 100_000)]
#[case("(a|b)*", Method::Paper { width: Some(2), radius: Some(4) }, 0, 20_000)]
#[case("x(ab)*(c|dd)", Method::Right, 0, 300_000)]
#[ignore = "slow"]
fn no_engine_frees_much_between_two_scripts(
    #[case] pattern: &str,
    #[case] method: Method,
    #[case] min_length: usize,
    #[case] scripts: usize,
) {
    let freed = most_bytes_freed(pattern, &Options::new().method(method).lengths(min_length..), scripts);
    assert!(freed <= MOST_BYTES, "{freed} bytes");
}
