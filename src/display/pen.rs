//! Sending drawn bytes to the module, each in the cheapest way.

use crate::Error;
use crate::bus::{Bit, Bus};
use crate::chip::{ChipLayout, RamAccess};
use crate::layout::Page;
use crate::raster::Sink;

pub(super) struct Pen<'a, B: Bus, L: ChipLayout> {
    chip: &'a mut L::Controller<B>,
    page: Page,
    /// A whole byte. Whether it starts a stream depends on what comes next.
    held: Option<u8>,
    held_at: u16,
}

impl<'a, B: Bus, L: ChipLayout> Pen<'a, B, L> {
    pub(super) fn new(chip: &'a mut L::Controller<B>, page: Page) -> Self {
        Self { chip, page, held: None, held_at: 0 }
    }

    pub(super) fn lift(&mut self) -> Result<(), Error<B::Error>> {
        self.send_held(None)?;
        self.chip.finish()
    }

    /// `next` is the address of the whole byte that follows, if one does.
    fn send_held(&mut self, next: Option<u16>) -> Result<(), Error<B::Error>> {
        match self.held.take() {
            Some(byte) if next == Some(self.held_at.wrapping_add(1)) => {
                self.chip.seek(self.held_at);
                nb::block!(self.chip.stream_nb(&[byte])).map(drop)
            }
            Some(byte) => self.chip.write_one(self.held_at, byte),
            None => Ok(()),
        }
    }
}

impl<B: Bus, L: ChipLayout> Sink for Pen<'_, B, L> {
    type Error = Error<B::Error>;

    fn patch(&mut self, offset: u16, mask: u8, bits: u8) -> Result<(), Self::Error> {
        let (address, whole) = (self.page.address(offset), mask == u8::MAX);
        self.send_held(whole.then_some(address))?;
        if whole {
            (self.held, self.held_at) = (Some(bits), address);
            Ok(())
        } else if mask.is_power_of_two() {
            self.chip.seek(address);
            nb::block!(self.chip.write_bit_nb(Bit::of(mask), bits))
        } else {
            let byte = self.chip.read_one(address)?;
            self.chip.write_one(address, byte & !mask | bits)
        }
    }

    fn fill(&mut self, offset: u16, len: u16, byte: u8) -> Result<(), Self::Error> {
        let address = self.page.address(offset);
        self.send_held(Some(address))?;
        self.chip.fill(address, len.into(), byte)
    }

    fn write(&mut self, offset: u16, bytes: &[u8]) -> Result<(), Self::Error> {
        if bytes.is_empty() {
            return Ok(());
        }
        let address = self.page.address(offset);
        self.send_held(Some(address))?;
        self.chip.write_at(address, bytes)
    }

    fn batch(&self) -> usize {
        3
    }

    fn is_remote(&self) -> bool {
        true
    }
}
