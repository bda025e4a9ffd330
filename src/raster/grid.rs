//! Which bit of which byte a pixel is.

use core::ops::Range;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::clip::Clipped;
use super::{Rotation, Sink};
use crate::layout::{Font, Map};

/// Which of a byte's used bits is the leftmost pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BitOrder {
    HighestLeft,
    LowestLeft,
}

/// A pixel's place in a page.
#[derive(Clone, Copy)]
pub(crate) struct Dot {
    /// The byte within the row.
    pub(crate) column: u32,
    pub(crate) row: u32,
    pub(crate) mask: u8,
}

impl Dot {
    pub(crate) const fn bits(self, color: BinaryColor) -> u8 {
        if color.is_on() { self.mask } else { 0 }
    }

    pub(crate) fn color_in(self, byte: u8) -> BinaryColor {
        (byte & self.mask != 0).into()
    }
}

/// A graphic page, and the picture's rotation on it. Bits that show no pixel are kept zero.
#[derive(Clone, Copy)]
pub(crate) struct Grid {
    pub(super) width: u32,
    height: u32,
    stride: u32,
    /// The pixels in a byte.
    pub(super) cell: u32,
    pub(super) font: Font,
    order: BitOrder,
    pub(super) rotation: Rotation,
}

impl Grid {
    pub(crate) fn new(map: &Map, order: BitOrder, rotation: Rotation) -> Self {
        Self {
            width: map.panel.width().into(),
            height: map.page_height.into(),
            stride: map.stride.into(),
            cell: map.font.width().into(),
            font: map.font,
            order,
            rotation,
        }
    }

    /// The picture's size.
    pub(crate) fn size(&self) -> Size {
        let (width, height) = self.rotation.swap_if_sideways(self.width, self.height);
        Size::new(width, height)
    }

    pub(crate) const fn offset(&self, column: u32, row: u32) -> u16 {
        (row * self.stride + column) as u16
    }

    /// The place of a pixel of the picture, if it has one.
    #[inline]
    pub(crate) fn locate(&self, point: Point) -> Option<Dot> {
        let size = self.size();
        let inside = (point.x as u32) < size.width && (point.y as u32) < size.height;
        inside.then(|| self.dot(point.x as u32, point.y as u32))
    }

    /// Calls `plot` for each pixel of `area` that is in the picture and has a colour.
    pub(crate) fn paint<E>(
        &self,
        area: &Rectangle,
        colors: impl Iterator<Item = BinaryColor>,
        mut plot: impl FnMut(Dot, BinaryColor) -> Result<(), E>,
    ) -> Result<(), E> {
        let Some(clipped) = self.clip(area) else { return Ok(()) };
        clipped.paint(area, colors, |x, y, color| plot(self.dot(x, y), color))
    }

    /// Fills `area` in address order, in whole bytes where it can.
    pub(crate) fn fill<S: Sink + ?Sized>(
        &self,
        area: &Rectangle,
        color: BinaryColor,
        sink: &mut S,
    ) -> Result<(), S::Error> {
        let Some(Clipped { xs, ys }) = self.clip(area) else { return Ok(()) };
        let (xs, rows) = self.turn(xs, ys);
        let cell = self.cell;
        let ink = if color.is_on() { u8::MAX } else { 0 };
        for row in rows {
            let mut column = self.font.whole_cells(xs.start);
            let mut from = xs.start - column * cell;
            while column * cell < xs.end {
                let left = xs.end - column * cell;
                let mask = self.mask(from, left.min(cell));
                let whole = if from == 0 { self.font.whole_cells(left) } else { 0 };
                if whole > 1 {
                    sink.fill(self.offset(column, row), whole as u16, mask & ink)?;
                } else {
                    self.patch(Dot { column, row, mask }, mask & ink, sink)?;
                }
                (column, from) = (column + whole.max(1), 0);
            }
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn plot<S: Sink + ?Sized>(
        &self,
        dot: Dot,
        color: BinaryColor,
        sink: &mut S,
    ) -> Result<(), S::Error> {
        sink.patch(self.offset(dot.column, dot.row), dot.mask, dot.bits(color))
    }

    /// Sends some pixels of a byte. If they are all that it shows, it need not be read first.
    pub(super) fn patch<S: Sink + ?Sized>(
        &self,
        dots: Dot,
        bits: u8,
        sink: &mut S,
    ) -> Result<(), S::Error> {
        let whole = dots.mask == self.visible(dots.column) && !dots.mask.is_power_of_two();
        sink.patch(
            self.offset(dots.column, dots.row),
            if whole { u8::MAX } else { dots.mask },
            bits,
        )
    }

    /// The bits of a row's byte that reach the glass.
    pub(crate) fn visible(&self, column: u32) -> u8 {
        self.mask(0, self.width.saturating_sub(column * self.cell).min(self.cell))
    }

    /// The place of a pixel of the page, whatever the rotation.
    #[inline]
    pub(super) fn unrotated_dot(&self, x: u32, row: u32) -> Dot {
        let column = self.font.whole_cells(x);
        let within = x - column * self.cell;
        Dot { column, row, mask: self.mask(within, within + 1) }
    }

    fn dot(&self, x: u32, y: u32) -> Dot {
        let (xs, rows) = self.turn(x..x + 1, y..y + 1);
        self.unrotated_dot(xs.start, rows.start)
    }

    /// The bits of the pixels `from..to` of a byte.
    #[inline]
    fn mask(&self, from: u32, to: u32) -> u8 {
        let shift = match self.order {
            BitOrder::HighestLeft => self.cell - to,
            BitOrder::LowestLeft => from,
        };
        (((1u32 << (to - from)) - 1) << shift) as u8
    }

    fn clip(&self, area: &Rectangle) -> Option<Clipped> {
        Clipped::new(area, self.size())
    }

    /// From a rectangle of the picture to one of the page.
    #[inline]
    fn turn(&self, xs: Range<u32>, ys: Range<u32>) -> (Range<u32>, Range<u32>) {
        let flip = |span: Range<u32>, len, flip| match flip {
            true => len - span.end..len - span.start,
            false => span,
        };
        let (xs, rows) = self.rotation.swap_if_sideways(xs, ys);
        (
            flip(xs, self.width, self.rotation.starts_right()),
            flip(rows, self.height, self.rotation.starts_below()),
        )
    }
}
