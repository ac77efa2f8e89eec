//! What editors leave in a file, and is no part of its text.

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// Ctrl-Z, with which DOS ends a file.
pub(crate) const END_OF_FILE: u8 = 0x1a;
const FORM_FEED: u8 = 0x0c;

/// The offset after the byte order mark, if there is one.
#[inline]
pub(crate) fn start_of(text: &[u8]) -> usize {
    if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}

/// Whether a form feed stands at `offset`, at the start or the end of a line.
pub(crate) fn is_page_break(text: &[u8], offset: usize) -> bool {
    let is_edge = |byte: Option<&u8>| byte.is_none_or(|byte| matches!(byte, b'\n' | b'\r'));
    text.get(offset) == Some(&FORM_FEED)
        && (is_edge(text[start_of(text)..offset].last()) || is_edge(text.get(offset + 1)))
}
