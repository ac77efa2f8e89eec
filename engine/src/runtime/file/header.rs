//! The first 32 bytes of a table file. Label, byte order and version keep their places for ever.

use alloc::vec::Vec;

use bytemuck::{Pod, Zeroable};
use twox_hash::XxHash64;

use super::error::{Cause, Checked, ensure};

/// No text in UTF-8 begins with its first byte, so no grammar does.
const LABEL: [u8; 8] = *b"\x89spinney";
const BYTE_ORDER: u32 = 0x0102_0304;
const VERSION: u32 = 1;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Header {
    label: [u8; 8],
    byte_order: u32,
    version: u32,
    /// Of the whole file.
    length: u64,
    /// Of all that follows the header.
    checksum: u64,
}

const SIZE: usize = size_of::<Header>();

/// A file with the body that `write` appends.
pub(super) fn wrap(write: impl FnOnce(&mut Vec<u8>)) -> Vec<u8> {
    let mut file = alloc::vec![0; SIZE];
    write(&mut file);
    let (length, checksum) = (file.len() as u64, checksum(&file[SIZE..]));
    let header =
        Header { label: LABEL, byte_order: BYTE_ORDER, version: VERSION, length, checksum };
    file[..SIZE].copy_from_slice(bytemuck::bytes_of(&header));
    file
}

/// The body of a file that is whole and that this release can read.
pub(super) fn unwrap(file: &[u8]) -> Checked<&[u8]> {
    if file.is_empty() || !LABEL.starts_with(&file[..file.len().min(LABEL.len())]) {
        return Err(Cause::NoLabel);
    }
    let truncated = |whole| Cause::Truncated { length: file.len(), whole };
    let (header, body) = file.split_at_checked(SIZE).ok_or(truncated(None))?;
    let header: Header = bytemuck::pod_read_unaligned(header);
    if header.byte_order == BYTE_ORDER.swap_bytes() {
        return Err(Cause::ByteOrder);
    }
    ensure(header.byte_order == BYTE_ORDER, "its header names no byte order")?;
    ensure(header.version != 0, "there is no format version 0")?;
    if header.version > VERSION {
        return Err(Cause::Version { found: header.version, known: VERSION });
    }
    let is_intact = header.checksum == checksum(body);
    if header.length > file.len() as u64 && !is_intact {
        return Err(truncated(Some(header.length)));
    }
    ensure(header.length == file.len() as u64, "its length is not the one in its header")?;
    ensure(is_intact, "its checksum does not match")?;
    Ok(body)
}

fn checksum(body: &[u8]) -> u64 {
    XxHash64::oneshot(0, body)
}
