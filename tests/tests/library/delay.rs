//! Delay, counted in steps.

use std::ops::ControlFlow;

use automata::Dfa;
use enumerator::{Edit, Engine, Enumerator, Method, Options, Sink};
use rstest::rstest;
use wordwalk_tests::{dfa, random};

/// The most steps that any of the first `scripts` scripts took, a part's first aside.
fn worst_delay(dfa: &Dfa, options: &Options, scripts: usize) -> u64 {
    let mut enumerator = Enumerator::new(dfa, options).unwrap();
    let (mut started, mut worst) = (Vec::new(), 0);
    for _ in 0..scripts {
        let before = enumerator.steps();
        let Some(part) = enumerator.next_script().unwrap().map(|script| script.part) else { break };
        if started.contains(&part) {
            worst = worst.max(enumerator.steps() - before);
        } else {
            started.push(part);
        }
    }
    worst
}

#[rstest]
#[ignore = "slow"]
fn the_stream_is_no_slower_at_length_120000_than_at_120(
    #[values(
        "(a|b)*",
        "a*b*",
        "c*(a*|b*)",
        "a*|b*",
        "a*b*|b*a*",
        "a(a|bc)*|b(cb)*ddd*",
        "ac*a*|bd*a*",
        "x(ab)*|y(ba)*c*",
        "[ab]{4}c*d*"
    )]
    pattern: &str,
    #[values(false, true)] is_plain: bool,
) {
    // Enough scripts to finish strata of the polynomial languages, and so to cross their junctions.
    let [short, long] = [120, 120_000]
        .map(|min| worst_delay(&dfa(pattern), &Options::new().lengths(min..).plain(is_plain), 600_000));
    assert!(0 < long && long <= short, "{long} steps against {short}");
}

/// Takes one word at a time.
struct One;

impl Sink for One {
    fn edit(&mut self, _: usize, _: Edit) {}

    fn word(&mut self, _: usize) -> ControlFlow<()> {
        ControlFlow::Break(())
    }
}

#[rstest]
fn a_sink_waits_for_one_batch_at_most(
    #[values("(a|b)*", "a*b*c*", "a*b*|b*a*", "[ab]{9}c*d?")] pattern: &str,
) {
    let (dfa, options) = (dfa(pattern), Options::new().lengths(20_000..));
    let most = 192 + 2 * worst_delay(&dfa, &options, 100_000);
    let mut enumerator = Enumerator::new(&dfa, &options).unwrap();
    enumerator.drive(&mut One).unwrap();
    for _ in 0..100_000 {
        let before = enumerator.steps();
        enumerator.drive(&mut One).unwrap();
        assert!(enumerator.steps() - before <= most);
    }
}

#[test]
fn the_stream_is_no_slower_at_length_12000_on_random_slow_growing_languages() {
    let is_slow_growing = |dfa: &Dfa| {
        let count = dfa.count((120..=125).into(), &Default::default()).unwrap().finite().unwrap();
        count > 0_u32.into() && count < 500_u32.into()
    };
    for (dfa, _) in random::dfas(8, 250).filter(|(dfa, _)| is_slow_growing(dfa)) {
        let [short, long] =
            [120, 12_000].map(|min| worst_delay(&dfa, &Options::new().lengths(min..).plain(true), 30_000));
        assert!(long <= short, "{long} steps against {short}: {dfa:?}");
    }
}

#[rstest]
fn the_dag_is_no_slower_from_a_great_minimum_length(#[values("a*b*", "a*b*|b*a*")] pattern: &str) {
    let [short, long] = [10, 700]
        .map(|min| worst_delay(&dfa(pattern), &Options::new().method(Method::Dag).lengths(min..), 10_000));
    assert!(0 < long && long <= short, "{long} steps against {short}");
}

/// For each stratum of width 1, the most steps that one of its scripts took.
fn delays_by_length(pattern: &str, method: Method, strata: usize) -> Vec<u64> {
    let mut enumerator = Enumerator::new(&dfa(pattern), &Options::new().method(method)).unwrap();
    let (mut delays, mut length) = (vec![0; strata], 0);
    enumerator.next_script().unwrap();
    loop {
        let before = enumerator.steps();
        let script = enumerator.next_script().unwrap().unwrap();
        length =
            length + script.push_left.len() + script.push_right.len() - script.pop_left - script.pop_right;
        let Some(delay) = delays.get_mut(length) else { return delays };
        *delay = (enumerator.steps() - before).max(*delay);
    }
}

#[rstest]
#[case("a*b*", Method::Dag, 240, 20)]
#[case("(a|b)*", Method::Dag, 19, 8)]
#[case("a*b*", Method::Paper { width: Some(4), radius: Some(8) }, 32, 16)]
#[case("(aa)*", Method::Paper { width: None, radius: None }, 6400, 128)]
#[case("x(ab)*(c|dd)", Method::Right, 1000, 10)]
fn the_worst_delay_stops_growing(
    #[case] pattern: &str,
    #[case] method: Method,
    #[case] lengths: usize,
    #[case] settled: usize,
) {
    let delays = delays_by_length(pattern, method, lengths);
    let (early, late) = delays.split_at(settled);
    assert!(late.iter().max() <= early.iter().max(), "{delays:?}");
}

#[test]
fn one_ended_edits_do_not_wait_for_an_exponential_finite_part() {
    let dfa = dfa("[a-z]{40}|0*[a-z]{30}");
    for method in [Method::Right, Method::Left] {
        let mut enumerator = Enumerator::new(&dfa, &Options::new().method(method).part(0_u32)).unwrap();
        for _ in 0..2000 {
            let before = enumerator.steps();
            assert!(enumerator.next_script().unwrap().is_some());
            assert!(enumerator.steps() - before <= 4 * dfa.state_count() as u64);
        }
    }
}
