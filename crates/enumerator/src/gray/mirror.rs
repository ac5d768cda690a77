//! The scripts of a language, made from those of its reversal.

use automata::Meter;

use crate::Error;
use crate::turns::{AnyScheduler, Driver, Work};

/// Gives the words of `reversed`, each read backwards.
pub(super) fn mirror(reversed: Driver, meter: Meter) -> Driver {
    let bounds = reversed.bounds;
    Driver::new(Mirror(reversed), meter, bounds)
}

#[derive(Clone)]
struct Mirror(Driver);

impl AnyScheduler for Mirror {
    fn write_next(&mut self, work: &mut Work) -> Result<bool, Error> {
        let next = if work.is_bulk { self.0.next_in_bulk() } else { self.0.next_script() };
        let Some(script) = next? else { return Ok(false) };
        let mirrored = &mut work.script;
        (mirrored.part, mirrored.pop_left, mirrored.pop_right) =
            (script.part, script.pop_right, script.pop_left);
        mirrored.push_left.extend(script.push_right.iter().rev());
        mirrored.push_right.extend(script.push_left.iter().rev());
        work.steps = self.0.steps();
        Ok(true)
    }

    fn boxed_clone(&self) -> Box<dyn AnyScheduler> {
        Box::new(self.clone())
    }
}
