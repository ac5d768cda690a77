//! Pushing a letter, with pillar completion.

use smallvec::SmallVec;

use crate::{Annotation, Full, NodeId, Side, WordDag};

/// A push that is carried out in steps of constant time, for callers who must not pause for a long pillar.
///
/// The DAG is valid after every step, and other pushes may run in between.
///
/// ```
/// use worddag::{Push, Side, WordDag};
///
/// let mut dag = WordDag::new(());
/// let mut push = Push::new(dag.insert("abc")?, Side::Right, 'd');
/// let node = loop {
///     let before = dag.node_count();
///     let done = push.step(&mut dag)?;
///     assert!(dag.node_count() <= before + 1);
///     if let Some(node) = done { break node }
/// };
/// assert_eq!(dag.word(node), "abcd");
/// # Ok::<(), worddag::Full>(())
/// ```
#[derive(Clone, Debug)]
pub struct Push {
    side: Side,
    letter: char,
    /// The word to push on next. It and all that are `waiting` are factors of the first.
    node: NodeId,
    waiting: SmallVec<[NodeId; 6]>,
    /// The result of the push on the word one letter shorter than `node`, once that is known.
    below: Option<NodeId>,
}

impl Push {
    /// Prepares to add `letter` at one end of the word of `node`.
    #[inline]
    pub fn new(node: NodeId, side: Side, letter: char) -> Self {
        Self { side, letter, node, waiting: SmallVec::new(), below: None }
    }

    /// Takes one step, which adds at most one node. It returns the longer word once that is in the DAG.
    ///
    /// # Errors
    /// [`Full`], if there is no room for the node. The step can be tried again.
    #[inline]
    pub fn step<A: Annotation>(&mut self, dag: &mut WordDag<A>) -> Result<Option<NodeId>, Full> {
        let Self { side, letter, node, .. } = *self;
        let child = match (dag.child(node, side, letter), dag.parent(node, side.opposite())) {
            (Some(child), _) => child,
            (None, None) => dag.add(side, (letter, node), (letter, node))?,
            (None, Some((far_letter, shorter))) => {
                let Some(far) = self.below.or_else(|| dag.child(shorter, side, letter)) else {
                    self.waiting.push(node);
                    self.node = shorter;
                    return Ok(None);
                };
                dag.add(side, (letter, node), (far_letter, far))?
            }
        };
        let Some(longer) = self.waiting.pop() else { return Ok(Some(child)) };
        (self.node, self.below) = (longer, Some(child));
        Ok(None)
    }
}

impl<A: Annotation> WordDag<A> {
    /// The word of `node` with `letter` added at one end. It is added if need be, with all its factors.
    ///
    /// It takes constant time, and as much again for each new node.
    ///
    /// # Errors
    /// [`Full`], if there is no room for a node. The nodes made until then stay.
    pub fn push(&mut self, node: NodeId, side: Side, letter: char) -> Result<NodeId, Full> {
        let mut push = Push::new(node, side, letter);
        loop {
            if let Some(child) = push.step(self)? {
                return Ok(child);
            }
        }
    }

    /// The node of `word`, which is added if need be.
    ///
    /// A word of n letters has up to n(n + 1)/2 factors, and each new one takes constant time.
    ///
    /// # Errors
    /// [`Full`], if there is no room for a node. The nodes made until then stay.
    pub fn insert(&mut self, word: &str) -> Result<NodeId, Full> {
        word.chars().try_fold(NodeId::ROOT, |node, letter| self.push(node, Side::Right, letter))
    }

    /// Gives `node` a child for each letter of `alphabet`, first on the left and then on the right.
    ///
    /// # Errors
    /// [`Full`], if there is no room for a node. The nodes made until then stay.
    pub fn complete(&mut self, node: NodeId, alphabet: &[char]) -> Result<(), Full> {
        let mut pushes =
            Side::BOTH.into_iter().flat_map(|side| alphabet.iter().map(move |&letter| (side, letter)));
        pushes.try_for_each(|(side, letter)| self.push(node, side, letter).map(drop))
    }
}
