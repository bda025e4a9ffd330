//! From the T6963C's registers and RAM to pixels.

use std::string::String;
use std::vec::Vec;

use super::registers::{Combine, DisplayMode, Registers};
use crate::sim::Glass;
use crate::sim::chip::Core;
use crate::sim::chip::rom::{CharacterRom, private_use};

const CELL_HEIGHT: u16 = 8;
/// The reach of single scan.
const MAX_LINES: u16 = 128;
const FIRST_USER_CODE: u8 = 0x80;

/// A byte of the graphic area in attribute mode.
#[derive(Clone, Copy, Default)]
struct Attribute(u8);

impl Attribute {
    fn is_reverse(self) -> bool {
        self.0 & 7 == 5
    }

    fn is_hidden(self) -> bool {
        self.0 & 7 == 3
    }

    fn blinks(self) -> bool {
        self.0 & 8 != 0
    }
}

pub(super) struct Scanner {
    registers: Registers,
    rom: &'static CharacterRom,
    columns: u16,
    blink_shown: bool,
}

impl Scanner {
    pub(super) fn new(registers: &Registers, core: &Core) -> Self {
        Self {
            registers: *registers,
            rom: CharacterRom::t6963c(core.spec.rom),
            columns: core.spec.scanned_columns(),
            blink_shown: core.blink_shown,
        }
    }

    /// One byte of raster line `y`, as it is shown.
    pub(super) fn cell(&self, column: u16, y: u16, read: &mut dyn FnMut(u16) -> u8) -> u8 {
        if column >= self.columns || y >= MAX_LINES {
            return 0;
        }
        let Registers { graphic, display, combine, .. } = self.registers;
        let plain = Attribute::default();
        let address = graphic.address(column, y);
        match (display.text, display.graphic, combine) {
            (false, false, _) => 0,
            (false, true, _) => read(address),
            (true, false, _) => self.text(column, y, plain, read),
            (true, true, Combine::Or) => self.text(column, y, plain, read) | read(address),
            (true, true, Combine::Xor) => self.text(column, y, plain, read) ^ read(address),
            (true, true, Combine::And) => self.text(column, y, plain, read) & read(address),
            (true, true, Combine::Attribute) => {
                let attribute = Attribute(read(graphic.address(column, y / CELL_HEIGHT)));
                self.text(column, y, attribute, read)
            }
        }
    }

    fn text(&self, column: u16, y: u16, style: Attribute, read: &mut dyn FnMut(u16) -> u8) -> u8 {
        let (row, line) = (y / CELL_HEIGHT, y % CELL_HEIGHT);
        let code = read(self.registers.text.address(column, row));
        let mut bits = if style.is_hidden() || style.blinks() && !self.blink_shown {
            0
        } else if self.registers.is_user_code(code) {
            read(u16::from(self.registers.offset) << 11 | u16::from(code) << 3 | line)
        } else {
            self.rom.line(code, line)
        };
        if self.has_cursor(column, row, line) {
            bits = u8::MAX;
        }
        if style.is_reverse() { !bits } else { bits }
    }

    fn has_cursor(&self, column: u16, row: u16, line: u16) -> bool {
        let Registers { cursor, display: DisplayMode { cursor: on, blink, .. }, .. } =
            self.registers;
        on && (self.blink_shown || !blink)
            && (column, row) == (cursor.column.into(), cursor.row.into())
            && line + u16::from(cursor.lines) >= CELL_HEIGHT
    }
}

impl Registers {
    fn is_user_code(&self, code: u8) -> bool {
        self.rom_off || code >= FIRST_USER_CODE
    }

    pub(in crate::sim::chip) fn glass(&self, core: &Core) -> Glass {
        let scanner = Scanner::new(self, core);
        Glass::scan(core.spec.panel, core.spec.font.width(), |column, y| {
            scanner.cell(column, y, &mut |address| core.ram.read(address))
        })
    }

    pub(in crate::sim::chip) fn text(&self, core: &Core) -> Vec<String> {
        let spec = &core.spec;
        let rom = CharacterRom::t6963c(spec.rom);
        let columns =
            (spec.panel.width() / u16::from(spec.font.width())).min(spec.scanned_columns());
        let character = |column, row| match core.ram.read(self.text.address(column, row)) {
            code if self.is_user_code(code) => private_use(code),
            code => rom.character(code),
        };
        (0..spec.panel.height().min(MAX_LINES) / CELL_HEIGHT)
            .map(|row| (0..columns).map(|column| character(column, row)).collect())
            .collect()
    }

    pub(super) fn check_shown(&self, core: &mut Core) {
        if !self.is_on() {
            return;
        }
        core.check_shown(|core, read| {
            let scanner = Scanner::new(self, core);
            let columns = core.spec.panel.width().div_ceil(core.spec.font.width().into());
            for y in 0..core.spec.panel.height() {
                for column in 0..columns {
                    scanner.cell(column, y, read);
                }
            }
        });
    }
}
