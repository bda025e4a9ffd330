//! Injecting faults, and keeping those that last or are yet to come.

use std::vec::Vec;

use super::{Board, Core, Event};
use crate::sim::Fault;

#[derive(Clone, Copy)]
pub(super) struct PlannedError {
    transfer: u64,
    pub(super) completes: bool,
}

#[derive(Default)]
pub(super) struct Faults {
    /// What the bus reads while the module is missing.
    pub(super) absent: Option<u8>,
    stall_from_transfer: Option<u64>,
    stall_until_ns: u64,
    bus_errors: Vec<PlannedError>,
}

impl Faults {
    #[inline]
    pub(super) fn is_stalled(&self, core: &Core) -> bool {
        core.now < self.stall_until_ns
            || matches!(self.stall_from_transfer, Some(first) if core.transfers >= first)
    }

    #[inline]
    pub(super) fn take_bus_error(&mut self, transfer: u64) -> Option<PlannedError> {
        if self.bus_errors.is_empty() {
            return None;
        }
        let error = *self.bus_errors.iter().find(|error| error.transfer == transfer)?;
        self.bus_errors.retain(|error| error.transfer > transfer);
        Some(error)
    }
}

impl Board {
    pub(in crate::sim) fn inject(&mut self, fault: Fault) {
        let Self { core, chip, faults, .. } = self;
        match fault {
            Fault::NoModule { reads } => faults.absent = Some(reads),
            Fault::Stall => faults.stall_from_transfer = Some(core.transfers),
            Fault::StallAt { transfer } => {
                let first = core.transfers.saturating_add(transfer);
                faults.stall_from_transfer =
                    Some(faults.stall_from_transfer.map_or(first, |other| other.min(first)));
            }
            Fault::StallFor(duration) => {
                let ns = u64::try_from(duration.as_nanos()).unwrap_or(u64::MAX);
                faults.stall_until_ns = faults.stall_until_ns.max(core.now.saturating_add(ns));
            }
            Fault::BusError { transfer, completes } => {
                let transfer = core.transfers.saturating_add(transfer);
                faults.bus_errors.push(PlannedError { transfer, completes });
            }
            Fault::Reset => {
                chip.reset(core);
                self.awake_at = 0;
                self.record(Event::Reset);
            }
            Fault::BrownOut => {
                chip.brown_out(core);
                self.awake_at = 0;
            }
            Fault::Ram { address, value } => core.ram.corrupt(address, value),
        }
    }

    pub(in crate::sim) fn clear_faults(&mut self) {
        self.faults = Faults::default();
        self.core.ram.mend();
    }
}
