//! The portable bus: the crate's own port, on any eight pins.

use embedded_hal::digital::InputPin;
use t6963c::bus::{Bus, Direction, GpioBus, PushPullPort, Transceiver};

use crate::board::{Output, Wires, bus_delay, sio};

pub fn bus(wires: Wires) -> impl Bus<Error: defmt::Format> {
    let port = PushPullPort::new(
        wires.data,
        |pin: &mut Output, direction| {
            // The HAL's safe way, `set_output_enable_override`, goes over a slower bus.
            let mask = 1 << pin.id().num;
            // SAFETY: any value is valid, and this one names only `pin`.
            match direction {
                Direction::Input => sio().gpio_oe_clr().write(|w| unsafe { w.bits(mask) }),
                Direction::Output => sio().gpio_oe_set().write(|w| unsafe { w.bits(mask) }),
            };
            Ok(())
        },
        |pin| pin.as_input().is_high(),
    );
    GpioBus::new(Transceiver::new(port, wires.dir), wires.control, bus_delay())
}
