//! From the bytes of a file, as people save it, to its text.
//!
//! A byte order mark settles the encoding, then the caller's word, then the look of the bytes.
//! UTF-8 is borrowed as it stands, with its mark, so offsets into the text are those of the file.
//!
//! ```
//! use spinney::encoding::decode;
//!
//! assert_eq!(decode(b"\xff\xfe1\0+\0\xe9\0", None)?.text(), "1+é");
//! assert_eq!(decode(b"\xe9", Some("koi8-r".parse()?))?.text(), "И");
//! assert_eq!(decode(b"caf\xe9", None)?.guesses(), [3]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::runtime::Position;

/// How many bytes are looked at to tell UTF-16 and UTF-32 without a mark.
const SAMPLE: usize = 1024;

/// An encoding, parsed from a label of the WHATWG Encoding Standard such as `latin1` or `utf-16le`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

/// The error of parsing a label that no [`Encoding`] has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownEncoding(String);

/// The text of a file.
#[derive(Clone, Debug)]
pub struct Decoded<'b> {
    text: Cow<'b, str>,
    guesses: Vec<usize>,
}

/// Why bytes have no text, and where. It prints as one line, without the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError {
    cause: Cause,
    before: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    Malformed(Encoding),
    Utf32,
    Binary,
}

/// The text of `bytes`, which are in `encoding` unless they begin with a byte order mark.
///
/// # Errors
///
/// If the bytes are not valid in their encoding, or are UTF-32, or are no text at all.
pub fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Result<Decoded<'_>, DecodeError> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let has_utf32_mark = bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff");
    if has_utf32_mark || encoding.is_none() && looks_like_utf32(sample) {
        return Err(DecodeError { cause: Cause::Utf32, before: String::new() });
    }
    match (encoding_rs::Encoding::for_bom(bytes), encoding) {
        // An editor that adds the mark may well keep the Latin-1 that it found.
        (Some((marked, _)), _) if marked == UTF_8 => Encoding::untold(bytes),
        (Some((marked, length)), _) => Encoding(marked).decode(&bytes[length..]),
        (None, Some(told)) => told.decode(bytes),
        (None, None) => match unmarked_utf16(sample) {
            Some(wide) => wide.decode(bytes),
            None => Encoding::untold(bytes),
        },
    }
}

impl<'b> Decoded<'b> {
    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text, which is borrowed if it is all of the bytes, unchanged.
    pub fn into_text(self) -> Cow<'b, str> {
        self.text
    }

    /// The rising offsets in the text of the characters that were not UTF-8, with nothing to tell
    /// their encoding. They were read as Windows-1252, so trust them only where they do not matter.
    pub fn guesses(&self) -> &[usize] {
        &self.guesses
    }
}

impl DecodeError {
    /// The text before the fault. Its length is the fault's offset in UTF-8.
    pub fn text_before(&self) -> &str {
        &self.before
    }

    /// The line and column of the fault.
    pub fn position(&self) -> Position {
        Position::of(&self.before, self.before.len())
    }
}

impl Encoding {
    pub(crate) fn is_utf16(self) -> bool {
        self.0 == UTF_16LE || self.0 == UTF_16BE
    }

    fn decode(self, bytes: &[u8]) -> Result<Decoded<'_>, DecodeError> {
        match self.0.decode_without_bom_handling_and_without_replacement(bytes) {
            Some(text) => Ok(Decoded { text, guesses: Vec::new() }),
            None => Err(DecodeError { cause: Cause::Malformed(self), before: self.prefix(bytes) }),
        }
    }

    /// The text up to the first bytes that are malformed.
    fn prefix(self, mut bytes: &[u8]) -> String {
        let (mut decoder, mut text) = (self.0.new_decoder_without_bom_handling(), String::new());
        loop {
            text.reserve(bytes.len() + size_of::<char>());
            match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
                (DecoderResult::OutputFull, read) => bytes = &bytes[read..],
                _ => return text,
            }
        }
    }

    /// UTF-8, with a guess for each byte that is not.
    fn untold(bytes: &[u8]) -> Result<Decoded<'_>, DecodeError> {
        let before = match Self(UTF_8).decode(bytes) {
            Ok(decoded) => return Ok(decoded),
            Err(error) => error.before,
        };
        if bytes.contains(&0) {
            return Err(DecodeError { cause: Cause::Binary, before });
        }
        let upper_half: Vec<u8> = (0x80..=0xff).collect();
        let upper_half: Vec<char> =
            WINDOWS_1252.decode_without_bom_handling(&upper_half).0.chars().collect();
        let (mut text, mut guesses) = (String::with_capacity(bytes.len()), Vec::new());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            for &byte in chunk.invalid() {
                guesses.push(text.len());
                text.push(upper_half[usize::from(byte - 0x80)]);
            }
        }
        Ok(Decoded { text: text.into(), guesses })
    }
}

/// Most characters of a source text are Latin, which leaves a zero in the same half of each unit.
fn unmarked_utf16(sample: &[u8]) -> Option<Encoding> {
    let (units, _) = sample.as_chunks::<2>();
    if units.len() < 2 || units.contains(&[0, 0]) {
        return None;
    }
    let is_high = |half: usize| 2 * units.iter().filter(|it| it[half] == 0).count() > units.len();
    is_high(1).then_some(UTF_16LE).or(is_high(0).then_some(UTF_16BE)).map(Encoding)
}

fn looks_like_utf32(sample: &[u8]) -> bool {
    let (units, rest) = sample.as_chunks::<4>();
    let all_are_characters = |read: fn([u8; 4]) -> u32| {
        units.iter().all(|&unit| char::from_u32(read(unit)).is_some_and(|it| it != '\0'))
    };
    let is_whole = !units.is_empty() && rest.is_empty();
    is_whole && (all_are_characters(u32::from_le_bytes) || all_are_characters(u32::from_be_bytes))
}

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    fn from_str(label: &str) -> Result<Self, Self::Err> {
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        // People also write `latin-1` and `utf16le`.
        let bare = label.to_ascii_lowercase().replace(['-', '_'], "").replace("utf", "utf-");
        find(label).or(find(&bare)).map(Self).ok_or_else(|| UnknownEncoding(label.to_owned()))
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.name())
    }
}

impl fmt::Display for UnknownEncoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let some = "utf-8, utf-16le, utf-16be, latin1, windows-1251, shift_jis and gbk";
        write!(f, "unknown encoding {:?}; among the known ones are {some}", self.0)
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.cause {
            Cause::Malformed(encoding) => write!(f, "the text is not valid {encoding}"),
            Cause::Utf32 => f.write_str("the text is UTF-32, which cannot be read"),
            Cause::Binary => f.write_str(
                "the file is binary, or its encoding cannot be told: it has zero bytes and is not valid UTF-8",
            ),
        }
    }
}

impl std::error::Error for UnknownEncoding {}
impl std::error::Error for DecodeError {}
