//! What to list, and in which order.

use automata::{BigUint, Budget, Lengths};
use enumerator::{Method, Options};

use crate::error::Error;
use crate::names::Named;
use crate::remedy::Remedy::{Drop, Set};
use crate::remedy::Setting;

/// An order of the words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Nearly by length, with bounded scripts for an infinite language.
    Walk,
    /// Short scripts also for a finite language or a narrow range of lengths. It may change in any release.
    Gray,
    /// By length, then by code point.
    Shortlex,
}

/// The algorithm behind [`Order::Walk`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Its memory follows the length of the word.
    #[default]
    Stream,
    /// The paper's word DAG, grown only where the DFA leads. It remembers every word.
    Dag,
    /// The paper's algorithm as written.
    Paper,
}

/// The edits that a script may make.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edits {
    /// Pushes and pops at both ends.
    #[default]
    Both,
    /// At the right end only, for a slender language.
    Right,
    /// At the left end only, for a slender language.
    Left,
    /// Letters are replaced in place, in a Gray code for each length. The scripts are those of
    /// [`Language::rewrites`](crate::Language::rewrites), and the order may change in any release.
    Substitute,
}

impl Named for Order {
    const CHOICE: &str = "order";

    fn names() -> Vec<(&'static str, Self)> {
        vec![("walk", Self::Walk), ("gray", Self::Gray), ("shortlex", Self::Shortlex)]
    }
}

impl Named for Engine {
    const CHOICE: &str = "engine";

    fn names() -> Vec<(&'static str, Self)> {
        vec![("stream", Self::Stream), ("dag", Self::Dag), ("paper", Self::Paper)]
    }
}

impl Named for Edits {
    const CHOICE: &str = "edits";

    fn names() -> Vec<(&'static str, Self)> {
        vec![
            ("both", Self::Both),
            ("right", Self::Right),
            ("left", Self::Left),
            ("substitute", Self::Substitute),
        ]
    }
}

/// The options of [`words`](crate::Language::words), [`scripts`](crate::Language::scripts) and
/// [`analyze`](crate::Language::analyze). By default every word is listed.
///
/// ```
/// use language::{Language, Listing, Order};
///
/// let listing = Listing::new().order(Order::Shortlex).lengths(2..).limit(3);
/// let words: Result<Vec<String>, _> = Language::new("a*b*")?.words(&listing)?.into_iter().collect();
/// assert_eq!(words?, ["aa", "ab", "bb"]);
/// # Ok::<(), language::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Listing {
    order: Option<Order>,
    engine: Engine,
    pub(crate) edits: Edits,
    width: Option<usize>,
    radius: Option<usize>,
    pub(crate) lengths: Lengths,
    pub(crate) limit: Option<u64>,
    pub(crate) part: Option<BigUint>,
    pub(crate) after: Option<String>,
    pub(crate) skip: Option<BigUint>,
    pub(crate) shard: Option<(u64, u64)>,
}

impl Listing {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the order. The default is the walk, or shortlex order with [`Self::after`], [`Self::skip`] or
    /// [`Self::shard`].
    #[must_use]
    pub fn order(self, order: impl Into<Option<Order>>) -> Self {
        Self { order: order.into(), ..self }
    }

    /// Sets the algorithm behind the walk.
    #[must_use]
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Sets the edits that a script may make.
    #[must_use]
    pub fn edits(self, edits: Edits) -> Self {
        Self { edits, ..self }
    }

    /// Sets the ℓ of [`Engine::Paper`]: the lengths in a stratum. The default is 8k² for k states.
    #[must_use]
    pub fn width(self, width: impl Into<Option<usize>>) -> Self {
        Self { width: width.into(), ..self }
    }

    /// Sets the d of [`Engine::Paper`]: how far from the language its DAG grows. The default is twice the width.
    #[must_use]
    pub fn radius(self, radius: impl Into<Option<usize>>) -> Self {
        Self { radius: radius.into(), ..self }
    }

    /// Lists only the words of these lengths.
    #[must_use]
    pub fn lengths(self, lengths: impl Into<Lengths>) -> Self {
        Self { lengths: lengths.into(), ..self }
    }

    /// Stops after this many words.
    #[must_use]
    pub fn limit(self, words: impl Into<Option<u64>>) -> Self {
        Self { limit: words.into(), ..self }
    }

    /// Lists only this part, from 0. Otherwise the parts take turns by length.
    #[must_use]
    pub fn part(self, index: impl Into<Option<BigUint>>) -> Self {
        Self { part: index.into(), ..self }
    }

    /// Starts at the first word after `text` in shortlex order. The text need not be a word.
    #[must_use]
    pub fn after<'a>(self, text: impl Into<Option<&'a str>>) -> Self {
        Self { after: text.into().map(str::to_owned), ..self }
    }

    /// Jumps over this many words, of the shard if there is one.
    #[must_use]
    pub fn skip(self, words: impl Into<Option<BigUint>>) -> Self {
        Self { skip: words.into(), ..self }
    }

    /// With `(i, n)`, lists only stretch `i`, from 0, of `n` whose sizes differ by at most one word.
    #[must_use]
    pub fn shard(self, shard: impl Into<Option<(u64, u64)>>) -> Self {
        Self { shard: shard.into(), ..self }
    }

    /// Whether the edits are [`Edits::Substitute`].
    pub fn substitutes(&self) -> bool {
        self.edits == Edits::Substitute
    }

    pub(crate) fn jumps(&self) -> bool {
        self.after.is_some() || self.skip.is_some() || self.shard.is_some()
    }

    /// The method that the order, the engine and the edits name together. `None` if none of them was set.
    pub(crate) fn method(&self) -> Result<Option<Method>, Error> {
        let Self { order, engine, edits, width, radius, .. } = *self;
        let own_engine =
            [(engine != Engine::Stream, Setting::Engine), (edits != Edits::Both, Setting::Edits)];
        let drop_own_engine = || own_engine.into_iter().filter(|row| row.0).map(|row| Drop(row.1));
        let refuse = |cause: &str| Err(Error::options(cause, drop_own_engine()));
        if engine != Engine::Paper && width.or(radius).is_some() {
            let cause = "the width and the radius are the constants of the paper's algorithm";
            return Err(Error::options(cause, [Set(Setting::Engine, "paper".into())]));
        }
        let method = match (order, engine, edits) {
            (None, Engine::Stream, Edits::Both) => return Ok(None),
            (Some(Order::Walk), Engine::Stream, Edits::Both) => Method::Stream,
            (Some(Order::Gray), Engine::Stream, Edits::Both) => Method::Gray,
            (Some(Order::Shortlex), Engine::Stream, Edits::Both) => Method::Shortlex,
            (_, Engine::Dag | Engine::Paper, Edits::Right | Edits::Left | Edits::Substitute) => {
                return refuse("the word-DAG engines edit at both ends");
            }
            (Some(Order::Walk | Order::Shortlex), _, Edits::Substitute) => {
                return Err(Error::options(
                    "substitutions have an order of their own",
                    [Drop(Setting::Order)],
                ));
            }
            (.., Edits::Substitute) if self.after.is_some() => {
                return refuse("only shortlex order can start after a given word");
            }
            // They have an engine apart. Like shortlex order, it has one part and takes one length after another.
            (.., Edits::Substitute) => Method::Shortlex,
            (Some(Order::Gray), ..) => {
                return refuse("gray order chooses its own engine, and edits at both ends");
            }
            (Some(Order::Shortlex), ..) => return refuse("shortlex order has an engine of its own"),
            _ if self.skip.is_some() || self.shard.is_some() => {
                return refuse(
                    "only the stream engine, with edits at both ends, can skip words or be cut into shards",
                );
            }
            (_, Engine::Dag, _) => Method::Dag,
            (_, Engine::Paper, _) => Method::Paper { width, radius },
            (.., Edits::Right) => Method::Right,
            (.., Edits::Left) => Method::Left,
        };
        if self.after.is_some() && method != Method::Shortlex {
            let remedies = order.map(|_| Drop(Setting::Order)).into_iter().chain(drop_own_engine());
            return Err(Error::options("only shortlex order can start after a given word", remedies));
        }
        Ok(Some(method))
    }

    pub(crate) fn options(&self, budget: Budget) -> Result<Options, Error> {
        let mut options = Options::new().lengths(self.lengths).budget(budget);
        options = self.method()?.into_iter().fold(options, Options::method);
        options = self.limit.into_iter().fold(options, Options::limit);
        options = self.part.iter().cloned().fold(options, Options::part);
        options = self.after.iter().fold(options, Options::after);
        options = self.skip.iter().cloned().fold(options, Options::skip);
        Ok(self.shard.into_iter().fold(options, |options, (index, count)| options.shard(index, count)))
    }
}
