//! The T6963C's registers that decide what is shown.

use crate::sim::chip::noise::Noise;

/// How text and graphics meet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Combine {
    Or,
    Xor,
    And,
    Attribute,
}

impl Combine {
    pub(super) fn decode(bits: u8) -> Option<Self> {
        match bits {
            0 => Some(Self::Or),
            1 => Some(Self::Xor),
            3 => Some(Self::And),
            4 => Some(Self::Attribute),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct DisplayMode {
    pub(super) graphic: bool,
    pub(super) text: bool,
    pub(super) cursor: bool,
    pub(super) blink: bool,
}

/// A home address and an area register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Layer {
    pub(super) home: u16,
    pub(super) area: u8,
}

impl Layer {
    #[inline]
    pub(super) fn address(self, column: u16, row: u16) -> u16 {
        self.home.wrapping_add(row.wrapping_mul(self.area.into())).wrapping_add(column)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cursor {
    pub(super) column: u8,
    pub(super) row: u8,
    pub(super) lines: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::sim::chip) struct Registers {
    pub(super) text: Layer,
    pub(super) graphic: Layer,
    /// The top five bits of a CG RAM address.
    pub(super) offset: u8,
    pub(super) combine: Combine,
    pub(super) rom_off: bool,
    pub(super) display: DisplayMode,
    pub(super) cursor: Cursor,
}

impl Registers {
    /// The state at power-up: the display is off, and nothing else is defined.
    pub(super) fn random(noise: &mut Noise) -> Self {
        Self {
            text: Layer { home: noise.word(), area: noise.byte() },
            graphic: Layer { home: noise.word(), area: noise.byte() },
            offset: noise.byte() & 0x1F,
            combine: Combine::decode(noise.byte() & 3).unwrap_or(Combine::Attribute),
            rom_off: noise.flag(),
            display: DisplayMode::default(),
            cursor: Cursor {
                column: noise.byte() & 0x0F,
                row: noise.byte() & 7,
                lines: (noise.byte() & 7) + 1,
            },
        }
    }

    pub(in crate::sim::chip) fn is_on(&self) -> bool {
        self.display.text || self.display.graphic
    }
}
