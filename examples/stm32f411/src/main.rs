//! Animates a module with the async flush, while a second task fades the board's LED.

#![no_std]
#![no_main]

mod scene;

use embassy_executor::Spawner;
use embassy_stm32::gpio::{Flex, Level, Output, Pull, Speed};
use embassy_stm32::{Config, rcc};
use embassy_time::Timer;
use t6963c::bus::{Bus, ControlPins, CycleDelay, Direction, GpioBus, PushPullPort};
use t6963c::{Display, Error, Font, Layout, Panel, layout};
use {defmt_rtt as _, panic_probe as _};

/// Your module: its size, and the font that its FS pin selects (low is 8x8).
const LAYOUT: Layout = layout!(Layout::builder(Panel::P240X128).font(Font::F8X8));

/// What `clocks` sets. Bus timing is counted from it.
const CLOCK_HZ: u32 = 96_000_000;

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_stm32::init(clocks());
    spawner.spawn(defmt::unwrap!(breathe(Output::new(p.PC13, Level::High, Speed::Low))));

    // The module drives these to 5 V, which they tolerate only with their pulls off.
    let db0_to_db7 = [
        Flex::new(p.PB12),
        Flex::new(p.PB13),
        Flex::new(p.PB14),
        Flex::new(p.PB15),
        Flex::new(p.PB6),
        Flex::new(p.PB7),
        Flex::new(p.PB8),
        Flex::new(p.PB9),
    ];
    let port = PushPullPort::new(
        db0_to_db7,
        |pin, direction| {
            match direction {
                Direction::Input => pin.set_as_input(Pull::None),
                Direction::Output => pin.set_as_output(Speed::Medium),
            }
            Ok(())
        },
        |pin| Ok(Flex::is_high(pin)),
    );
    let pins = ControlPins {
        cd: Output::new(p.PA1, Level::High, Speed::Medium),
        wr: Output::new(p.PA2, Level::High, Speed::Medium),
        rd: Output::new(p.PA3, Level::High, Speed::Medium),
        ce: Some(Output::new(p.PB0, Level::High, Speed::Medium)),
        reset: Some(Output::new(p.PB1, Level::High, Speed::Medium)),
    };
    // embassy-time's `Delay` counts ticks of 30 µs, far too long for a bus cycle.
    let mut bus = GpioBus::new(port, pins, CycleDelay::new(CLOCK_HZ, cortex_m::asm::delay));

    loop {
        // Starting over lets you mend the wiring while it runs.
        if let Err(error) = animate(&mut bus).await {
            defmt::error!("display: {}", error);
        }
        Timer::after_secs(1).await;
    }
}

async fn animate<B: Bus>(bus: B) -> Result<(), Error<B::Error>> {
    let mut storage = [0; LAYOUT.buffer_len()];
    let mut lcd = Display::new(bus, LAYOUT).into_buffered(&mut storage)?;
    lcd.init()?;
    defmt::info!("the module answers");

    for frame in (0..=u8::MAX).cycle() {
        scene::draw(&mut lcd, frame)?;
        lcd.flush_async().await?;
        Timer::after_millis(40).await;
    }
    Ok(())
}

/// Fades the LED in and out by switching it every few milliseconds, during a flush too.
#[embassy_executor::task]
async fn breathe(mut led: Output<'static>) {
    for percent in (0..100).chain((1..=100).rev()).cycle() {
        led.set_low();
        Timer::after_micros(50 * percent).await;
        led.set_high();
        Timer::after_micros(50 * (100 - percent)).await;
    }
}

/// 96 MHz from the internal oscillator, as Black Pills come with different crystals.
fn clocks() -> Config {
    let mut config = Config::default();
    config.rcc.pll_src = rcc::PllSource::HSI;
    config.rcc.pll = Some(rcc::Pll {
        prediv: rcc::PllPreDiv::DIV8,
        mul: rcc::PllMul::MUL96,
        divp: Some(rcc::PllPDiv::DIV2),
        divq: Some(rcc::PllQDiv::DIV4),
        divr: None,
    });
    config.rcc.sys = rcc::Sysclk::PLL1_P;
    config.rcc.apb1_pre = rcc::APBPrescaler::DIV2;
    config
}
