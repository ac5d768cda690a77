//! What a library user builds on: clones, options, bounds, errors and words.

use std::collections::VecDeque;
use std::hash::{BuildHasher, RandomState};
use std::ops::ControlFlow;

use enumerator::automata::{BigUint, Budget, Dfa, Lengths};
use enumerator::{
    Bounds, Edit, Engine, Enumerator, Error, Follow, Method, Options, OptionsCause, Script, ScriptBuf, Sink,
    Word, Words,
};
use itertools::{Itertools, iproduct};
use rstest::rstest;

const SMALL_PAPER: Method = Method::Paper { width: Some(4), radius: Some(8) };

fn start(pattern: &str, options: &Options) -> Result<Enumerator, Error> {
    Enumerator::new(&Dfa::from_pattern(pattern).unwrap(), options)
}

fn words(pattern: &str, options: &Options) -> Result<Vec<String>, Error> {
    start(pattern, options)?.into_iter().collect()
}

#[rstest]
#[case("(a|b)*", Method::Stream)]
#[case("[a-e]{3}x*|y*z*", Method::Stream)]
#[case("a*b*|b*a*|c*", Method::Stream)]
#[case("[a-h]{4}", Method::Shortlex)]
#[case("[ab]x(ab)*(c|dd)", Method::Right)]
#[case("(a|b)*", Method::Dag)]
#[case("a*", SMALL_PAPER)]
fn clones_go_on_from_the_same_word_in_other_threads(#[case] pattern: &str, #[case] method: Method) {
    let mut enumerator = start(pattern, &Options::new().method(method).limit(3000)).unwrap();
    let whole: Vec<ScriptBuf> = enumerator.clone().scripts().try_collect().unwrap();
    assert_eq!(whole.len(), 3000);
    for (index, script) in whole.iter().enumerate() {
        if index % 271 == 0 {
            let rest = || enumerator.clone().scripts().map(Result::unwrap).collect_vec();
            assert!(std::thread::scope(|scope| scope.spawn(rest).join().unwrap()) == whole[index..]);
        }
        assert_eq!(enumerator.next_script().unwrap(), Some(script.as_script()));
    }
}

#[test]
fn settings_do_not_depend_on_their_order() {
    let setters: [fn(Options) -> Options; 5] = [
        |options| options.part(0_u32),
        |options| options.skip(1_u32),
        |options| options.shard(0, 2),
        |options| options.lengths(..=5),
        |options| options.method(Method::Dag),
    ];
    for chosen in setters.iter().powerset() {
        let mut results = chosen.iter().permutations(chosen.len()).map(|order| {
            words("a*|b*", &order.into_iter().fold(Options::new().limit(20), |options, set| set(options)))
        });
        assert!(results.all_equal());
    }
}

#[test]
fn skipping_keeps_to_the_chosen_part() {
    let options = Options::new().skip(1_u32).limit(2);
    assert_eq!(words("a*|b*", &options.clone().part(0_u32)).unwrap(), ["a", "aa"]);
    assert_eq!(words("a*|b*", &options.clone().part(1_u32)).unwrap(), ["bb", "bbb"]);
    assert_eq!(words("a*|b*", &options.part(2_u32)), Err(Error::NoSuchPart(2_u32.into())));
}

#[rstest]
#[case(Options::new().method(Method::Dag).skip(3_u32), OptionsCause::CannotJump)]
#[case(Options::new().shard(2, 2), OptionsCause::NoSuchShard)]
#[case(Options::new().shard(0, 2), OptionsCause::InfiniteShards)]
#[case(Options::new().method(Method::Paper { width: Some(1), radius: None }), OptionsCause::Width)]
#[case(Options::new().method(Method::Paper { width: Some(4), radius: Some(99) }), OptionsCause::Radius)]
fn option_errors_tell_their_cause(#[case] options: Options, #[case] cause: OptionsCause) {
    assert_eq!(start("a*", &options).unwrap_err().options_cause(), Some(cause));
}

/// Spells the word from what it is told, and checks the letter of each pop.
#[derive(Clone, Default)]
struct Spelling(VecDeque<char>);

impl Follow for Spelling {
    fn push_left(&mut self, letter: char) {
        self.0.push_front(letter);
    }

    fn push_right(&mut self, letter: char) {
        self.0.push_back(letter);
    }

    fn pop_left(&mut self, letter: char) {
        assert_eq!(self.0.pop_front(), Some(letter));
    }

    fn pop_right(&mut self, letter: char) {
        assert_eq!(self.0.pop_back(), Some(letter));
    }
}

#[rstest]
fn following_keeps_a_value_for_each_part(#[values("a*|b*", "x(ab)*c*|[d-f]*", "[aé]{9}")] pattern: &str) {
    let (options, mut followed) = (Options::new().limit(2000), Vec::<String>::new());
    let visit = |_, word: &Word, spelling: &Spelling| {
        assert!(word.letters().eq(spelling.0.iter().copied()));
        followed.push(word.to_string());
        ControlFlow::Continue(())
    };
    start(pattern, &options).unwrap().follow(Spelling::default(), visit).unwrap();
    assert_eq!(followed, words(pattern, &options).unwrap());

    let mut started = start(pattern, &options).unwrap();
    started.next_script().unwrap();
    assert_eq!(
        started.follow(Spelling::default(), |_, _, _| ControlFlow::Break(())),
        Err(Error::AlreadyStarted)
    );
}

/// Gives one script for ever.
struct Repeating(ScriptBuf);

impl Engine for Repeating {
    fn next_script(&mut self) -> Result<Option<Script<'_>>, Error> {
        Ok(Some(self.0.as_script()))
    }

    fn steps(&self) -> u64 {
        0
    }
}

struct FirstEdits(Vec<Edit>);

impl Sink for FirstEdits {
    fn edit(&mut self, _: usize, edit: Edit) {
        self.0.push(edit);
    }

    fn word(&mut self, _: usize) -> ControlFlow<()> {
        ControlFlow::Break(())
    }
}

#[test]
fn a_users_engine_feeds_a_sink_and_its_bad_script_is_an_error() {
    let (mut engine, mut sink) = (Repeating("0\t1\t0\t\ta".parse().unwrap()), FirstEdits(Vec::new()));
    enumerator::drive(&mut engine as &mut dyn Engine, &mut sink).unwrap();
    assert_eq!(sink.0, [Edit::PopLeft, Edit::PushRight('a')]);
    assert!(matches!(Words::new(engine).collect_vec()[..], [Err(Error::Pop(_))]));
}

#[test]
fn a_word_agrees_with_a_plain_queue_across_its_pieces() {
    let (mut word, mut queue, mut rng) = (Word::new(), VecDeque::new(), fastrand::Rng::with_seed(1));
    let hasher = RandomState::new();
    for _ in 0..200 {
        let kind = rng.u8(..4);
        for _ in 0..rng.usize(..9000) {
            let letter = rng.alphabetic();
            let (edit, popped) = match kind {
                0 => (Edit::PopLeft, queue.pop_front()),
                1 => (Edit::PopRight, queue.pop_back()),
                2 => (Edit::PushLeft(letter), None),
                _ => (Edit::PushRight(letter), None),
            };
            match edit {
                Edit::PushLeft(_) => queue.push_front(letter),
                Edit::PushRight(_) => queue.push_back(letter),
                _ => {}
            }
            assert_eq!(word.edit(edit), popped);
        }
        assert_eq!((word.len(), word.letters().len()), (queue.len(), queue.len()));
        assert!(word.letters().rev().eq(queue.iter().rev().copied()));
        let afresh = Word::from(&*String::from_iter(&queue));
        assert!(word == afresh && hasher.hash_one(&word) == hasher.hash_one(&afresh));
    }
}

#[test]
fn no_push_on_a_long_word_allocates_much() {
    let mut word = Word::new();
    for edit in [Edit::PushLeft('a'), Edit::PushRight('b')].into_iter().cycle().take(300_000) {
        assert!(allocation_counter::measure(|| _ = word.edit(edit)).bytes_total <= 16 << 10);
    }
}

/// Tests are built with overflow checks, so a sum that wraps is a panic here.
#[test]
fn the_greatest_numbers_give_words_or_an_error() {
    const MAX: usize = usize::MAX;
    let papers = [(Some(MAX), None), (None, Some(MAX)), (Some(MAX), Some(MAX)), (Some(MAX / 2), None)];
    let methods = [Method::Stream, Method::Shortlex, Method::Gray, Method::Dag, Method::Right, Method::Left]
        .into_iter()
        .chain([Method::Paper { width: Some(8), radius: None }])
        .chain(papers.map(|(width, radius)| Method::Paper { width, radius }));
    let lengths: [Lengths; 8] = [
        (..=4).into(),
        (..=MAX).into(),
        (3..MAX).into(),
        (MAX..).into(),
        (MAX - 1..).into(),
        (MAX..=MAX).into(),
        (MAX - 7..MAX).into(),
        (MAX / 2..=MAX / 2 + 1).into(),
    ];
    let others: [fn(Options) -> Options; 6] = [
        |options| options.limit(u64::MAX),
        |options| options.part(MAX),
        |options| options.skip(u64::MAX),
        |options| options.skip(BigUint::from(u128::MAX)).part(0_u32),
        |options| options.shard(u64::MAX - 1, u64::MAX),
        |options| options.shard(u64::MAX, u64::MAX),
    ];
    let patterns =
        ["", "a*", "[ab]{3}", "[ab]*", "a*b*", "x(aa)*|y(bbb)*z", "x(ab)*|y(ab)*c*|zz", "[a-z]{2}(aaa)*"];
    let small = Budget::default().with_max_memory(1 << 17).with_max_steps(1 << 14);
    for (pattern, method, lengths, other) in iproduct!(patterns, methods, lengths, others) {
        let dfa = Dfa::from_pattern(pattern).unwrap();
        let options = other(Options::new().method(method).lengths(lengths).budget(small));
        let bounds = Bounds::of_run(&dfa, &options);
        let Ok(enumerator) = Enumerator::new(&dfa, &options) else { continue };
        assert_eq!(bounds, Ok(enumerator.bounds()), "{pattern} {options:?}");
        for word in enumerator.words().take(3).flatten() {
            assert!(dfa.accepts(&word) && lengths.contains(word.len()), "{word} of {pattern} {options:?}");
        }
    }
}

#[rstest]
fn the_greatest_budget_holds_no_word_of_the_greatest_length(
    #[values(Method::Stream, Method::Shortlex, Method::Gray, Method::Dag, Method::Right, SMALL_PAPER)] method: Method,
) {
    let budget = Budget::default().with_max_memory(usize::MAX).with_max_states(usize::MAX);
    let options = Options::new().method(method).budget(budget).limit(3);
    assert_eq!(words("a*", &options).unwrap().len(), 3);
    assert!(matches!(words("a*", &options.lengths(usize::MAX..)), Err(Error::Budget(_))));
}
