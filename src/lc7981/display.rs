//! The displays, on an LC7981.

use super::{Controller, Layout};
use crate::bus::Bus;

/// A [`Display`](crate::Display) with an LC7981.
pub type Display<B> = crate::Display<B, Layout>;

/// A [`Buffered`](crate::Buffered) display with an LC7981.
pub type Buffered<B, S> = crate::Buffered<B, S, Layout>;

impl<B: Bus> Display<B> {
    /// The LC7981's instructions, for what the display does not offer. The display does not learn
    /// of registers that are changed there; [`restore`](Self::restore) sets them back.
    pub fn commands(&mut self) -> &mut Controller<B> {
        &mut self.device.chip
    }
}

impl<B: Bus, S: AsMut<[u8]>> Buffered<B, S> {
    /// The LC7981's instructions. The next flush sends the whole frame.
    pub fn commands(&mut self) -> &mut Controller<B> {
        self.lend_chip()
    }
}
