//! What the two ways of growing the DAG have in common.

use worddag::NodeId;

use super::label::Dag;
use crate::Error;
use crate::tables::Stratum;

/// A way to grow the DAG until it holds a stratum's words and the paths that connect them.
pub(super) trait Growth: Clone + Send + 'static {
    /// Sets the stratum to grow next, and tells whether it is the last.
    fn begin(&mut self, stratum: Stratum, is_last: bool);

    /// Takes one step.
    fn step(&mut self, dag: &mut Dag) -> Result<Grown, Error>;

    /// The bytes that it holds beside the DAG.
    fn bytes(&self) -> usize;
}

pub(super) enum Grown {
    Nothing,
    /// A word of the stratum, each of which comes once.
    Word(NodeId),
    /// The whole stratum.
    All,
}

impl From<worddag::Full> for Error {
    fn from(_: worddag::Full) -> Self {
        Self::OutOfMemory
    }
}
