//! The jobs, in the order that the rig expects. Each runs while GP25 is high.

#![no_std]

mod pictures;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::DrawTarget};
use rp2040_hal::pac;
use t6963c::command::Command;
use t6963c::{Area, Display, Error, Layout, Panel, bus::Bus, layout};

const LAYOUT: Layout = layout!(Layout::builder(Panel::P240X128));
const MARKER: usize = 25;

/// Runs every job. After an error the rig finds some missing.
pub fn run<B: Bus>(bus: B) -> ! {
    // SAFETY: the example leaves GP25 alone.
    let chip = unsafe { pac::Peripherals::steal() };
    chip.IO_BANK0.gpio(MARKER).gpio_ctrl().write(|w| w.funcsel().sio());
    // SAFETY: any value is valid.
    chip.SIO.gpio_oe_set().write(|w| unsafe { w.bits(1 << MARKER) });
    let _ = jobs(bus);
    loop {
        cortex_m::asm::wfi();
    }
}

fn jobs<B: Bus>(bus: B) -> Result<(), Error<B::Error>> {
    let mut lcd = Display::new(bus, LAYOUT);
    lcd.init()?;

    let page = LAYOUT.area(Area::Graphic).map_or(0, |area| area.start as u16);
    let noise: [u8; pictures::PAGE_LEN] = core::array::from_fn(pictures::noise);
    timed(|| {
        lcd.commands().execute(Command::SetAddressPointer(page))?;
        lcd.commands().auto_write(&noise)
    })?;

    // A new buffer knows nothing of the module, so its first flush sends every byte.
    let mut storage = [0; LAYOUT.buffer_len()];
    let mut lcd = lcd.into_buffered(&mut storage)?;
    timed(|| {
        pictures::simple_frame(&mut lcd)?;
        lcd.flush()
    })?;

    pictures::simple_frame(&mut lcd)?;
    timed(|| lcd.flush())?;

    lcd.clear(BinaryColor::Off)?;
    lcd.flush()?;
    timed(|| {
        pictures::simple_frame(&mut lcd)?;
        lcd.flush()
    })
}

fn timed<T>(job: impl FnOnce() -> T) -> T {
    toggle_marker();
    let outcome = job();
    toggle_marker();
    outcome
}

/// The fences keep the optimiser from moving any of a job's work across the marker.
#[inline(never)]
fn toggle_marker() {
    cortex_m::asm::dsb();
    // SAFETY: the write moves only GP25.
    unsafe { (*pac::SIO::PTR).gpio_out_xor().write(|w| w.bits(1 << MARKER)) };
    cortex_m::asm::dsb();
}
