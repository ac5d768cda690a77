//! A file of real patterns against their engine: `cargo xtask check-dialects SYNTAX FILE`.

use automata::{Budget, CompileError, Compiler, Dfa, Language, Pattern, Remedy, Syntax};
use fastrand::Rng;
use itertools::Itertools;

use crate::dialects::Trial;
use crate::judge::engine;

/// The end of a random path.
fn random_word(dfa: &Dfa, rng: &mut Rng) -> String {
    let (mut word, mut state) = (String::new(), dfa.start());
    while let Some(from) =
        state.filter(|&state| word.len() < 200 && !(dfa.is_final(state) && rng.u8(..4) == 0))
    {
        let transition = rng.choice(dfa.transitions(from));
        word.extend(transition.map(|transition| rng.char(transition.letters.letters())));
        state = transition.map(|transition| transition.target);
    }
    word
}

/// The word with one letter put in, taken out or replaced.
fn slip(word: &str, rng: &mut Rng) -> String {
    let mut letters = word.chars().collect_vec();
    let place = rng.usize(..=letters.len());
    let letter = if rng.u8(..8) == 0 {
        rng.choice(['\n', '\t', 'é', '٣'])
    } else {
        rng.bool().then(|| rng.char(' '..='~'))
    };
    letters.splice(place..letters.len().min(place + rng.usize(..2)), letter);
    letters.into_iter().collect()
}

/// The first 20 words, 30 random ones if the DFA is small enough, and four slips of each.
fn texts(pattern: &Pattern, budget: &Budget, rng: &mut Rng) -> Result<Vec<String>, CompileError> {
    let dfa = pattern.to_dfa().ok();
    let language = dfa.clone().map_or_else(|| Language::from(pattern.clone()), Language::from);
    let mut words: Vec<String> = language.shortlex_words(.., budget)?.take(20).try_collect()?;
    words.extend(dfa.iter().flat_map(|dfa| [dfa; 30]).map(|dfa| random_word(dfa, rng)));
    let slips = words.iter().flat_map(|word| [word; 4]).map(|word| slip(word, rng)).collect_vec();
    Ok([words, slips].concat())
}

/// Whether `auto` says that the text is a literal, or looks like what it is not.
fn draws_a_hint(text: &str) -> bool {
    let notes = Compiler::new().parse(text).map(|pattern| pattern.notes()).unwrap_or_default();
    notes.iter().any(|note| {
        !matches!(
            note.remedy(),
            Some(Remedy::Syntax(Syntax::Pcre | Syntax::Js | Syntax::Python) | Remedy::Flags(_))
        )
    })
}

#[test]
#[ignore = "needs a file"]
fn real_patterns() {
    let [syntax, path] = ["COLLECTION_SYNTAX", "COLLECTION_FILE"].map(|name| std::env::var(name).unwrap());
    let (syntax, budget) = (Syntax::from_name(&syntax).unwrap(), Budget::default().with_max_states(100_000));
    let compiler = Compiler::new().syntax(syntax).delimited(false).budget(budget);
    let (mut engine, mut rng) = (engine(syntax), Rng::with_seed(1));
    let (mut patterns, mut listed, mut judged, mut hinted, mut faults) = (0, 0, 0, 0, Vec::new());
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let text: String = serde_json::from_str(line).unwrap();
        let mut trial =
            Trial { syntax, pattern: text.clone(), flags: "", searches: false, words: Vec::new() };
        if engine(&trial).is_err() {
            continue;
        }
        patterns += 1;
        if draws_a_hint(&text) {
            hinted += 1;
            println!("a hint: {text:.80}");
        }
        let pattern = match compiler
            .parse(&text)
            .and_then(|pattern| Ok((texts(&pattern, &budget, &mut rng)?, pattern)))
        {
            Ok((words, pattern)) => {
                trial.words = words;
                pattern
            }
            Err(error) => {
                println!("refused: {text:.80}: {error}");
                continue;
            }
        };
        listed += 1;
        let mut matcher = Language::from(pattern.in_full()).matcher(&budget).unwrap();
        let verdicts = engine(&trial).inspect_err(|error| println!("not judged: {text:.80}: {error}"));
        for (word, verdict) in trial.words.iter().zip(verdicts.unwrap_or_default()) {
            judged += 1;
            if matcher.accepts(word) != Ok(verdict) {
                faults.push(format!("{text}: the engine says {verdict} on {word:?}"));
            }
        }
    }
    println!("{patterns} patterns, {listed} listed, {judged} texts judged, {hinted} hints");
    assert!(faults.is_empty(), "{} disagreements:\n{}", faults.len(), faults.iter().take(20).join("\n"));
    assert!(judged > 0);
}
