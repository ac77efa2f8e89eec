//! For x86-64: SSE2, which it always has, and AVX2 if it is found at run time.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::{offset_of, transmute};

use bytemuck::cast;

use super::portable::{self, Cutter, Matches};
use crate::runtime::Token;
use crate::runtime::scanner::byte_set::ByteSet;
use crate::runtime::scanner::lanes::{BLOCK, Ends, Run};
use crate::runtime::scanner::transition::SKIP;
use crate::runtime::token::Batch;

cpufeatures::new!(avx2, "avx2", "popcnt");

/// For each mask, the shuffle that moves those of eight 16-bit values to the front that have a bit.
static KEEP: [[u16; 8]; 256] = {
    let (mut table, mut index) = ([[0; 8]; 256], 0);
    while index < 256 * 8 {
        let (mask, bit): (usize, _) = (index / 8, index % 8);
        table[mask][(mask % (1 << bit)).count_ones() as usize] = take(bit as u16);
        index += 1;
    }
    table
};

/// The part of a shuffle that takes the 16-bit value at `index`.
const fn take(index: u16) -> u16 {
    0x0100 + index * 0x0202
}

/// As [`portable::run_length`].
#[inline]
pub(crate) fn run_length(set: &ByteSet, bytes: &[u8]) -> usize {
    // SAFETY: the processor has just been found to have AVX2.
    let whole_vectors = if avx2::get() { unsafe { avx2_run_length(set, bytes) } } else { 0 };
    whole_vectors + portable::run_length(set, &bytes[whole_vectors..])
}

/// Asks for `bytes` to be brought into the cache.
#[inline]
pub(crate) fn prefetch(bytes: &[u8]) {
    for line in bytes.as_chunks::<64>().0 {
        // SAFETY: this module is compiled only for processors with SSE2, and a hint reads nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(line.as_ptr().cast()) };
    }
}

/// As [`portable::write_block`].
#[inline(always)]
pub(crate) fn write_block(cutter: &mut Cutter, ends: &Ends, position: usize, batch: &mut Batch) {
    // SAFETY: this module is compiled only for processors with SSE2.
    let bits = |&sixteen| unsafe { nonzero_bits(cast::<[u16; 16], _>(sixteen)) };
    let mask = ends.as_chunks().0.iter().rev().fold(0, |mask, it| mask << 16 | u64::from(bits(it)));
    portable::write_masked(cutter, ends, position, batch, mask);
}

/// As [`portable::write_runs`].
#[inline]
pub(crate) fn write_runs(
    cutter: &mut Cutter,
    runs: (&[Run], usize),
    list: &mut Matches,
    batch: &mut Batch,
) -> usize {
    if !avx2::get() {
        return portable::write_runs(cutter, runs, list, batch);
    }
    // SAFETY: the processor has just been found to have AVX2 and POPCNT.
    unsafe { avx2_write_runs(cutter, runs, list, batch) }
}

/// A bit for each 16-bit value that is not zero. Packing saturates, so no value becomes zero.
#[inline]
#[target_feature(enable = "sse2")]
fn nonzero_bits([low, high]: [__m128i; 2]) -> u16 {
    !_mm_movemask_epi8(_mm_cmpeq_epi8(_mm_packs_epi16(low, high), _mm_setzero_si128())) as u16
}

/// One shuffle looks up each low nibble's entry, and another each high nibble's bit.
#[target_feature(enable = "avx2")]
fn avx2_run_length(set: &ByteSet, bytes: &[u8]) -> usize {
    let entries = _mm256_broadcastsi128_si256(cast(set.0));
    let bits = _mm256_broadcastsi128_si256(_mm_set_epi64x(0, 0x8040_2010_0804_0201_u64 as i64));
    let (chunks, _) = bytes.as_chunks::<32>();
    for (index, &chunk) in chunks.iter().enumerate() {
        let chunk: __m256i = cast(chunk);
        let high = _mm256_and_si256(_mm256_srli_epi16::<4>(chunk), _mm256_set1_epi8(15));
        let (entry, bit) = (_mm256_shuffle_epi8(entries, chunk), _mm256_shuffle_epi8(bits, high));
        let outside = _mm256_cmpeq_epi8(_mm256_and_si256(entry, bit), _mm256_setzero_si256());
        let outside = _mm256_movemask_epi8(outside);
        if outside != 0 {
            return 32 * index + outside.trailing_zeros() as usize;
        }
    }
    32 * chunks.len()
}

/// First lists the matches, with their ends from `position`. Then makes tokens of eight at a time,
/// each of which starts where the match before it ends.
#[target_feature(enable = "avx2,popcnt")]
fn avx2_write_runs(
    cutter: &mut Cutter,
    (runs, position): (&[Run], usize),
    list: &mut Matches,
    batch: &mut Batch,
) -> usize {
    let (first, mut listed, mut taken) = (cutter.count, 0, 0);
    while taken < runs.len() && !(Cutter { count: first + listed, ..*cutter }).is_full() {
        listed += list_matches(&runs[taken].ends, taken * BLOCK, list, listed);
        taken += 1;
    }
    let Matches { matched, ends } = list;
    matched[listed..][..8].fill(0);
    let mut count = first;
    for index in (0..listed).step_by(8) {
        let eight =
            |values: &[u16]| cast::<[u16; 8], _>(core::array::from_fn(|at| values[..8][at]));
        let spans = [eight(&ends[index..]), eight(&ends[index + 1..])];
        let (tokens, kept) = make_tokens(eight(&matched[index..]), spans, position);
        batch[count..][..8].copy_from_slice(&tokens);
        count += kept;
    }
    if listed > 0 {
        if matched[0] > SKIP {
            batch[first].span.start = cutter.start as u32;
        }
        *cutter = Cutter { start: position + usize::from(ends[listed]), count };
    }
    taken
}

/// Adds those of a block at `offset` to the `listed` ones, and counts them. An end stands one place
/// further than its match.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn list_matches(block: &Ends, offset: usize, list: &mut Matches, listed: usize) -> usize {
    let (matched, ends) =
        (&mut list.matched[listed..][..BLOCK], &mut list.ends[1 + listed..][..BLOCK]);
    let (mut offsets, mut count) = (_mm_set1_epi16(offset as i16), 0);
    for &sixteen in block.as_chunks::<16>().0 {
        let halves: [__m128i; 2] = cast(sixteen);
        for (eight, mask) in halves.into_iter().zip(nonzero_bits(halves).to_le_bytes()) {
            let keep = cast(KEEP[usize::from(mask)]);
            let places = _mm_add_epi16(_mm_srli_epi16::<9>(keep), offsets);
            matched[count..][..8]
                .copy_from_slice(&cast::<_, [u16; 8]>(_mm_shuffle_epi8(eight, keep)));
            ends[count..][..8].copy_from_slice(&cast::<_, [u16; 8]>(places));
            count += mask.count_ones() as usize;
            offsets = _mm_add_epi16(offsets, _mm_set1_epi16(8));
        }
    }
    count
}

/// The tokens among eight matches, moved to the front, and their number.
///
/// Field `f` of token `t` is number `3 * t + f` of three vectors. So each field is shuffled to its
/// places within a vector, and then each vector takes from the three in turn.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn make_tokens(
    matched: __m128i,
    [starts, ends]: [__m128i; 2],
    position: usize,
) -> ([Token; 8], usize) {
    const PLACES: [[u16; 8]; 3] =
        [[0, 3, 6, 1, 4, 7, 2, 5], [5, 0, 3, 6, 1, 4, 7, 2], [2, 5, 0, 3, 6, 1, 4, 7]];
    let mask = nonzero_bits([_mm_subs_epu16(matched, _mm_set1_epi16(SKIP as i16)); 2]) as u8;
    let mut fields = [_mm256_setzero_si256(); 3];
    for (offset, values, base) in [
        (offset_of!(Token, terminal), matched, 0),
        (offset_of!(Token, span.start), starts, position),
        (offset_of!(Token, span.end), ends, position),
    ] {
        let kept = _mm_shuffle_epi8(values, cast(KEEP[usize::from(mask)]));
        let placed = _mm_shuffle_epi8(kept, cast(PLACES[offset / 4].map(take)));
        fields[offset / 4] =
            _mm256_add_epi32(_mm256_cvtepu16_epi32(placed), _mm256_set1_epi32(base as i32));
    }
    let in_turn = |first, second, third| {
        _mm256_blend_epi32::<0b0010_0100>(_mm256_blend_epi32::<0b1001_0010>(first, second), third)
    };
    let [a, b, c] = fields;
    let vectors = [in_turn(a, b, c), in_turn(c, a, b), in_turn(b, c, a)];
    // SAFETY: a token is three fields of 32 bits, for each of which any value is valid.
    (unsafe { transmute::<[__m256i; 3], [Token; 8]>(vectors) }, mask.count_ones() as usize)
}
