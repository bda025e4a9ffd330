//! Two ways to make a bus of the same wires.

use embedded_hal::delay::DelayNs;
use t6963c::bus::{Bus, CycleDelay, GpioBus, PushPullPort, Transceiver};

use crate::board::{CLOCK_HZ, Wires};
use crate::sio::{SioPin, SioPort};

/// The fastest, for data lines on GP0-GP7.
pub fn whole_port(wires: Wires) -> impl Bus<Error: defmt::Format> {
    let port = Transceiver::new(SioPort::new(wires.data), wires.dir);
    GpioBus::new(port, wires.control.map(SioPin::new), delay())
}

/// The crate's portable port, for data lines on any eight pins.
pub fn eight_pins(wires: Wires) -> impl Bus<Error: defmt::Format> {
    let port = PushPullPort::new(wires.data.map(SioPin::new), SioPin::turn, SioPin::is_high);
    GpioBus::new(Transceiver::new(port, wires.dir), wires.control.map(SioPin::new), delay())
}

/// The HAL's `Timer` will not do for bus timing: it is coarse, and may return early.
pub fn delay() -> impl DelayNs {
    // A turn of this loop takes three cycles. The last takes two, and loading `turns` makes up
    // for that. `cortex_m::asm::delay` serves too, but adds a turn and padding to each wait.
    CycleDelay::new(CLOCK_HZ / 3, |turns| {
        // SAFETY: it only counts a register down.
        unsafe {
            core::arch::asm!("2: subs {0}, #1", "bhi 2b", inout(reg) turns => _, options(nomem, nostack));
        }
    })
}
