use worddag::*;

calls! {
    NodeId::index(this: NodeId) -> usize;
    Side::opposite(this: Side) -> Side;
    WordDag::new[A: Annotation](annotation: A) -> WordDag<A>;
    WordDag::node_count[A: Annotation](this: &WordDag<A>) -> usize;
    WordDag::memory[A: Annotation](this: &WordDag<A>) -> usize;
    WordDag::nodes[A: Annotation](this: &WordDag<A>) -> impl ExactSizeIterator<Item = NodeId> + use<A>;
    WordDag::newest[A: Annotation](this: &WordDag<A>) -> NodeId;
    WordDag::annotation['s, A: Annotation](this: &'s WordDag<A>) -> &'s A;
    WordDag::label['s, A: Annotation](this: &'s WordDag<A>, node: NodeId) -> &'s A::Label;
    WordDag::label_mut['s, A: Annotation](this: &'s mut WordDag<A>, node: NodeId) -> &'s mut A::Label;
    WordDag::parent[A: Annotation](this: &WordDag<A>, node: NodeId, side: Side) -> Option<(char, NodeId)>;
    WordDag::child[A: Annotation](this: &WordDag<A>, node: NodeId, side: Side, letter: char) -> Option<NodeId>;
    WordDag::children[A: Annotation](this: &WordDag<A>, node: NodeId, side: Side) -> impl Iterator<Item = (char, NodeId)>;
    WordDag::neighbours[A: Annotation](this: &WordDag<A>, node: NodeId) -> impl Iterator<Item = NodeId>;
    WordDag::word[A: Annotation](this: &WordDag<A>, node: NodeId) -> String;
    Push::new(node: NodeId, side: Side, letter: char) -> Push;
    Push::step[A: Annotation](this: &mut Push, dag: &mut WordDag<A>) -> Result<Option<NodeId>, Full>;
    WordDag::push[A: Annotation](this: &mut WordDag<A>, node: NodeId, side: Side, letter: char)
        -> Result<NodeId, Full>;
    WordDag::insert[A: Annotation](this: &mut WordDag<A>, word: &str) -> Result<NodeId, Full>;
    WordDag::complete[A: Annotation](this: &mut WordDag<A>, node: NodeId, alphabet: &[char])
        -> Result<(), Full>;
}

implements! {
    NodeId: [Copy + std::fmt::Debug + Ord + std::hash::Hash + Auto];
    Side: [Copy + std::fmt::Debug + Eq + std::hash::Hash + Auto];
    Full: [Copy + Eq + std::error::Error + Auto];
    WordDag<()>: [std::fmt::Debug + Send + Unpin];
    Push: [Clone + std::fmt::Debug + Auto];
}

shapes! {
    Side { Side::Left, Side::Right, }
}

const _: NodeId = NodeId::ROOT;
const _: [Side; 2] = Side::BOTH;
const _: usize = WordDag::<()>::NODE_BYTES;

struct Length;

impl Annotation for Length {
    type Label = usize;

    fn empty(&self) -> usize {
        0
    }

    fn push_right(&self, prefix: &usize, _: char) -> usize {
        prefix + 1
    }
}

// The second release.

implements! {
    WordDag<()>: [Clone];
}
