//! Draws straight into the module, with no frame buffer, on the portable eight-pin bus.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use t6963c::{Display, Error, Font, Layout, Panel, bus::Bus, layout};
use t6963c_rp2040::{board, eight_pins, scene};

/// Your module: its size, and the font that its FS pin selects (low is 8x8).
const LAYOUT: Layout = layout!(Layout::builder(Panel::P240X128).font(Font::F8X8));

#[rp2040_hal::entry]
fn main() -> ! {
    let (wires, mut timer) = board::start();
    let mut bus = eight_pins::bus(wires);
    loop {
        // Starting over lets you mend the wiring while it runs.
        if let Err(error) = animate(&mut bus, &mut timer) {
            defmt::error!("display: {}", error);
        }
        timer.delay_ms(1000);
    }
}

fn animate<B: Bus>(bus: B, timer: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
    let mut lcd = Display::new(bus, LAYOUT);
    lcd.init()?;
    defmt::info!("the module answers");

    scene::backdrop(&mut lcd)?;
    for frame in (0..=u8::MAX).cycle() {
        scene::trace(&mut lcd, frame)?;
        timer.delay_ms(100);
    }
    Ok(())
}
