//! The fast bus: DB0-DB7 are GP0-GP7, so one register access reaches them all.

use core::convert::Infallible;

use t6963c::bus::{Bus, DataPort, GpioBus, Transceiver};

use crate::board::{Output, Wires, bus_delay, sio};

pub fn bus(wires: Wires) -> impl Bus<Error: defmt::Format> {
    let port = SioPort { _pins: wires.data };
    GpioBus::new(Transceiver::new(port, wires.dir), wires.control, bus_delay())
}

/// GP0-GP7. It holds the pins so that nothing else can use them.
struct SioPort {
    _pins: [Output; 8],
}

// SAFETY, for each write: any value is valid, and these name only GP0-GP7.
impl DataPort for SioPort {
    type Error = Infallible;

    fn drive(&mut self, byte: u8) -> Result<(), Infallible> {
        sio().gpio_out_clr().write(|w| unsafe { w.bits(0xFF) });
        sio().gpio_out_set().write(|w| unsafe { w.bits(byte.into()) });
        sio().gpio_oe_set().write(|w| unsafe { w.bits(0xFF) });
        Ok(())
    }

    fn release(&mut self) -> Result<(), Infallible> {
        sio().gpio_oe_clr().write(|w| unsafe { w.bits(0xFF) });
        Ok(())
    }

    fn sample(&mut self) -> Result<u8, Infallible> {
        Ok(sio().gpio_in().read().bits() as u8)
    }
}
