//! Parts taking turns by length. Every engine is a [`Rota`] of its own kind of [`Lane`].

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use automata::Meter;

use crate::blocks::Playback;
use crate::{Engine, Error, Script, ScriptBuf};

/// What all the lanes of an engine write to.
pub(crate) struct Work {
    /// Empty when a lane is called.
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

/// What a lane did with its turn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Turn {
    /// It wrote a script.
    Script,
    /// It gives way; its next words are about this long.
    Pause(usize),
    /// It has no more words.
    Done,
}

/// The enumeration of one part.
pub(crate) trait Lane: Send {
    /// The tables that all the parts use.
    type Shared: Send;

    fn advance(&mut self, shared: &mut Self::Shared, work: &mut Work) -> Result<Turn, Error>;
}

/// An engine whose blocks can be taken whole.
pub(crate) trait Source: Engine + Send {
    fn work(&mut self) -> &mut Work;
}

pub(crate) struct Rota<L: Lane> {
    /// A lane is dropped when it is done.
    lanes: Vec<Option<L>>,
    first_part: usize,
    shared: L::Shared,
    work: Work,
    current: Option<usize>,
    waiting: BinaryHeap<Reverse<(usize, usize)>>,
    failure: Option<Error>,
}

impl<L: Lane + 'static> Rota<L> {
    /// An engine for `lanes`, which are the parts from `first_part` on. A lane's first turn should be a pause.
    pub(crate) fn boxed(
        lanes: Vec<L>,
        first_part: usize,
        shared: L::Shared,
        meter: Meter,
    ) -> Box<dyn Source> {
        let waiting = (0..lanes.len()).map(|lane| Reverse((0, lane))).collect();
        let lanes = lanes.into_iter().map(Some).collect();
        Box::new(Self {
            lanes,
            first_part,
            shared,
            work: Work::new(meter),
            current: None,
            waiting,
            failure: None,
        })
    }
}

impl<L: Lane> Engine for Rota<L> {
    fn next_script(&mut self) -> Result<Option<Script<'_>>, Error> {
        self.work.steps += 1;
        if self.work.playback.remaining() > 0 {
            return Ok(self.work.playback.next(self.work.script.part));
        }
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        self.work.script.clear();
        while let Some(index) =
            self.current.take().or_else(|| self.waiting.pop().map(|Reverse((_, lane))| lane))
        {
            let Some(lane) = &mut self.lanes[index] else { continue };
            match lane.advance(&mut self.shared, &mut self.work) {
                Ok(Turn::Script) => {
                    self.current = Some(index);
                    self.work.script.part = self.first_part + index;
                    return Ok(Some(self.work.script.as_script()));
                }
                Ok(Turn::Pause(length)) => self.waiting.push(Reverse((length, index))),
                Ok(Turn::Done) => self.lanes[index] = None,
                Err(error) => return Err(self.failure.insert(error).clone()),
            }
            self.work.steps += 1;
        }
        Ok(None)
    }

    fn steps(&self) -> u64 {
        self.work.steps
    }
}

impl<L: Lane> Source for Rota<L> {
    fn work(&mut self) -> &mut Work {
        &mut self.work
    }
}
