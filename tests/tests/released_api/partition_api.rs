use partition::automata::*;
use partition::*;

calls! {
    Partition::new['a](dfa: &'a Dfa, budget: &Budget) -> Result<Partition<'a>, OverBudget>;
    Partition::dfa['a](this: &Partition<'a>) -> &'a Dfa;
    Partition::loops['s, 'a](this: &'s Partition<'a>) -> &'s Loops;
    Partition::class_count['a](this: &Partition<'a>) -> usize;
    Partition::part_count['a](this: &Partition<'a>) -> usize;
    Partition::class_of['a](this: &Partition<'a>, state: StateId) -> Option<usize>;
    Partition::paths_to_loops['s, 'a](this: &'s Partition<'a>) -> &'s ShortestPaths;
    Partition::common_loops['s, 'a](this: &'s Partition<'a>) -> &'s [CommonLoop];
    Partition::merges['a](this: &Partition<'a>) -> impl Iterator<Item = Merge>;
    Partition::part['a](this: &Partition<'a>, index: usize) -> Option<Dfa>;
    Loops::new(dfa: &Dfa) -> Loops;
    Loops::is_loopable(this: &Loops, state: StateId) -> bool;
    Loops::states(this: &Loops) -> impl Iterator<Item = StateId>;
    Loops::components['s](this: &'s Loops) -> &'s [Vec<StateId>];
    Loops::component_of(this: &Loops, state: StateId) -> Option<usize>;
    Loops::looping_transitions(this: &Loops, dfa: &Dfa, state: StateId) -> impl Iterator<Item = Transition>;
    Loops::shortest_loop(this: &Loops, dfa: &Dfa, state: StateId, meter: &mut Meter)
        -> Result<Option<String>, OverBudget>;
    Slenderness::of['a](dfa: &'a Dfa, budget: &Budget) -> Result<Slenderness<'a>, OverBudget>;
    Slender::dfa['a](this: &Slender<'a>) -> &'a Dfa;
    Slender::loops['s, 'a](this: &'s Slender<'a>) -> &'s Loops;
    Slender::part_count['a](this: &Slender<'a>) -> BigUint;
    Slender::part['a](this: &Slender<'a>, index: &BigUint) -> Option<SlenderPart>;
}

implements! {
    Partition<'static>: [Clone + std::fmt::Debug + Auto];
    Merge: [Clone + std::fmt::Debug + Eq + Auto];
    CommonLoop: [Clone + std::fmt::Debug + Eq + Auto];
    Loops: [Clone + std::fmt::Debug + Auto];
    Slenderness<'static>: [Clone + std::fmt::Debug + Auto];
    ConnectedLoops: [Clone + std::fmt::Debug + Eq + std::fmt::Display + Auto];
    Slender<'static>: [Clone + std::fmt::Debug + Auto];
    SlenderPart: [Clone + std::fmt::Debug + Eq + Auto];
}

shapes! {
    Merge {
        Merge::Path { from, word, to } => (from: StateId, word: String, to: StateId),
        Merge::CommonLoop(value) => (value: CommonLoop),
    }
    CommonLoop { CommonLoop { states, word, .. } => (states: [StateId; 2], word: String), }
    Slenderness<'static> {
        Slenderness::Slender(value) => (value: Slender<'static>),
        Slenderness::NotSlender(value) => (value: ConnectedLoops),
    }
    ConnectedLoops {
        ConnectedLoops { prefix, first, path, second, suffix, .. }
            => (prefix: String, first: String, path: String, second: String, suffix: String),
    }
    SlenderPart { SlenderPart { head, anchor, .. } => (head: String, anchor: StateId), }
}

// The second release.

calls! {
    Partition::part_within['a](this: &Partition<'a>, index: usize, budget: &Budget) -> Result<Dfa, OverBudget>;
    Partition::reasons['a](this: &Partition<'a>, most: usize, budget: &Budget) -> Result<Vec<Reason>, OverBudget>;
    Slenderness::into_result['a](this: Slenderness<'a>) -> Result<Slender<'a>, ConnectedLoops>;
}

implements! {
    Reason: [Clone + std::fmt::Debug + Eq + Auto];
    ReasonKind: [Copy + std::fmt::Debug + Eq + Auto];
}

shapes! {
    Reason {
        Reason { kind, sentence, runs, .. } => (kind: ReasonKind, sentence: String, runs: Vec<(StateId, String)>),
    }
    ReasonKind { ReasonKind::Part, ReasonKind::Apart, ReasonKind::Join, _, }
}
