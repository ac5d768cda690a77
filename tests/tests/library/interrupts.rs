//! A deadline or a cancellation stops every stage, wherever it is.

use std::time::{Duration, Instant};

use automata::{Budget, Canceller};
use enumerator::{Engine, Enumerator, Error, Limit, Method, Options};
use partition::{Partition, Slenderness};
use rstest::rstest;
use wordwalk_tests::dfa;

fn limit_of<T>(result: Result<T, Error>) -> Option<Limit> {
    match result {
        Err(Error::Budget(over)) => Some(over.limit),
        _ => None,
    }
}

#[rstest]
fn no_method_starts_after_the_deadline(
    #[values(Method::Stream, Method::Shortlex, Method::Gray, Method::Dag, Method::Right, Method::Left)]
    method: Method,
    #[values("ab*", "a|bc")] pattern: &str,
) {
    let options = Options::new().method(method).budget(Budget::default().with_deadline(Instant::now()));
    assert_eq!(limit_of(Enumerator::new(&dfa(pattern), &options)), Some(Limit::Deadline));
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
    let mut enumerator = Enumerator::new(&dfa(pattern), &options).unwrap();
    for _ in 0..if min_length == 0 { 50_000 } else { 0 } {
        enumerator.next_script().unwrap();
    }
    canceller.cancel();
    let before = enumerator.steps();
    while enumerator.next_script().is_ok() && enumerator.steps() - before < 100_000 {}
    assert!(enumerator.steps() - before < 100_000);
    assert_eq!(limit_of(enumerator.next_script()), Some(Limit::Cancelled));
}

#[rstest]
fn cancelled_lines_end_within_a_few_chunks(#[values("[a-z]*", "a*b*")] pattern: &str) {
    let canceller = Canceller::new();
    let options = Options::new().budget(Budget::default().with_canceller(canceller));
    let mut lines = Enumerator::new(&dfa(pattern), &options).unwrap().script_lines();
    (0..100).for_each(|_| assert!(lines.next_chunk().is_ok()));
    canceller.cancel();
    assert_eq!((0..10).find_map(|_| limit_of(lines.next_chunk())), Some(Limit::Cancelled));
}

#[rstest]
fn no_analysis_starts_after_the_deadline(#[values("ab*", "a*b*|b*a*")] pattern: &str) {
    let (dfa, late) = (dfa(pattern), Budget::default().with_deadline(Instant::now()));
    let partition = Partition::new(&dfa, &Budget::default()).unwrap();
    let errors = [
        Partition::new(&dfa, &late).err(),
        Slenderness::of(&dfa, &late).err(),
        partition.part_within(0, &late).err(),
    ];
    assert_eq!(errors.map(|error| error.map(|over| over.limit)), [Some(Limit::Deadline); 3]);
}

/// Without a deadline, the searches below run for seconds, and end in another way.
fn soon() -> Budget {
    Budget::default().with_deadline(Instant::now() + Duration::from_millis(30))
}

#[test]
fn a_deadline_stops_the_search_for_common_loops() {
    let dfa = dfa("x(a{10007})*b|y(a{10009})*c");
    assert_eq!(Partition::new(&dfa, &soon()).err().map(|over| over.limit), Some(Limit::Deadline));
}

#[test]
fn a_deadline_stops_the_solver() {
    let dfa = dfa("[ab]{12}x{200}");
    let answer = solver::solve(&dfa, &solver::Options::new().budget(soon()));
    assert!(
        matches!(&answer, Err(solver::Error::Budget(over)) if over.limit == Limit::Deadline),
        "{answer:?}"
    );
}
