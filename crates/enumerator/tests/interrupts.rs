//! A deadline or a cancellation stops every engine, wherever it is.

use std::time::Instant;

use enumerator::automata::{Budget, Canceller, Dfa};
use enumerator::{Engine, Enumerator, Error, Limit, Method, Options};
use rstest::rstest;

fn limit_of<T>(result: Result<T, Error>) -> Option<Limit> {
    match result {
        Err(Error::Budget(over)) => Some(over.limit),
        _ => None,
    }
}

#[rstest]
fn no_method_starts_after_the_deadline(
    #[values(Method::Stream, Method::Shortlex, Method::Dag, Method::Right, Method::Left)] method: Method,
    #[values("ab*", "a|bc")] pattern: &str,
) {
    let options = Options::new().method(method).budget(Budget::default().with_deadline(Instant::now()));
    assert_eq!(
        limit_of(Enumerator::new(&Dfa::from_pattern(pattern).unwrap(), &options)),
        Some(Limit::Deadline)
    );
}

/// Both in a long run of short scripts, and in the long wait for a first one.
#[rstest]
fn a_cancelled_run_stops_within_a_bounded_number_of_steps(
    #[values(Method::Stream, Method::Shortlex, Method::Dag)] method: Method,
    #[values("[a-c]*", "a*b*")] pattern: &str,
    #[values(0, 1_000_000)] min_length: usize,
) {
    let canceller = Canceller::new();
    let budget = Budget::default().with_canceller(canceller);
    let options = Options::new().method(method).lengths(min_length..).budget(budget);
    let mut enumerator = Enumerator::new(&Dfa::from_pattern(pattern).unwrap(), &options).unwrap();
    for _ in 0..if min_length == 0 { 50_000 } else { 0 } {
        enumerator.next_script().unwrap();
    }
    canceller.cancel();
    let before = enumerator.steps();
    while enumerator.next_script().is_ok() && enumerator.steps() - before < 100_000 {}
    assert!(enumerator.steps() - before < 100_000);
    assert_eq!(limit_of(enumerator.next_script()), Some(Limit::Cancelled));
}
