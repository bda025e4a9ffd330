//! The GPIO bus, `init`, `clear` and each direct drawing method, on values known only at run time.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, Pixel, Point, Size};
use embedded_graphics_core::primitives::Rectangle;
use t6963c::bus::{Bus, ControlPins, CycleDelay, GpioBus};
use t6963c::{Display, Error, Layout, Panel, layout};
use t6963c_size_probe::{Pin, Port, input};

const LAYOUT: Layout = layout!(Layout::builder(Panel::P240X128));

type Wired = GpioBus<Port, Pin, CycleDelay>;
const RAM: usize = size_of::<Display<Wired>>() - size_of::<Wired>();

/// The rig reads this symbol's size. Its section is not loaded, so it adds nothing to the flash.
#[unsafe(no_mangle)]
#[unsafe(link_section = ".uninit.sizes")]
#[used]
static mut DISPLAY_WITHOUT_BUS: [u8; RAM] = [0; RAM];

#[cortex_m_rt::entry]
fn main() -> ! {
    let [cd, wr, rd, ce, reset] =
        [Pin(1 << 8), Pin(1 << 9), Pin(1 << 10), Pin(1 << 11), Pin(1 << 12)];
    let pins = ControlPins { cd, wr, rd, ce: Some(ce), reset: Some(reset) };
    let delay = CycleDelay::new(125_000_000, cortex_m::asm::delay);
    let mut lcd = Display::new(GpioBus::new(Port, pins, delay), LAYOUT);
    loop {
        black_box(draw(&mut lcd).is_ok());
    }
}

fn draw<B: Bus>(lcd: &mut Display<B>) -> Result<(), Error<B::Error>> {
    let point = || Point::new(input() as i32, input() as i32);
    let area = || Rectangle::new(point(), Size::new(input(), input()));
    let color = || BinaryColor::from(input() & 1 != 0);

    lcd.init()?;
    lcd.clear(color())?;
    lcd.fill_solid(&area(), color())?;
    lcd.fill_contiguous(&area(), (0..input()).map(|_| color()))?;
    lcd.draw_iter((0..input()).map(|_| Pixel(point(), color())))
}
