//! What must hold for any text that is given as a pattern. The fuzzer and the tests share it.

use automata::{Budget, CompileError, Compiler, Dfa, Language, Pattern, Syntax};

/// The flags that are tried.
pub const FLAGS: [&str; 8] = ["", "i", "x", "u", "iv", "ms", "a", "xx"];

/// Reads `text` with the syntax and the flags of these indexes, and tells whether it has a DFA.
///
/// # Panics
/// If an error points outside the text, or the DFA disagrees with the matcher or the search that do without it.
pub fn check(syntax: usize, flags: usize, text: &str) -> bool {
    let budget = Budget::default().with_max_states(200).with_max_memory(256 << 10);
    let compiler = Compiler::new().budget(budget).syntax(Syntax::ALL[syntax % Syntax::ALL.len()]);
    let compiler = if syntax >= 224 { compiler.delimited(true) } else { compiler };
    let pattern = match compiler.flags(FLAGS[flags % FLAGS.len()]).search(flags >= 192).parse(text) {
        Ok(pattern) => pattern,
        Err(CompileError::Pattern(error)) => {
            assert!(error.pattern().get(error.span()).is_some(), "{error:?}");
            return false;
        }
        Err(_) => return false,
    };
    assert!(pattern.notes().len() <= 2);
    let dfa = pattern.to_dfa().ok();
    check_matcher(&pattern, dfa.as_ref(), text);
    let Some(dfa) = dfa else { return false };
    assert!(pattern.why_empty().is_none() || dfa.is_empty(), "{text:?}");
    let Ok(words) = Language::from(pattern).shortlex_words(..=12, &budget) else { return true };
    let Ok(words) = words.take(3).collect::<Result<Vec<String>, _>>() else { return true };
    assert!(words.iter().all(|word| dfa.accepts(word)), "{text:?}");
    assert_eq!(
        words.first(),
        dfa.shortest_word().filter(|word| word.chars().count() <= 12).as_ref(),
        "{text:?}"
    );
    true
}

/// Tries a word, the pattern's own text, and their beginnings, in a cache so small that it is often renewed.
fn check_matcher(pattern: &Pattern, dfa: Option<&Dfa>, text: &str) {
    let budget = Budget::default().with_max_states(1).with_max_memory(16 << 10);
    let Ok(mut matcher) = Language::from(pattern.clone()).matcher(&budget) else { return };
    let lines = [dfa.and_then(Dfa::shortest_word).unwrap_or_default(), text.to_owned()].join("\n");
    let beginnings = lines.char_indices().take(40).map(|(end, _)| &lines[..end]);
    for line in beginnings.chain(lines.lines()) {
        if let (Ok(mismatch), Some(dfa)) = (matcher.mismatch(line), dfa) {
            assert_eq!(mismatch.is_none(), dfa.accepts(line), "{text:?} on {line:?}");
        }
    }
    let mut words = Vec::new();
    if let (Ok(()), Some(dfa)) = (matcher.for_each_line(&lines, b'\n', true, |line| words.push(line)), dfa) {
        assert!(lines.lines().filter(|line| dfa.accepts(line)).eq(words), "{text:?}");
    }
}
