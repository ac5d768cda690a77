//! Right- and left-linear grammars. A variable is a state, and a production is a path.

use std::ops::Range;

use automata::{Budget, Meter, Nfa, OverBudget, StateId};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::remarks::Remarks;
use super::xml;
use crate::error::{ErrorKind, ReadError, excerpt};
use crate::parsed::Parsed;
use crate::text;

#[derive(Default)]
struct Production {
    left: String,
    right: String,
    offset: usize,
}

#[derive(Default)]
struct Grammar {
    productions: Vec<Production>,
    start: Option<String>,
    /// Version 8 lists its symbols, each with whether it is a variable. Before it, a variable is a capital.
    symbols: Option<FxHashMap<String, bool>>,
    longest_symbol: usize,
}

/// A production with at most one variable on its right, which stands at one end.
struct Rule<'a> {
    left: &'a str,
    letters: String,
    variable: Option<&'a str>,
}

pub(super) fn read(source: &str, budget: &Budget, remarks: &mut Remarks) -> Result<Parsed, ReadError> {
    let mut meter = budget.meter("reading the grammar");
    let grammar = Grammar::parse(source, &mut meter)?;
    let (mut rules, mut may_be_right_linear, mut may_be_left_linear) = (Vec::new(), true, true);
    for Production { left, right, offset } in &grammar.productions {
        let refusal = |what: &str| {
            let shown = format!("{} → {}", excerpt(left), excerpt(right));
            let cause = format!(
                "the file holds {what}, because of {shown:?}; only right- and left-linear grammars are read"
            );
            ErrorKind::Unsupported(cause).at(text::line_at(source.as_bytes(), *offset))
        };
        if !matches!(&grammar.variables_in(left, &mut meter)?[..], [only] if only.len() == left.len()) {
            return Err(refusal("an unrestricted grammar"));
        }
        let variable = grammar.variables_in(right, &mut meter)?.into_iter().at_most_one();
        let variable = variable.map_err(|_| refusal("a context-free grammar"))?;
        let mut letters = right.clone();
        if let Some(span) = variable.clone() {
            may_be_right_linear &= span.end == right.len();
            may_be_left_linear &= span.start == 0;
            letters.replace_range(span, "");
        }
        if !may_be_right_linear && !may_be_left_linear {
            return Err(refusal("a context-free grammar"));
        }
        if grammar.symbols.is_some() {
            letters.retain(|letter| letter != ' ');
        }
        remarks.check_for_lambda(right, *offset);
        if right.len() > 1 && right.contains('|') {
            remarks.add("bar", *offset, || {
                format!(
                    "the | in {:?} is read as a letter; a choice needs a production for each side",
                    excerpt(right)
                )
            });
        }
        rules.push(Rule { left, letters, variable: variable.map(|span| &right[span]) });
    }
    let start = match (&grammar.symbols, &grammar.start) {
        (None, _) => rules.first().map(|rule| rule.left),
        (Some(_), start) => start.as_deref(),
    };
    let start = start.ok_or_else(|| ErrorKind::Malformed("the grammar has no start variable".to_owned()))?;
    let nfa = to_nfa(&rules, start, may_be_right_linear, &meter)?;
    Ok(Parsed::Automaton {
        nfa,
        named: rules.iter().flat_map(|rule| rule.letters.chars()).unique().collect(),
    })
}

fn to_nfa(rules: &[Rule<'_>], start: &str, is_right_linear: bool, meter: &Meter) -> Result<Nfa, OverBudget> {
    let mut nfa = Nfa::new();
    // `None` is the state that a production without a variable leads to, or comes from.
    let mut states: FxHashMap<Option<&str>, StateId> = FxHashMap::default();
    let mut ends = |left, right, nfa: &mut Nfa| {
        let [left, right] =
            [Some(left), right].map(|name| *states.entry(name).or_insert_with(|| nfa.add_state()));
        if is_right_linear { (left, right) } else { (right, left) }
    };
    let (first, last) = ends(start, None, &mut nfa);
    nfa.add_start(first);
    nfa.set_final(last);
    for rule in rules {
        let (from, to) = ends(rule.left, rule.variable, &mut nfa);
        meter.check_room::<u8>(
            nfa.memory() + rule.letters.len() * size_of::<(StateId, automata::Transition)>(),
        )?;
        nfa.add_word(from, &rule.letters, to);
    }
    Ok(nfa)
}

impl Grammar {
    fn parse(source: &str, meter: &mut Meter) -> Result<Self, ReadError> {
        let (mut grammar, mut production) = (Self::default(), Production::default());
        xml::for_each_element(source, |element| {
            let text = element.text;
            meter.hold::<u8>(2 * text.len())?;
            meter.hold::<Production>(1)?;
            match element.path {
                ["structure", "production", "left"] => production.left = text.trim().to_owned(),
                ["structure", "production", "right"] => production.right = text.to_owned(),
                [.., "production_set", "production", "lhs"] => production.left = text.trim().to_owned(),
                [.., "production_set", "production", "rhs"] => {
                    production.right = text.trim_matches(' ').to_owned()
                }
                [.., "production"] => {
                    grammar
                        .productions
                        .push(Production { offset: element.offset, ..std::mem::take(&mut production) });
                }
                [.., "start_var", "value"] => grammar.start = Some(text.trim().to_owned()),
                [.., alphabet @ ("variable_alph" | "terminal_alph"), "symbol"] => {
                    grammar.longest_symbol = grammar.longest_symbol.max(text.len());
                    grammar
                        .symbols
                        .get_or_insert_default()
                        .insert(text.to_owned(), *alphabet == "variable_alph");
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(grammar)
    }

    /// Where the variables of `side` are.
    fn variables_in(&self, side: &str, meter: &mut Meter) -> Result<Vec<Range<usize>>, OverBudget> {
        meter.check_room::<((usize, usize), usize, Range<usize>)>(side.len())?;
        let Some(symbols) = &self.symbols else {
            return Ok(side
                .match_indices(char::is_uppercase)
                .map(|(start, name)| start..start + name.len())
                .collect());
        };
        // Symbols are written with nothing between them. Like JFLAP, take the split with the fewest stray letters,
        // and then the fewest symbols. `best[i]` has those two counts for `side[i..]`, and the end of its first piece.
        let mut best = vec![((0, 0), side.len()); side.len() + 1];
        for (start, letter) in side.char_indices().rev() {
            let reach = self.longest_symbol.min(side.len() - start);
            meter.spend(reach.saturating_mul(reach))?;
            let ends = (start + 1..=start + reach)
                .filter(|&end| side.get(start..end).is_some_and(|piece| symbols.contains_key(piece)));
            let by_symbol = ends.map(|end| ((best[end].0.0, best[end].0.1 + 1), end));
            let next = start + letter.len_utf8();
            best[start] = by_symbol.fold(((best[next].0.0 + 1, best[next].0.1), next), Ord::min);
        }
        let cuts = std::iter::successors(Some(0), |&start| (start < side.len()).then(|| best[start].1));
        let pieces = cuts.tuple_windows().map(|(start, end)| start..end);
        Ok(pieces.filter(|piece| symbols.get(&side[piece.clone()]) == Some(&true)).collect())
    }
}
