//! Bytes on their way from a tape to a page.

use core::ops::{Add, Mul};

use super::tape::{Ring, byte_at};

/// Room for a position at either end of a tape, and for a step past it.
const POSITION_BITS: u32 = 13;

/// An offset in the page and a position on the tape, or a step in both. They share a word, as a
/// Cortex-M0 has no register to spare.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor(u32);

impl Cursor {
    /// Both zero. Whole turns of the ring keep a negative position from borrowing from the offset.
    pub(super) const ORIGIN: Self = Self(1 << (POSITION_BITS - 1));

    pub(super) const fn step(offset: u32, position: i32) -> Self {
        Self((offset << POSITION_BITS).wrapping_add_signed(position))
    }

    pub(super) const fn offset(self) -> u32 {
        self.0 >> POSITION_BITS
    }
}

impl Add for Cursor {
    type Output = Self;

    fn add(self, step: Self) -> Self {
        Self(self.0.wrapping_add(step.0))
    }
}

impl Mul<u32> for Cursor {
    type Output = Self;

    fn mul(self, times: u32) -> Self {
        Self(self.0.wrapping_mul(times))
    }
}

/// Evenly spaced bytes, in address order, that change in the same bits. Never empty.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// The bits that are pixels of the picture.
    pub(super) pixels: u8,
    /// Those, or all eight where the others show nothing.
    pub(super) mask: u8,
    /// Of the first byte.
    pub(super) column: u32,
    pub(super) row: u32,
    pub(super) ring: &'a Ring,
    pub(super) first: Cursor,
    pub(super) step: Cursor,
    pub(super) len: u32,
}

impl Line<'_> {
    /// What the tape has for a byte. Only its `pixels` mean something.
    #[inline(always)]
    pub(super) fn byte(&self, at: Cursor) -> u8 {
        // The offset above the position is more whole turns.
        byte_at(self.ring, at.0)
    }
}
