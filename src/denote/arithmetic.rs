//! Operations on huge numbers, remembered so that a denotation can be paused.
//!
//! The equations are a recursion, which cannot be left and taken up again. But it can be started again, and all that is
//! slow in a few thousand equations is their arithmetic.

use std::collections::BTreeMap;

use super::domain::Undefined;
use crate::base::Nat;
use crate::lang::BinOp;

/// With fewer bytes than this between its operands, an operation is as quick as an equation.
const HUGE: usize = 1 << 10;
/// So many bytes of new operations take a few milliseconds.
const BETWEEN_PAUSES: usize = 256 << 10;

pub type Operation = fn(&Nat, &Nat) -> Result<Nat, Undefined>;

#[derive(Default)]
pub struct Arithmetic {
    results: BTreeMap<(u8, Nat, Nat), Nat>,
    /// What the results take.
    bytes: usize,
    since_pause: usize,
}

impl Arithmetic {
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub(super) fn result(
        &mut self,
        op: BinOp,
        left: Nat,
        right: Nat,
        work_out: Operation,
    ) -> Result<Nat, Undefined> {
        let bytes = left.bytes() + right.bytes();
        if bytes < HUGE {
            return work_out(&left, &right);
        }
        let key = (op as u8, left, right);
        if let Some(known) = self.results.get(&key) {
            return Ok(known.clone());
        }
        let result = work_out(&key.1, &key.2);
        if let Ok(number) = &result {
            (self.bytes, self.since_pause) = (self.bytes + number.bytes(), self.since_pause + bytes);
            self.results.insert(key, number.clone());
        }
        result
    }

    pub(super) fn is_pause_due(&self) -> bool {
        self.since_pause >= BETWEEN_PAUSES
    }

    /// Says whether a pause was due.
    pub(super) fn resume(&mut self) -> bool {
        std::mem::take(&mut self.since_pause) >= BETWEEN_PAUSES
    }
}
