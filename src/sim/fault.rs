//! What can go wrong with a module.

use core::time::Duration;

use super::Line;

/// A mishap for [`Module::inject`](super::Module::inject).
///
/// A `transfer` counts reads and writes from the injection, status reads too: 0 is the next.
///
/// # Examples
///
/// ```
/// use t6963c::Panel;
/// use t6963c::bus::{Bus, Register};
/// use t6963c::sim::{Fault, Module, Spec};
///
/// let module = Module::new(Spec::t6963c(Panel::P240X64));
/// module.inject(Fault::NoModule { reads: 0xFF });
/// assert_eq!(module.bus().read(Register::Control), Ok(0xFF));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fault {
    /// Nothing is on the bus until the faults are cleared. The module keeps its state.
    NoModule {
        /// What every read gives.
        reads: u8,
    },
    /// The status shows busy until the faults are cleared. A transfer for which it has already
    /// shown ready is still taken.
    Stall,
    /// A [`Stall`](Self::Stall) that begins later.
    StallAt {
        /// The first transfer of the stall.
        transfer: u64,
    },
    /// A [`Stall`](Self::Stall) that ends after this much virtual time.
    StallFor(Duration),
    /// One transfer on the [`ByteBus`](super::ByteBus) returns an error.
    BusError {
        /// The transfer that fails.
        transfer: u64,
        /// Whether the chip sees it all the same.
        completes: bool,
    },
    /// A pulse on /RESET that the processor did not send. The chip is ready at once.
    Reset,
    /// RAM and registers become random and the display goes off, as at power-up. The chip is
    /// ready at once.
    BrownOut,
    /// One byte of RAM changes.
    Ram {
        /// Its address.
        address: u16,
        /// Its new value.
        value: u8,
    },
}

/// A flaw in the cable or the RAM. Those in the cable act on pins only, not on the byte bus.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Defect {
    /// The line is low at both ends.
    StuckLow(Line),
    /// The line is high at both ends.
    StuckHigh(Line),
    /// The line is cut. A data line then floats at random, and a control line floats high.
    Open(Line),
    /// Both lines are low if either is driven low.
    Shorted(Line, Line),
    /// Each line arrives at the other's pin.
    Crossed(Line, Line),
    /// The line arrives with the opposite level.
    Inverted(Line),
    /// DB0 arrives at DB7, DB1 at DB6, and so on.
    ReversedData,
    /// Some bits of one RAM byte never change.
    BadCell {
        /// The byte's address.
        address: u16,
        /// The bits that stay 0.
        stuck_low: u8,
        /// The bits that stay 1.
        stuck_high: u8,
    },
}
