//! Slices and vectors of the input's bytes.

/// `input[start..end]`, or the empty string if that would panic.
#[inline]
pub fn text(input: &str, start: usize, end: usize) -> &str {
    let bytes = input.as_bytes();
    let continues = |at: usize| (bytes[at] as i8) < -0x40;
    if start <= end && end < bytes.len() && !continues(start) && !continues(end) {
        // SAFETY: the offsets are in order and in bounds, and a character starts at each.
        unsafe { input.get_unchecked(start..end) }
    } else {
        last_text(input, start, end)
    }
}

#[cold]
#[inline]
fn last_text(input: &str, start: usize, end: usize) -> &str {
    input.get(start..end).unwrap_or("")
}

/// The `N` bytes from `at`, if there are so many. Safe code takes two comparisons for this.
#[inline(always)]
pub(crate) const fn block<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    if at < bytes.len().saturating_sub(N - 1) {
        // SAFETY: `at + N <= bytes.len()`, and an array of bytes needs no alignment.
        Some(unsafe { &*bytes.as_ptr().add(at).cast() })
    } else {
        None
    }
}

/// One bit for each byte of `block`, set if it lies in one of `ranges`, which are ASCII.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
pub(crate) fn sse2_members<const N: usize>(block: &[u8; 16], ranges: [(u8, u8); N]) -> u32 {
    use core::arch::x86_64::*;
    // SAFETY: `block` is 16 readable bytes, and this load needs no alignment.
    let bytes = unsafe { _mm_loadu_si128(block.as_ptr().cast()) };
    // SAFETY: these touch no memory and need only SSE2, which the `cfg` above demands.
    unsafe {
        let mut members = _mm_setzero_si128();
        let mut index = 0;
        while index < N {
            let (first, last) = ranges[index];
            let inside = if first == last {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8))
            } else {
                // Moves the range to the top of the signed bytes, where one comparison finds it.
                let moved = _mm_add_epi8(bytes, _mm_set1_epi8((0x7F - last) as i8));
                _mm_cmpgt_epi8(moved, _mm_set1_epi8(0x7E - (last - first) as i8))
            };
            members = _mm_or_si128(members, inside);
            index += 1;
        }
        _mm_movemask_epi8(members) as u32
    }
}

/// Four bits for each byte of `block`, set if it lies in one of `ranges`.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[inline(always)]
pub(crate) fn neon_members<const N: usize>(block: &[u8; 16], ranges: [(u8, u8); N]) -> u64 {
    use core::arch::aarch64::*;
    // SAFETY: `block` is 16 readable bytes, and this load needs no alignment.
    let bytes = unsafe { vld1q_u8(block.as_ptr()) };
    // SAFETY: these touch no memory and need only NEON, which the `cfg` above demands.
    unsafe {
        let mut members = vdupq_n_u8(0);
        let mut index = 0;
        while index < N {
            let (first, last) = ranges[index];
            let inside = if first == last {
                vceqq_u8(bytes, vdupq_n_u8(first))
            } else {
                vcleq_u8(vsubq_u8(bytes, vdupq_n_u8(first)), vdupq_n_u8(last - first))
            };
            members = vorrq_u8(members, inside);
            index += 1;
        }
        // NEON cannot gather one bit of each byte, but a narrowing shift keeps half of each.
        let halves = vshrn_n_u16::<4>(vreinterpretq_u16_u8(members));
        vget_lane_u64::<0>(vreinterpret_u64_u8(halves))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_offset_gives_what_safe_code_gives() {
        let input = "aé語😀 z";
        let offsets = || (0..input.len() + 3).chain([usize::MAX - 3, usize::MAX]);
        for start in offsets() {
            let rest = input.as_bytes().get(start..);
            assert_eq!(
                super::block::<4>(input.as_bytes(), start),
                rest.and_then(<[u8]>::first_chunk)
            );
            for end in offsets() {
                assert_eq!(super::text(input, start, end), input.get(start..end).unwrap_or(""));
            }
        }
    }
}
