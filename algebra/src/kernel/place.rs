//! One word in each lane, for the kernels whose numbers take several.

pub(crate) const LANES: usize = 8;

/// One word of the number in each of `N` lanes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub(crate) struct Place<const N: usize = LANES>(pub(crate) [u64; N]);

impl<const N: usize> Default for Place<N> {
    #[inline]
    fn default() -> Self {
        Self([0; N])
    }
}
