//! Sets of bytes, in the form that vector instructions look up.

use bytemuck::{Pod, Zeroable};

/// A set of ASCII bytes. Bit `h` of entry `l` stands for the byte `16 * h + l`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct ByteSet(pub(crate) [u8; 16]);

impl ByteSet {
    pub(super) fn len(&self) -> u32 {
        u128::from_ne_bytes(self.0).count_ones()
    }

    #[inline]
    pub(crate) fn contains(&self, byte: u8) -> bool {
        byte.is_ascii() && self.0[usize::from(byte % 16)] >> (byte / 16) & 1 != 0
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        for byte in bytes.into_iter().filter(u8::is_ascii) {
            set.0[usize::from(byte % 16)] |= 1 << (byte / 16);
        }
        set
    }
}
