//! Clipping and flipping along one axis. It holds at the ends of `i32`, where `Rectangle`'s own
//! methods overflow.

use core::ops::Range;

/// The pixels across or down a piece of a page, and the coordinates that they have in the picture.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    /// The lowest of the coordinates, which is never negative.
    pub(super) first: i32,
    pub(super) len: u32,
    /// Whether the coordinates run against the pixels.
    pub(super) flipped: bool,
}

/// The part of a shape's width or height that lies on an axis. Never empty.
#[derive(Clone, Copy)]
pub(super) struct Span {
    /// The shape's pixels before this part.
    pub(super) cut_off: u32,
    pub(super) len: u32,
    /// The lowest of the page's pixels that it covers.
    pub(super) start: u32,
    pub(super) flipped: bool,
}

impl Axis {
    /// The pixel that has a coordinate, if one does.
    #[inline(always)]
    pub(super) fn place(self, coordinate: i32) -> Option<u32> {
        let along = coordinate.wrapping_sub(self.first) as u32;
        (along < self.len).then(|| self.flip(along))
    }

    pub(super) fn clip(&self, start: i32, len: u32) -> Option<Span> {
        let inside = start.max(self.first);
        let (cut_off, along) = (inside.wrapping_sub(start) as u32, (inside - self.first) as u32);
        let len = len.saturating_sub(cut_off).min(self.len.saturating_sub(along));
        (len > 0).then(|| {
            let start = if self.flipped { self.len - along - len } else { along };
            Span { cut_off, len, start, flipped: self.flipped }
        })
    }

    /// The axis of only these pixels.
    pub(super) fn part(self, pixels: Range<u32>) -> Self {
        let before = if self.flipped { self.len - pixels.end } else { pixels.start };
        Self { first: self.first + before as i32, len: pixels.end - pixels.start, ..self }
    }

    #[inline(always)]
    fn flip(self, along: u32) -> u32 {
        if self.flipped { self.len - 1 - along } else { along }
    }
}

impl Span {
    /// Its pixels, in the page's order.
    pub(super) const fn pixels(self) -> Range<u32> {
        self.start..self.start + self.len
    }

    /// Which of the shape's pixels goes to `pixel`. Before the shape's first, it wraps.
    #[inline(always)]
    pub(super) const fn source(self, pixel: u32) -> u32 {
        let along = pixel.wrapping_sub(self.start);
        self.cut_off.wrapping_add(if self.flipped {
            (self.len - 1).wrapping_sub(along)
        } else {
            along
        })
    }
}
