//! A seeded permutation of the numbers below a total of any size, which remembers none of them.
//!
//! It is a Feistel network. A number is cut into a *high* part of at most 32 bits and a *low* part, and each
//! in turn is shifted by a hash of the other, which can be undone. The parts together have room for slightly
//! more than the total, and a result that is too large is permuted again until it is not.

use automata::BigUint;
use chacha20::ChaCha8Rng;
use chacha20::rand_core::Rng;

use crate::digits;

#[derive(Debug)]
pub(crate) struct Permutation {
    low_bits: usize,
    /// The high part is below this.
    high_bound: u64,
    /// For each round, the keys for hashing the low part and the high part.
    keys: Vec<[u64; 2]>,
}

impl Permutation {
    pub(crate) fn new(total: &BigUint, random: &mut ChaCha8Rng) -> Self {
        let bits = total.bits() as usize;
        let low_bits = bits.saturating_sub(32).max(bits / 2);
        let high_bound = u64::try_from(total >> low_bits).expect("the high part has 32 bits") + 1;
        // Parts of a few bits mix slowly.
        let rounds = if bits > 20 { 3 } else { 12 };
        let keys = (0..rounds).map(|_| [random.next_u64(), random.next_u64()]).collect();
        Self { low_bits, high_bound, keys }
    }

    /// Replaces `number`, which is below `total` and as wide, by its image.
    #[inline]
    pub(crate) fn apply(&self, number: &mut [u64], total: &[u64]) {
        // The two parts meet in the digit `last`.
        let (last, offset) = (self.low_bits / 64, self.low_bits % 64);
        let mask = (1 << offset) - 1;
        let mut high = digits::bits_from(number, self.low_bits);
        loop {
            let (whole, rest) = number.split_at_mut(last);
            let mut partial = rest[0] & mask;
            for &[low_key, high_key] in &self.keys {
                let hash = mix(whole.iter().fold(low_key, |hash, &digit| mix(hash ^ digit)) ^ partial);
                high += hash.carrying_mul(self.high_bound, 0).1;
                high = high.min(high.wrapping_sub(self.high_bound));
                let mut hash = mix(high ^ high_key);
                for digit in whole.iter_mut() {
                    *digit ^= hash;
                    hash = mix(hash ^ high_key);
                }
                partial = partial.wrapping_add(hash >> 32 ^ hash) & mask;
            }
            let joined = u128::from(high) << offset | u128::from(partial);
            rest.iter_mut().zip([joined as u64, (joined >> 64) as u64]).for_each(|(digit, new)| *digit = new);
            if digits::is_less(number, total) {
                return;
            }
        }
    }
}

/// Multiplies two scrambled copies of a value, and folds the product. The constants are bits of φ and √3.
#[inline]
fn mix(value: u64) -> u64 {
    let (low, high) =
        (value ^ 0x9E37_79B9_7F4A_7C15).carrying_mul(value.rotate_left(32) ^ 0xBB67_AE85_84CA_A73B, 0);
    low ^ high
}
