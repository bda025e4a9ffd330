//! The jobs, on the example's `eight_pins` bus.

#![no_std]
#![no_main]

use t6963c_rp2040::{board, eight_pins};

#[rp2040_hal::entry]
fn main() -> ! {
    t6963c_bench::run(eight_pins::bus(board::start().0))
}
