//! The moves that texts have taken so far, in a table with a column for each kind of byte.

use rustc_hash::FxHashMap;

use crate::lazy::joined::{Joined, Plan};
use crate::{Automaton, Budget, LetterSet, Meter, OverBudget, StateId};

/// The bytes of states and moves that are kept before all are dropped.
const CACHE_BYTES: usize = 64 << 20;
const TASK: &str = "matching the text";

/// Where a state's entries start in the table, or one of the values below.
pub(super) type Row = u32;
pub(super) const START: Row = 0;
/// No word goes on.
const REJECTED: Row = Row::MAX - 2;
/// Every text goes on to a word.
const ACCEPTED: Row = Row::MAX - 1;
const UNKNOWN: Row = Row::MAX;

/// How far a text was read, and what came of it.
pub(super) struct Run {
    pub(super) is_word: bool,
    pub(super) bytes: usize,
    /// The state after those bytes.
    row: Row,
}

pub(super) struct Table {
    plan: Plan,
    budget: Budget,
    has_all_letters: bool,
    /// The column of each byte. Column 0 stays unknown: it is for line ends and for what is not ASCII.
    columns: [u8; 256],
    /// A row has two to this power entries.
    shift: u32,
    entries: Vec<Row>,
    /// The moves on the letters of column 0.
    others: FxHashMap<(Row, char), Row>,
    finals: Vec<bool>,
    joined: Joined,
    meter: Meter,
    /// The bytes that the meter may hold before all states are dropped.
    capacity: usize,
    /// Whether an error has left `joined` in the middle of a step.
    is_broken: bool,
    renewals: u64,
}

impl Table {
    pub(super) fn new(plan: Plan, budget: &Budget) -> Result<Self, OverBudget> {
        let bounds = plan.origins.iter().fold(0, |bounds, origin| bounds | origin.ascii_bounds());
        let (mut columns, mut last, mut is_new) = ([0; 256], 0, true);
        for byte in 0..128_u8 {
            is_new |= bounds >> byte & 1 == 1;
            if !matches!(byte, b'\n' | b'\r' | 0) {
                last += u8::from(std::mem::take(&mut is_new));
                columns[usize::from(byte)] = last;
            }
        }
        let mut meter = budget.meter(TASK);
        let mut table = Self {
            joined: plan.start(&mut meter)?,
            has_all_letters: plan.formula.letters == LetterSet::all(),
            plan,
            budget: *budget,
            columns,
            shift: (u32::from(last) + 1).next_power_of_two().ilog2(),
            entries: Vec::new(),
            others: FxHashMap::default(),
            finals: Vec::new(),
            meter,
            capacity: 0,
            is_broken: false,
            renewals: 0,
        };
        table.clear()?;
        Ok(table)
    }

    /// Makes the table usable again after an error.
    pub(super) fn mend(&mut self) -> Result<(), OverBudget> {
        if self.is_broken { self.renew(START).map(drop) } else { Ok(()) }
    }

    /// How often all rows have been dropped.
    pub(super) fn renewals(&self) -> u64 {
        self.renewals
    }

    pub(super) fn run_whole(&mut self, text: &str) -> Result<Run, OverBudget> {
        self.mend()?;
        self.run(START, text, |_| false)
    }

    /// Reads several texts side by side, for as long as the table has their next rows. Gives how many bytes each has
    /// read, and which text could not go on.
    #[inline]
    pub(super) fn run_together<const N: usize>(
        &self,
        rows: &mut [Row; N],
        texts: [&[u8]; N],
    ) -> (usize, usize) {
        let (length, shortest) = (0..N).map(|lane| (texts[lane].len(), lane)).min().expect("there are texts");
        let (texts, entries, mut current) = (texts.map(|text| &text[..length]), &self.entries[..], *rows);
        let mut stop = (length, shortest);
        'bytes: for read in 0..length {
            let mut next = current;
            for lane in 0..N {
                next[lane] = entries
                    [current[lane] as usize + usize::from(self.columns[usize::from(texts[lane][read])])];
                if next[lane] >= REJECTED {
                    stop = (read, lane);
                    break 'bytes;
                }
            }
            current = next;
        }
        *rows = current;
        stop
    }

    /// Reads on from `row` until the text ends, `is_end` holds for the rest, or the rest does not matter.
    #[inline]
    pub(super) fn run(
        &mut self,
        mut row: Row,
        text: &str,
        is_end: impl Fn(&[u8]) -> bool,
    ) -> Result<Run, OverBudget> {
        let (bytes, mut read) = (text.as_bytes(), 0);
        loop {
            let mut next = UNKNOWN;
            while let Some(&byte) = bytes.get(read) {
                next = self.entries[row as usize + usize::from(self.columns[usize::from(byte)])];
                if next >= REJECTED {
                    break;
                }
                (row, read) = (next, read + 1);
            }
            if !matches!(next, REJECTED | ACCEPTED) {
                if read == bytes.len() || is_end(&bytes[read..]) {
                    return Ok(Run { is_word: self.finals[(row >> self.shift) as usize], bytes: read, row });
                }
                let letter = text[read..].chars().next().expect("the text goes on");
                next = match self.others.get(&(row, letter)) {
                    Some(&known) => known,
                    None => self.learn(&mut row, letter)?,
                };
                if next < REJECTED {
                    (row, read) = (next, read + letter.len_utf8());
                    continue;
                }
            }
            return Ok(Run { is_word: next == ACCEPTED, bytes: read, row });
        }
    }

    /// The letters that some thread can read where the last run stopped, and whether a word can end there.
    pub(super) fn expected(&mut self, run: &Run) -> Result<(LetterSet, bool), OverBudget> {
        let mut row = run.row;
        self.begin_step(&mut row)?;
        let letters = self.joined.next_letters(self.state(row), &mut self.meter)?;
        self.is_broken = false;
        Ok((letters, self.finals[self.state(row).index()]))
    }

    fn state(&self, row: Row) -> StateId {
        StateId::new((row >> self.shift) as usize)
    }

    /// Works out a move and enters it. If the table was full, the state gets another row first.
    #[cold]
    fn learn(&mut self, row: &mut Row, letter: char) -> Result<Row, OverBudget> {
        self.begin_step(row)?;
        let next = match self.joined.step(self.state(*row), letter, &mut self.meter)? {
            None => REJECTED,
            Some(target) if self.has_all_letters && self.joined.accepts_all(target) => ACCEPTED,
            Some(target) => self.row(target)?,
        };
        match self.columns.get(letter as usize) {
            Some(&column @ 1..) => self.entries[*row as usize + usize::from(column)] = next,
            _ => {
                self.meter.hold::<((Row, char), Row)>(3)?;
                self.others.insert((*row, letter), next);
            }
        }
        self.is_broken = false;
        Ok(next)
    }

    /// Makes room for work on the state of `row`. Each letter has the budget's steps to itself.
    fn begin_step(&mut self, row: &mut Row) -> Result<(), OverBudget> {
        if self.meter.bytes() > self.capacity {
            *row = self.renew(*row)?;
        }
        self.meter.forget_steps();
        self.is_broken = true;
        Ok(())
    }

    /// The row of a state, which it adds if need be.
    fn row(&mut self, state: StateId) -> Result<Row, OverBudget> {
        while self.finals.len() <= state.index() {
            self.meter.hold::<Row>(1 << self.shift)?;
            self.finals.push(self.joined.is_final(&StateId::new(self.finals.len())));
            self.entries.resize(self.finals.len() << self.shift, UNKNOWN);
        }
        Ok(Row::try_from(state.index() << self.shift).expect("the cache is far smaller than rows can tell"))
    }

    /// Drops all states but the start and that of `row`, and gives the new row of that one.
    #[cold]
    fn renew(&mut self, row: Row) -> Result<Row, OverBudget> {
        self.is_broken = true;
        self.renewals += 1;
        let mut meter = self.budget.meter(TASK);
        let joined = self.plan.start(&mut meter)?;
        let state = if row == START {
            joined.start()
        } else {
            joined.adopt(&self.joined, self.state(row), &mut meter)?
        };
        (self.joined, self.meter) = (joined, meter);
        self.clear()?;
        let row = self.row(state)?;
        self.is_broken = false;
        Ok(row)
    }

    /// Empties the table, for a new `joined`.
    fn clear(&mut self) -> Result<(), OverBudget> {
        self.entries.clear();
        self.others.clear();
        self.finals.clear();
        self.row(self.joined.start())?;
        let held = self.meter.bytes();
        self.capacity = held + CACHE_BYTES.min((self.budget.max_memory() - held) / 2);
        Ok(())
    }
}
