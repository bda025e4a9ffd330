//! Animates through a frame buffer, on the whole-port bus.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use t6963c::{Display, Error, Font, Layout, Panel, bus::Bus, layout};
use t6963c_rp2040::{board, scene, whole_port};

/// Your module: its size, and the font that its FS pin selects (low is 8x8).
const LAYOUT: Layout = layout!(Layout::builder(Panel::P240X128).font(Font::F8X8));

#[rp2040_hal::entry]
fn main() -> ! {
    let (wires, mut timer) = board::start();
    let mut bus = whole_port::bus(wires);
    loop {
        // Starting over lets you mend the wiring while it runs.
        if let Err(error) = animate(&mut bus, &mut timer) {
            defmt::error!("display: {}", error);
        }
        timer.delay_ms(1000);
    }
}

fn animate<B: Bus>(bus: B, timer: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
    let mut storage = [0; LAYOUT.buffer_len()];
    let mut lcd = Display::new(bus, LAYOUT).into_buffered(&mut storage)?;
    lcd.init()?;
    defmt::info!("the module answers");

    scene::backdrop(&mut lcd)?;
    for frame in (0..=u8::MAX).cycle() {
        scene::trace(&mut lcd, frame)?;
        lcd.flush()?;
        timer.delay_ms(40);
    }
    Ok(())
}
