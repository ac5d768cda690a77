use std::ops::{Range, RangeFrom, RangeInclusive, RangeToInclusive};

use automata::*;

calls! {
    Budget::with_max_states(this: Budget, states: usize) -> Budget;
    Budget::with_max_memory(this: Budget, bytes: usize) -> Budget;
    Budget::for_input(this: Budget, states: usize) -> Budget;
    Budget::max_states(this: &Budget) -> usize;
    Budget::max_memory(this: &Budget) -> usize;
    Budget::max_steps(this: &Budget) -> usize;
    Budget::meter(this: &Budget, task: &'static str) -> Meter;
    Meter::hold<T>[T](this: &mut Meter, count: usize) -> Result<(), OverBudget>;
    Meter::check_room<T>[T](this: &Meter, count: usize) -> Result<(), OverBudget>;
    Meter::release<T>[T](this: &mut Meter, count: usize);
    Meter::spend(this: &mut Meter, steps: usize) -> Result<(), OverBudget>;
    Meter::check_states(this: &Meter, states: usize) -> Result<(), OverBudget>;
    Meter::bytes(this: &Meter) -> usize;
    DfaBuilder::new() -> DfaBuilder;
    DfaBuilder::add_state(this: &mut DfaBuilder, is_final: bool) -> StateId;
    DfaBuilder::add_transition(this: &mut DfaBuilder, from: StateId, letters: impl Into<LetterRange>, to: StateId);
    DfaBuilder::build(this: DfaBuilder) -> Result<Dfa, BuildError>;
    Count::finite(this: Count) -> Option<BigUint>;
    Dfa::count(this: &Dfa, lengths: Lengths, budget: &Budget) -> Result<Count, OverBudget>;
    StateId::new(index: usize) -> StateId;
    StateId::index(this: StateId) -> usize;
    Dfa::empty() -> Dfa;
    Dfa::is_empty(this: &Dfa) -> bool;
    Dfa::state_count(this: &Dfa) -> usize;
    Dfa::transition_count(this: &Dfa) -> usize;
    Dfa::start(this: &Dfa) -> Option<StateId>;
    Dfa::states(this: &Dfa) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<>;
    Dfa::is_final(this: &Dfa, state: StateId) -> bool;
    Dfa::transitions['s](this: &'s Dfa, state: StateId) -> &'s [Transition];
    Dfa::edges(this: &Dfa) -> impl Iterator<Item = (StateId, Transition)> + Clone;
    Dfa::step(this: &Dfa, state: StateId, letter: char) -> Option<StateId>;
    Dfa::run(this: &Dfa, word: &str) -> Option<StateId>;
    Dfa::accepts(this: &Dfa, word: &str) -> bool;
    Dfa::alphabet(this: &Dfa) -> LetterSet;
    Lengths::contains(this: Lengths, length: usize) -> bool;
    Lengths::is_empty(this: Lengths) -> bool;
    Lengths::capped(this: Lengths, longest: Option<usize>) -> Lengths;
    LetterRange::new(one: char, other: char) -> LetterRange;
    LetterRange::first(this: LetterRange) -> char;
    LetterRange::last(this: LetterRange) -> char;
    LetterRange::count(this: LetterRange) -> u32;
    LetterRange::contains(this: LetterRange, letter: char) -> bool;
    LetterRange::letters(this: LetterRange) -> RangeInclusive<char>;
    LetterRange::intersection(this: LetterRange, other: LetterRange) -> Option<LetterRange>;
    LetterSet::all() -> LetterSet;
    LetterSet::printable_ascii() -> LetterSet;
    LetterSet::ranges['s](this: &'s LetterSet) -> &'s [LetterRange];
    LetterSet::letters(this: &LetterSet) -> impl Iterator<Item = char>;
    LetterSet::count(this: &LetterSet) -> u32;
    LetterSet::contains(this: &LetterSet, letter: char) -> bool;
    LetterSet::union(this: &LetterSet, other: &LetterSet) -> LetterSet;
    LetterSet::intersection(this: &LetterSet, other: &LetterSet) -> LetterSet;
    LetterSet::complement(this: &LetterSet) -> LetterSet;
    Dfa::minimize(this: &Dfa) -> Dfa;
    Nfa::new() -> Nfa;
    Nfa::state_count(this: &Nfa) -> usize;
    Nfa::memory(this: &Nfa) -> usize;
    Nfa::add_state(this: &mut Nfa) -> StateId;
    Nfa::add_start(this: &mut Nfa, state: StateId);
    Nfa::set_final(this: &mut Nfa, state: StateId);
    Nfa::add_transition(this: &mut Nfa, from: StateId, letters: impl Into<LetterRange>, to: StateId);
    Nfa::add_epsilon(this: &mut Nfa, from: StateId, to: StateId);
    Nfa::add_word(this: &mut Nfa, from: StateId, word: &str, to: StateId);
    Nfa::to_dfa(this: &Nfa, budget: &Budget) -> Result<Dfa, OverBudget>;
    Dfa::reverse(this: &Dfa, budget: &Budget) -> Result<Dfa, OverBudget>;
    PatternError::kind(this: &PatternError) -> PatternErrorKind;
    PatternError::cause['s](this: &'s PatternError) -> &'s str;
    PatternError::pattern['s](this: &'s PatternError) -> &'s str;
    PatternError::span(this: &PatternError) -> Range<usize>;
    PatternError::position(this: &PatternError) -> usize;
    Compiler::new() -> Compiler;
    Compiler::syntax(this: Compiler, syntax: Syntax) -> Compiler;
    Compiler::universe(this: Compiler, universe: LetterSet) -> Compiler;
    Compiler::alphabet(this: Compiler, class: &str) -> Result<Compiler, CompileError>;
    Compiler::budget(this: Compiler, budget: Budget) -> Compiler;
    Compiler::allowed_letters['s](this: &'s Compiler) -> &'s LetterSet;
    Compiler::compile(this: &Compiler, pattern: &str) -> Result<Dfa, CompileError>;
    Dfa::from_pattern(pattern: &str) -> Result<Dfa, CompileError>;
    Dfa::all_words(alphabet: &LetterSet) -> Dfa;
    Dfa::intersection(this: &Dfa, other: &Dfa, budget: &Budget) -> Result<Dfa, OverBudget>;
    Dfa::union(this: &Dfa, other: &Dfa, budget: &Budget) -> Result<Dfa, OverBudget>;
    Dfa::difference(this: &Dfa, other: &Dfa, budget: &Budget) -> Result<Dfa, OverBudget>;
    Dfa::complement(this: &Dfa, alphabet: &LetterSet, budget: &Budget) -> Result<Dfa, OverBudget>;
    Dfa::counterexample(this: &Dfa, other: &Dfa, budget: &Budget) -> Result<Option<String>, OverBudget>;
    Ranking::new(dfa: &Dfa, lengths: Lengths, budget: &Budget) -> Result<Ranking, OverBudget>;
    Ranking::rank(this: &mut Ranking, word: &str) -> Result<Option<BigUint>, OverBudget>;
    Ranking::unrank(this: &mut Ranking, rank: &BigUint) -> Result<Option<String>, OverBudget>;
    Ranking::sample(this: &mut Ranking, random: impl FnMut() -> u64) -> Result<Option<String>, OverBudget>;
    ByState::new[T: Copy](states: usize, items: impl Iterator<Item = (StateId, T)> + Clone) -> ByState<T>;
    ByState::of['s, T: Copy](this: &'s ByState<T>, state: StateId) -> &'s [T];
    ShortestPaths::reached['s](this: &'s ShortestPaths) -> &'s [StateId];
    ShortestPaths::distance(this: &ShortestPaths, state: StateId) -> Option<usize>;
    ShortestPaths::goal(this: &ShortestPaths, state: StateId) -> Option<StateId>;
    ShortestPaths::word(this: &ShortestPaths, state: StateId) -> Option<String>;
    Dfa::paths_from(this: &Dfa, goals: impl IntoIterator<Item = StateId>) -> ShortestPaths;
    Dfa::paths_to(this: &Dfa, goals: impl IntoIterator<Item = StateId>) -> ShortestPaths;
    Dfa::paths_to_finals(this: &Dfa) -> ShortestPaths;
    Dfa::shortest_word(this: &Dfa) -> Option<String>;
    Dfa::is_finite(this: &Dfa) -> bool;
    Dfa::longest_length(this: &Dfa) -> Option<usize>;
    Dfa::from_words['a](words: impl IntoIterator<Item = &'a str>, budget: &Budget) -> Result<Dfa, OverBudget>;
}

implements! {
    Budget: [Copy + std::fmt::Debug + Eq + Default + Auto];
    Meter: [Clone + std::fmt::Debug + Auto];
    OverBudget: [Clone + Eq + std::error::Error + Auto];
    Limit: [Copy + std::fmt::Debug + Eq + std::fmt::Display + Auto];
    DfaBuilder: [Clone + std::fmt::Debug + Default + Auto];
    BuildError: [Clone + Eq + std::error::Error + Auto];
    Count: [Clone + std::fmt::Debug + Eq + std::fmt::Display + Auto];
    StateId: [Copy + std::fmt::Debug + Ord + std::hash::Hash + std::fmt::Display + Auto];
    Transition: [Copy + std::fmt::Debug + Eq + std::hash::Hash + Auto];
    Dfa: [Clone + std::fmt::Debug + Eq + std::hash::Hash + Auto];
    Lengths: [Copy + std::fmt::Debug + Default + Eq + From<RangeInclusive<usize>> + From<RangeFrom<usize>>
        + From<RangeToInclusive<usize>> + Auto];
    LetterRange: [Copy + std::fmt::Debug + Ord + std::hash::Hash + From<char> + From<RangeInclusive<char>>
        + std::fmt::Display + Auto];
    LetterSet: [Clone + std::fmt::Debug + Default + Eq + std::hash::Hash + FromIterator<char>
        + FromIterator<LetterRange> + FromIterator<RangeInclusive<char>> + Auto];
    Nfa: [Clone + std::fmt::Debug + Default + Auto];
    CompileError: [Clone + Eq + std::error::Error + Auto + From<PatternError> + From<OverBudget>];
    PatternErrorKind: [Copy + std::fmt::Debug + Eq + Auto];
    PatternError: [Clone + Eq + std::error::Error + Auto];
    Syntax: [Copy + std::fmt::Debug + Default + Eq + Auto];
    Compiler: [Clone + std::fmt::Debug + Default + Auto];
    Ranking: [std::fmt::Debug + Auto];
    ByState<usize>: [Clone + std::fmt::Debug + Auto];
    ShortestPaths: [Clone + std::fmt::Debug + Auto];
}

shapes! {
    OverBudget { OverBudget { task, limit, .. } => (task: &'static str, limit: Limit), }
    Limit {
        Limit::States(value) => (value: usize),
        Limit::Memory(value) => (value: usize),
        Limit::Steps(value) => (value: usize),
        _,
    }
    BuildError {
        BuildError::UnknownState(value) => (value: StateId),
        BuildError::Nondeterministic(one, other) => (one: StateId, other: char),
        _,
    }
    Count { Count::Finite(value) => (value: BigUint), Count::Infinite, }
    Transition { Transition { letters, target } => (letters: LetterRange, target: StateId), }
    Lengths { Lengths { min, max } => (min: usize, max: Option<usize>), }
    CompileError {
        CompileError::Pattern(value) => (value: PatternError),
        CompileError::Budget(value) => (value: OverBudget),
        _,
    }
    PatternErrorKind {
        PatternErrorKind::Syntax,
        PatternErrorKind::LookAround,
        PatternErrorKind::BackReference,
        PatternErrorKind::TooLarge,
        _,
    }
    Syntax { Syntax::Regex, Syntax::Formal, _, }
}

const _: StateId = StateId::START;
const _: Lengths = Lengths::ALL;
const _: usize = Compiler::MAX_PATTERN_BYTES;
