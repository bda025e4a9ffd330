//! Reading a picture file as frames for a panel.

use std::io::{BufRead, Seek};

use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use image::{DynamicImage, GrayAlphaImage, ImageDecoder, ImageReader, LumaA};
use t6963c::Panel;
use t6963c::sim::Glass;

use super::Outcome;

/// Over a thousand frames of 240x128.
const MAX_PIXELS: u64 = 32_000_000;

/// One frame, as large as the panel, with eight pixels a byte.
pub struct Frame {
    width: u32,
    bytes: Vec<u8>,
}

impl Frame {
    pub fn image(&self) -> ImageRaw<'_, BinaryColor> {
        ImageRaw::new(&self.bytes, self.width)
    }

    pub fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        Image::new(&self.image(), Point::zero()).draw(target)
    }

    pub fn is_on(&self, glass: &Glass) -> bool {
        let image = self.image();
        image.bounding_box().points().all(|point| glass.pixel(point) == image.pixel(point))
    }
}

pub struct Filmstrip {
    picture: GrayAlphaImage,
    frame: Size,
}

impl Filmstrip {
    /// Reads PBM, PNG or BMP, told apart by content.
    pub fn read(mut file: impl BufRead + Seek, panel: Panel) -> Outcome<Self> {
        if file.fill_buf()?.is_empty() {
            return Err("the file is empty".into());
        }
        let reader = ImageReader::new(file).with_guessed_format()?;
        if !reader.format().is_some_and(|format| format.reading_enabled()) {
            return Err("it is not a PBM, PNG or BMP picture".into());
        }
        let decoder = reader.into_decoder()?;
        let (width, height) = decoder.dimensions();
        match u64::from(width) * u64::from(height) {
            0 => Err("the picture has no pixels".into()),
            1..=MAX_PIXELS => Ok(Self {
                picture: DynamicImage::from_decoder(decoder)?.into_luma_alpha8(),
                frame: Size::new(panel.width().into(), panel.height().into()),
            }),
            _ => {
                Err(format!("{width}x{height} is too large: the limit is {MAX_PIXELS} pixels")
                    .into())
            }
        }
    }

    pub fn size(&self) -> Size {
        self.picture.dimensions().into()
    }

    /// Whether a part of the picture is in no frame.
    pub fn is_cropped(&self) -> bool {
        self.size().width > self.frame.width || self.size().height > self.len() * self.frame.height
    }

    pub fn frames(&self) -> impl Iterator<Item = Frame> {
        (0..self.len()).map(|index| self.frame(index * self.frame.height))
    }

    fn len(&self) -> u32 {
        let (height, frame) = (self.picture.height(), self.frame.height);
        if height % frame == 0 { height / frame } else { 1 }
    }

    fn frame(&self, top: u32) -> Frame {
        let is_on = |x, y| match self.picture.get_pixel_checked(x, y) {
            Some(&LumaA([light, alpha])) => light < 0x80 && alpha >= 0x80,
            None => false,
        };
        let byte = |x: u32, y| (x..x + 8).fold(0, |byte, x| byte << 1 | u8::from(is_on(x, y)));
        let row = |y| (0..self.frame.width).step_by(8).map(move |x| byte(x, y));
        Frame {
            width: self.frame.width,
            bytes: (top..top + self.frame.height).flat_map(row).collect(),
        }
    }
}
