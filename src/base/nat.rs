//! Natural numbers with no upper bound. Small ones stay unboxed.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigUint;

use super::limits::shown;
use super::{Limit, limits, memory};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Nat {
    Small(u64),
    /// Always above `u64::MAX`, so the derived comparisons are right.
    Big(Rc<Big>),
}

/// With its last digits, once they have been shown. Finding them goes through the whole number.
#[derive(Debug)]
pub struct Big(BigUint, OnceCell<u64>);

impl Nat {
    pub const ZERO: Nat = Nat::Small(0);
    pub const ONE: Nat = Nat::Small(1);

    pub fn parse(digits: &str, radix: u32) -> Option<Nat> {
        match u64::from_str_radix(digits, radix) {
            Ok(small) => Some(Nat::Small(small)),
            Err(_) => parse_by_halves(digits.as_bytes(), radix).map(Nat::from),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Nat::Small(0))
    }

    #[inline(always)]
    pub fn plus(&self, other: &Nat) -> Nat {
        if let (Nat::Small(a), Nat::Small(b)) = (self, other)
            && let Some(sum) = a.checked_add(*b)
        {
            return Nat::Small(sum);
        }
        self.wide(other, |a, b| a + b)
    }

    /// Subtraction that stops at 0.
    #[inline(always)]
    pub fn monus(&self, other: &Nat) -> Nat {
        match (self, other) {
            (Nat::Small(a), Nat::Small(b)) => Nat::Small(a.saturating_sub(*b)),
            _ if self <= other => Nat::ZERO,
            _ => self.wide(other, |a, b| a - b),
        }
    }

    pub fn times(&self, other: &Nat) -> Result<Nat, Limit> {
        if let (Nat::Small(a), Nat::Small(b)) = (self, other)
            && let Some(product) = a.checked_mul(*b)
        {
            return Ok(Nat::Small(product));
        }
        if self.product_bytes(other) > limits::PRODUCT_BYTES {
            return Err(Limit::ProductSize);
        }
        Ok(self.wide(other, |a, b| a * b))
    }

    /// About what the product would take, beyond a machine word.
    pub fn product_bytes(&self, other: &Nat) -> usize {
        if self.is_zero() || other.is_zero() { 0 } else { self.bytes() + other.bytes() }
    }

    /// What it takes, beyond a machine word.
    pub fn bytes(&self) -> usize {
        if let Nat::Big(big) = self { big.bytes() } else { 0 }
    }

    /// Rounded down. There is no quotient by zero.
    pub fn over(&self, divisor: &Nat) -> Option<Nat> {
        match (self, divisor) {
            (_, Nat::Small(0)) => None,
            (Nat::Small(a), Nat::Small(b)) => Some(Nat::Small(a / b)),
            _ => Some(self.wide(divisor, |a, b| a / b)),
        }
    }

    /// Zero has none.
    pub fn predecessor(&self) -> Option<Nat> {
        (!self.is_zero()).then(|| self.monus(&Nat::ONE))
    }

    /// The decimal digits or, for a number far wider than any screen, only the last ones.
    pub fn brief(&self) -> String {
        match self {
            Nat::Big(big) if big.0.bits() > shown::NUMBER_BITS => {
                let last = big.1.get_or_init(|| (&big.0 % 1_000_000_000_000_u64).iter_u64_digits().sum());
                format!("…{last:012}[{} bits]", big.0.bits())
            }
            Nat::Small(_) | Nat::Big(_) => self.to_string(),
        }
    }

    #[cold]
    fn wide(&self, other: &Nat, operation: fn(&BigUint, &BigUint) -> BigUint) -> Nat {
        Nat::from(operation(&self.widened(), &other.widened()))
    }

    fn widened(&self) -> Cow<'_, BigUint> {
        match self {
            Nat::Small(small) => Cow::Owned(BigUint::from(*small)),
            Nat::Big(big) => Cow::Borrowed(&big.0),
        }
    }
}

/// Reading digit by digit is quadratic, which shows at a million digits.
fn parse_by_halves(digits: &[u8], radix: u32) -> Option<BigUint> {
    if digits.len() <= 2000 || radix.is_power_of_two() {
        return BigUint::parse_bytes(digits, radix);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let shift = BigUint::from(radix).pow(low.len() as u32);
    Some(parse_by_halves(high, radix)? * shift + parse_by_halves(low, radix)?)
}

impl From<BigUint> for Nat {
    fn from(number: BigUint) -> Nat {
        if let Ok(small) = u64::try_from(&number) {
            return Nat::Small(small);
        }
        let big = Big(number, OnceCell::new());
        memory::charge(big.bytes());
        Nat::Big(Rc::new(big))
    }
}

impl Big {
    fn bytes(&self) -> usize {
        memory::boxed::<Big>() + self.0.bits() as usize / 8
    }
}

impl Ord for Big {
    fn cmp(&self, other: &Big) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Big {
    fn partial_cmp(&self, other: &Big) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Big {
    fn eq(&self, other: &Big) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Big {}

impl Hash for Big {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl Drop for Big {
    fn drop(&mut self) {
        memory::release(self.bytes());
    }
}

impl fmt::Display for Nat {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Nat::Small(small) => small.fmt(f),
            Nat::Big(big) => big.0.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_crosses_64_bits_both_ways() {
        let big = Nat::Small(u64::MAX).plus(&Nat::ONE);
        assert_eq!(big.to_string(), "18446744073709551616");
        assert_eq!(big.monus(&Nat::ONE), Nat::Small(u64::MAX));
        assert_eq!(Nat::ONE.monus(&big), Nat::ZERO);
        assert_eq!(Nat::Small(1 << 32).times(&Nat::Small(1 << 32)), Ok(big.clone()));
        assert_eq!(big.over(&Nat::Small(3)), Some(Nat::Small(u64::MAX / 3)));
        assert_eq!(big.over(&Nat::ZERO), None);
    }

    #[test]
    fn a_long_numeral_reads_back() {
        let digits = "1203456789".repeat(701);
        let number = Nat::parse(&digits, 10).unwrap();
        assert_eq!(number.to_string(), digits);
        assert!(number.brief().starts_with("…891203456789["));
    }
}
