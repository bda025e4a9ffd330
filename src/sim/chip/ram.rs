//! The display RAM.

use std::vec;
use std::vec::Vec;

use super::noise::Noise;
use crate::sim::Spec;

/// What an address with no RAM behind it reads.
const EMPTY: u8 = 0xFF;

#[derive(Clone, Copy, Default)]
struct Cell {
    value: u8,
    stuck_low: u8,
    stuck_high: u8,
    written: bool,
}

impl Cell {
    #[inline]
    fn get(self) -> u8 {
        self.value & !self.stuck_low | self.stuck_high
    }
}

pub(in crate::sim) struct Ram {
    cells: Vec<Cell>,
    /// The address lines that are decoded.
    mask: u16,
    spoilt: bool,
}

impl Ram {
    pub(super) fn new(spec: &Spec, noise: &mut Noise) -> Self {
        let len = spec.ram_size.bytes() as usize;
        let mask = if spec.mirrored { (len - 1) as u16 } else { u16::MAX };
        let mut ram = Self { cells: vec![Cell::default(); len], mask, spoilt: false };
        ram.scramble(noise);
        ram
    }

    #[inline]
    fn cell(&self, address: u16) -> Option<&Cell> {
        self.cells.get(usize::from(address & self.mask))
    }

    #[inline]
    fn update(&mut self, address: u16, update: impl FnOnce(&mut Cell)) {
        if let Some(cell) = self.cells.get_mut(usize::from(address & self.mask)) {
            update(cell);
        }
    }

    #[inline]
    pub(super) fn read(&self, address: u16) -> u8 {
        self.cell(address).map_or(EMPTY, |cell| cell.get())
    }

    #[inline]
    pub(super) fn is_written(&self, address: u16) -> bool {
        self.cell(address).is_some_and(|cell| cell.written)
    }

    #[inline]
    pub(super) fn write(&mut self, address: u16, value: u8) {
        self.update(address, |cell| *cell = Cell { value, written: true, ..*cell });
    }

    /// The other seven bits are as random as before, so this does not count as writing the byte.
    pub(super) fn write_bit(&mut self, address: u16, bit: u8, set: bool) {
        self.update(address, |cell| cell.value = cell.value & !(1 << bit) | u8::from(set) << bit);
    }

    pub(super) fn scramble(&mut self, noise: &mut Noise) {
        for cell in &mut self.cells {
            *cell = Cell { value: noise.byte(), written: false, ..*cell };
        }
    }

    pub(in crate::sim) fn corrupt(&mut self, address: u16, value: u8) {
        self.update(address, |cell| cell.value = value);
    }

    pub(in crate::sim) fn spoil(&mut self, address: u16, stuck_low: u8, stuck_high: u8) {
        self.spoilt = true;
        self.update(address, |cell| {
            cell.stuck_low |= stuck_low;
            cell.stuck_high |= stuck_high;
        });
    }

    /// Frees the stuck bits, which keep their values until they are written.
    pub(in crate::sim) fn mend(&mut self) {
        if core::mem::take(&mut self.spoilt) {
            for cell in &mut self.cells {
                *cell = Cell { value: cell.get(), stuck_low: 0, stuck_high: 0, ..*cell };
            }
        }
    }

    pub(in crate::sim) fn to_vec(&self) -> Vec<u8> {
        self.cells.iter().map(|cell| cell.get()).collect()
    }
}
