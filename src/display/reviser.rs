//! Changing bytes of the module that have to be read first.

use crate::Error;
use crate::bus::Bus;
use crate::chip::{ChipLayout, RamAccess};
use crate::layout::Page;
use crate::raster::{Merge, Sink};

/// The bytes read and written back at a time.
const RUN: usize = 64;

/// Reading and writing this many bytes for nothing costs a T6963C less than starting a new run.
const GAP: usize = 4;

/// Sets, clears or toggles bits, in as few runs as it can. Bytes with no bit to change stay unread.
pub(super) struct Reviser<'a, B: Bus, L: ChipLayout> {
    chip: &'a mut L::Controller<B>,
    page: Page,
    merge: Merge,
    /// The address of the bits that have piled up.
    start: u16,
    len: usize,
    bits: [u8; RUN],
}

impl<'a, B: Bus, L: ChipLayout> Reviser<'a, B, L> {
    pub(super) fn new(chip: &'a mut L::Controller<B>, page: Page, merge: Merge) -> Self {
        Self { chip, page, merge, start: 0, len: 0, bits: [0; RUN] }
    }

    pub(super) fn lift(&mut self) -> Result<(), Error<B::Error>> {
        self.send()?;
        self.chip.finish()
    }

    fn send(&mut self) -> Result<(), Error<B::Error>> {
        let run = self.bits.get_mut(..core::mem::take(&mut self.len)).unwrap_or_default();
        if let [bits] = run {
            let old = self.chip.read_one(self.start)?;
            self.chip.write_one(self.start, self.merge.apply(old, *bits))?;
        } else if !run.is_empty() {
            self.chip.seek(self.start);
            for bits in run.iter_mut() {
                *bits = self.merge.apply(self.chip.read_next()?, *bits);
            }
            self.chip.write_at(self.start, run)?;
        }
        run.fill(0);
        Ok(())
    }
}

impl<B: Bus, L: ChipLayout> Sink for Reviser<'_, B, L> {
    type Error = Error<B::Error>;

    fn patch(&mut self, offset: u16, _: u8, bits: u8) -> Result<(), Self::Error> {
        if bits == 0 {
            return Ok(());
        }
        let address = self.page.address(offset);
        let mut index = usize::from(address.wrapping_sub(self.start));
        if self.len == 0 || index >= RUN || index > self.len + GAP {
            self.send()?;
            (self.start, index) = (address, 0);
        }
        if let Some(piled) = self.bits.get_mut(index) {
            *piled = if self.merge == Merge::Toggle { *piled ^ bits } else { *piled | bits };
        }
        self.len = self.len.max(index + 1);
        Ok(())
    }

    fn is_remote(&self) -> bool {
        true
    }
}
