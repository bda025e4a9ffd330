//! What both controllers have: time, RAM, a busy state and a record of violations.

use super::clock::Clock;
use super::noise::Noise;
use super::ram::Ram;
use crate::sim::violation::Log;
use crate::sim::{Spec, ViolationKind};

pub(in crate::sim) struct Core {
    pub(in crate::sim) spec: Spec,
    pub(in crate::sim) clock: Clock,
    pub(in crate::sim) ram: Ram,
    pub(in crate::sim) noise: Noise,
    pub(in crate::sim) log: Log,
    /// Nanoseconds since power-up.
    pub(in crate::sim) now: u64,
    pub(in crate::sim) transfers: u64,
    pub(in crate::sim) clocks_spent: u64,
    pub(in crate::sim) blink_shown: bool,
    pub(in crate::sim) stalled: bool,
    /// The last status read showed ready, and no transfer has used that up.
    pub(in crate::sim) permitted: bool,
    pub(super) ready_at: u64,
    /// From when a T6963C takes Auto Reset whatever its status shows.
    pub(super) quiet_at: u64,
}

impl Core {
    pub(in crate::sim) fn new(spec: Spec) -> Self {
        let mut noise = Noise::new(spec.seed);
        Self {
            spec,
            clock: Clock::new(spec.hz()),
            ram: Ram::new(&spec, &mut noise),
            noise,
            log: Log::default(),
            now: 0,
            transfers: 0,
            clocks_spent: 0,
            blink_shown: true,
            stalled: false,
            permitted: false,
            ready_at: 0,
            quiet_at: 0,
        }
    }

    #[inline]
    pub(in crate::sim) fn wait(&mut self, ns: u64) {
        self.now = self.now.saturating_add(ns);
    }

    pub(in crate::sim) fn wait_until_idle(&mut self) {
        self.now = self.now.max(self.ready_at).max(self.quiet_at);
    }

    pub(in crate::sim) fn report(&mut self, kind: ViolationKind) {
        self.log.record(kind, self.now, self.transfers);
    }

    #[inline]
    pub(super) fn is_busy(&self) -> bool {
        self.stalled || self.now < self.ready_at
    }

    pub(super) fn become_ready(&mut self) {
        (self.ready_at, self.quiet_at) = (0, 0);
    }

    /// Goes busy for `clocks` from the start of the current `step`.
    #[inline]
    pub(super) fn go_busy(&mut self, step: u64, clocks: u64) {
        if !self.spec.never_busy {
            self.ready_at = self.clock.after(self.now, step, clocks);
        }
    }

    /// Whether the chip takes a transfer now. Having shown ready, it does even if it has stalled.
    #[inline]
    pub(super) fn admits(&mut self) -> bool {
        if self.permitted {
            return true;
        }
        let busy = self.is_busy();
        self.report(if busy { ViolationKind::Busy } else { ViolationKind::MissingStatusCheck });
        !busy
    }

    /// Reports stray pixels if `scan`, given a way to read RAM, reads any that was never written.
    pub(super) fn check_shown(&mut self, scan: impl FnOnce(&Self, &mut dyn FnMut(u16) -> u8)) {
        let mut stray = false;
        scan(self, &mut |address| {
            stray |= !self.ram.is_written(address);
            self.ram.read(address)
        });
        if stray {
            self.report(ViolationKind::StrayPixels);
        }
    }
}
