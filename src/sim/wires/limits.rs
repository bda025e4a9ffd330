//! The two kinds of bus: what their control lines mean, and their timing.

use super::cable::Levels;
use super::line::Line;
use crate::bus::Register;
use crate::sim::spec::Controller;

/// What the control lines ask of the chip.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Idle,
    Write,
    Read,
    /// Both strobes at once.
    Clash,
}

/// Times are in nanoseconds, and zero is no limit.
pub(super) struct Limits {
    pub(super) decode: fn(Levels) -> Access,
    /// The line that alone can start a cycle, if the chip is clocked by one.
    pub(super) clock: Option<Line>,
    /// C/D or RS.
    select: Line,
    /// The lines that must stand still around a strobe.
    pub(super) steady: u32,
    pub(super) setup_to_start: u64,
    pub(super) setup_to_end: u64,
    pub(super) hold: u64,
    pub(super) write_strobe: u64,
    pub(super) read_strobe: u64,
    /// From the end of one strobe to the start of the next.
    pub(super) rest: u64,
    /// From the start of one strobe to the start of the next.
    pub(super) cycle: u64,
    pub(super) data_setup: u64,
    pub(super) data_hold: u64,
    pub(super) access: u64,
    /// How long after a read the chip's data is still sure to be there.
    pub(super) output_valid: u64,
    /// How long after a read the chip may still be driving.
    pub(super) output_release: u64,
}

impl Limits {
    pub(super) fn of(controller: Controller) -> &'static Self {
        match controller {
            Controller::T6963c => &T6963C,
            #[cfg(feature = "lc7981")]
            Controller::Lc7981 => &LC7981,
        }
    }

    pub(super) fn register(&self, levels: Levels) -> Register {
        if levels.is_high(self.select) { Register::Control } else { Register::Data }
    }
}

static T6963C: Limits = Limits {
    decode: |levels| match (
        levels.is_high(Line::Ce),
        levels.is_high(Line::Wr),
        levels.is_high(Line::Rd),
    ) {
        (true, _, _) | (false, true, true) => Access::Idle,
        (false, false, true) => Access::Write,
        (false, true, false) => Access::Read,
        (false, false, false) => Access::Clash,
    },
    clock: None,
    select: Line::Cd,
    steady: Line::Cd.mask(),
    setup_to_start: 0,
    setup_to_end: 100,
    hold: 10,
    write_strobe: 80,
    read_strobe: 150,
    rest: 0,
    cycle: 0,
    data_setup: 80,
    data_hold: 40,
    access: 150,
    output_valid: 10,
    output_release: 50,
};

#[cfg(feature = "lc7981")]
static LC7981: Limits = Limits {
    decode: |levels| match (
        levels.is_high(Line::Cs),
        levels.is_high(Line::E),
        levels.is_high(Line::Rw),
    ) {
        (true, _, _) | (false, false, _) => Access::Idle,
        (false, true, false) => Access::Write,
        (false, true, true) => Access::Read,
    },
    clock: Some(Line::E),
    select: Line::Rs,
    steady: Line::Rs.mask() | Line::Rw.mask() | Line::Cs.mask(),
    setup_to_start: 140,
    setup_to_end: 0,
    hold: 10,
    write_strobe: 450,
    read_strobe: 450,
    rest: 450,
    cycle: 1000,
    data_setup: 225,
    data_hold: 20,
    access: 225,
    output_valid: 0,
    output_release: 20,
};
