//! Every stage holds its memory budget, as a counting allocator sees it.
//!
//! The allocator counts for all threads and slows them, so this one test has a binary of its own.

use std::alloc::System;

use automata::{BigUint, Budget, Compiler, Dfa, Language, Lengths, Nfa, Ranking};
use cap::Cap;
use cases::Cases;
use enumerator::{Enumerator, Method, Options};
use formats::{Format, Reader};
use itertools::Itertools;
use partition::Partition;
use sampler::{Sampler, Spread};
use wordwalk_tests::dfa;

/// A stage may take this many times its budget. Vectors grow in jumps, so no meter is exact.
const FACTOR: f64 = 1.25;
/// Their ratios are far from 2, so that vectors are caught both full and just after a jump.
const BUDGETS: [usize; 6] = [1000 << 10, 1250 << 10, 1550 << 10, 1900 << 10, 2900 << 10, 4400 << 10];

/// It counts a vector that grows in place by its growth, as the system does.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

/// The most bytes that `work` holds at once.
fn peak(work: impl FnOnce()) -> usize {
    // The allocator's peak cannot be reset, so this fills the gap up to it.
    let ballast: Vec<u8> = Vec::with_capacity(ALLOCATOR.max_allocated() - ALLOCATOR.allocated());
    let (before, _ballast) = (ALLOCATOR.allocated(), std::hint::black_box(ballast));
    work();
    ALLOCATOR.max_allocated() - before
}

#[derive(Default)]
struct Stages {
    faults: Vec<String>,
}

impl Stages {
    /// `work` must need more than the least budget, or fill a cache, or the check could not fail.
    fn check<T>(&mut self, name: &str, work: impl Fn(&Budget) -> T) {
        let shares = BUDGETS.map(|bytes| {
            let budget = Budget::default().with_max_states(usize::MAX).with_max_memory(bytes);
            peak(|| drop(work(&budget))) as f64 / bytes as f64
        });
        if shares.iter().any(|&share| share > FACTOR) || shares.iter().all(|&share| share < 0.1) {
            self.faults.push(format!("{name} takes {shares:.2?} of its budgets"));
        }
    }
}

#[test]
#[ignore = "slow"]
fn every_stage_holds_its_budget() {
    let mut stages = Stages::default();
    building(&mut stages);
    on_demand(&mut stages);
    counting(&mut stages);
    listing(&mut stages);
    reading(&mut stages);
    assert!(stages.faults.is_empty(), "{}", stages.faults.join("\n"));
}

fn language(pattern: &str) -> Language {
    Compiler::new().parse(pattern).unwrap().into()
}

fn far_letter(distance: usize) -> Nfa {
    language(&format!("[ab]*a[ab]{{{distance}}}")).to_nfa(&Budget::default()).unwrap()
}

fn random_words(count: usize) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..count).map(|_| (0..8).map(|_| rng.lowercase()).collect()).collect()
}

fn building(stages: &mut Stages) {
    let keywords = random_words(1500).join("|");
    let patterns =
        ["[ab]*a[ab]{30}", "[ab]*a[ab]{12}", ".{20000}", r"(\w{3})\1", r"(?!.*(.).*\1)\w{9}", &keywords];
    for pattern in patterns {
        stages.check(&format!("compiling {pattern:.20}"), |budget| {
            Compiler::new().budget(*budget).compile(pattern)
        });
    }
    for nfa in [far_letter(30), far_letter(12)] {
        stages.check("determinizing", |budget| nfa.to_dfa(budget));
    }
    let (one, other) = (dfa("(a{211})*"), dfa("(a{199})*"));
    stages.check("a union", |budget| one.union(&other, budget));
    stages.check("a comparison", |budget| one.compare(&other, budget));
    stages.check("a window of lengths", |budget| one.with_lengths(..=50_000, budget));
    let near = dfa("[ab]{30}a[ab]*");
    stages.check("a reversal", |budget| near.reverse(budget));
    let words = random_words(4000);
    stages.check("a word list", |budget| Dfa::from_words(words.iter().map(|word| &**word), budget));
}

fn on_demand(stages: &mut Stages) {
    let distinct = || language("[a-z]{9}").difference(&language(r".*(.).*\1.*"));
    stages.check("a filter", |budget| distinct().dfa(budget));
    let cycles = || language("(a{211})*").intersection(&language("(a{199})*a"));
    stages.check("a product of NFAs", |budget| cycles().to_nfa(budget));
    stages.check("the NFA of a pattern", |budget| language(r"(\w{3})\1").to_nfa(budget));
    stages.check("a repetition", |budget| language("ab?").repetition(..3000).to_nfa(budget));
    stages.check("the search for a word", |budget| cycles().shortest_word(budget));
    stages.check("searching for words", |budget| {
        [0, 3000, 1_000_000_000].map(|min| {
            language("[ab]*a[ab]{40}").shortlex_words(min.., budget).map(|words| words.take(10_000).count())
        })
    });
    let mut rng = fastrand::Rng::with_seed(2);
    let text: String = (0..30_000).map(|_| rng.char('a'..='b')).collect();
    stages.check("matching", |budget| language("[ab]*a[ab]{40}").matcher(budget)?.accepts(&text));
}

fn counting(stages: &mut Stages) {
    let (bits, wide, chain) = (dfa("[01]*"), dfa("[a-z]*a[a-z]{9}"), dfa(".{1,3000}"));
    stages.check("counting by length", |budget| wide.count((..=1500).into(), &budget.at_most(1 << 26)));
    stages.check("counting by squaring", |budget| bits.count((..=1 << 40).into(), &budget.at_most(1 << 27)));
    let far = BigUint::from(1_u32) << 5000;
    for (name, dfa) in [("few states", &bits), ("many states", &wide), ("a chain", &chain)] {
        stages.check(&format!("ranking on {name}"), |budget| {
            Ranking::new(dfa, Lengths::ALL, budget)?.unrank(&far)
        });
    }
    for (dfa, min, max) in [(&bits, 0, 5000), (&wide, 40, 40), (&chain, 0, 3000)] {
        for spread in [Spread::Words, Spread::Lengths] {
            stages.check(&format!("sampling {spread:?} up to {max} letters"), |budget| {
                let options =
                    sampler::Options::new().seed(1).lengths(min..=max).spread(spread).budget(*budget);
                Sampler::new(dfa, &options).map(|words| words.take(10).count())
            });
        }
    }
    stages.check("sampling branches", |budget| {
        let options = sampler::Options::new().seed(1).lengths(300..).spread(Spread::Branches).budget(*budget);
        Sampler::new(&wide, &options).map(|words| words.take(100).count())
    });
}

fn listing(stages: &mut Stages) {
    let (cycles, large, star) = (dfa("x(a{503})*b|y(a{509})*c"), dfa("[ab]*a[ab]{12}"), dfa("[ab]*"));
    for dfa in [&cycles, &large] {
        stages.check("partitioning", |budget| {
            Partition::new(dfa, budget).map(|parts| parts.part_within(0, budget))
        });
    }
    let (slender, unary) = (dfa("(a{5000})*b"), dfa("a*"));
    let paper = Method::Paper { width: None, radius: None };
    let runs = [
        (Method::Stream, &large, 0),
        (Method::Stream, &star, 40_000),
        (Method::Shortlex, &large, 200),
        (Method::Shortlex, &star, 40_000),
        (Method::Gray, &large, 0),
        (Method::Dag, &star, 0),
        (paper, &unary, 0),
        (Method::Right, &slender, 100_000),
        (Method::Left, &slender, 100_000),
    ];
    for (method, dfa, min) in runs {
        stages.check(&format!("{method:?} from {min} letters"), |budget| {
            let options = Options::new().method(method).lengths(min..).budget(*budget);
            let mut scripts = Enumerator::new(dfa, &options.limit(if min > 1000 { 10 } else { 30_000 }))?;
            while scripts.next_script()?.is_some() {}
            Ok::<(), enumerator::Error>(())
        });
    }
    let words = Dfa::from_words(random_words(1000).iter().map(|word| &**word), &Budget::default()).unwrap();
    for dfa in [&large, &words] {
        stages.check("a cover", |budget| Cases::new(dfa).budget(*budget).cover());
        stages.check("misses", |budget| Cases::new(dfa).budget(*budget).misses());
    }
}

fn reading(stages: &mut Stages) {
    let (words, chain) = (random_words(5000), 0..12_000);
    let state =
        |id| format!(r#"<state id="{id}">{}</state>"#, if id == 0 { "<initial/><final/>" } else { "" });
    let step =
        |id| format!("<transition><from>{id}</from><to>{}</to><read>a</read></transition>", (id + 1) % 3000);
    let jflap = (0..3000).map(state).chain((0..3000).map(step)).join("\n");
    let files = [
        (Format::List, words.join("\n")),
        (Format::Att, chain.clone().map(|id| format!("{id}\t{}\ta\n", id + 1)).join("") + "12000\n"),
        (Format::Jflap, format!("<structure><type>fa</type><automaton>{jflap}</automaton></structure>")),
        (
            Format::Mata,
            format!(
                "@NFA-explicit\n%Initial q0\n%Final q12000\n{}",
                chain.map(|id| format!("q{id} a q{}\n", id + 1)).join("")
            ),
        ),
        (Format::Hcmask, words[..2000].iter().map(|word| format!("{word}?d\n")).join("")),
        (Format::Regex, words[..2000].join("|")),
    ];
    for (format, text) in files {
        let reader = Reader::new().format(format);
        assert!(reader.read(text.as_bytes()).is_ok(), "{format:?}");
        stages.check(&format!("reading {format:?}"), |budget| {
            reader.clone().budget(*budget).read(text.as_bytes())
        });
    }
}
