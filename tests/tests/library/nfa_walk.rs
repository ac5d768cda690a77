//! The walk on an NFA, against the DFA of the same language.

use std::collections::BTreeSet;

use automata::{Budget, Canceller, Compiler, Dfa, Language, Lengths, Limit, Nfa, StateId};
use enumerator::{Engine, Enumerator, Error, Method, NfaAnalysis, Options, OptionsCause};
use fastrand::Rng;
use itertools::{Itertools, iproduct};
use partition::Partition;
use rstest::rstest;
use wordwalk_tests::replay::Listing;
use wordwalk_tests::{dfa, oracle, random};

const LAST_41ST: &str = "(a|b)*a(a|b){40}";

fn nfa(pattern: &str) -> Nfa {
    Language::from(Compiler::new().parse(pattern).unwrap()).to_nfa(&Budget::default()).unwrap()
}

/// Two DFAs side by side, a few more transitions, and a few empty moves. Also returns whether the two DFAs share a
/// word, which makes the NFA ambiguous.
fn random_nfa(rng: &mut Rng) -> (Nfa, bool) {
    let (mut nfa, mut states) = (Nfa::new(), Vec::<StateId>::new());
    let dfas = [(); 2].map(|()| random::layered_dfa(rng));
    for dfa in &dfas {
        let ids = dfa.states().map(|_| nfa.add_state()).collect_vec();
        ids.first().into_iter().for_each(|&start| nfa.add_start(start));
        dfa.states().filter(|&state| dfa.is_final(state)).for_each(|state| nfa.set_final(ids[state.index()]));
        for (source, step) in dfa.edges() {
            nfa.add_transition(ids[source.index()], step.letters, ids[step.target.index()]);
        }
        states.extend(ids);
    }
    for _ in 0..rng.usize(..4).min(states.len()) {
        let [from, to] = [(); 2].map(|()| states[rng.usize(..states.len())]);
        match rng.usize(..4) {
            0 => nfa.add_epsilon(from, to),
            1 => nfa.add_transition(from, 'a'..='b', to),
            _ => nfa.add_transition(from, rng.char('a'..='c'), to),
        }
    }
    (nfa, !dfas[0].intersection(&dfas[1], &Budget::default()).unwrap().is_empty())
}

/// The listing, checked against its bounds and the analysis.
fn list(nfa: &Nfa, options: &Options) -> Listing {
    let enumerator = Enumerator::from_nfa(nfa, options).unwrap();
    let (bounds, listing) = (enumerator.bounds(), Listing::replay(enumerator.scripts()));
    assert_eq!(listing.error, None, "{nfa:?} {options:?}");
    assert!(listing.longest_script <= bounds.distance.unwrap_or(usize::MAX), "{nfa:?} {options:?}");
    assert_eq!(NfaAnalysis::new(nfa, options).unwrap().bounds, Ok(bounds));
    listing
}

/// Checks the words and the parts. Returns the number of parts.
fn check(nfa: &Nfa, dfa: &Dfa, rng: &mut Rng) -> usize {
    let (words, longest) = oracle::words(dfa, 50, 700);
    let (min, max) = [(); 2].map(|()| rng.usize(..=longest)).into_iter().minmax().into_option().unwrap();
    for lengths in [0..=longest, min..=max] {
        let (options, wanted) = (Options::new().lengths(lengths.clone()), oracle::within(&words, lengths));
        assert_eq!(list(nfa, &options).sorted(), wanted, "{nfa:?} {options:?}");
        assert_eq!(list(nfa, &options.method(Method::Shortlex)).words, wanted, "{nfa:?}");
    }

    let partition = Partition::new(dfa, &Budget::default()).unwrap();
    let analysis = NfaAnalysis::new(nfa, &Options::new()).unwrap();
    assert_eq!((analysis.parts, analysis.is_finite), (partition.part_count(), dfa.is_finite()), "{nfa:?}");
    // The long words of each part are those of one part of the DFA.
    let theirs = (0..).map_while(|index| partition.part(index)).collect_vec();
    let mut matched = BTreeSet::new();
    for part in (0..analysis.parts).filter(|_| !analysis.is_finite) {
        let long = list(nfa, &Options::new().part(part).lengths(rng.usize(150..200)..).limit(150)).words;
        assert!(long.len() == 150 && long.iter().all_unique(), "{nfa:?}");
        let same = theirs.iter().position(|part| long.iter().all(|word| part.accepts(word)));
        assert!(same.is_some_and(|same| matched.insert(same)), "{nfa:?}");
    }
    analysis.parts
}

#[test]
fn random_nfas_give_the_words_and_the_parts_of_their_dfas() {
    let (mut rng, mut ambiguous, mut with_parts) = (Rng::with_seed(70), 0, 0);
    for _ in 0..400 {
        let (nfa, is_ambiguous) = random_nfa(&mut rng);
        ambiguous += usize::from(is_ambiguous);
        with_parts += usize::from(check(&nfa, &nfa.to_dfa(&Budget::default()).unwrap(), &mut rng) > 1);
    }
    assert!(ambiguous > 100 && with_parts > 40, "{ambiguous} {with_parts}");
}

#[test]
fn random_patterns_give_the_words_and_the_parts_of_their_dfas() {
    let mut rng = Rng::with_seed(71);
    for _ in 0..300 {
        let pattern = random::pattern(&mut rng, &["a", "b", "c", "ab", "[ab]", "[b-d]", "a*", ""]);
        check(&nfa(&pattern), &dfa(&pattern), &mut rng);
    }
}

#[rstest]
fn the_rare_shapes_of_a_plan_are_exact(
    #[values(
        "[d-t]{2}(a|b)*a(a|b)|x(ab)*|y{7}",
        "c*|[ab]{0,3}a[ab]{3}",
        "(x|[\u{d7fe}-\u{e001}\u{10ffff}])*[\u{d7ff}\u{10ffff}]x",
        "x((aa)*|(aaa)*|(a{5})*)|ya*b*",
        // The first search for a pad gives up before its 385 letters.
        "x((a{5})*|(a{7})*|(a{11})*)",
        "[^\\s\\S]"
    )]
    pattern: &str,
) {
    let nfa = nfa(pattern);
    check(&nfa, &nfa.to_dfa(&Budget::default()).unwrap(), &mut Rng::with_seed(72));
}

#[test]
fn blocks_batches_and_a_tiny_cache_change_no_script() {
    let mut rng = Rng::with_seed(73);
    let patterns = [LAST_41ST, "[a-c]*a[a-c]{6}b[a-c]*", "(a|b)*a(a|b){5}|[bc]*"].map(|it| (nfa(it), 30_000));
    let random = (0..60).map(|_| (random_nfa(&mut rng).0, 3000)).collect_vec();
    for ((nfa, limit), min) in iproduct!(patterns.iter().chain(&random), [0, 90]) {
        let options = Options::new().lengths(min..400).limit(*limit);
        let start = |options: &Options| Enumerator::from_nfa(nfa, options).unwrap();
        let plain = start(&options.clone().plain(true)).scripts();
        let expected: String = plain.map(|script| format!("{}\n", script.unwrap())).collect();
        for memory in [1 << 30, 1 << 22] {
            let options = options.clone().budget(Budget::default().with_max_memory(memory));
            let (mut lines, mut bytes) = (start(&options).script_lines(), Vec::new());
            while let Some(chunk) = lines.next_chunk().unwrap() {
                bytes.extend_from_slice(chunk);
            }
            assert!(bytes == expected.as_bytes(), "{nfa:?} {options:?}");
        }
    }
}

/// The most steps and the most edits of the first scripts, a part's first aside.
fn worst(mut enumerator: Enumerator, scripts: usize) -> (u64, usize) {
    let (mut worst, mut started) = ((0, 0), BTreeSet::new());
    for _ in 0..scripts {
        let before = enumerator.steps();
        let Some((part, edits)) = enumerator.next_script().unwrap().map(|it| (it.part, it.len())) else {
            break;
        };
        if !started.insert(part) {
            worst = (worst.0.max(enumerator.steps() - before), worst.1.max(edits));
        }
    }
    worst
}

#[test]
fn delay_and_scripts_do_not_grow_with_the_length_and_stay_near_the_dfas() {
    let (mut rng, mut ratios) = (Rng::with_seed(74), Vec::new());
    for _ in 0..60 {
        let nfa = random_nfa(&mut rng).0;
        let dfa = nfa.to_dfa(&Budget::default()).unwrap();
        let options = |min: usize| Options::new().lengths(min..).plain(true);
        let bound = Enumerator::from_nfa(&nfa, &options(0)).unwrap().bounds().distance.unwrap();
        let [short, long] =
            [120, 6000].map(|min| worst(Enumerator::from_nfa(&nfa, &options(min)).unwrap(), 8000));
        assert!(long.1 <= bound && long.0 <= 2 * short.0, "{long:?} against {short:?}: {nfa:?}");
        ratios.push(
            long.0 as f64 / worst(Enumerator::new(&dfa, &options(6000)).unwrap(), 8000).0.max(1) as f64,
        );
    }
    ratios.sort_by(f64::total_cmp);
    assert!(ratios[ratios.len() / 2] <= 3.0, "{ratios:?}");
}

#[test]
fn the_41st_letter_from_the_end_has_short_scripts_at_any_length() {
    let nfa = nfa(LAST_41ST);
    let [short, long] = [0, 100_000].map(|min| {
        let enumerator = Enumerator::from_nfa(&nfa, &Options::new().lengths(min..)).unwrap();
        assert_eq!(enumerator.bounds().distance, Some(503));
        worst(enumerator, 150_000)
    });
    assert!(short.1.max(long.1) <= 503 && short.0.max(long.0) <= 503, "{short:?} {long:?}");
    for min in [0, 300] {
        let words = list(&nfa, &Options::new().lengths(min..).limit(20_000)).words;
        let is_word = |word: &String| word.len() >= min && word.as_bytes()[word.len() - 41] == b'a';
        assert!(words.len() == 20_000 && words.iter().all_unique() && words.iter().all(is_word));
    }
}

#[rstest]
#[case("(a|b)*a(a|b){40}|c*", 2)]
#[case("[abc]*a[abc]{30}b[abc]*", 1)]
#[case("x?[ab]+a[ab]{40}|y[bc]*b[bc]{35}", 1)]
#[case("[ab]{0,30}a[ab]{30}", 1)]
#[case("c*|[ab]{0,30}a[ab]{30}", 1)]
fn languages_whose_dfas_are_too_large_are_walked(#[case] pattern: &str, #[case] parts: usize) {
    let (nfa, regex) = (nfa(pattern), regex::Regex::new(&format!("^(?:{pattern})$")).unwrap());
    assert_eq!(NfaAnalysis::new(&nfa, &Options::new()).unwrap().parts, parts);
    let words = list(&nfa, &Options::new().lengths(45..).limit(2000)).words;
    assert!(
        words.len() == 2000 && words.iter().all_unique() && words.iter().all(|word| regex.is_match(word))
    );
}

#[test]
fn without_a_small_plan_there_are_the_parts_and_shortlex_order() {
    let nfa = nfa("[ab]*(a[ab]{30}b|b[ab]{30}a)");
    let options = Options::new().budget(Budget::default().with_max_steps(1 << 22)).limit(1);
    assert!(matches!(Enumerator::from_nfa(&nfa, &options), Err(Error::NoSmallPlan(_))));
    let analysis = NfaAnalysis::new(&nfa, &options).unwrap();
    assert!(analysis.parts == 1 && matches!(analysis.bounds, Err(Error::NoSmallPlan(_))));
    assert_eq!(list(&nfa, &options.method(Method::Shortlex)).words, ["a".repeat(31) + "b"]);

    let canceller = Canceller::new();
    canceller.cancel();
    let options = Options::new().budget(Budget::default().with_canceller(canceller));
    let refusal = Enumerator::from_nfa(&nfa, &options);
    assert!(matches!(refusal, Err(Error::Budget(over)) if over.limit == Limit::Cancelled));
}

#[test]
fn what_needs_the_dfa_or_more_memory_is_refused() {
    let (nfa, new) = (nfa(LAST_41ST), Options::new);
    for options in
        [new().method(Method::Gray), new().method(Method::Right), new().skip(1_u32), new().after("a")]
    {
        let refusal = Enumerator::from_nfa(&nfa, &options).unwrap_err();
        assert_eq!(refusal.options_cause(), Some(OptionsCause::NeedsDfa));
    }
    assert_eq!(Enumerator::from_nfa(&nfa, &new().part(1_u32)).unwrap_err(), Error::NoSuchPart(1_u32.into()));
    let budget = Budget::default().with_max_memory(1 << 22);
    for (method, min, max) in
        iproduct!([Method::Stream, Method::Shortlex], [1 << 20, usize::MAX], [None, Some(usize::MAX)])
    {
        let options = new().method(method).lengths(Lengths { min, max }).budget(budget);
        let first = Enumerator::from_nfa(&nfa, &options).unwrap().words().next();
        assert!(matches!(first, Some(Err(Error::Budget(_)))), "{options:?}");
    }
}
