//! Which block holds which element.

use cont_core::raw::Shape;

/// No block is larger, unless one element is.
const BLOCK_BYTES: usize = 32 << 10;

/// Block 0 has `2^first` places. Each later one has as many as all before it, or `2^last` if that is fewer.
pub(super) struct Geometry {
    pub(super) shape: Shape,
    first: u32,
    /// At least `first`.
    last: u32,
}

impl Geometry {
    /// Elements without bytes need no blocks, and never ask.
    pub(super) const fn of<T>() -> Self {
        let last = match BLOCK_BYTES.checked_div(size_of::<T>()) {
            Some(0) | None => 0,
            Some(places) => places.ilog2(),
        };
        // Small ones start as a `Vector` does.
        let first = match size_of::<T>() {
            1 => 3,
            0..=1024 if last >= 2 => 2,
            _ => 0,
        };
        Self { shape: Shape::of::<T>(), first, last }
    }

    /// The block of `index`. It takes no branch, which random indices would mispredict.
    #[inline(always)]
    pub(super) fn block_of(&self, index: usize) -> usize {
        let least = (1 << self.first) - 1;
        let doubling = index.min((1 << self.last) - 1) | least;
        let bits = if least == 0 { (2 * doubling + 1).ilog2() } else { doubling.ilog2() + 1 };
        (index >> self.last) + bits as usize - self.first as usize
    }

    /// [`block_of`](Self::block_of) among `len` elements. Where few of them lie in the small blocks, a branch
    /// is the shorter way.
    #[inline(always)]
    pub(super) fn block_among(&self, index: usize, len: usize) -> usize {
        if len >> self.last >= 32 {
            if index >> self.last != 0 {
                return (index >> self.last) + self.doublings();
            }
            cont_core::raw::cold_path();
        }
        self.block_of(index)
    }

    #[inline(always)]
    fn doublings(&self) -> usize {
        (self.last - self.first) as usize
    }

    /// The places in the blocks before `block`.
    #[inline]
    pub(super) fn start(&self, block: usize) -> usize {
        match block {
            0 => 0,
            _ if block <= self.doublings() => 1 << (self.first as usize + block - 1),
            _ => (block - self.doublings()) << self.last,
        }
    }

    #[inline]
    pub(super) fn places_in(&self, block: usize) -> usize {
        self.start(block + 1) - self.start(block)
    }

    /// The fewest blocks that hold `capacity` elements.
    #[inline]
    pub(super) fn blocks_for(&self, capacity: usize) -> usize {
        capacity.checked_sub(1).map_or(0, |last| self.block_of(last) + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_blocks_tile_the_indices() {
        let all = [
            Geometry::of::<u8>(),
            Geometry::of::<[u8; 24]>(),
            Geometry::of::<[u8; 2000]>(),
            Geometry::of::<[u8; 40_000]>(),
        ];
        for (geometry, block) in all.iter().flat_map(|it| (0..20).map(move |block| (it, block))) {
            let (start, places) = (geometry.start(block), geometry.places_in(block));
            for index in [start, start + places / 2, start + places - 1] {
                assert_eq!(
                    [geometry.block_of(index), geometry.block_among(index, usize::MAX)],
                    [block; 2]
                );
            }
            assert!(places == 1 || geometry.shape.bytes(places) <= BLOCK_BYTES);
        }
    }
}
