//! Scripts as lines.

use std::sync::Arc;

use automata::BigUint;

use super::block_texts::BlockTexts;
use super::chunk::Chunk;
use super::spelling::{LetterWidths, Spelling, WIDEST_LETTER};
use crate::Script;
use crate::blocks::{Playback, TextSize};

/// What comes before each of a script's five fields, and after the last.
type Joints = [&'static str; 6];

const TABS: Joints = ["", "\t", "\t", "\t", "\t", "\n"];
const JSON: Joints = [
    r#"{"part":"#,
    r#","pop_left":"#,
    r#","pop_right":"#,
    r#","push_left":""#,
    r#"","push_right":""#,
    "\"}\n",
];
/// More than the joints and three numbers take.
const FRAME: usize = 132;
/// A script with no more letters than this is not measured before it is printed.
const FEW_LETTERS: usize = 1 << 12;
/// glibc makes longer copies with `rep movsb`, which on AMD processors is several times slower at some alignments.
const LONGEST_COPY: usize = 2048;

impl Script<'_> {
    /// The script as a JSON object, without a line break: one of
    /// [`Enumerator::json_script_lines`](crate::Enumerator::json_script_lines).
    ///
    /// ```
    /// let json = enumerator::shortest_script("stalk", "walks").as_script().to_json();
    /// assert_eq!(json, r#"{"part":0,"pop_left":2,"pop_right":0,"push_left":"w","push_right":"s"}"#);
    /// ```
    #[expect(clippy::missing_panics_doc, reason = "letters are written as UTF-8")]
    pub fn to_json(&self) -> String {
        let letters = Spelling::Json.len(self.push_left) + Spelling::Json.len(self.push_right);
        let mut bytes = vec![0; FRAME + letters];
        let length = ScriptPrinter::new(true, None).write(*self, JSON, Spelling::Json, &mut bytes);
        bytes.truncate(length - "\n".len());
        String::from_utf8(bytes).expect("letters are written as UTF-8")
    }
}

/// The lines of a block but the first, which hold for one part, head and pad.
struct Text {
    context: (usize, Vec<char>, Vec<char>),
    bytes: Vec<u8>,
}

pub(super) struct ScriptPrinter {
    is_json: bool,
    /// The number of a chosen part that is too large for a script to hold.
    huge_part: Option<String>,
    texts: BlockTexts<Text>,
}

impl ScriptPrinter {
    pub(super) fn new(is_json: bool, chosen_part: Option<&BigUint>) -> Self {
        let huge_part = chosen_part.filter(|&part| usize::try_from(part).is_err()).map(BigUint::to_string);
        Self { is_json, huge_part, texts: BlockTexts::new() }
    }

    pub(super) fn text_size(&self, widths: LetterWidths) -> TextSize {
        let joints = if self.is_json { JSON } else { TABS };
        TextSize { per_word: joints.concat().len() + 3, per_letter: widths.most(Spelling::Json) }
    }

    #[inline]
    pub(super) fn print(&self, script: Script<'_>, chunk: &mut Chunk) {
        let letters = script.push_left.len() + script.push_right.len();
        // A first script can have millions of letters, and room for the widest would multiply its memory.
        let text = if letters <= FEW_LETTERS {
            WIDEST_LETTER * letters
        } else {
            Spelling::Json.len(script.push_left) + Spelling::Json.len(script.push_right)
        };
        chunk.add(1, FRAME + self.huge_part.as_ref().map_or(0, String::len) + text, |out| {
            if self.is_json {
                self.write(script, JSON, Spelling::Json, out)
            } else {
                self.write(script, TABS, Spelling::Field, out)
            }
        });
    }

    #[inline(always)]
    fn write(&self, script: Script<'_>, joints: Joints, spelling: Spelling, out: &mut [u8]) -> usize {
        let mut line = Line { out, len: 0 };
        line.text(joints[0]);
        match &self.huge_part {
            Some(part) => line.text(part),
            None => line.number(script.part),
        }
        line.text(joints[1]);
        line.number(script.pop_left);
        line.text(joints[2]);
        line.number(script.pop_right);
        line.text(joints[3]);
        line.letters(script.push_left, spelling);
        line.text(joints[4]);
        line.letters(script.push_right, spelling);
        line.text(joints[5]);
        line.len
    }

    /// Prints all of a block that has just started, unless it has more than `limit` scripts. Tells whether it did.
    #[inline]
    pub(super) fn print_block(
        &mut self,
        part: usize,
        playback: &mut Playback,
        limit: usize,
        chunk: &mut Chunk,
    ) -> bool {
        let Some((block, 0)) = playback.in_block().filter(|_| playback.remaining() == limit) else {
            return false;
        };
        // Without a change of padding, no script holds a letter of the head that is not the block's own.
        let (head, pad) =
            if block.changes.most_pads() > 0 { playback.head_and_pad() } else { (&[][..], &[][..]) };
        let holds = |text: &&Text| (text.context.0, &*text.context.1, &*text.context.2) == (part, head, pad);
        if let Some(Text { bytes, .. }) = self.texts.get(block).filter(holds) {
            chunk.add(limit, bytes.len(), |out| {
                for (to, from) in out.chunks_mut(LONGEST_COPY).zip(bytes.chunks(LONGEST_COPY)) {
                    to[..from.len()].copy_from_slice(from);
                }
                bytes.len()
            });
            playback.pass(limit);
            return true;
        }
        let (block, context, start) =
            (Arc::clone(block), (part, head.to_vec(), pad.to_vec()), chunk.bytes().len());
        (0..limit).for_each(|_| self.print(playback.next(part), chunk));
        let bytes = chunk.bytes()[start..].to_vec();
        self.texts.insert(&block, Text { context, bytes }, chunk.bytes().len() - start);
        true
    }
}

struct Line<'a> {
    out: &'a mut [u8],
    len: usize,
}

impl Line<'_> {
    #[inline(always)]
    fn text(&mut self, text: &str) {
        self.out[self.len..][..text.len()].copy_from_slice(text.as_bytes());
        self.len += text.len();
    }

    #[inline(always)]
    fn number(&mut self, number: usize) {
        if number < 10 {
            self.out[self.len] = b'0' + number as u8;
            self.len += 1;
        } else {
            self.text(itoa::Buffer::new().format(number));
        }
    }

    #[inline(always)]
    fn letters(&mut self, letters: &[char], spelling: Spelling) {
        for &letter in letters {
            self.len += spelling.write(letter, &mut self.out[self.len..]);
        }
    }
}
