//! The cube order of a tree: even nodes on the way down, odd nodes on the way up.

/// A position in an ordered tree, which need not be stored anywhere.
///
/// Each method moves the cursor and returns `true`, or returns `false` if there is no such node. The root
/// may have siblings: they are walked in turn, as if neighbours were joined by an edge.
pub trait TreeCursor {
    /// Moves to the first child.
    fn first_child(&mut self) -> bool;

    /// Moves to the next sibling. After `false`, a [`CubeWalker`] calls [`Self::parent`] and nothing else,
    /// so the cursor is free to have started on its way up.
    fn next_sibling(&mut self) -> bool;

    /// Moves to the parent.
    fn parent(&mut self) -> bool;
}

/// Steers a [`TreeCursor`] through every node of its tree, so that consecutive stops are at most three
/// edges apart.
///
/// It stops at nodes of even depth before their children and at the others after them. The last stop is
/// next to the first, so the order is a cycle. Its whole state is two bits, and each stop takes at most five
/// calls of the cursor.
///
/// ```
/// use hamilton::{CubeWalker, TreeCursor};
///
/// /// The numbers below 8, where n has the children 2n and 2n + 1.
/// struct Heap(u32);
///
/// impl Heap {
///     fn go(&mut self, is_there: bool, node: u32) -> bool {
///         self.0 = if is_there { node } else { self.0 };
///         is_there
///     }
/// }
///
/// impl TreeCursor for Heap {
///     fn first_child(&mut self) -> bool { self.go(self.0 < 4, 2 * self.0) }
///     fn next_sibling(&mut self) -> bool { self.go(self.0 % 2 == 0, self.0 + 1) }
///     fn parent(&mut self) -> bool { self.go(self.0 > 1, self.0 / 2) }
/// }
///
/// let (mut walker, mut cursor, mut order) = (CubeWalker::root_first(), Heap(1), vec![]);
/// while walker.advance(&mut cursor) {
///     order.push(cursor.0);
/// }
/// assert_eq!(order, [1, 4, 5, 2, 6, 7, 3]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CubeWalker {
    is_odd: bool,
    has_stopped: bool,
}

impl CubeWalker {
    /// For a cursor on the root, which will be the first stop.
    pub fn root_first() -> Self {
        Self { is_odd: false, has_stopped: false }
    }

    /// For a cursor on the root, which counts as odd and so will be the last stop.
    pub fn root_last() -> Self {
        Self { is_odd: true, has_stopped: false }
    }

    /// Resumes as if it had just stopped at the cursor's node, whose depth is odd or even.
    pub fn stopped_at(is_odd: bool) -> Self {
        Self { is_odd, has_stopped: true }
    }

    /// Moves the cursor to the next stop. After the last it returns `false`, and the walker is spent.
    #[inline]
    pub fn advance(&mut self, cursor: &mut impl TreeCursor) -> bool {
        let is_fresh = !std::mem::replace(&mut self.has_stopped, true);
        if is_fresh && !self.is_odd {
            return true;
        }
        let mut is_entering = is_fresh || !self.is_odd;
        loop {
            if is_entering {
                is_entering = cursor.first_child();
                self.is_odd ^= is_entering;
            } else if cursor.next_sibling() {
                is_entering = true;
            } else if cursor.parent() {
                self.is_odd ^= true;
            } else {
                return false;
            }
            if is_entering != self.is_odd {
                return true;
            }
        }
    }
}
