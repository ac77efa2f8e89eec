//! Keeps the characters that a terminal would obey out of results.
//!
//! They are written as `\u001b`, which within a JSON string means the same character. Results are
//! searched a buffer at a time, which costs far less than a search of each name and text.

use std::io::{self, BufWriter, Write};

use crate::message::is_obeyed;

/// Takes whole characters only. A `BufWriter` keeps them whole, since it never splits a write.
pub(crate) struct Guard<W>(W);

/// Passes on to `out` what `print` writes, with every control character but the line feed escaped.
pub(crate) fn guarded<W: Write>(
    out: W,
    print: impl FnOnce(&mut BufWriter<Guard<W>>) -> io::Result<()>,
) -> io::Result<()> {
    let mut buffer = BufWriter::new(Guard(out));
    print(&mut buffer)?;
    buffer.into_inner().map(drop).map_err(io::IntoInnerError::into_error)
}

impl<W: Write> Write for Guard<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !is_suspect(bytes) {
            return self.0.write_all(bytes).map(|()| bytes.len());
        }
        for character in String::from_utf8_lossy(bytes).chars() {
            if character != '\n' && is_obeyed(character) {
                write!(self.0, "\\u{:04x}", u32::from(character))?;
            } else {
                write!(self.0, "{character}")?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// True at least where [`is_obeyed`] holds of a character. It has no branch, so that it vectorizes.
fn is_suspect(bytes: &[u8]) -> bool {
    let is_control = |byte: u8| ((byte < b' ') & (byte != b'\n')) | (byte == 0x7f) | (byte == 0xc2);
    let is_bidi = |it: &[u8]| {
        (it[0] == 0xe2) & (((it[1] == 0x80) & (it[2].wrapping_sub(0xaa) < 5)) | (it[1] == 0x81))
    };
    bytes.iter().fold(false, |found, &byte| found | is_control(byte))
        | bytes.windows(3).fold(false, |found, window| found | is_bidi(window))
}
