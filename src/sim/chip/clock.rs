//! The controller's oscillator.

const NS_PER_S: u64 = 1_000_000_000;

/// Converts between clocks and nanoseconds without drift.
#[derive(Clone, Copy)]
pub(in crate::sim) struct Clock {
    hz: u64,
}

impl Clock {
    pub(super) fn new(hz: u32) -> Self {
        Self { hz: hz.max(1).into() }
    }

    /// The length of a few clocks, to the nearest nanosecond.
    #[inline]
    pub(in crate::sim) fn ns(self, clocks: u64) -> u64 {
        (clocks * NS_PER_S + self.hz / 2) / self.hz
    }

    /// The time `clocks` after the start of the current step, on a grid of `step` clocks.
    pub(super) fn after(self, now: u64, step: u64, clocks: u64) -> u64 {
        // Whole seconds are split off to keep the products within 64 bits.
        let (seconds, ns) = (now / NS_PER_S, now % NS_PER_S);
        let tick = seconds * self.hz + ns * self.hz / NS_PER_S;
        let ahead = tick - tick % step + clocks - seconds * self.hz;
        (seconds * NS_PER_S).saturating_add((ahead * NS_PER_S).div_ceil(self.hz))
    }
}
