//! Scripts waiting to be handed out, at a few bytes each.

use crate::ScriptBuf;
use crate::stack::Queue;

/// Every number and letter is stored seven bits a byte, lowest first, with the top bit set if more follow.
#[derive(Clone, Default)]
pub(super) struct ScriptQueue {
    bytes: Queue<u8>,
    len: usize,
}

impl ScriptQueue {
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes.bytes()
    }

    #[inline]
    pub(super) fn push(&mut self, script: &ScriptBuf) {
        for (pops, letters) in [(script.pop_left, &script.push_left), (script.pop_right, &script.push_right)]
        {
            self.push_number(pops);
            self.push_number(letters.len());
            letters.iter().for_each(|&letter| self.push_number(letter as usize));
        }
        self.len += 1;
    }

    /// Moves the oldest script into `script`, which must be empty, or returns `false` if there is none.
    #[inline]
    pub(super) fn pop(&mut self, script: &mut ScriptBuf) -> bool {
        if self.len == 0 {
            return false;
        }
        self.len -= 1;
        for (pops, letters) in
            [(&mut script.pop_left, &mut script.push_left), (&mut script.pop_right, &mut script.push_right)]
        {
            *pops = self.pop_number();
            for _ in 0..self.pop_number() {
                letters.push(char::from_u32(self.pop_number() as u32).expect("a letter was queued"));
            }
        }
        true
    }

    #[inline]
    fn push_number(&mut self, mut number: usize) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    #[inline]
    fn pop_number(&mut self) -> usize {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = self.bytes.pop().expect("scripts are queued whole");
            number |= usize::from(byte & 0x7F) << shift;
            shift += 7;
            if byte < 0x80 {
                return number;
            }
        }
    }
}
