//! Exponents packed several to a word, with arithmetic on all of them at once.
//!
//! Each exponent has a *field* of 4, 8, 16 or 32 bits. The top bit of a field is its *guard*. It is kept
//! clear, so that it can absorb a borrow or reveal an overflow.

/// The width in bits of the narrowest field. In many variables, exponents seldom outgrow it.
const NARROWEST_FIELD: u32 = 4;

#[derive(Clone, Copy)]
pub(crate) struct Packing {
    /// The width of a field.
    pub(super) bits: u32,
    pub(super) guards: u64,
}

impl Packing {
    /// The packing with which a table starts. It is the narrowest, unless bytes fit in one word too.
    pub(super) fn first(variables: usize) -> Self {
        let bytes = Self::new(u8::BITS);
        if variables <= bytes.fields() {
            bytes
        } else {
            Self::new(NARROWEST_FIELD)
        }
    }

    /// Fields of twice the width, unless these are the widest.
    pub(super) fn doubled(self) -> Option<Self> {
        (self.bits < u32::BITS).then(|| Self::new(2 * self.bits))
    }

    fn new(bits: u32) -> Self {
        let lowest_bits = u64::MAX / ((1 << bits) - 1);
        Self {
            bits,
            guards: lowest_bits << (bits - 1),
        }
    }

    /// The number of fields in a word.
    pub(super) fn fields(self) -> usize {
        (64 / self.bits) as usize
    }

    /// Whether `exponent` leaves the guard of a field clear.
    pub(super) fn holds(self, exponent: u32) -> bool {
        exponent >> (self.bits - 1) == 0
    }

    /// Whether a sum of packed monomials has reached a guard.
    #[inline(always)]
    pub(super) fn overflows(self, words: &[u64]) -> bool {
        words.iter().fold(0, |bits, word| bits | word) & self.guards != 0
    }

    pub(super) fn pack(self, exponents: &[u32], words: &mut [u64]) {
        words.fill(0);
        for (word, exponents) in words.iter_mut().zip(exponents.chunks(self.fields())) {
            for &exponent in exponents.iter().rev() {
                *word = *word << self.bits | u64::from(exponent);
            }
        }
    }

    #[inline]
    pub(crate) fn exponent(self, words: &[u64], variable: usize) -> u32 {
        let bit = variable * self.bits as usize;
        (words[bit / 64] >> (bit % 64) & ((1 << self.bits) - 1)) as u32
    }

    /// The variables that occur in a monomial, each with its exponent.
    #[inline]
    pub(crate) fn powers(self, words: &[u64]) -> impl Iterator<Item = (usize, u32)> {
        words.iter().enumerate().flat_map(move |(index, &word)| {
            let mut guards =
                ((word | self.guards) - (self.guards >> (self.bits - 1))) & self.guards;
            std::iter::from_fn(move || {
                let variable = (guards != 0).then(|| self.lowest_variable(index, guards))?;
                guards &= guards - 1;
                Some((variable, self.exponent(words, variable)))
            })
        })
    }

    /// The first variable that occurs in a non-zero `word`, which has this `index` in its monomial.
    pub(crate) fn lowest_variable(self, index: usize, word: u64) -> usize {
        (64 * index + word.trailing_zeros() as usize) >> self.bits.ilog2()
    }

    /// No field borrows from its guard exactly if `a` divides `b`.
    #[inline]
    pub(crate) fn divides(self, a: &[u64], b: &[u64]) -> bool {
        a.iter()
            .zip(b)
            .all(|(a, b)| ((b | self.guards) - a) & self.guards == self.guards)
    }

    /// `a - b` in each field, or zero where that is negative.
    #[inline]
    pub(crate) fn colon(self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards) - b;
        let kept = difference & self.guards;
        difference & (kept - (kept >> (self.bits - 1)))
    }

    /// The larger of `a` and `b` in each field.
    #[inline]
    pub(super) fn lcm(self, a: u64, b: u64) -> u64 {
        self.colon(a, b) + b
    }

    /// All the bits below the guard of each field in which `word` holds one.
    #[inline]
    pub(crate) fn spread(self, word: u64) -> u64 {
        (word << (self.bits - 1)) - word
    }

    /// Neighbouring fields are added into fields twice as wide, until one is left.
    #[inline]
    pub(crate) fn degree(self, words: &[u64]) -> u64 {
        let sum = |&(mut word): &u64| {
            if self.bits == 4 {
                word = (word + (word >> 4)) & 0x0f0f_0f0f_0f0f_0f0f;
            }
            if self.bits <= 8 {
                word = (word + (word >> 8)) & 0x00ff_00ff_00ff_00ff;
            }
            if self.bits <= 16 {
                word = (word + (word >> 16)) & 0x0000_ffff_0000_ffff;
            }
            (word & 0xffff_ffff) + (word >> 32)
        };
        words.iter().map(sum).sum()
    }
}
