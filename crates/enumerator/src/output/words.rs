//! Words as lines.

use super::block_texts::BlockTexts;
use super::chunk::Chunk;
use super::spelled_word::{MARGIN, SpelledWord};
use super::stencil::{LineStyle, Stencil};
use super::stores::{Fronts, Shape};
use crate::blocks::{Playback, TextSize};
use crate::edits::PerPart;
use crate::{Script, ScriptBuf};

pub(super) struct WordPrinter {
    style: LineStyle,
    words: PerPart<SpelledWord>,
    stencils: BlockTexts<Option<Stencil>>,
    fronts: Fronts,
    /// Whether the block being played is printed from its stencil. The part's word is then still its first.
    has_fronts: bool,
    across: ScriptBuf,
}

impl WordPrinter {
    pub(super) fn new(style: LineStyle) -> Self {
        Self {
            words: PerPart::new(SpelledWord::new(style.spelling, style.widest)),
            style,
            stencils: BlockTexts::new(),
            fronts: Fronts::default(),
            has_fronts: false,
            across: ScriptBuf::default(),
        }
    }

    pub(super) fn text_size(&self) -> TextSize {
        TextSize { per_word: size_of::<Shape>(), per_letter: self.style.widest }
    }

    #[inline(always)]
    pub(super) fn print(&mut self, script: Script<'_>, chunk: &mut Chunk) {
        let word = self.words.of(script.part);
        word.apply(script);
        let (len, quote) = (word.bytes().len(), usize::from(self.style.is_quoted));
        chunk.add(1, len + 3, |out| {
            // Without quotes, these two are overwritten.
            out[0] = b'"';
            if len <= MARGIN {
                out[quote..][..MARGIN].copy_from_slice(&word.bytes_and_margin()[..MARGIN]);
            } else {
                out[quote..][..len].copy_from_slice(word.bytes());
            }
            out[quote + len] = b'"';
            out[2 * quote + len] = self.style.terminator;
            2 * quote + len + 1
        });
    }

    /// Prints up to `limit` words of the block that is being played, if it can, and tells whether it did.
    #[inline]
    pub(super) fn print_block(
        &mut self,
        part: usize,
        playback: &mut Playback,
        limit: usize,
        chunk: &mut Chunk,
    ) -> bool {
        let Some((block, played)) = playback.in_block().filter(|&(_, played)| played == 0 || self.has_fronts)
        else {
            return false;
        };
        let (word, left) = (self.words.of(part), playback.head_and_pad());
        if self.stencils.get(block).is_none() {
            let stencil = Stencil::new(block, left.1, &self.style);
            let bytes = stencil.as_ref().map_or(0, Stencil::bytes);
            self.stencils.insert(block, stencil, bytes);
        }
        let Some(Some(stencil)) = self.stencils.get(block) else { return false };
        if played == 0 && !stencil.fill(&mut self.fronts, (block, word.bytes()), left, self.style.spelling) {
            return false;
        }
        playback.pass(stencil.print(played + 1..played + 1 + limit, &self.fronts, chunk));
        self.has_fronts = playback.remaining() > 0;
        if !self.has_fronts {
            playback.write_across(&mut self.across);
            word.apply(self.across.as_script());
        }
        true
    }
}
