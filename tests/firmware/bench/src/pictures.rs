//! What the jobs send. The rig compiles this file too, to know what the glass should show.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};
use embedded_graphics::text::Text;

/// The bytes of a 240x128 page at 8x8.
pub const PAGE_LEN: usize = 3840;

/// The byte at `offset` in the long auto write.
pub fn noise(offset: usize) -> u8 {
    ((offset as u32 + 1).wrapping_pow(3).wrapping_mul(0x9E37_79B9) >> 24) as u8
}

/// Clears, and draws a border, a line of text, a circle and a diagonal.
pub fn simple_frame<D: DrawTarget<Color = BinaryColor>>(lcd: &mut D) -> Result<(), D::Error> {
    let thin = PrimitiveStyle::with_stroke(On, 1);
    lcd.clear(Off)?;
    lcd.bounding_box().into_styled(thin).draw(lcd)?;
    Text::new("Hello, world!", Point::new(10, 20), MonoTextStyle::new(&FONT_6X10, On)).draw(lcd)?;
    Circle::new(Point::new(150, 34), 61).into_styled(thin).draw(lcd)?;
    Line::new(Point::new(0, 127), Point::new(239, 0)).into_styled(thin).draw(lcd)
}
