//! The front door, against the shared answers and against brute force.

use fastrand::Rng;
use itertools::Itertools;
use language::automata::{Canceller, Dfa, LetterSet};
use language::{
    BigUint, Budget, Error, File, Language, Lengths, Listing, Named, Note, Order, Relation, Remedy, Sampling,
    Setting, Spread, Syntax, Target,
};
use rstest::rstest;
use serde_json::{Value, json};

fn ask(row: &Value) -> Result<(Value, Vec<Note>), Error> {
    let text = |key: &str| row[key].as_str();
    let number = |key: &str| row[key].as_u64().map(|number| number as usize);
    let builder = Language::builder()
        .syntax(Syntax::named(text("syntax").unwrap())?)
        .flags(text("flags").unwrap_or_default())
        .search(row["search"] == true)
        .unicode(row["unicode"] == true)
        .alphabet(text("alphabet"))
        .budget(number("max_states").into_iter().fold(Budget::default(), Budget::with_max_states));
    let language = builder.pattern(text("pattern").unwrap())?;
    let (answer, notes) = match text("ask").unwrap() {
        "contains" => {
            let mut matcher = language.matcher(..)?;
            let verdict = matcher.accepts(text("text").unwrap())?;
            assert_eq!(language.contains(text("text").unwrap())?, verdict);
            (json!(verdict), Vec::from_iter(matcher.take_note()))
        }
        "count" => {
            let count = language.count(Lengths { min: 0, max: number("max_length") })?;
            (json!(count.to_string()), Vec::from_iter(language.why_empty()))
        }
        "words" => {
            let order = text("order").map(Order::named).transpose()?;
            let words = language.words(&Listing::new().order(order).limit(row["limit"].as_u64()))?;
            let notes = words.notes().to_vec();
            (words.into_iter().collect::<Result<Value, _>>()?, notes)
        }
        "misses" => {
            let found = language.misses(.., None)?;
            (found.misses.into_iter().map(|miss| miss.word).collect(), found.notes)
        }
        "table" => {
            let table = language.table(.., None)?;
            let rows = table
                .rows
                .iter()
                .map(|row| json!({ "word": row.word, "matches": row.matches, "why": row.why }));
            (rows.collect(), table.notes)
        }
        "compare" => {
            let found = language.compare(&builder.pattern(text("with").unwrap())?, ..)?;
            let relation = found.relation.to_string();
            let (only_left, only_right, both) = (found.only_left, found.only_right, found.both);
            return Ok((
                json!({ "relation": relation, "only_left": only_left, "only_right": only_right, "both": both }),
                found.notes,
            ));
        }
        other => panic!("there is no question {other}"),
    };
    Ok((answer, [language.notes(), &notes].concat()))
}

#[test]
fn the_crate_gives_the_shared_answers() {
    wordwalk_tests::answers::check(|row| {
        let (answer, notes) = ask(row).unwrap();
        (answer, notes.iter().join("\n"))
    });
}

/// Of these letters, `é` is listed only where a pattern names it.
const LETTERS: [char; 3] = ['a', 'b', 'é'];

fn texts() -> Vec<String> {
    (0..=4)
        .flat_map(|length| (0..length).map(|_| LETTERS).multi_cartesian_product())
        .map(String::from_iter)
        .collect()
}

/// A language, the `regex` crate's verdict on each of the texts, and whether each is listed.
fn random_leaf(rng: &mut Rng, budget: Budget) -> (Language, Vec<(bool, bool)>) {
    let piece = |rng: &mut Rng| {
        let atom = rng.choice(["a", "b", "é", ".", "[^a]", "(ab|b)", r"\w"]).unwrap();
        format!("{atom}{}", rng.choice(["", "", "?", "*", "+"]).unwrap())
    };
    let pattern: String = (0..rng.usize(1..4)).map(|_| piece(rng)).collect();
    let engine = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let verdicts = texts().into_iter().map(|text| {
        let is_in = engine.is_match(&text);
        (is_in, is_in && (pattern.contains('é') || text.is_ascii()))
    });
    let verdicts = verdicts.collect();
    (Language::builder().syntax(Syntax::Regex).budget(budget).pattern(&pattern).unwrap(), verdicts)
}

#[test]
fn set_operations_go_by_the_meaning_and_list_what_either_side_lists() {
    type Operation = (fn(&Language, &Language) -> Language, fn(bool, bool) -> bool);
    let operations: [Operation; 4] = [
        (Language::union, |a, b| a | b),
        (Language::intersection, |a, b| a & b),
        (Language::difference, |a, b| a & !b),
        (Language::symmetric_difference, |a, b| a ^ b),
    ];
    let mut rng = Rng::with_seed(21);
    for _ in 0..40 {
        let (mut language, mut verdicts) = random_leaf(&mut rng, Budget::default());
        for _ in 0..3 {
            let ((other, theirs), (operation, rule)) =
                (random_leaf(&mut rng, Budget::default()), rng.choice(operations).unwrap());
            language = operation(&language, &other);
            for (own, theirs) in verdicts.iter_mut().zip(theirs) {
                let is_in = rule(own.0, theirs.0);
                *own = (is_in, is_in && (own.1 || theirs.1));
            }
            let dfa = language.dfa().unwrap();
            let found = texts()
                .iter()
                .map(|text| (language.contains(text).unwrap(), dfa.accepts(text)))
                .collect_vec();
            assert_eq!(found, verdicts);
        }
    }
}

#[test]
fn a_comparison_is_that_of_the_full_dfas_with_listed_witnesses_first() {
    let (mut rng, budget, mut relations) = (Rng::with_seed(22), Budget::default(), Vec::new());
    for _ in 0..120 {
        let [left, right] = [(); 2].map(|()| random_leaf(&mut rng, budget).0);
        let [one, other] = [&left, &right].map(|side| side.source().unwrap().to_full_dfa().unwrap());
        let letters = left.letters().union(right.letters());
        let listed = |full: &Dfa| full.restricted_to(&letters, &budget).unwrap();
        let (full, listed) =
            (one.compare(&other, &budget).unwrap(), listed(&one).compare(&listed(&other), &budget).unwrap());
        let found = left.compare(&right, ..).unwrap();
        assert_eq!(found.relation, full.relation(), "{left:?} {right:?}");
        assert_eq!(left.is_subset(&right).unwrap(), full.only_left.is_none());
        assert_eq!(left.is_disjoint(&right).unwrap(), full.both.is_none());
        let witnesses = [
            listed.only_left.or(full.only_left),
            listed.only_right.or(full.only_right),
            listed.both.or(full.both),
        ];
        assert_eq!([found.only_left, found.only_right, found.both], witnesses, "{left:?} {right:?}");
        relations.push(found.relation);
    }
    assert!(
        [Relation::Subset, Relation::Disjoint, Relation::Overlapping]
            .iter()
            .all(|kind| relations.contains(kind))
    );
}

#[test]
fn many_set_operations_in_a_row_need_no_deep_stack() {
    let word = |number: u32| Language::new(&format!("x{number}")).unwrap();
    let all = (1..2000).fold(word(0), |all, number| all.union(&word(number)));
    assert!(all.contains("x1999").unwrap() && !all.contains("x2000").unwrap());
    assert_eq!(all.count(..).unwrap().to_string(), "2000");
}

#[rstest]
#[case(r"\d+", Syntax::Regex, r"\d")]
#[case(r"\d+", Syntax::Python, r"\d")]
#[case(r"\d+", Syntax::Pcre, "[0-9]")]
#[case(r"[\w.]", Syntax::Python, r"[\w.]")]
#[case(r"[^\d\s!]", Syntax::Regex, r"[^\d\s!]")]
#[case(r"\s", Syntax::Js, r"\s")]
#[case(r"\p{Lu}|_", Syntax::Pcre, r"[\p{Lu}_]")]
fn what_was_expected_is_told_by_name(#[case] pattern: &str, #[case] syntax: Syntax, #[case] expected: &str) {
    let mismatch =
        Language::builder().syntax(syntax).pattern(pattern).unwrap().mismatch("!").unwrap().unwrap();
    assert_eq!(mismatch.to_string(), format!("at character 1: expected {expected}, found '!'"));
}

#[test]
fn an_export_names_a_string_that_it_leaves_out() {
    let notes = |builder: language::Builder, pattern: &str| {
        builder.pattern(pattern).unwrap().export(Target::Att, None).unwrap().notes().iter().join("\n")
    };
    assert!(notes(Language::builder(), "/users/[^/]+").contains(r#""/users/é""#));
    assert!(notes(Language::builder(), r"\d").contains('٠'));
    assert_eq!(notes(Language::builder(), "/users/[a-z]+"), "");
    assert_eq!(notes(Language::builder().alphabet(" -~"), "/users/[^/]+"), "");
    assert_eq!(notes(Language::builder().unicode(true), r"\d"), "");
}

#[test]
fn the_wildcards_of_a_file_mean_any_letter_and_list_few() {
    let file = File::new(b"0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n1\n").name("any.att");
    let language = Language::builder().file(&file).unwrap();
    assert_eq!((language.contains("é").unwrap(), language.index("é").unwrap()), (true, None));
    assert_eq!(language.why_no_index("é").unwrap().remedies(), [Remedy::Enable(Setting::Unicode)]);
    assert_eq!(language.count(..).unwrap().to_string(), "95");
    assert_eq!(
        language.listed_over(&LetterSet::from_iter(['é'])).word_at(0_u32).unwrap().as_deref(),
        Some("é")
    );
}

#[test]
fn a_setting_that_a_list_has_no_use_for_draws_a_note() {
    let builder = Language::builder().flags("i").search(true).syntax(Syntax::Js);
    let places =
        builder.words(["kiwi"]).unwrap().notes().iter().map(|note| note.place().setting).collect_vec();
    assert_eq!(places, [Setting::Flags, Setting::Search, Setting::Syntax].map(Some));
    assert_eq!(builder.and("K").words(["kiwi"]).unwrap().notes(), []);
}

#[test]
fn threads_share_one_language() {
    let language = Language::new("[a-z]{3}").unwrap();
    let check = |index: u32| {
        let word = language.word_at(index).unwrap().unwrap();
        assert_eq!(
            (language.index(&word).unwrap(), language.contains(&word).unwrap()),
            (Some(BigUint::from(index)), true)
        );
    };
    std::thread::scope(|scope| {
        (0..4).for_each(|thread| _ = scope.spawn(move || (thread * 500..thread * 500 + 500).for_each(check)))
    });
}

#[test]
fn a_new_budget_replaces_the_one_that_a_pattern_was_read_under() {
    let canceller = Canceller::new();
    let answers = |budget: Budget, after_reading: &dyn Fn()| {
        let read =
            [r"\w", r"(?=.)\w", "a^b"].map(|text| Language::builder().budget(budget).pattern(text).unwrap());
        after_reading();
        let [left, right, empty] = read.map(|language| language.with_budget(Budget::default()));
        (left.compare(&right, ..), left.table(.., None), empty.why_empty())
    };
    let stale = answers(Budget::default().with_canceller(canceller), &|| canceller.cancel());
    assert_eq!(stale, answers(Budget::default(), &|| ()));
}

#[test]
fn branches_without_the_dfa_reach_every_word_and_say_so() {
    let pattern = "[ab]*a[ab]{3}|c+";
    let engine = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let language = Language::builder().budget(Budget::default().with_max_states(4)).pattern(pattern).unwrap();
    let draws = language.sample(&Sampling::new().spread(Spread::Branches).lengths(2..=5).seed(1)).unwrap();
    assert_eq!(draws.notes()[0].remedies(), [Remedy::Raise(Setting::MaxStates)]);
    let drawn = draws.take(5000).map(Result::unwrap).unique().sorted().collect_vec();
    let words = wordwalk_tests::oracle::all_words("abc", 5).into_iter();
    assert_eq!(drawn, words.filter(|word| word.len() >= 2 && engine.is_match(word)).sorted().collect_vec());
}
