//! Turning the picture.

/// How far the picture is turned on the glass, clockwise. Hardware text does not turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// The picture's top is at the right of the glass.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top is at the left of the glass.
    Deg270,
}

impl Rotation {
    /// Swaps a pair where the picture's rows run down the glass.
    #[inline]
    pub(crate) fn swap_if_sideways<T>(self, a: T, b: T) -> (T, T) {
        if matches!(self, Self::Deg90 | Self::Deg270) { (b, a) } else { (a, b) }
    }

    /// Whether the picture's origin is at the right of the glass.
    pub(crate) const fn starts_right(self) -> bool {
        matches!(self, Self::Deg90 | Self::Deg180)
    }

    /// Whether the picture's origin is at the bottom of the glass.
    pub(crate) const fn starts_below(self) -> bool {
        matches!(self, Self::Deg180 | Self::Deg270)
    }
}
