//! What the scanner does with vector instructions where the processor has them, and else without.

use super::table::ByteSet;

pub(super) use native::nonzero_mask;

/// How many bytes at the start of `bytes` are in `set`.
#[inline]
pub(super) fn run_length(set: &ByteSet, bytes: &[u8]) -> usize {
    let whole_vectors = native::length(set, bytes);
    whole_vectors + scalar_length(set, &bytes[whole_vectors..])
}

fn scalar_length(set: &ByteSet, bytes: &[u8]) -> usize {
    bytes.iter().take_while(|&&byte| set.contains(byte)).count()
}

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), allow(dead_code))]
fn scalar_mask(values: &[u16; 64]) -> u64 {
    values.iter().rev().fold(0, |mask, &value| mask << 1 | u64::from(value != 0))
}

/// Each `length` measures the run as far as whole vectors reach.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod native {
    use core::arch::x86_64::*;

    use super::ByteSet;

    cpufeatures::new!(avx2, "avx2");

    #[inline]
    pub(super) fn length(set: &ByteSet, bytes: &[u8]) -> usize {
        // SAFETY: the processor has just been found to have AVX2.
        if avx2::get() { unsafe { avx2_length(set, bytes) } } else { 0 }
    }

    /// A bit for each value that is not zero.
    #[inline(always)]
    pub(crate) fn nonzero_mask(values: &[u16; 64]) -> u64 {
        // SAFETY: this module is compiled only for processors with SSE2.
        unsafe { sse2_mask(values) }
    }

    /// Packing saturates, so no value becomes zero.
    #[inline]
    #[target_feature(enable = "sse2")]
    fn sse2_mask(values: &[u16; 64]) -> u64 {
        let mut zeros = 0;
        for (index, &sixteen) in values.as_chunks::<16>().0.iter().enumerate() {
            let [low, high]: [__m128i; 2] = bytemuck::cast(sixteen);
            let is_zero = _mm_cmpeq_epi8(_mm_packs_epi16(low, high), _mm_setzero_si128());
            zeros |= (_mm_movemask_epi8(is_zero) as u64) << (16 * index);
        }
        !zeros
    }

    /// One shuffle looks up each low nibble's entry, and another each high nibble's bit.
    #[target_feature(enable = "avx2")]
    fn avx2_length(set: &ByteSet, bytes: &[u8]) -> usize {
        let entries = _mm256_broadcastsi128_si256(bytemuck::cast(set.0));
        let bits = _mm256_broadcastsi128_si256(_mm_set_epi64x(0, 0x8040_2010_0804_0201_u64 as i64));
        let (chunks, _) = bytes.as_chunks::<32>();
        for (index, &chunk) in chunks.iter().enumerate() {
            let chunk: __m256i = bytemuck::cast(chunk);
            let high = _mm256_and_si256(_mm256_srli_epi16::<4>(chunk), _mm256_set1_epi8(15));
            let (entry, bit) =
                (_mm256_shuffle_epi8(entries, chunk), _mm256_shuffle_epi8(bits, high));
            let outside = _mm256_cmpeq_epi8(_mm256_and_si256(entry, bit), _mm256_setzero_si256());
            let outside = _mm256_movemask_epi8(outside);
            if outside != 0 {
                return 32 * index + outside.trailing_zeros() as usize;
            }
        }
        32 * chunks.len()
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
mod native {
    pub(super) fn length(_: &super::ByteSet, _: &[u8]) -> usize {
        0
    }

    pub(crate) fn nonzero_mask(values: &[u16; 64]) -> u64 {
        super::scalar_mask(values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_paths_stop_at_the_first_byte_outside_the_set() {
        let inside = |byte: u8| byte.is_ascii() && !byte.is_multiple_of(3);
        let set: ByteSet = (0..=255).filter(|&byte| inside(byte)).collect();
        let members: Vec<u8> = (0..=255).filter(|&byte| inside(byte)).collect();
        for byte in 0..=255 {
            for place in 0..members.len() {
                let mut bytes = members.clone();
                bytes[place] = byte;
                let expected = if inside(byte) { bytes.len() } else { place };
                assert_eq!(run_length(&set, &bytes), expected);
                assert_eq!(scalar_length(&set, &bytes), expected);
            }
        }
    }

    #[test]
    fn both_paths_find_each_value_that_is_not_zero() {
        for (place, value) in (0..64).flat_map(|at| [1, 0x100, 0x8000, 0xffff].map(|it| (at, it))) {
            let mut values = [0; 64];
            (values[place], values[place / 2]) = (value, value);
            let expected = 1 << place | 1 << (place / 2);
            assert_eq!([nonzero_mask(&values), scalar_mask(&values)], [expected; 2]);
        }
    }
}
