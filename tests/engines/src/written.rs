//! The patterns that we write, in the real engines.

use automata::{Compiler, Dfa, DfaBuilder, LetterSet, StateId, Syntax};
use fastrand::Rng;
use formats::PatternWriter;
use itertools::Itertools;
use rstest::rstest;

use crate::agreement::Verdicts;
use crate::dialects::Trial;
use crate::judge;

/// Letters that some engine treats apart, in a class or outside one. All are old, so every Unicode version agrees.
const LETTERS: &str =
    "abz019_ \t\n\r\x0B\x0C\x01\x1C-+*?.,/^$&~|\\[](){}#:=é٣\u{85}\u{A0}\u{2028}\u{FEFF}€😀😎";
const CLASSES: [&str; 8] = [r"\d", r"\w", r"\s", ".", r"\W", r"[+-9]", r"[Z-a]", r"[^\n]"];

/// A small DFA on some of the letters, on one class as `syntax` reads it, and on all other letters.
fn random_dfa(letters: &[char], syntax: Syntax, rng: &mut Rng) -> Dfa {
    let compiler = Compiler::new().syntax(syntax).universe(LetterSet::all()).flags(if syntax == Syntax::Js {
        "u"
    } else {
        ""
    });
    let class = compiler.compile(CLASSES[rng.usize(..CLASSES.len())]).unwrap().alphabet();
    let single: LetterSet = letters.iter().copied().collect();
    let wide = [class.clone(), class.complement()].map(|set| set.intersection(&single.complement()));
    let sets = letters.iter().map(|&letter| LetterSet::from_iter([letter])).chain(wide).collect_vec();
    let mut builder = DfaBuilder::new();
    let states: Vec<StateId> =
        (0..rng.usize(1..4)).map(|place| builder.add_state(place == 1 || rng.bool())).collect();
    for (&state, set) in states.iter().cartesian_product(&sets) {
        if let Some(&target) = states.get(rng.usize(..2 * states.len())) {
            set.ranges().iter().for_each(|&range| builder.add_transition(state, range, target));
        }
    }
    builder.build().unwrap().minimize()
}

fn regex_crate(trial: &Trial) -> Verdicts {
    let regex = regex::RegexBuilder::new(&format!(r"\A(?:{})\z", trial.pattern)).size_limit(1 << 28).build();
    regex
        .map(|regex| trial.words.iter().map(|word| regex.is_match(word)).collect())
        .map_err(|error| error.to_string())
}

#[rstest]
fn an_engine_matches_the_words_of_the_dfa(
    #[values(Syntax::Pcre, Syntax::Python, Syntax::Js, Syntax::Java, Syntax::Regex, Syntax::Xsd)]
    engine: Syntax,
) {
    let mut judge = if engine == Syntax::Regex { Box::new(regex_crate) } else { judge::engine(engine) };
    let (all, mut rng, mut matches) = (LETTERS.chars().collect_vec(), Rng::with_seed(24), 0);
    for round in 0..200 {
        let syntax = if round % 2 == 0 && engine != Syntax::Xsd { Syntax::Auto } else { engine };
        let count = rng.usize(..7);
        let letters = rng.choose_multiple(all.iter().copied(), count);
        let dfa = random_dfa(&letters, engine, &mut rng);
        let written = PatternWriter::new().syntax(syntax).write(&dfa).unwrap();

        let usual = letters.iter().chain(&['a', '7', ' ', '😀']).collect_vec();
        let longer = (0..100).map(|_| (0..rng.usize(..6)).map(|_| usual[rng.usize(..usual.len())]).collect());
        let words = all.iter().map(char::to_string).chain(longer).collect_vec();
        let flags = if engine == Syntax::Js && written.needs_unicode_flag { "u" } else { "" };
        let trial = Trial { syntax: engine, pattern: written.text, flags, searches: false, words };
        let verdicts = judge(&trial).unwrap_or_else(|error| panic!("{:?}: {error}", trial.pattern));
        for (word, verdict) in trial.words.iter().zip_eq(verdicts) {
            assert_eq!(verdict, dfa.accepts(word), "{:?} on {word:?}", trial.pattern);
            matches += usize::from(verdict);
        }
    }
    assert!(matches > 1000, "{matches}");
}
