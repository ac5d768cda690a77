//! Flag diacritics: labels such as `@P.CASE.NOM@`, which read no letter but set or test a *feature*.
//!
//! A path counts only if all its tests pass. At first every feature is unset.

use super::dialect::Flags;

/// What a flag does with its feature. `T` names features and values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation<T> {
    /// `P`, `N` and `C`.
    Set(Value<T>),
    /// `R`: the feature has this value, or is set at all.
    Require(Option<T>),
    /// `D`: the opposite of `R`.
    Disallow(Option<T>),
    /// `D` as foma has it: the feature is unset, or is known not to have this value.
    Exclude(T),
    /// `U`: nothing says that it has not this value, and from here on it has.
    Unify(T),
    /// `E`, which only foma has: it is set as this other feature is.
    Equal(T),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value<T> {
    Unset,
    Is(T),
    IsNot(T),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Flag<T> {
    pub(super) feature: T,
    pub(super) operation: Operation<T>,
}

/// Whether `label` has the outline of a flag, well formed or not.
pub(super) fn looks_like_a_flag(label: &str) -> bool {
    matches!(label.as_bytes(), [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', _, .., b'@'])
}

impl<'a> Flag<&'a str> {
    pub(super) fn parse(label: &'a str, flags: Flags) -> Option<Self> {
        let body = looks_like_a_flag(label).then(|| &label[3..label.len() - 1])?;
        let (feature, value) = body.split_once('.').map_or((body, None), |(name, value)| (name, Some(value)));
        let is_foma = flags == Flags::Foma;
        if feature.is_empty()
            || value.is_some_and(|value| value.is_empty() || (is_foma && value.contains('.')))
        {
            return None;
        }
        let operation = match (label.as_bytes()[1], value) {
            (b'P', Some(value)) => Operation::Set(Value::Is(value)),
            (b'N', Some(value)) => Operation::Set(Value::IsNot(value)),
            (b'C', _) if value.is_none() || !is_foma => Operation::Set(Value::Unset),
            (b'R', _) => Operation::Require(value),
            (b'D', Some(value)) if is_foma => Operation::Exclude(value),
            (b'D', _) => Operation::Disallow(value),
            (b'U', Some(value)) => Operation::Unify(value),
            (b'E', Some(other)) if is_foma => Operation::Equal(other),
            _ => return None,
        };
        Some(Self { feature, operation })
    }

    /// The same flag with numbers for its names.
    pub(super) fn numbered(
        self,
        mut feature: impl FnMut(&'a str) -> u32,
        mut value: impl FnMut(&'a str) -> u32,
    ) -> Flag<u32> {
        let operation = match self.operation {
            Operation::Set(Value::Unset) => Operation::Set(Value::Unset),
            Operation::Set(Value::Is(name)) => Operation::Set(Value::Is(value(name))),
            Operation::Set(Value::IsNot(name)) => Operation::Set(Value::IsNot(value(name))),
            Operation::Require(name) => Operation::Require(name.map(value)),
            Operation::Disallow(name) => Operation::Disallow(name.map(value)),
            Operation::Exclude(name) => Operation::Exclude(value(name)),
            Operation::Unify(name) => Operation::Unify(value(name)),
            Operation::Equal(name) => Operation::Equal(feature(name)),
        };
        Flag { feature: feature(self.feature), operation }
    }
}

impl Flag<u32> {
    /// Applies the flag to the values of all features, and tells whether the path goes on.
    pub(super) fn apply(self, values: &mut [Value<u32>]) -> bool {
        let now = values[self.feature as usize];
        let has = |value: Option<u32>| value.map_or(now != Value::Unset, |value| now == Value::Is(value));
        let may_have = |value: u32| match now {
            Value::Unset => true,
            Value::Is(other) => other == value,
            Value::IsNot(other) => other != value,
        };
        let (passes, next) = match self.operation {
            Operation::Set(next) => (true, next),
            Operation::Require(value) => (has(value), now),
            Operation::Disallow(value) => (!has(value), now),
            Operation::Exclude(value) => (now == Value::Unset || !may_have(value), now),
            Operation::Unify(value) => (may_have(value), Value::Is(value)),
            Operation::Equal(other) => (now == values[other as usize], now),
        };
        values[self.feature as usize] = next;
        passes
    }

    /// Whether it matters to this flag what value `feature` had.
    pub(super) fn tests(self, feature: u32) -> bool {
        match self.operation {
            Operation::Set(_) => false,
            Operation::Equal(other) => feature == self.feature || feature == other,
            _ => feature == self.feature,
        }
    }

    /// Whether the value that `feature` had is lost unseen.
    pub(super) fn overwrites(self, feature: u32) -> bool {
        feature == self.feature && !self.tests(feature)
    }
}
