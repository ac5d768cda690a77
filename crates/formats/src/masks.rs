//! hashcat's `.hcmask` files: on each line, up to four charsets and then a mask, with commas between.

use automata::{Budget, CompileError, Compiler, Dfa, LetterSet, Nfa};
use rustc_hash::FxHashMap;

use crate::error::{ErrorKind, ReadError, Warning};
use crate::parsed::Parsed;
use crate::{plain, text};

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text::lines(text).filter(|(_, line)| !line.starts_with('#'))
}

/// Whether most of the first lines have two placeholders in a row, or end in one. `page?a=1` is no mask.
pub(crate) fn resembles(text: &str) -> bool {
    let is_mask =
        |line: &str| line.split('?').skip(1).any(|piece| piece.len() == 1 && "ludhHsab1234".contains(piece));
    let votes = lines(text).take(1000).map(|(_, line)| if is_mask(line) { 1 } else { -1 });
    votes.sum::<i32>() > 0
}

/// The union of the masks.
///
/// Each distinct set of letters gets a stand-in letter, which makes the masks a word list. Its minimal DFA shares
/// their beginnings and their ends, and is the NFA once the sets are back.
pub(crate) fn read(text: &str, budget: &Budget, warnings: &mut Vec<Warning>) -> Result<Parsed, ReadError> {
    let mut meter = budget.meter("reading the masks");
    let (mut stand_ins, mut unused) = (FxHashMap::<LetterSet, char>::default(), '\0'..=char::MAX);
    let (mut words, mut first_padding) = (Vec::new(), None);
    for (line, content) in lines(text) {
        first_padding = first_padding.or_else(|| plain::padding(line, content, "mask"));
        meter.spend(64 * content.len())?;
        meter.hold::<u8>(size_of::<[String; 2]>() + 4 * content.len())?;
        let mut word = String::new();
        for letters in positions(content, line, budget)? {
            if let Some(&stand_in) = stand_ins.get(&letters) {
                word.push(stand_in);
                continue;
            }
            meter.hold::<[(LetterSet, char); 4]>(1 + letters.ranges().len() / 8)?;
            let too_many =
                || ErrorKind::Unsupported("the file has over a million different charsets".to_owned());
            let stand_in = unused.next().ok_or_else(too_many)?;
            stand_ins.insert(letters, stand_in);
            word.push(stand_in);
        }
        words.push(word);
    }
    warnings.extend(first_padding);

    // The limit on states is for the DFA of the words, which this is not.
    let list = Dfa::from_words(words.iter().map(String::as_str), &budget.with_max_states(usize::MAX))?;
    let sets: FxHashMap<char, &LetterSet> =
        stand_ins.iter().map(|(letters, &stand_in)| (stand_in, letters)).collect();
    let mut nfa = Nfa::new();
    for state in list.states() {
        nfa.add_state();
        if list.is_final(state) {
            nfa.set_final(state);
        }
    }
    list.start().into_iter().for_each(|start| nfa.add_start(start));
    for (from, step) in list.edges() {
        for &range in step.letters.letters().flat_map(|stand_in| sets[&stand_in].ranges()) {
            nfa.add_transition(from, range, step.target);
        }
        meter.check_room::<u8>(nfa.memory())?;
    }
    Ok(Parsed::Automaton { nfa, named: stand_ins.keys().flat_map(LetterSet::ranges).copied().collect() })
}

/// The letters at each position of a line's mask. A backslash keeps the next character from parting the fields.
fn positions(content: &str, line: usize, budget: &Budget) -> Result<Vec<LetterSet>, ReadError> {
    let (mut charsets, mut mask, mut letters) = (Vec::new(), String::new(), content.chars());
    while let Some(letter) = letters.next() {
        match letter {
            '\\' => mask.extend(letters.next()),
            ',' if charsets.len() == 4 => {
                let cause =
                    r"a line has at most four charsets before its mask; a comma as a letter is written \,";
                return Err(ErrorKind::Malformed(cause.to_owned()).at(line));
            }
            ',' => charsets.push(std::mem::take(&mut mask)),
            _ => mask.push(letter),
        }
    }
    let read = || -> Result<_, CompileError> {
        let mut given = (1..).zip(&charsets).filter(|(_, set)| !set.is_empty());
        given
            .try_fold(Compiler::new().budget(*budget), |compiler, (number, set)| {
                compiler.charset(number, set)
            })?
            .mask_letters(&mask)
    };
    read().map_err(|error| ReadError::of_pattern(error, line))
}
