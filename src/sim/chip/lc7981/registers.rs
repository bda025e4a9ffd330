//! The LC7981's instructions, and its registers that decide what is shown.

use super::MIN_PITCH;
use crate::sim::ViolationKind;
use crate::sim::chip::noise::Noise;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Instruction {
    Set(Setting),
    AddressLow,
    AddressHigh,
    Write,
    Read,
    Bit { set: bool },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    Mode,
    Pitch,
    RowLength,
    Duty,
    CursorLine,
    StartLow,
    StartHigh,
}

impl Instruction {
    pub(super) fn decode(code: u8) -> Option<Self> {
        Some(match code {
            0x00 => Self::Set(Setting::Mode),
            0x01 => Self::Set(Setting::Pitch),
            0x02 => Self::Set(Setting::RowLength),
            0x03 => Self::Set(Setting::Duty),
            0x04 => Self::Set(Setting::CursorLine),
            0x08 => Self::Set(Setting::StartLow),
            0x09 => Self::Set(Setting::StartHigh),
            0x0A => Self::AddressLow,
            0x0B => Self::AddressHigh,
            0x0C => Self::Write,
            0x0D => Self::Read,
            0x0E => Self::Bit { set: false },
            0x0F => Self::Bit { set: true },
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Mode {
    pub(super) on: bool,
    pub(super) master: bool,
    pub(super) blink: bool,
    pub(super) cursor: bool,
    pub(super) graphic: bool,
    pub(super) external_rom: bool,
}

impl Mode {
    fn decode(byte: u8) -> Self {
        let [external_rom, graphic, cursor, blink, master, on] =
            core::array::from_fn(|bit| byte >> bit & 1 != 0);
        Self { on, master, blink, cursor, graphic, external_rom }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::sim::chip) struct Registers {
    pub(super) mode: Mode,
    /// Hp, the pixels in a byte.
    pub(super) pitch: u8,
    /// Vp.
    pub(super) cell_height: u16,
    /// Hn, the bytes in a row.
    pub(super) row_len: u16,
    /// Nx, the lines that are scanned.
    pub(super) duty: u16,
    /// Cp - 1.
    pub(super) cursor_line: u16,
    pub(super) start: u16,
    /// The RAM address, which is also where the cursor is.
    pub(super) address: u16,
}

impl Registers {
    /// The state at power-up: that after a reset, and nothing else defined.
    pub(super) fn random(noise: &mut Noise) -> Self {
        Self {
            mode: Mode { on: false, master: false, ..Mode::decode(noise.byte()) },
            pitch: MIN_PITCH,
            cell_height: noise.word() % 16 + 1,
            row_len: noise.word() % 256 + 1,
            duty: noise.word() % 256 + 1,
            cursor_line: noise.word() % 16,
            start: noise.word(),
            address: noise.word(),
        }
    }

    /// Stores the value even if it is illegal, and then names the rule it breaks.
    pub(super) fn set(&mut self, setting: Setting, byte: u8) -> Result<(), ViolationKind> {
        let value = u16::from(byte);
        match setting {
            Setting::Mode => self.mode = Mode::decode(byte),
            Setting::Pitch => (self.cell_height, self.pitch) = ((value >> 4) + 1, (byte & 7) + 1),
            Setting::RowLength => self.row_len = value + 1,
            Setting::Duty => self.duty = value + 1,
            Setting::CursorLine => self.cursor_line = value & 0x0F,
            Setting::StartLow => self.start = self.start & 0xFF00 | value,
            Setting::StartHigh => self.start = self.start & 0x00FF | value << 8,
        }
        match setting {
            Setting::Pitch if self.pitch < MIN_PITCH => Err(ViolationKind::BadPitch),
            Setting::RowLength if self.row_len % 2 == 1 => Err(ViolationKind::OddRowLength),
            _ => Ok(()),
        }
    }

    /// A slave waits for a master's timing signals, and a module has none.
    pub(in crate::sim::chip) fn is_on(&self) -> bool {
        self.mode.on && self.mode.master
    }
}
