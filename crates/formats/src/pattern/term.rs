//! Regular expressions, each stored once, so that equal ones have equal numbers.

use std::rc::Rc;

use automata::{LetterSet, Meter, OverBudget};
use rustc_hash::FxHashMap;

use super::notation::Notation;

/// The greatest count of a repeat that PCRE takes.
const MAX_COUNT: u32 = 65_535;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(u32);

impl Term {
    pub(super) const EMPTY_WORD: Self = Self(0);
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Letters(Rc<LetterSet>),
    /// No item is a sequence. Only the empty word has fewer than two.
    Sequence(Rc<[Term]>),
    /// Two or more alternatives, none of which is a choice or the empty word.
    Choice(Rc<[Term]>),
    Repeat(Term, Counts),
}

/// How often a term repeats: `min` times, and then up to `spare` times more.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Counts {
    pub(super) min: u32,
    pub(super) spare: u32,
}

impl Counts {
    pub(super) const ENDLESS: u32 = u32::MAX;
    pub(super) const ONCE: Self = Self { min: 1, spare: 0 };
    pub(super) const OPTIONAL: Self = Self { min: 0, spare: 1 };
    pub(super) const ANY: Self = Self { min: 0, spare: Self::ENDLESS };

    pub(super) fn between(min: u32, max: u32) -> Self {
        Self { min, spare: if max == Self::ENDLESS { max } else { max - min } }
    }

    pub(super) fn max(self) -> u32 {
        self.min.saturating_add(self.spare)
    }

    /// The counts of one repeat after another.
    fn plus(self, other: Self) -> Option<Self> {
        Self { min: self.min + other.min, spare: self.spare.saturating_add(other.spare) }.if_allowed()
    }

    /// The counts of a repeat of a repeat, unless they have gaps.
    fn times(self, outer: Self) -> Option<Self> {
        let has_gap = outer.spare > 0 && self.min > self.spare.saturating_mul(outer.min).saturating_add(1);
        let counts = Self::between(self.min * outer.min, self.max().saturating_mul(outer.max()));
        counts.if_allowed().filter(|_| !has_gap)
    }

    fn if_allowed(self) -> Option<Self> {
        (if self.spare == Self::ENDLESS { self.min } else { self.max() } <= MAX_COUNT).then_some(self)
    }

    /// What follows the repeated term in a pattern.
    pub(super) fn suffix(self) -> String {
        match (self.min, self.spare) {
            (0, 1) => "?".to_owned(),
            (0, Self::ENDLESS) => "*".to_owned(),
            (1, Self::ENDLESS) => "+".to_owned(),
            (min, Self::ENDLESS) => format!("{{{min},}}"),
            (min, 0) => format!("{{{min}}}"),
            (min, _) => format!("{{{min},{}}}", self.max()),
        }
    }
}

struct Entry {
    shape: Shape,
    /// The characters that it takes in a pattern. In the formal syntax, this is an estimate.
    length: usize,
    /// How deep it nests, as the `regex` crate counts: one for each sequence, choice, repeat and bracket.
    depth: usize,
    has_empty_word: bool,
}

pub(super) struct Terms {
    pub(super) notation: Notation,
    entries: Vec<Entry>,
    numbers: FxHashMap<Shape, Term>,
    /// The result of each union so far.
    pub(super) unions: FxHashMap<[Term; 2], Term>,
    /// The steps taken so far. It decides how long to go on searching, so that the result hangs on no clock.
    pub(super) work: usize,
    /// The work and the bytes that the meter has not been told of.
    charged_work: usize,
    new_bytes: usize,
}

impl Terms {
    pub(super) fn new(notation: Notation) -> Self {
        let (entries, numbers, unions) = Default::default();
        let mut terms = Self { notation, entries, numbers, unions, work: 0, charged_work: 0, new_bytes: 0 };
        terms.intern(Shape::Sequence([].into()));
        terms
    }

    /// Tells `meter` of the work and the memory since the last call.
    pub(super) fn charge(&mut self, meter: &mut Meter) -> Result<(), OverBudget> {
        meter.spend(16 * (self.work - std::mem::replace(&mut self.charged_work, self.work)))?;
        meter.hold::<u8>(std::mem::take(&mut self.new_bytes))?;
        meter.check_room::<([Term; 2], Term)>(2 * self.unions.capacity())
    }

    fn entry(&self, term: Term) -> &Entry {
        &self.entries[term.0 as usize]
    }

    pub(super) fn shape(&self, term: Term) -> &Shape {
        &self.entry(term).shape
    }

    pub(super) fn length(&self, term: Term) -> usize {
        self.entry(term).length
    }

    pub(super) fn depth(&self, term: Term) -> usize {
        self.entry(term).depth
    }

    pub(super) fn has_empty_word(&self, term: Term) -> bool {
        self.entry(term).has_empty_word
    }

    /// Whether `term` needs brackets in a sequence.
    pub(super) fn is_choice(&self, term: Term) -> bool {
        match self.shape(term) {
            Shape::Letters(letters) => self.notation.is_formal() && letters.count() > 1,
            shape => matches!(shape, Shape::Choice(_)),
        }
    }

    /// Whether `term` needs no brackets under a repeat.
    pub(super) fn is_atom(&self, term: Term) -> bool {
        matches!(self.shape(term), Shape::Letters(_)) && !self.is_choice(term)
    }

    /// Whether a repeat is written letter by letter, as in `www` and `ll?`.
    pub(super) fn is_spelled_out(&self, body: Term, counts: Counts) -> bool {
        let is_letter = matches!(self.shape(body), Shape::Letters(letters) if letters.count() == 1);
        is_letter && counts.min > 0 && counts.spare <= 1 && counts.max() as usize * self.length(body) <= 4
    }

    pub(super) fn intern(&mut self, shape: Shape) -> Term {
        let size = match &shape {
            Shape::Letters(letters) => 2 * letters.ranges().len(),
            Shape::Sequence(terms) | Shape::Choice(terms) => terms.len(),
            Shape::Repeat(..) => 0,
        };
        self.work += 4 + size / 4;
        if let Some(&term) = self.numbers.get(&shape) {
            return term;
        }
        let term =
            Term(u32::try_from(self.entries.len()).expect("the budget's steps end before the numbers do"));
        let entry = self.measure(shape.clone());
        self.work += if matches!(shape, Shape::Letters(_)) { 8 * size + entry.length } else { size };
        self.new_bytes += 2 * size_of::<(Entry, Shape, Term)>() + size * size_of::<Term>();
        self.entries.push(entry);
        self.numbers.insert(shape, term);
        term
    }

    fn measure(&self, shape: Shape) -> Entry {
        let sum = |lengths: &mut dyn Iterator<Item = usize>| lengths.fold(0, usize::saturating_add);
        let deepest = |terms: &[Term]| terms.iter().map(|&term| self.depth(term)).max().unwrap_or(0);
        let (length, depth, has_empty_word) = match &shape {
            Shape::Letters(letters) => (self.notation.class(letters).chars().count(), 2, false),
            Shape::Sequence(items) => (
                sum(&mut items
                    .iter()
                    .flat_map(|&item| [self.length(item), 2 * usize::from(self.is_choice(item))])),
                deepest(items) + 1,
                items.iter().all(|&item| self.has_empty_word(item)),
            ),
            Shape::Choice(options) => (
                sum(&mut options.iter().flat_map(|&option| [self.length(option), 1])) - 1,
                deepest(options) + 2,
                options.iter().any(|&option| self.has_empty_word(option)),
            ),
            &Shape::Repeat(body, counts) => {
                let atom = self.length(body).saturating_add(if self.is_atom(body) { 0 } else { 2 });
                let length = if self.notation.is_formal() || self.is_spelled_out(body, counts) {
                    let spare = if counts.spare == Counts::ENDLESS { 1 } else { counts.spare as usize };
                    atom.saturating_mul(counts.min as usize + spare).saturating_add(spare)
                } else {
                    atom.saturating_add(counts.suffix().len())
                };
                let depth = self.depth(body) + 2 - usize::from(self.is_choice(body));
                (length, depth, counts.min == 0 || self.has_empty_word(body))
            }
        };
        Entry { shape, length, depth, has_empty_word }
    }

    pub(super) fn letters(&mut self, letters: LetterSet) -> Term {
        self.intern(Shape::Letters(letters.into()))
    }

    pub(super) fn repeat(&mut self, body: Term, counts: Counts) -> Term {
        let (inner, inner_counts) = self.as_repeat(body);
        let (body, counts) = inner_counts.times(counts).map_or((body, counts), |counts| (inner, counts));
        match counts {
            _ if body == Term::EMPTY_WORD || counts.max() == 0 => Term::EMPTY_WORD,
            Counts::ONCE => body,
            Counts::OPTIONAL if self.has_empty_word(body) => body,
            _ => self.intern(Shape::Repeat(body, counts)),
        }
    }

    pub(super) fn as_repeat(&self, term: Term) -> (Term, Counts) {
        match *self.shape(term) {
            Shape::Repeat(body, counts) => (body, counts),
            _ => (term, Counts::ONCE),
        }
    }

    /// The items of `term`, seen as a sequence.
    pub(super) fn items<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match self.shape(*term) {
            Shape::Sequence(items) => items,
            _ => std::slice::from_ref(term),
        }
    }

    /// The terms one after another, with neighbours that repeat the same term made one: `ab(ab)*` is `(ab)+`.
    pub(super) fn sequence(&mut self, terms: &[Term]) -> Term {
        let mut pending: Vec<Term> = terms.iter().flat_map(|term| self.items(term)).rev().copied().collect();
        self.work += pending.len();
        let mut items: Vec<Term> = Vec::with_capacity(pending.len());
        while let Some(item) = pending.pop() {
            let (body, counts) = self.as_repeat(item);
            let (last_body, last_counts) =
                items.last().map_or((Term::EMPTY_WORD, Counts::ONCE), |&last| self.as_repeat(last));
            let (round, once_more) = (self.items(&body), counts.plus(Counts::ONCE));
            let counts = if let Some(sum) = counts.plus(last_counts).filter(|_| last_body == body) {
                items.pop();
                sum
            } else if let Some(sum) = once_more.filter(|_| items.ends_with(round)) {
                items.truncate(items.len() - round.len());
                sum
            } else if let Some(sum) = once_more.filter(|_| pending.iter().rev().take(round.len()).eq(round)) {
                pending.truncate(pending.len() - round.len());
                sum
            } else {
                items.push(item);
                continue;
            };
            pending.push(self.repeat(body, counts));
        }
        match items[..] {
            [only] => only,
            _ => self.intern(Shape::Sequence(items.into())),
        }
    }
}
