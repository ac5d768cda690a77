//! What every walk of one run writes to.

use automata::Meter;

use super::blocks::Playback;
use crate::ScriptBuf;

#[derive(Clone)]
pub(crate) struct Work {
    /// Empty when a walk is called.
    pub(crate) script: ScriptBuf,
    /// The scripts that follow `script`, when it starts a block.
    pub(crate) playback: Playback,
    pub(crate) meter: Meter,
    pub(crate) steps: u64,
}

impl Work {
    pub(crate) fn new(meter: Meter) -> Self {
        Self { script: ScriptBuf::default(), playback: Playback::default(), meter, steps: 0 }
    }
}
