//! The LC7981's side of the bus: the busy flag, the instruction register and the address counter.

mod registers;
mod scan;

use core::mem;

use self::registers::{Instruction, Mode, Registers, Setting};
use super::Core;
use crate::sim::ViolationKind;

/// The clocks that writing a register takes.
pub(super) const REGISTER_CLOCKS: u64 = 2;
const BUSY_BIT: u8 = 0x80;
const MIN_PITCH: u8 = 6;

/// How far the processor has kept to the rule: low address byte, then high.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Addressing {
    Never,
    LowOnly,
    HighOnly,
    Complete,
}

pub(in crate::sim) struct Lc7981 {
    pub(super) registers: Registers,
    instruction: Option<Instruction>,
    addressing: Addressing,
    /// The data output register, which a read returns before it fetches the next byte.
    output: u8,
}

impl Lc7981 {
    pub(super) fn new(core: &mut Core) -> Self {
        Self {
            registers: Registers::random(&mut core.noise),
            instruction: None,
            addressing: Addressing::Never,
            output: core.noise.byte(),
        }
    }

    pub(super) fn reset(&mut self) {
        let registers = &mut self.registers;
        registers.mode = Mode { on: false, master: false, ..registers.mode };
        registers.pitch = MIN_PITCH;
    }

    /// The values are lost, but not the processor's progress: it is not to blame for going on.
    pub(super) fn brown_out(&mut self, core: &mut Core) {
        *self =
            Self { instruction: self.instruction, addressing: self.addressing, ..Self::new(core) };
    }

    #[inline]
    pub(super) fn status(&self, core: &mut Core) -> u8 {
        core.noise.byte() & !BUSY_BIT | if core.is_busy() { BUSY_BIT } else { 0 }
    }

    #[inline]
    pub(super) fn note_status(&mut self, core: &mut Core, status: u8) {
        core.permitted = status & BUSY_BIT == 0;
    }

    /// This does not make the chip busy, so the status check still serves the data byte.
    pub(super) fn write_command(&mut self, core: &mut Core, code: u8) {
        if core.admits() {
            self.instruction = Instruction::decode(code);
            if self.instruction.is_none() {
                core.report(ViolationKind::UnknownCommand);
            }
        }
    }

    pub(super) fn write_data(&mut self, core: &mut Core, byte: u8) {
        if !self.accept(core) {
            return;
        }
        match self.instruction {
            None => core.report(ViolationKind::UnknownCommand),
            Some(Instruction::Read) => core.report(ViolationKind::WriteWhileReading),
            Some(Instruction::Write) => {
                let address = self.next_address(core);
                core.ram.write(address, byte);
            }
            Some(Instruction::Bit { set }) => {
                let address = self.next_address(core);
                core.ram.write_bit(address, byte & 7, set);
            }
            Some(Instruction::AddressLow) => {
                let [low, high] = self.registers.address.to_le_bytes();
                // The counter ripples: bit 7 falling carries into the high byte.
                let high = high.wrapping_add((low & !byte) >> 7);
                self.set_address(core, [byte, high], Addressing::LowOnly);
            }
            Some(Instruction::AddressHigh) => {
                let addressing = match self.addressing {
                    Addressing::LowOnly => Addressing::Complete,
                    _ => Addressing::HighOnly,
                };
                self.set_address(core, [self.registers.address as u8, byte], addressing);
            }
            Some(Instruction::Set(setting)) => {
                let before = self.registers;
                if let Err(kind) = self.registers.set(setting, byte) {
                    core.report(kind);
                }
                // The start address takes two writes, and may point anywhere between them.
                let changed = self.registers != before || setting == Setting::StartHigh;
                if changed && setting != Setting::StartLow {
                    self.registers.check_shown(core);
                }
            }
        }
    }

    pub(super) fn read_data(&mut self, core: &mut Core) -> u8 {
        if !self.accept(core) {
            return core.noise.byte();
        }
        if self.instruction != Some(Instruction::Read) {
            core.report(ViolationKind::NothingToRead);
            return core.noise.byte();
        }
        let address = self.next_address(core);
        mem::replace(&mut self.output, core.ram.read(address))
    }

    /// Uses up the status check, and goes busy if the data transfer is taken.
    fn accept(&mut self, core: &mut Core) -> bool {
        let admitted = core.admits();
        core.permitted = false;
        if admitted {
            let pitch = u64::from(self.registers.pitch);
            let clocks = match self.instruction {
                Some(Instruction::Write | Instruction::Read) => pitch + 2,
                Some(Instruction::Bit { .. }) => 2 * pitch + 2,
                _ => REGISTER_CLOCKS,
            };
            core.clocks_spent += clocks;
            core.go_busy(1, clocks);
        }
        admitted
    }

    fn set_address(&mut self, core: &mut Core, bytes: [u8; 2], addressing: Addressing) {
        self.registers.address = u16::from_le_bytes(bytes);
        self.addressing = addressing;
        // Makes sure that a missing dummy read shows.
        self.output = core.noise.byte();
    }

    fn next_address(&mut self, core: &mut Core) -> u16 {
        match mem::replace(&mut self.addressing, Addressing::Complete) {
            Addressing::Never => core.report(ViolationKind::LostPointer),
            Addressing::LowOnly | Addressing::HighOnly => core.report(ViolationKind::AddressOrder),
            Addressing::Complete => {}
        }
        let address = self.registers.address;
        self.registers.address = address.wrapping_add(1);
        address
    }
}
