//! Comparing twelve tags at once.
//!
//! Each file has a `matching(&Control, pattern) -> u64` that sets one bit for each of the first
//! twelve bytes that equals the byte repeated in `pattern`, `STRIDE` bits apart.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[path = "neon.rs"]
mod native;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
#[path = "sse2.rs"]
mod native;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2")
)))]
#[path = "portable.rs"]
mod native;
#[cfg(test)]
#[allow(clippy::duplicate_mod, reason = "it is also `native` where there is no vector unit")]
mod portable;

pub(crate) use native::NAME;

/// The lanes in a line.
pub(crate) const LANES: usize = 12;

/// The first 16 bytes of a line: a tag for each lane, or 0 if it is free, and then four overflow counts.
#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub(crate) struct Control(pub(crate) [u8; 16]);

impl Control {
    /// The lanes whose tag is the byte repeated in `pattern`.
    #[inline]
    pub(crate) fn matching(&self, pattern: u32) -> Lanes {
        Lanes(native::matching(self, pattern))
    }
}

/// A set of lanes, lowest first.
#[derive(Clone, Copy)]
pub(crate) struct Lanes(
    /// Has bits only below `LANES * STRIDE`.
    u64,
);

impl Lanes {
    /// The lowest lane, or the last one if there is none, without a branch.
    #[inline]
    pub(crate) fn first_or_last(self) -> usize {
        let with_last = self.0 | 1 << ((LANES as u32 - 1) * native::STRIDE);
        (with_last.trailing_zeros() / native::STRIDE) as usize
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl Iterator for Lanes {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        if self.0 == 0 {
            return None;
        }
        let lane = (self.0.trailing_zeros() / native::STRIDE) as usize;
        self.0 &= self.0 - 1;
        // SAFETY: the field has bits only below `LANES * STRIDE`.
        unsafe { core::hint::assert_unchecked(lane < LANES) };
        Some(lane)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn native_and_portable_agree_with_a_loop() {
        let mut rng = cont_testkit::Rng::new(1);
        for round in 0..cont_testkit::unless_miri(20_000, 20) {
            // Few distinct bytes make matches common; neighbours such as 0, 1 and 0x80 expose carries.
            let choices = [0, 1, 0x7F, 0x80, 0x81, 0xFF, round as u8];
            let mut pick = || choices[rng.below(choices.len())];
            let control = Control([0; 16].map(|_| pick()));
            let tag = pick();
            let pattern = u32::from_ne_bytes([tag; 4]);
            let expected = || (0..LANES).filter(|&lane| control.0[lane] == tag);

            assert!(control.matching(pattern).eq(expected()));
            assert_eq!(
                control.matching(pattern).first_or_last(),
                expected().next().unwrap_or(LANES - 1)
            );
            let bits: u64 = expected().map(|lane| 1 << (lane as u32 * portable::STRIDE)).sum();
            assert_eq!(portable::matching(&control, pattern), bits);
        }
    }

    #[test]
    fn the_vector_path_is_in_use() {
        let expected = match () {
            () if cfg!(any(target_arch = "x86", target_arch = "x86_64")) => "sse2",
            () if cfg!(target_arch = "aarch64") => "neon",
            () => portable::NAME,
        };
        assert_eq!(native::NAME, expected);
    }
}
