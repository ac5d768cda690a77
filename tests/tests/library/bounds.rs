//! What a run promises, against what it does.

use enumerator::{Bounds, Enumerator, Method, Options};
use rstest::rstest;
use wordwalk_tests::replay::Listing;
use wordwalk_tests::{dfa, random};

#[rstest]
fn no_script_is_longer_than_its_run_promises(
    #[values(Method::Stream, Method::Dag, Method::Right, Method::Left)] method: Method,
) {
    let (mut checked, mut fell_back) = (0, 0);
    for (dfa, mut rng) in random::dfas(21, 600) {
        let min = rng.usize(..if method == Method::Dag { 7 } else { 60 });
        let mut options = Options::new().method(method).limit(400);
        options = match rng.u8(..3) {
            0 if method != Method::Dag => options.lengths(min..),
            1 => options.lengths(min..=min),
            _ => options.lengths(min..min + rng.usize(..4)),
        };
        options = if rng.bool() { options } else { options.part(rng.u32(..2)) };
        let bounds = Enumerator::new(&dfa, &options).map(|enumerator| enumerator.bounds());
        assert_eq!(bounds, Bounds::of_run(&dfa, &options), "{dfa:?} {options:?}");
        let Ok(Bounds { distance, falls_back, .. }) = bounds else { continue };
        assert!(Some(Listing::of(&dfa, &options).longest_script) <= distance, "{dfa:?} {options:?}");
        (checked, fell_back) = (checked + 1, fell_back + usize::from(falls_back && !dfa.is_finite()));
    }
    assert!(checked > 50 && (method != Method::Stream || fell_back > 10), "{checked} {fell_back}");
}

#[rstest]
fn the_papers_algorithm_keeps_its_promise_in_a_range(
    #[values(0, 21, 24)] min: usize,
    #[values(24, 26, 27)] max: usize,
) {
    let options = Options::new().method(Method::Paper { width: Some(4), radius: Some(8) }).lengths(min..=max);
    let bounds = Enumerator::new(&dfa("a*b*"), &options).unwrap().bounds();
    assert!(Some(Listing::of(&dfa("a*b*"), &options).longest_script) <= bounds.distance);
}

#[test]
fn a_narrow_range_promises_only_what_shortlex_keeps() {
    let (dfa, options) = (dfa("(aa)*(bb)*"), Options::new().lengths(1000..=1000));
    let bounds = Enumerator::new(&dfa, &options).unwrap().bounds();
    assert_eq!((bounds.distance, bounds.falls_back), (Some(2000), true));
    assert_eq!(Listing::of(&dfa, &options).longest_script, 2000);
}
