//! What the glass should show, drawn by embedded-graphics alone.

use std::convert::Infallible;
use std::path::Path;

use embedded_graphics::framebuffer::Framebuffer;
use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::pixelcolor::raw::{BigEndian, RawU1};
use embedded_graphics::prelude::*;
use t6963c::sim::Glass;

use crate::Result;

pub type Picture = Framebuffer<BinaryColor, RawU1, BigEndian, 240, 128, 3840>;

pub fn draw(scene: impl FnOnce(&mut Picture) -> std::result::Result<(), Infallible>) -> Picture {
    let mut picture = Picture::new();
    let Ok(()) = scene(&mut picture);
    picture
}

pub fn compare(what: &str, glass: &Glass, expected: &Picture) -> Result {
    let points = expected.bounding_box().points();
    match points.filter(|&point| glass.pixel(point) != expected.pixel(point)).count() {
        0 => Ok(()),
        wrong => Err(format!("{what}: {wrong} pixels are wrong in\n{glass}").into()),
    }
}

pub fn save(glass: &Glass, path: &Path) -> Result {
    let picture = draw(|picture| glass.draw(picture));
    Ok(std::fs::write(path, [b"P4 240 128\n", picture.data().as_slice()].concat())?)
}
