//! How values become bytes.
//!
//! An array is its bytes in memory. A struct is a *record*: a section for each field, by rising tag.
//! A section is a tag and a length of 64 bits each, the bytes, and zeros up to a multiple of 8.
//!
//! What is empty, zero, false or `None` has no bytes, and so no section. That lets the format grow:
//! a new field is empty in every old file, and an old release opens every file that leaves it empty.

use alloc::vec::Vec;
use core::ops::{Deref, Range};

use bytemuck::Pod;

use super::error::{Cause, Checked, ensure};
use crate::runtime::array::{Array, Lists};

const ALIGNMENT: usize = 8;
const HEAD_SIZE: usize = size_of::<[u64; 2]>();

/// What a section can hold.
pub(super) trait Stored: Sized {
    fn write(&self, out: &mut Vec<u8>);

    fn read(bytes: Bytes<'_>) -> Checked<Self>;
}

/// Part of a file.
#[derive(Clone, Copy)]
pub(super) enum Bytes<'f> {
    /// Arrays may point into it.
    Lasting(&'static [u8]),
    Passing(&'f [u8]),
}

impl Bytes<'_> {
    fn part(self, range: Range<usize>) -> Self {
        match self {
            Self::Lasting(bytes) => Self::Lasting(&bytes[range]),
            Self::Passing(bytes) => Self::Passing(&bytes[range]),
        }
    }
}

impl Deref for Bytes<'_> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Lasting(bytes) => bytes,
            Self::Passing(bytes) => bytes,
        }
    }
}

/// Appends one section of a record.
pub(super) fn write_section(out: &mut Vec<u8>, tag: u64, value: &impl Stored) {
    let (head, start) = (out.len(), out.len() + HEAD_SIZE);
    out.resize(start, 0);
    value.write(out);
    let length = (out.len() - start) as u64;
    out[head..start].copy_from_slice(bytemuck::bytes_of(&[tag, length]));
    out.resize(if length == 0 { head } else { out.len().next_multiple_of(ALIGNMENT) }, 0);
}

/// The sections of a record that are still to be read.
pub(super) struct Record<'f>(Vec<(u64, Bytes<'f>)>);

impl<'f> Record<'f> {
    pub(super) fn open(mut rest: Bytes<'f>) -> Checked<Self> {
        const OVERRUN: Cause = Cause::Damaged("a section runs past its end");
        let mut sections = Vec::new();
        while !rest.is_empty() {
            let head = rest.get(..HEAD_SIZE).ok_or(OVERRUN)?;
            let [tag, length]: [u64; 2] = bytemuck::pod_read_unaligned(head);
            let room = (rest.len() - HEAD_SIZE) / ALIGNMENT * ALIGNMENT;
            let length = usize::try_from(length).ok().filter(|&length| length <= room);
            let end = HEAD_SIZE + length.ok_or(OVERRUN)?;
            let follows = sections.last().is_none_or(|&(last, _)| last < tag);
            ensure(follows, "its sections are out of order")?;
            sections.push((tag, rest.part(HEAD_SIZE..end)));
            rest = rest.part(end.next_multiple_of(ALIGNMENT)..rest.len());
        }
        Ok(Self(sections))
    }

    pub(super) fn has(&self, tag: u64) -> bool {
        self.0.iter().any(|section| section.0 == tag)
    }

    pub(super) fn take<T: Stored>(&mut self, tag: u64) -> Checked<T> {
        let index = self.0.iter().position(|section| section.0 == tag);
        T::read(index.map_or(Bytes::Lasting(&[]), |index| self.0.remove(index).1))
    }

    /// A section that is left over may change what the others mean, so it is not passed over.
    pub(super) fn close<T>(self, value: T) -> Checked<T> {
        self.0.first().map_or(Ok(value), |&(tag, _)| Err(Cause::UnknownSection(tag)))
    }
}

/// Stores a struct as a record. Its tags must rise.
macro_rules! record {
    ($name:ident { $($tag:literal => $field:ident,)+ $(_ => $unstored:ident,)? }) => {
        impl Stored for $name {
            fn write(&self, out: &mut Vec<u8>) {
                $(write_section(out, $tag, &self.$field);)+
            }

            fn read(bytes: Bytes<'_>) -> Checked<Self> {
                let mut record = Record::open(bytes)?;
                let value = Self { $($field: record.take($tag)?,)+ $($unstored: Default::default())? };
                record.close(value)
            }
        }
    };
}
pub(super) use record;

/// Stores an enum as a record with one section, whose tag tells the variant.
macro_rules! variants {
    ($name:ident { $($tag:literal => $variant:ident,)+ }) => {
        impl Stored for $name {
            fn write(&self, out: &mut Vec<u8>) {
                match self {
                    $(Self::$variant(value) => write_section(out, $tag, value),)+
                }
            }

            fn read(bytes: Bytes<'_>) -> Checked<Self> {
                let mut record = Record::open(bytes)?;
                $(if record.has($tag) {
                    let value = Self::$variant(record.take($tag)?);
                    return record.close(value);
                })+
                record.close(())?;
                Err(Cause::Damaged("a section is missing"))
            }
        }
    };
}
pub(super) use variants;

/// Stores single values of types that are [`Pod`].
macro_rules! plain {
    ($($name:ty),+) => {$(
        impl Stored for $name {
            fn write(&self, out: &mut Vec<u8>) {
                if *self != <Self as bytemuck::Zeroable>::zeroed() {
                    out.extend_from_slice(bytemuck::bytes_of(self));
                }
            }

            fn read(bytes: Bytes<'_>) -> Checked<Self> {
                if bytes.is_empty() {
                    return Ok(bytemuck::Zeroable::zeroed());
                }
                let value = bytemuck::try_pod_read_unaligned(&bytes);
                value.map_err(|_| Cause::Damaged("a number has the wrong size"))
            }
        }
    )+};
}
pub(super) use plain;

plain!(u8, u16, u32, u64);

impl Stored for bool {
    fn write(&self, out: &mut Vec<u8>) {
        u8::from(*self).write(out);
    }

    fn read(bytes: Bytes<'_>) -> Checked<Self> {
        Ok(u8::read(bytes)? != 0)
    }
}

/// The value must have some bytes.
impl<T: Stored> Stored for Option<T> {
    fn write(&self, out: &mut Vec<u8>) {
        if let Some(value) = self {
            value.write(out);
        }
    }

    fn read(bytes: Bytes<'_>) -> Checked<Self> {
        (!bytes.is_empty()).then(|| T::read(bytes)).transpose()
    }
}

impl<T: Pod> Stored for Array<T> {
    fn write(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(bytemuck::cast_slice(self));
    }

    fn read(bytes: Bytes<'_>) -> Checked<Self> {
        ensure(bytes.len().is_multiple_of(size_of::<T>()), "an array ends within a value")?;
        if let Bytes::Lasting(bytes) = bytes
            && let Ok(values) = bytemuck::try_cast_slice(bytes)
        {
            return Ok(Self::Borrowed(values));
        }
        Ok(Self::Owned(bytemuck::pod_collect_to_vec(&bytes)))
    }
}

impl<T: Pod> Stored for Lists<T> {
    fn write(&self, out: &mut Vec<u8>) {
        if self.len() > 0 {
            write_section(out, 1, self.values());
            write_section(out, 2, self.bounds());
        }
    }

    fn read(bytes: Bytes<'_>) -> Checked<Self> {
        if bytes.is_empty() {
            return Ok(Self::default());
        }
        let mut record = Record::open(bytes)?;
        let lists = Self::from_parts(record.take(1)?, record.take(2)?);
        record.close(lists)?.ok_or(Cause::Damaged("the bounds of some lists are out of order"))
    }
}
