//! What every walk of one run writes to.

use automata::Meter;

use crate::ScriptBuf;
use crate::blocks::{Blocks, Playback};

#[derive(Clone)]
pub(crate) struct Work {
    /// Empty when a walk is called.
    pub(crate) script: ScriptBuf,
    /// The scripts that follow `script`, if the walk has more at hand.
    pub(crate) playback: Playback,
    pub(crate) blocks: Blocks,
    /// Whether the scripts are taken in bulk, so that a walk may write a batch of them ahead.
    pub(crate) is_bulk: bool,
    pub(crate) meter: Meter,
    pub(crate) steps: u64,
}

impl Work {
    pub(crate) fn new(meter: Meter) -> Self {
        Self {
            script: ScriptBuf::default(),
            playback: Playback::default(),
            blocks: Blocks::default(),
            is_bulk: false,
            meter,
            steps: 0,
        }
    }
}
