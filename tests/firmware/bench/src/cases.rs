//! Pictures, bitmaps and changes away from the best path. The rig compiles this file too.

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use t6963c::{Blend, Font, Layout, Panel, Rotation, layout};

use super::screens::{PICTURE, Target};

pub const LAYOUTS: [Layout; 2] = [
    layout!(Layout::builder(Panel::P240X128)),
    layout!(Layout::builder(Panel::P240X128).font(Font::F6X8)),
];

/// The bytes that the screens are drawn in strips of.
pub const STRIPS: [usize; 3] = [240, 960, 3840];

/// Noise, as an embedded-graphics image.
pub struct Picture {
    pub name: &'static str,
    pub size: Size,
    top_left: Point,
    pub rotation: Rotation,
}

pub const PICTURES: [Picture; 12] = [
    Picture::new("full screen", (240, 128), (0, 0), Rotation::Deg0),
    Picture::new("upside down", (240, 128), (0, 0), Rotation::Deg180),
    Picture::new("203 wide at x = 3", (203, 100), (3, 5), Rotation::Deg0),
    Picture::new("over the top left", (231, 120), (-37, -21), Rotation::Deg0),
    Picture::new("over the bottom right", (200, 120), (101, 50), Rotation::Deg180),
    Picture::new("32 wide at x = 5", (32, 128), (5, 0), Rotation::Deg0),
    Picture::new("13 wide at x = 5", (13, 128), (5, 0), Rotation::Deg0),
    Picture::new("8 wide at x = 5", (8, 128), (5, 0), Rotation::Deg0),
    Picture::new("4 wide, upside down", (4, 128), (5, 0), Rotation::Deg180),
    Picture::new("2 wide at x = 23", (2, 128), (23, 0), Rotation::Deg0),
    Picture::new("16x16 at x = 5", (16, 16), (5, 0), Rotation::Deg0),
    Picture::new("8x8 at x = 5", (8, 8), (5, 0), Rotation::Deg0),
];

impl Picture {
    const fn new(name: &'static str, size: (u32, u32), at: (i32, i32), rotation: Rotation) -> Self {
        Self { name, size: Size::new(size.0, size.1), top_left: Point::new(at.0, at.1), rotation }
    }

    pub fn draw<D: Target>(&self, lcd: &mut D) -> Result<(), D::Error> {
        let len = self.size.width.div_ceil(8) * self.size.height;
        let raw = ImageRaw::<BinaryColor>::new(&PICTURE[..len as usize], self.size.width);
        Image::new(&raw, self.top_left).draw(lcd)
    }
}

/// Noise, as a packed bitmap of the screen's size.
pub struct Packed {
    pub name: &'static str,
    pub xbm: bool,
    pub x: i32,
    pub blend: Blend,
}

pub const BITMAPS: [Packed; 6] = [
    Packed { name: "opaque", xbm: false, x: 0, blend: Blend::Opaque },
    Packed { name: "opaque XBM", xbm: true, x: 0, blend: Blend::Opaque },
    Packed { name: "opaque at x = 3", xbm: false, x: 3, blend: Blend::Opaque },
    Packed { name: "transparent", xbm: false, x: 0, blend: Blend::Transparent },
    Packed { name: "XOR", xbm: false, x: 0, blend: Blend::Xor },
    Packed { name: "XOR XBM at x = -5", xbm: true, x: -5, blend: Blend::Xor },
];

/// Changes that are hard to plan.
pub struct Scatter {
    pub name: &'static str,
    /// Which bytes of an 8x8 page change, and in which pixels.
    changes: fn(usize) -> bool,
    pixels: u8,
}

pub const SCATTERS: [Scatter; 10] = [
    Scatter { name: "2% of the bytes", changes: |at| PICTURE[at] < 5, pixels: 0x04 },
    Scatter { name: "10% of the bytes", changes: |at| PICTURE[at] < 26, pixels: 0x0F },
    Scatter { name: "20%, in one bit", changes: |at| PICTURE[at] < 51, pixels: 0x04 },
    Scatter { name: "25% of the bytes", changes: |at| PICTURE[at] < 64, pixels: 0x0F },
    Scatter { name: "50% of the bytes", changes: |at| PICTURE[at] < 128, pixels: 0x0F },
    Scatter { name: "every 5th, one bit", changes: |at| at % 5 == 0, pixels: 0x04 },
    Scatter { name: "every 6th, one bit", changes: |at| at % 6 == 0, pixels: 0x04 },
    Scatter { name: "every 7th byte", changes: |at| at % 7 == 0, pixels: 0x0C },
    Scatter { name: "3 in every 10", changes: |at| at % 10 < 3, pixels: 0x0F },
    Scatter { name: "a vertical line", changes: |at| at % 30 == 9, pixels: 0x04 },
];

impl Scatter {
    pub fn draw<D: Target>(&self, lcd: &mut D) -> Result<(), D::Error> {
        let bytes = (0..3840).filter(|&at| (self.changes)(at as usize));
        lcd.draw_iter(bytes.flat_map(|at| {
            let xs = (0..8).filter(|x| self.pixels >> x & 1 != 0);
            xs.map(move |x| Pixel(Point::new(at % 30 * 8 + x, at / 30), BinaryColor::On))
        }))
    }
}
