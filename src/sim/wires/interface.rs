//! The chip's pins: from edges to transfers, with the timing checked.

use super::cable::Levels;
use super::limits::{Access, Limits};
use super::line::{DATA_LINES, Line};
use crate::sim::ViolationKind;
use crate::sim::board::Board;

/// When something last happened, if it has.
#[derive(Clone, Copy, Default)]
struct Moment(Option<u64>);

impl Moment {
    fn now(board: &Board) -> Self {
        Self(Some(board.core.now))
    }

    fn is_within(self, ns: u64, board: &Board) -> bool {
        self.0.is_some_and(|then| board.core.now - then < ns)
    }

    /// Reports `kind` unless `ns` have passed since.
    fn require(self, ns: u64, kind: ViolationKind, board: &mut Board) {
        if self.is_within(ns, board) {
            board.core.report(kind);
        }
    }
}

pub(super) struct Interface {
    limits: &'static Limits,
    levels: Levels,
    access: Access,
    /// The byte of the last read, if the chip answered it.
    output: Option<u8>,
    control_moved: Moment,
    data_moved: Moment,
    started: Moment,
    ended: Moment,
    write_ended: Moment,
    read_ended: Moment,
}

impl Interface {
    pub(super) fn new(limits: &'static Limits, levels: Levels) -> Self {
        let never = Moment::default();
        Self {
            limits,
            levels,
            access: Access::Idle,
            output: None,
            control_moved: never,
            data_moved: never,
            started: never,
            ended: never,
            write_ended: never,
            read_ended: never,
        }
    }

    /// Takes the new levels at the chip's pins.
    pub(super) fn follow(&mut self, levels: Levels, board: &mut Board) {
        let (limits, old) = (self.limits, self.levels);
        if levels == old {
            return;
        }
        let mut access = (limits.decode)(levels);
        let unclocked = limits.clock.is_some_and(|clock| old.is_high(clock));
        if unclocked && self.access == Access::Idle && access != Access::Idle {
            board.core.report(ViolationKind::ControlSetup);
            access = Access::Idle;
        }
        let is_edge = access != self.access;
        if is_edge {
            self.end(access, board);
        }
        if (levels.low ^ old.low) & limits.steady != 0 {
            if !is_edge && access != Access::Idle {
                board.core.report(ViolationKind::ControlSetup);
            } else {
                self.ended.require(limits.hold, ViolationKind::ControlHold, board);
                self.control_moved = Moment::now(board);
            }
        }
        if levels.only(DATA_LINES) != old.only(DATA_LINES) {
            self.write_ended.require(limits.data_hold, ViolationKind::DataHold, board);
            // One report for a byte, not one for each of its lines.
            self.write_ended = Moment::default();
            self.data_moved = Moment::now(board);
        }
        (self.levels, self.access) = (levels, access);
        if levels.is_high(Line::Reset) != old.is_high(Line::Reset) {
            board.hold_in_reset(!levels.is_high(Line::Reset));
        }
        if is_edge {
            self.start(board);
        }
    }

    fn start(&mut self, board: &mut Board) {
        let limits = self.limits;
        match self.access {
            Access::Idle => return,
            Access::Clash => return board.core.report(ViolationKind::BothStrobes),
            Access::Write | Access::Read => {}
        }
        self.control_moved.require(limits.setup_to_start, ViolationKind::ControlSetup, board);
        if self.ended.is_within(limits.rest, board) || self.started.is_within(limits.cycle, board) {
            board.core.report(ViolationKind::ShortCycle);
        }
        self.started = Moment::now(board);
        if self.access == Access::Read {
            self.output = board.read(limits.register(self.levels));
        }
    }

    fn end(&mut self, next: Access, board: &mut Board) {
        let limits = self.limits;
        let strobe = match self.access {
            Access::Idle | Access::Clash => return,
            Access::Write => limits.write_strobe,
            Access::Read => {
                self.read_ended = Moment::now(board);
                limits.read_strobe
            }
        };
        // The second strobe spoils the transfer, and is reported by itself.
        if next == Access::Clash {
            return;
        }
        self.started.require(strobe, ViolationKind::ShortStrobe, board);
        self.control_moved.require(limits.setup_to_end, ViolationKind::ControlSetup, board);
        self.ended = Moment::now(board);
        if self.access == Access::Write {
            self.latch(board);
        }
    }

    fn latch(&mut self, board: &mut Board) {
        self.data_moved.require(self.limits.data_setup, ViolationKind::DataSetup, board);
        let mut byte = self.levels.high as u8;
        let floating = self.levels.floating() as u8;
        if floating != 0 {
            board.core.report(ViolationKind::UndrivenData);
            byte |= board.core.noise.byte() & floating;
        }
        self.write_ended = Moment::now(board);
        board.write(self.limits.register(self.levels), byte);
    }

    pub(super) fn is_driving(&self, board: &Board) -> bool {
        self.output.is_some()
            && (self.access == Access::Read
                || self.read_ended.is_within(self.limits.output_release, board))
    }

    /// What the chip puts on the data lines for a processor that samples them now.
    pub(super) fn sample(&self, board: &mut Board) -> Levels {
        let Some(byte) = self.output else { return Levels::default() };
        let reading = self.access == Access::Read;
        if reading && self.started.is_within(self.limits.access, board) {
            board.core.report(ViolationKind::EarlySample);
            Levels::of_byte(board.core.noise.byte())
        } else if reading || self.read_ended.is_within(self.limits.output_valid, board) {
            Levels::of_byte(byte)
        } else {
            Levels::default()
        }
    }
}
