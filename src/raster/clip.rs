//! Clipping that holds at the ends of `i32`, where `Rectangle`'s own methods overflow.

use core::ops::Range;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::Size;
use embedded_graphics_core::primitives::Rectangle;

/// The part of a rectangle that lies in the picture. Never empty.
pub(super) struct Clipped {
    pub(super) xs: Range<u32>,
    pub(super) ys: Range<u32>,
}

impl Clipped {
    pub(super) fn new(area: &Rectangle, Size { width, height }: Size) -> Option<Self> {
        Some(Self {
            xs: clip(area.top_left.x, area.size.width, width)?,
            ys: clip(area.top_left.y, area.size.height, height)?,
        })
    }

    /// Pairs its pixels with their share of `colors`, which covers all of `area` row by row and
    /// may be shorter or longer than that.
    pub(super) fn paint<E>(
        self,
        area: &Rectangle,
        mut colors: impl Iterator<Item = BinaryColor>,
        mut plot: impl FnMut(u32, u32, BinaryColor) -> Result<(), E>,
    ) -> Result<(), E> {
        let width = area.size.width as usize;
        let above = cut_off(area.top_left.y) as usize;
        let mut skip =
            above.saturating_mul(width).saturating_add(cut_off(area.top_left.x) as usize);
        for y in self.ys {
            if skip > 0 && colors.nth(skip - 1).is_none() {
                break;
            }
            for x in self.xs.clone() {
                let Some(color) = colors.next() else { return Ok(()) };
                plot(x, y, color)?;
            }
            skip = width - self.xs.len();
        }
        Ok(())
    }
}

/// The pixels from `start` up to the picture's edge.
fn cut_off(start: i32) -> u32 {
    start.min(0).unsigned_abs()
}

fn clip(start: i32, len: u32, limit: u32) -> Option<Range<u32>> {
    let first = start.max(0) as u32;
    let end = first.saturating_add(len.saturating_sub(cut_off(start))).min(limit);
    (first < end).then_some(first..end)
}
