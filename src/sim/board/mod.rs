//! A module at the level of whole transfers, where the byte bus and the pins meet.

mod faults;
mod replay;

use self::faults::Faults;
use super::chip::{Chip, Core};
use super::trace::Event;
use super::{BusError, Glass, Spec, Trace, ViolationKind};
use crate::bus::Register;

/// The reset pulse that is needed at power-up.
const POWER_UP_NS: u64 = 1_000_000;
const RESET_CLOCKS: u64 = 6;
/// No datasheet says how long a reset takes to wear off.
const AFTER_RESET_NS: u64 = 10_000_000;

pub(super) struct Board {
    pub(super) core: Core,
    pub(super) chip: Chip,
    pub(super) trace: Option<Trace>,
    faults: Faults,
    reset_low_since: Option<u64>,
    awake_at: u64,
}

impl Board {
    pub(super) fn new(spec: Spec) -> Self {
        let mut core = Core::new(spec);
        let chip = Chip::new(&mut core);
        let faults = Faults::default();
        Self { core, chip, trace: None, faults, reset_low_since: None, awake_at: 0 }
    }

    /// Runs a transfer of the byte bus, which takes time and may be made to fail.
    #[inline]
    pub(super) fn bus_cycle<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> Result<T, BusError> {
        self.core.wait(self.chip.bus_cycle_ns());
        match self.faults.take_bus_error(self.core.transfers) {
            None => return Ok(run(self)),
            Some(error) if error.completes => drop(run(self)),
            Some(_) => self.core.transfers += 1,
        }
        Err(BusError)
    }

    #[inline]
    pub(super) fn write(&mut self, register: Register, byte: u8) {
        if self.is_listening() {
            self.chip.write(&mut self.core, register, byte);
        }
        self.finish(Event::Write(register, byte));
    }

    /// The byte that the chip drives, or `None` if it leaves the bus floating.
    #[inline]
    pub(super) fn read(&mut self, register: Register) -> Option<u8> {
        let byte = self.is_listening().then(|| self.chip.read(&mut self.core, register));
        self.finish(Event::Read(register, byte.or(self.faults.absent).unwrap_or(0)));
        byte
    }

    /// What data lines read while nothing drives them.
    pub(super) fn floating_byte(&mut self) -> u8 {
        self.faults.absent.unwrap_or_else(|| self.core.noise.byte())
    }

    #[inline]
    fn is_listening(&mut self) -> bool {
        if self.faults.absent.is_some() {
            return false;
        }
        if self.reset_low_since.is_some() {
            self.core.report(ViolationKind::DuringReset);
            return false;
        }
        if self.core.now < self.awake_at {
            self.core.report(ViolationKind::TooSoonAfterReset);
            return false;
        }
        self.core.stalled = self.faults.is_stalled(&self.core);
        true
    }

    #[inline]
    fn finish(&mut self, event: Event) {
        self.core.transfers += 1;
        self.record(event);
    }

    #[inline]
    pub(super) fn record(&mut self, event: Event) {
        if let Some(trace) = &mut self.trace {
            trace.events.push(event);
        }
    }

    /// Follows the level of /RESET.
    pub(super) fn hold_in_reset(&mut self, held: bool) {
        let now = self.core.now;
        match self.reset_low_since {
            None if held => {
                self.reset_low_since = Some(now);
                self.record(Event::Reset);
                if self.faults.absent.is_none() {
                    self.core.permitted = false;
                    self.chip.reset(&mut self.core);
                }
            }
            Some(since) if !held => {
                self.reset_low_since = None;
                self.awake_at = now.saturating_add(AFTER_RESET_NS);
                if now < POWER_UP_NS || now - since < self.core.clock.ns(RESET_CLOCKS) {
                    self.core.report(ViolationKind::ShortReset);
                }
            }
            _ => {}
        }
    }

    pub(super) fn pulse_reset(&mut self) {
        self.hold_in_reset(true);
        self.core.wait(POWER_UP_NS);
        self.hold_in_reset(false);
    }

    pub(super) fn glass(&self) -> Glass {
        self.chip.glass(&self.core)
    }
}
