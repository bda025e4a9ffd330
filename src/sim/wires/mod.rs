//! The pin level: the processor's pins, a transceiver, the cable and the chip's bus interface.

mod cable;
mod interface;
mod limits;
mod line;
mod pin;
mod port;

use self::cable::{Cable, Levels};
use self::interface::Interface;
use self::limits::Limits;
use self::line::DATA_LINES;
pub use self::line::Line;
pub use self::pin::{Delay, Pin};
pub use self::port::Port;
use super::board::Board;
use super::{Defect, Spec, ViolationKind};

#[cfg(feature = "lc7981")]
const CHIP_SELECTS: u32 = Line::Ce.mask() | Line::Cs.mask();
#[cfg(not(feature = "lc7981"))]
const CHIP_SELECTS: u32 = Line::Ce.mask();

/// The control lines that are high while the bus is idle.
const IDLE_HIGH: u32 = Line::Wr.mask() | Line::Rd.mask() | Line::Reset.mask() | CHIP_SELECTS;

/// The processor's pins, each field a set of lines.
struct Processor {
    /// A chip select is tied low until its pin is taken.
    tied_low: u32,
    outputs: u32,
    open_drain: u32,
    set_high: u32,
}

impl Processor {
    fn driven(&self) -> u32 {
        self.outputs & !(self.open_drain & self.set_high)
    }

    fn levels(&self) -> Levels {
        let driven = self.driven();
        // Resistors hold released control lines idle, and released open-drain lines high.
        let pulled_up = IDLE_HIGH | self.open_drain;
        let high = (driven & self.set_high | !driven & pulled_up) & !self.tied_low;
        Levels { low: (driven | !DATA_LINES) & !high, high }
    }
}

pub(super) struct Wires {
    processor: Processor,
    transceiver: bool,
    cable: Cable,
    interface: Interface,
    /// Two outputs met when the lines last moved, which has been reported.
    contending: bool,
}

impl Wires {
    pub(super) fn new(spec: &Spec) -> Self {
        let processor = Processor {
            tied_low: CHIP_SELECTS,
            outputs: !DATA_LINES,
            open_drain: 0,
            set_high: IDLE_HIGH,
        };
        Self {
            interface: Interface::new(Limits::of(spec.controller), processor.levels()),
            processor,
            transceiver: spec.transceiver,
            cable: Cable::default(),
            contending: false,
        }
    }

    pub(super) fn miswire(&mut self, defect: Defect, board: &mut Board) {
        self.cable.defects.push(defect);
        self.settle(board);
    }

    pub(super) fn repair(&mut self, board: &mut Board) {
        self.cable.defects.clear();
        self.settle(board);
    }

    /// Whether the transceiver points at the module, or `None` if there is none.
    fn points_outward(&self, own: Levels) -> Option<bool> {
        self.transceiver.then(|| self.cable.to_module(own).is_high(Line::Dir))
    }

    /// Carries a change of the processor's pins through to the chip.
    fn settle(&mut self, board: &mut Board) {
        let own = self.processor.levels();
        let driven = self.processor.driven();
        let (near, on_cable, fights_transceiver) = match self.points_outward(own) {
            None => (own, driven, false),
            Some(true) => (own, driven | DATA_LINES, false),
            Some(false) => (own.only(!DATA_LINES), driven & !DATA_LINES, driven & DATA_LINES != 0),
        };
        self.interface.follow(self.cable.to_module(near), board);
        let fights_chip = self.interface.is_driving(board) && self.cable.reaches_data(on_cable);
        let contending = fights_chip || fights_transceiver;
        if contending && !self.contending {
            board.core.report(ViolationKind::Contention);
        }
        self.contending = contending;
    }

    /// The level at one of the processor's pins.
    fn is_high(&self, line: Line, board: &mut Board) -> bool {
        let own = self.processor.levels();
        let levels = match self.points_outward(own) {
            _ if line.mask() & DATA_LINES == 0 => self.cable.to_processor(own, Levels::default()),
            None => self.cable.to_processor(own, self.interface.sample(board)),
            Some(true) => own,
            Some(false) => {
                self.cable.to_processor(own.only(!DATA_LINES), self.interface.sample(board))
            }
        };
        if levels.floating() & line.mask() != 0 {
            return u32::from(board.floating_byte()) & line.mask() != 0;
        }
        levels.is_high(line)
    }
}
