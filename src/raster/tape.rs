//! A stretch of a picture's colours, as bits that can be read from any position.

use embedded_graphics_core::pixelcolor::BinaryColor;

const WORD: u32 = u32::BITS;
const TOP: u32 = 1 << (WORD - 1);
const WORDS: usize = 32;

/// The bits of a tape. After each word comes its high half joined to the next one's low half. Any
/// byte then lies within one entry, and its position is the rotation that brings it down.
pub(super) type Ring = [[u32; 2]; WORDS];

/// Which way a tape is filled, as the step from one colour's position to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i32)]
pub(super) enum Direction {
    /// From position 0.
    Up = 1,
    /// From position -1.
    Down = -1,
}

pub(crate) struct Tape<'a> {
    pub(super) ring: &'a mut Ring,
    pub(super) direction: Direction,
}

/// A picture's colours. It is an iterator in an `Option`, which is empty once they have run out.
pub(crate) trait Colors {
    /// Passes over `unwanted` colours, puts up to `count` on the tape, and returns how many.
    fn record(&mut self, unwanted: u32, count: u32, tape: &mut Tape<'_>) -> u32;
}

impl<I: Iterator<Item = BinaryColor>> Colors for Option<I> {
    #[inline(never)] // By itself, the loop has a Cortex-M0's few registers.
    fn record(&mut self, unwanted: u32, count: u32, tape: &mut Tape<'_>) -> u32 {
        // Moved here, the iterator can live in those registers.
        let Some(mut colors) = self.take() else { return 0 };
        if !skip(&mut colors, unwanted) {
            return 0;
        }
        let mut len = 0;
        while len < count {
            let last = (count - len - 1).min(WORD - 1);
            // A marker, which leaves at the top as the word's last colour comes in.
            let (mut bits, spare) = (TOP >> last, WORD - 1 - last);
            loop {
                let Some(color) = colors.next() else {
                    let mut unused = spare + 1;
                    while bits < TOP {
                        (bits, unused) = (bits << 1, unused + 1);
                    }
                    tape.store(len, bits << 1 << spare);
                    return len + WORD - unused;
                };
                let is_last = bits >= TOP;
                bits = bits << 1 | u32::from(color.is_on());
                if is_last {
                    break;
                }
            }
            tape.store(len, bits << spare);
            len += WORD;
        }
        *self = Some(colors);
        count
    }
}

impl Tape<'_> {
    /// A multiple of every font's width, so that a longer row is cut between its bytes.
    pub(super) const CAPACITY: u32 = 840;

    /// Of the colour that has so many before it.
    #[inline(always)]
    pub(super) const fn position(&self, before: u32) -> i32 {
        before as i32 ^ (self.direction as i32 >> 1)
    }

    /// Makes `len` recorded colours readable, with `blank` for those that are off.
    #[inline(always)]
    pub(super) fn finish(&mut self, len: u32, blank: u8) {
        let (mut index, mut above) = (self.position(len / WORD).max(-1), 0);
        let reverses = self.direction == Direction::Up;
        // From the highest word down to the one below the lowest, where a byte may begin.
        for _ in 0..len / WORD + 2 {
            let [word, joined] = self.word(index);
            *word ^= blank as i8 as u32;
            if reverses {
                *word = word.reverse_bits();
            }
            *joined = *word & 0xFFFF_0000 | above & 0xFFFF;
            (above, index) = (*word, index - 1);
        }
    }

    /// `bits` has its first colour at the top.
    #[inline(always)]
    fn store(&mut self, before: u32, bits: u32) {
        self.word(self.position(before / WORD))[0] = bits;
    }

    #[inline(always)]
    #[expect(clippy::indexing_slicing, reason = "the remainder is always in range")]
    fn word(&mut self, index: i32) -> &mut [u32; 2] {
        &mut self.ring[index as usize % WORDS]
    }
}

/// The eight bits from `position` up. Those that were not recorded mean nothing.
#[inline(always)]
pub(super) fn byte_at(ring: &Ring, position: u32) -> u8 {
    let entry = ring.as_flattened().get((position / (WORD / 2)) as usize % (2 * WORDS));
    entry.map_or(0, |entry| entry.rotate_right(position) as u8)
}

/// Whether there were so many. It takes several steps only where `usize` has 16 bits.
#[inline(always)]
fn skip(colors: &mut impl Iterator, mut count: u32) -> bool {
    while count > 0 {
        let step = count.min(usize::MAX as u32);
        if colors.nth(step as usize - 1).is_none() {
            return false;
        }
        count -= step;
    }
    true
}
