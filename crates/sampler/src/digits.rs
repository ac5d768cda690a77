//! Arithmetic in place on numbers that are slices of 64-bit digits, the lowest first.
//!
//! A draw changes one number many times, and `BigUint` would allocate for most of those changes.

use automata::BigUint;
use chacha20::ChaCha8Rng;
use chacha20::rand_core::Rng;

/// The digits of `number`, filled up with zeros to `width`.
pub(crate) fn padded(number: &BigUint, width: usize) -> impl Iterator<Item = u64> {
    assert!(number.iter_u64_digits().len() <= width);
    number.iter_u64_digits().chain(std::iter::repeat(0)).take(width)
}

pub(crate) fn number(digits: &[u64]) -> BigUint {
    BigUint::new(digits.iter().flat_map(|&digit| [digit as u32, (digit >> 32) as u32]).collect())
}

/// Compares two numbers of the same width.
#[inline]
pub(crate) fn is_less(one: &[u64], other: &[u64]) -> bool {
    for (digit, other) in one.iter().zip(other).rev() {
        if digit != other {
            return digit < other;
        }
    }
    false
}

/// Takes `factor` times `other` from `number`, which is as wide and no smaller.
#[inline]
pub(crate) fn subtract(number: &mut [u64], other: &[u64], factor: u64) {
    let mut carry = 0;
    for (digit, &other) in number.iter_mut().zip(other) {
        let (low, high) = other.carrying_mul(factor, carry);
        let (difference, borrows) = digit.overflowing_sub(low);
        (*digit, carry) = (difference, high + u64::from(borrows));
    }
    assert_eq!(carry, 0);
}

#[inline]
pub(crate) fn increment(number: &mut [u64]) {
    for digit in number {
        *digit = digit.wrapping_add(1);
        if *digit != 0 {
            return;
        }
    }
}

/// The 64 bits from bit `shift` up.
#[inline]
pub(crate) fn bits_from(number: &[u64], shift: usize) -> u64 {
    let (index, offset) = (shift / 64, shift % 64);
    let above = if index + 1 < number.len() { number[index + 1] } else { 0 };
    ((u128::from(above) << 64 | u128::from(number[index])) >> offset) as u64
}

/// Sets `number` to a uniform one below `bound`, which is as wide and has no leading zero digit.
///
/// Seeds rest on how it uses `random`, which is as in [`automata::Ranking::sample`].
#[inline]
pub(crate) fn draw_below(number: &mut [u64], bound: &[u64], random: &mut ChaCha8Rng) {
    let top = bound.len() - 1;
    let spare = bound[top].leading_zeros() as usize;
    loop {
        number.fill_with(|| random.next_u64());
        if number[top] >> spare > bound[top] {
            continue;
        }
        for index in 0..=top {
            number[index] = bits_from(number, 64 * index + spare);
        }
        if is_less(number, bound) {
            return;
        }
    }
}
