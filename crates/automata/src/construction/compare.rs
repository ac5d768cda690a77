//! How two languages lie to each other, with the words that show it.

use std::fmt;

use crate::{Budget, Dfa, OverBudget};

/// The first word in shortlex order, if there is one, of each of the three sets that two languages make.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// A word that only the left language has.
    pub only_left: Option<String>,
    /// A word that only the right language has.
    pub only_right: Option<String>,
    /// A word that both have.
    pub both: Option<String>,
}

/// How the left language lies to the right one. It displays as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// They have the same words.
    Equal,
    /// The right one has every word of the left one, and more.
    Subset,
    /// The left one has every word of the right one, and more.
    Superset,
    /// Each has words, and they share none.
    Disjoint,
    /// They share a word, and each has one of its own.
    Overlapping,
}

impl Comparison {
    /// What the words amount to.
    pub fn relation(&self) -> Relation {
        Relation::shown_by([&self.only_left, &self.only_right, &self.both])
    }
}

impl Relation {
    /// From the witnesses of a [`Comparison`], in the order of its fields.
    #[doc(hidden)]
    pub fn shown_by(witnesses: [&Option<String>; 3]) -> Self {
        match witnesses {
            [None, None, _] => Self::Equal,
            [None, Some(_), _] => Self::Subset,
            [Some(_), None, _] => Self::Superset,
            [Some(_), Some(_), None] => Self::Disjoint,
            [Some(_), Some(_), Some(_)] => Self::Overlapping,
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Equal => "equal",
            Self::Subset => "subset",
            Self::Superset => "superset",
            Self::Disjoint => "disjoint",
            Self::Overlapping => "overlapping",
        })
    }
}

impl Dfa {
    /// Compares this language, on the left, with `right`.
    ///
    /// ```
    /// use automata::{Budget, Dfa, Relation};
    ///
    /// let comparison = Dfa::from_pattern("a+")?.compare(&Dfa::from_pattern("a*")?, &Budget::default())?;
    /// assert_eq!(comparison.relation(), Relation::Subset);
    /// assert_eq!(comparison.only_right.as_deref(), Some(""));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a product of the two, which can have a state for each pair of theirs, does not fit the budget.
    pub fn compare(&self, right: &Self, budget: &Budget) -> Result<Comparison, OverBudget> {
        Ok(Comparison {
            only_left: self.difference(right, budget)?.shortest_word(),
            only_right: right.difference(self, budget)?.shortest_word(),
            both: self.intersection(right, budget)?.shortest_word(),
        })
    }
}
