//! The jobs, with no tuning: the HAL's erased pins, its safe calls and `asm::delay`.

#![no_std]
#![no_main]

use embedded_hal::digital::InputPin;
use rp2040_hal::gpio::OutputEnableOverride::{Disable, Enable};
use t6963c::bus::{CycleDelay, Direction, GpioBus, PushPullPort, Transceiver};
use t6963c_rp2040::board::{self, CLOCK_HZ};

#[rp2040_hal::entry]
fn main() -> ! {
    let (wires, _) = board::start();
    let port = PushPullPort::new(
        wires.data,
        |pin, direction| {
            let drives = direction == Direction::Output;
            pin.set_output_enable_override(if drives { Enable } else { Disable });
            Ok(())
        },
        |pin| pin.as_input().is_high(),
    );
    let delay = CycleDelay::new(CLOCK_HZ, cortex_m::asm::delay);
    t6963c_bench::run(GpioBus::new(Transceiver::new(port, wires.dir), wires.control, delay))
}
