//! A spectrum analyser's screen, on a display of any size.

use embedded_graphics::geometry::AnchorY::Top;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10, ascii::FONT_7X13_BOLD};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Alignment, Text};

const TITLE_HEIGHT: u32 = 15;
const SEGMENT: Size = Size::new(12, 3);
const PITCH: Point = Point::new(14, 4);

/// Draws all of frame number `frame`. A flush sends only what differs from the last one.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(lcd: &mut D, frame: u8) -> Result<(), D::Error> {
    let screen = lcd.bounding_box();
    let (width, height) = (screen.size.width as i32, screen.size.height as i32);
    lcd.clear(Off)?;
    screen.into_styled(PrimitiveStyle::with_stroke(On, 1)).draw(lcd)?;
    lcd.fill_solid(&screen.resized_height(TITLE_HEIGHT, Top), On)?;
    Text::new("T6963C", Point::new(5, 11), MonoTextStyle::new(&FONT_7X13_BOLD, Off)).draw(lcd)?;
    let (small, corner) = (MonoTextStyle::new(&FONT_6X10, Off), Point::new(width - 5, 10));
    Text::with_alignment("STM32F411", corner, small, Alignment::Right).draw(lcd)?;

    let (bars, steps) = ((width - 6) / PITCH.x, (height - TITLE_HEIGHT as i32 - 8) / PITCH.y);
    let origin = Point::new((width - bars * PITCH.x) / 2 + 1, height - 7);
    let time = i32::from(frame);
    for bar in 0..bars {
        let level = 2 * zigzag(27 * bar + 5 * time) + zigzag(71 * bar - 9 * time);
        for step in 0..=level * (steps - 1) / (3 * 128) {
            let corner = origin + Point::new(bar * PITCH.x, -step * PITCH.y);
            lcd.fill_solid(&Rectangle::new(corner, SEGMENT), On)?;
        }
    }
    Ok(())
}

/// From 128 down to 0 and back, with a period of 256.
fn zigzag(time: i32) -> i32 {
    ((time & 255) - 128).abs()
}
