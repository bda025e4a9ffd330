//! What each T6963C command does.

use std::vec::Vec;

use super::command::Command;
use super::registers::{Combine, Registers};
use super::scan::Scanner;
use super::{CYCLE_CLOCKS, Mode, T6963c};
use crate::sim::ViolationKind;
use crate::sim::chip::Core;

const LAST_CURSOR_COLUMN: u8 = 0x4F;
const LAST_CURSOR_ROW: u8 = 0x0F;
/// No datasheet says how long peek and copy take.
const SCREEN_COMMAND_FRAMES: u64 = 3;

impl T6963c {
    pub(super) fn execute(&mut self, core: &mut Core, command: Command) {
        let [first, second] = self.operands;
        let word = u16::from_le_bytes(self.operands);
        let before = self.registers;
        let registers = &mut self.registers;
        match command {
            Command::CursorPointer => {
                if first > LAST_CURSOR_COLUMN || second > LAST_CURSOR_ROW {
                    core.report(ViolationKind::CursorOutOfRange);
                }
                (registers.cursor.column, registers.cursor.row) = (first & 0x7F, second & 0x1F);
            }
            Command::Offset => registers.offset = first & 0x1F,
            Command::AddressPointer => (self.pointer, self.pointer_lost) = (word, false),
            Command::TextHome => registers.text.home = word,
            Command::TextArea => registers.text.area = first,
            Command::GraphicHome => registers.graphic.home = word,
            Command::GraphicArea => registers.graphic.area = first,
            Command::ModeSet { combine, rom_off } => {
                (registers.combine, registers.rom_off) = (combine, rom_off);
            }
            Command::Display(mode) => registers.display = mode,
            Command::CursorPattern { lines } => registers.cursor.lines = lines,
            Command::AutoWrite => self.mode = Mode::AutoWrite,
            Command::AutoRead => self.mode = Mode::AutoRead,
            Command::AutoReset => {
                if self.mode == Mode::AutoRead {
                    self.lose_pointer(core);
                }
                self.mode = Mode::Command;
            }
            Command::Write { step } => {
                let address = self.use_pointer(core, step);
                core.ram.write(address, second);
            }
            Command::Read { step } => {
                let address = self.use_pointer(core, step);
                self.fetched = Some(core.ram.read(address));
            }
            Command::Peek => self.peek(core),
            Command::Copy => self.copy(core),
            Command::Bit { bit, set } => {
                let address = self.use_pointer(core, 0);
                core.ram.write_bit(address, bit, set);
                self.lose_pointer(core);
            }
        }
        // Moving the cursor brings no other RAM into view.
        if self.registers != (Registers { cursor: self.registers.cursor, ..before }) {
            self.registers.check_shown(core);
        }
    }

    fn peek(&mut self, core: &mut Core) {
        if let Some((column, y)) = self.find_on_screen(core) {
            let scanner = Scanner::new(&self.registers, core);
            let shown = scanner.cell(column, y, &mut |address| core.ram.read(address));
            let undefined = !(u8::MAX >> (8 - core.spec.font.width()));
            self.fetched = Some(shown & !undefined | core.noise.byte() & undefined);
        }
    }

    fn copy(&mut self, core: &mut Core) {
        if self.registers.combine == Combine::Attribute {
            core.report(ViolationKind::CopyInAttributeMode);
            self.error = true;
            self.lose_pointer(core);
        } else if let Some((_, y)) = self.find_on_screen(core) {
            let scanner = Scanner::new(&self.registers, core);
            let line: Vec<u8> = (0..core.spec.scanned_columns())
                .map(|column| scanner.cell(column, y, &mut |address| core.ram.read(address)))
                .collect();
            for (byte, column) in line.into_iter().zip(0..) {
                core.ram.write(self.registers.graphic.address(column, y), byte);
            }
        }
    }

    /// Waits for the scan to reach the pointer and gives its column and line, or sets the error bit.
    fn find_on_screen(&mut self, core: &mut Core) -> Option<(u16, u16)> {
        let Registers { text, graphic, .. } = self.registers;
        let columns = core.spec.scanned_columns();
        let offset = self.use_pointer(core, 0).wrapping_sub(graphic.home);
        self.lose_pointer(core);
        let areas_match = [text.area, graphic.area].map(u16::from) == [columns; 2];
        if !areas_match {
            core.report(ViolationKind::AreaMismatch);
        }
        self.error = !areas_match || offset / columns >= core.spec.panel.height();
        if self.error {
            return None;
        }
        self.scanning = true;
        core.go_busy(CYCLE_CLOCKS, SCREEN_COMMAND_FRAMES * u64::from(core.spec.frame_clocks()));
        Some((offset % columns, offset / columns))
    }
}
