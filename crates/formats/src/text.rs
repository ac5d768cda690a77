//! From bytes to lines. Every reader starts here.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::{ErrorKind, ReadError, Warning};

pub(crate) const MAX_BYTES: usize = 256 << 20;

/// A character encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// The encoding with this name in the WHATWG's Encoding Standard: `utf-16le`, `windows-1252`, `shift_jis`…
    pub fn for_name(name: &str) -> Option<Self> {
        let spellings = [name.to_owned(), name.replace('-', "")];
        spellings
            .iter()
            .find_map(|name| encoding_rs::Encoding::for_label_no_replacement(name.as_bytes()))
            .map(Self)
    }

    /// A warning, if `bytes` start with the byte-order mark of another encoding.
    pub(crate) fn overruled_by(self, bytes: &[u8]) -> Option<Warning> {
        let (marked, _) = encoding_rs::Encoding::for_bom(bytes).filter(|&(marked, _)| marked != self.0)?;
        let (marked, chosen) = (marked.name(), self.0.name());
        Some(Warning::new(
            1,
            format!("the file is read as {marked}, as its byte-order mark says, not as {chosen}"),
        ))
    }
}

/// How files that are not text start.
const SIGNATURES: [(&[u8], &str); 7] = [
    (b"\xD6\xFD\xB2\x7E", "a binary OpenFst file; print it with fstprint"),
    (b"HFST\0", "a binary HFST file; print it with hfst-fst2txt"),
    (b"LTTB\0", "a binary lttoolbox file; print it with lt-print"),
    (b"##foma-net", "foma's own format; load it in foma and use `write att`"),
    (b"\x1F\x8B", "compressed with gzip, as binary foma files are; unpack it, or use foma's `write att`"),
    (b"\xFF\xFE\0\0", "UTF-32; save it as UTF-8"),
    (b"\0\0\xFE\xFF", "UTF-32; save it as UTF-8"),
];

/// The text of a file, with `\n` for every line ending.
///
/// A byte-order mark decides the encoding; then `chosen`; then an XML declaration or the zero bytes of UTF-16.
/// Otherwise it must be UTF-8, since code pages cannot be told apart.
pub(crate) fn decode(bytes: &[u8], chosen: Option<Encoding>) -> Result<Cow<'_, str>, ReadError> {
    if bytes.len() > MAX_BYTES {
        return Err(ErrorKind::TooLarge.into());
    }
    if let Some((_, what)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(ErrorKind::Unsupported(format!("the file is {what}")).into());
    }
    let (encoding, mark) = match (encoding_rs::Encoding::for_bom(bytes), chosen) {
        (Some(marked), _) => marked,
        (None, Some(Encoding(encoding))) => (encoding, 0),
        (None, None) => (declared(bytes).map_or_else(|| sniff(bytes), Ok)?, 0),
    };
    let bytes = &bytes[mark..];
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or_else(|| {
        ErrorKind::Encoding(format!("the text is not valid {}", encoding.name()))
            .at(first_bad_line(bytes, encoding))
    })?;
    Ok(if text.contains('\r') { Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n")) } else { text })
}

fn declared(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    Encoding::for_name(rest.split(['"', '\'']).nth(1)?).map(|encoding| encoding.0.output_encoding())
}

/// UTF-16 without a mark shows by its zeros, which are all on one side when the text is mostly ASCII.
fn sniff(bytes: &[u8]) -> Result<&'static encoding_rs::Encoding, ReadError> {
    // Text in the alphabets from Latin to Arabic has bytes up to 6 in UTF-16, and none in UTF-8.
    let Some(first_odd_byte) = bytes.iter().position(|&byte| byte <= 6) else { return Ok(UTF_8) };
    let zeros = |side: usize| bytes.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let is_mostly = |ours: usize, theirs: usize| {
        bytes.len().is_multiple_of(2) && 4 * ours >= bytes.len() && 16 * theirs < ours
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if is_mostly(odd, even) => Ok(UTF_16LE),
        (even, odd) if is_mostly(even, odd) => Ok(UTF_16BE),
        _ => {
            let cause = "there is a zero byte or another control code, so the file may be binary, or UTF-16 without a byte-order mark";
            Err(ErrorKind::Encoding(cause.to_owned()).at(line_at(bytes, first_odd_byte)))
        }
    }
}

fn first_bad_line(mut bytes: &[u8], encoding: &'static encoding_rs::Encoding) -> usize {
    let (mut decoder, mut buffer, mut line) = (encoding.new_decoder_without_bom_handling(), [0; 4096], 1);
    loop {
        let (result, read, written) = decoder.decode_to_utf8_without_replacement(bytes, &mut buffer, true);
        line += line_at(&buffer, written) - 1;
        bytes = &bytes[read..];
        if result != DecoderResult::OutputFull {
            return line;
        }
    }
}

/// The number of the line that holds the byte at `offset`.
pub(crate) fn line_at(bytes: &[u8], offset: usize) -> usize {
    1 + bytes.iter().take(offset).filter(|&&byte| byte == b'\n').count()
}

/// The lines that are not blank, each with its number. Files joined end to end leave marks inside, which go.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let lines = text.split('\n').map(|line| line.trim_start_matches('\u{FEFF}'));
    (1..).zip(lines).filter(|(_, line)| !line.trim_ascii().is_empty())
}
