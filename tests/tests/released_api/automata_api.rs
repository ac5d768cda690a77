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

// The second release.

calls! {
    Moves::add[S](this: &mut Moves<'_, S>, letters: impl Into<LetterRange>, target: S);
    Moves::meter['s, S](this: &'s mut Moves<'_, S>) -> &'s mut Meter;
    Budget::with_max_steps(this: Budget, steps: usize) -> Budget;
    Budget::with_deadline(this: Budget, deadline: std::time::Instant) -> Budget;
    Budget::with_canceller(this: Budget, canceller: Canceller) -> Budget;
    Budget::with_interrupt(this: Budget, is_interrupted: fn() -> bool) -> Budget;
    Meter::tick(this: &mut Meter, steps: usize) -> Result<(), OverBudget>;
    Meter::check_interrupt(this: &Meter) -> Result<(), OverBudget>;
    OverBudget::is_about_size(this: &OverBudget) -> bool;
    Canceller::new() -> Canceller;
    Canceller::cancel(this: Canceller);
    Canceller::is_cancelled(this: Canceller) -> bool;
    Comparison::relation(this: &Comparison) -> Relation;
    Dfa::branches(this: &Dfa, state: StateId) -> Vec<(LetterSet, StateId)>;
    Dfa::compare(this: &Dfa, right: &Dfa, budget: &Budget) -> Result<Comparison, OverBudget>;
    Dfa::count_within(this: &Dfa, lengths: impl Into<Lengths>, budget: &Budget) -> Result<Count, OverBudget>;
    Dfa::explore(automaton: &impl Automaton, budget: &Budget) -> Result<Dfa, OverBudget>;
    Dfa::matching(this: &Dfa, pattern: &str, budget: &Budget) -> Result<Dfa, CompileError>;
    Dfa::not_matching(this: &Dfa, pattern: &str, budget: &Budget) -> Result<Dfa, CompileError>;
    Dfa::mismatch(this: &Dfa, text: &str) -> Option<Mismatch>;
    Dfa::restricted_to(this: &Dfa, letters: &LetterSet, budget: &Budget) -> Result<Dfa, OverBudget>;
    Dfa::with_lengths(this: &Dfa, lengths: impl Into<Lengths>, budget: &Budget) -> Result<Dfa, OverBudget>;
    Dfa::from_strings(words: impl IntoIterator<Item: AsRef<str>>, budget: &Budget) -> Result<Dfa, OverBudget>;
    Language::and(this: Language, filter: Pattern) -> Language;
    Language::not(this: Language, filter: Pattern) -> Language;
    Language::in_full(this: &Language) -> Language;
    Language::letters(this: &Language) -> LetterSet;
    Language::to_dfa(this: &Language, budget: &Budget) -> Result<Dfa, OverBudget>;
    Language::to_dfa_up_to(this: &Language, max_length: usize, budget: &Budget) -> Result<Dfa, OverBudget>;
    Language::shortlex_words(this: &Language, lengths: impl Into<Lengths>, budget: &Budget)
        -> Result<ShortlexWords, OverBudget>;
    ShortlexWords::next_word['s](this: &'s mut ShortlexWords) -> Result<Option<&'s str>, OverBudget>;
    ShortlexWords::next_edit['s](this: &'s mut ShortlexWords) -> Result<Option<(usize, &'s str)>, OverBudget>;
    ShortlexWords::after(this: ShortlexWords, word: &str) -> Result<ShortlexWords, OverBudget>;
    Compiler::flags(this: Compiler, letters: &str) -> Compiler;
    Compiler::search(this: Compiler, searches: bool) -> Compiler;
    Compiler::open_letters(this: &Compiler) -> LetterSet;
    Compiler::parse(this: &Compiler, pattern: &str) -> Result<Pattern, CompileError>;
    Pattern::why_empty(this: &Pattern) -> Option<Note>;
    Pattern::syntax(this: &Pattern) -> Syntax;
    Pattern::letters['s](this: &'s Pattern) -> &'s LetterSet;
    Pattern::in_full(this: &Pattern) -> Pattern;
    Pattern::to_dfa(this: &Pattern) -> Result<Dfa, OverBudget>;
    Pattern::to_full_dfa(this: &Pattern) -> Result<Dfa, OverBudget>;
    Pattern::notes(this: &Pattern) -> Vec<Note>;
    PatternError::hint['s](this: &'s PatternError) -> Option<&'s str>;
    Note::remedy['s](this: &'s Note) -> Option<&'s Remedy>;
    Syntax::name(this: Syntax) -> &'static str;
    Syntax::from_name(name: &str) -> Option<Syntax>;
    Ranking::rank_after(this: &mut Ranking, text: &str) -> Result<BigUint, OverBudget>;
    Ranking::endings['s](this: &'s mut Ranking, state: StateId, length: usize)
        -> Result<Option<&'s BigUint>, OverBudget>;
}

// The docs hide these, but the other released crates call them.
calls! {
    excerpt['a](text: &'a str) -> (&'a str, &'static str);
    quoted(word: &str) -> String;
    acyclic_order[I: Iterator<Item = StateId>](states: usize, targets: impl Fn(StateId) -> I, meter: &mut Meter)
        -> Result<Vec<StateId>, OverBudget>;
    ByState::within[T: Copy](states: usize, items: impl Iterator<Item = (StateId, T)> + Clone, meter: &mut Meter)
        -> Result<ByState<T>, OverBudget>;
    Dfa::minimize_within(this: &Dfa, meter: &mut Meter) -> Result<Dfa, OverBudget>;
    Dfa::longest_length_within(this: &Dfa, meter: &mut Meter) -> Result<Option<usize>, OverBudget>;
    ShortestPaths::from_goals(dfa: &Dfa, goals: impl IntoIterator<Item = StateId>, meter: &mut Meter)
        -> Result<ShortestPaths, OverBudget>;
    ShortestPaths::to_goals(
        states: usize,
        edges: impl Iterator<Item = (StateId, Transition)> + Clone,
        goals: impl IntoIterator<Item = StateId>,
        meter: &mut Meter
    ) -> Result<ShortestPaths, OverBudget>;
}

implements! {
    Moves<'static, u8>: [std::fmt::Debug + Send + Sync + Unpin];
    Canceller: [Copy + std::fmt::Debug + Default + Eq + Auto];
    Comparison: [Clone + std::fmt::Debug + Eq + Auto];
    Relation: [Copy + std::fmt::Debug + Eq + std::fmt::Display + Auto];
    Language: [Clone + std::fmt::Debug + From<Pattern> + From<Dfa> + Auto];
    ShortlexWords: [std::fmt::Debug + Iterator<Item = Result<String, OverBudget>> + Send + Unpin];
    Lengths: [From<Range<usize>> + From<std::ops::RangeTo<usize>> + From<std::ops::RangeFull>];
    Mismatch: [Clone + std::fmt::Debug + Eq + std::fmt::Display + Auto];
    Note: [Clone + std::fmt::Debug + Eq + std::fmt::Display + Auto];
    Remedy: [Clone + std::fmt::Debug + Eq + Auto];
    Pattern: [Clone + std::fmt::Debug + Auto];
}

shapes! {
    Limit { Limit::Deadline, Limit::Cancelled, _, }
    Comparison {
        Comparison { only_left, only_right, both, .. }
            => (only_left: Option<String>, only_right: Option<String>, both: Option<String>),
    }
    Relation { Relation::Equal, Relation::Subset, Relation::Superset, Relation::Disjoint, Relation::Overlapping, }
    Mismatch {
        Mismatch { position, found, expected, may_end, .. }
            => (position: usize, found: Option<char>, expected: LetterSet, may_end: bool),
    }
    PatternErrorKind {
        PatternErrorKind::Recursion,
        PatternErrorKind::BalancingGroup,
        PatternErrorKind::Verb,
        PatternErrorKind::Flag,
        _,
    }
    Remedy {
        Remedy::Syntax(value) => (value: Syntax),
        Remedy::Flags(value) => (value: String),
        Remedy::Unicode,
        Remedy::Search,
        _,
    }
    Syntax { Syntax::Auto, Syntax::Pcre, Syntax::Js, Syntax::Python, _, }
}

const _: &[Syntax] = Syntax::ALL;

/// It has only what the trait requires, and is neither `Send` nor `Clone`.
struct Even(std::rc::Rc<char>);

impl Automaton for Even {
    type State = std::rc::Rc<bool>;

    fn start(&self) -> Self::State {
        true.into()
    }

    fn is_final(&self, state: &Self::State) -> bool {
        **state
    }

    fn moves(&self, state: &Self::State, moves: &mut Moves<'_, Self::State>) -> Result<(), OverBudget> {
        moves.add(*self.0, (!**state).into());
        Ok(())
    }
}
