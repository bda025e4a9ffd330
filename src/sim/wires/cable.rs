//! Levels on the lines, and what a faulty cable does to them.

use std::vec::Vec;

use super::line::{DATA_LINES, Line};
use crate::sim::Defect;

/// The lines that are low and those that are high. A line in neither set floats.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Levels {
    pub(super) low: u32,
    pub(super) high: u32,
}

impl Levels {
    pub(super) fn of_byte(byte: u8) -> Self {
        Self { low: (!byte).into(), high: byte.into() }
    }

    pub(super) fn only(self, lines: u32) -> Self {
        Self { low: self.low & lines, high: self.high & lines }
    }

    /// A floating control input drifts high.
    pub(super) fn is_high(self, line: Line) -> bool {
        self.low & line.mask() == 0
    }

    pub(super) fn floating(self) -> u32 {
        !(self.low | self.high)
    }

    /// Two sources on the same lines, where low wins.
    fn join(self, other: Self) -> Self {
        let low = self.low | other.low;
        Self { low, high: (self.high | other.high) & !low }
    }

    fn map(self, change: impl Fn(u32) -> u32) -> Self {
        Self { low: change(self.low), high: change(self.high) }
    }

    /// What arrives at the far end of a cable with this defect.
    fn routed(self, defect: &Defect) -> Self {
        match *defect {
            Defect::Open(line) => self.only(!line.mask()),
            Defect::Crossed(a, b) => self.map(|lines| {
                let differ = (lines & a.mask() == 0) != (lines & b.mask() == 0);
                if differ { lines ^ (a.mask() | b.mask()) } else { lines }
            }),
            Defect::Inverted(line) => {
                let inverse = Self { low: self.high, high: self.low };
                self.only(!line.mask()).join(inverse.only(line.mask()))
            }
            Defect::ReversedData => {
                self.map(|lines| lines & !DATA_LINES | u32::from((lines as u8).reverse_bits()))
            }
            _ => self,
        }
    }

    /// What this defect forces on both ends.
    fn forced(self, defect: &Defect) -> Self {
        let to_low = |lines| self.join(Self { low: lines, high: 0 });
        let to_high = |lines: u32| Self { low: self.low & !lines, high: self.high | lines };
        match *defect {
            Defect::StuckLow(line) => to_low(line.mask()),
            Defect::StuckHigh(line) => to_high(line.mask()),
            Defect::Shorted(a, b) => match a.mask() | b.mask() {
                both if self.low & both != 0 => to_low(both),
                both if self.high & both != 0 => to_high(both),
                _ => self,
            },
            _ => self,
        }
    }
}

#[derive(Default)]
pub(super) struct Cable {
    pub(super) defects: Vec<Defect>,
}

impl Cable {
    /// The levels that the processor's end causes at the module's.
    #[inline]
    pub(super) fn to_module(&self, near: Levels) -> Levels {
        self.force(self.defects.iter().fold(near, Levels::routed))
    }

    /// The levels at the processor's end, from what both ends put on the lines.
    #[inline]
    pub(super) fn to_processor(&self, near: Levels, far: Levels) -> Levels {
        self.force(self.defects.iter().rfold(far, Levels::routed).join(near))
    }

    /// Whether any of these lines leads to a data pin of the module.
    pub(super) fn reaches_data(&self, lines: u32) -> bool {
        let probe = Levels { low: lines, high: 0 };
        !self.defects.iter().fold(probe, Levels::routed).floating() & DATA_LINES != 0
    }

    #[inline]
    fn force(&self, levels: Levels) -> Levels {
        self.defects.iter().fold(levels, Levels::forced)
    }
}
