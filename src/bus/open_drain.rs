//! A data port of open-drain pins.

use embedded_hal::digital::{InputPin, OutputPin};

use super::port::{DataPort, gather, scatter};

/// Eight **open-drain** pins with pull-up resistors, where a high level is a released line.
///
/// The trait bounds cannot tell open drain from push-pull. A pin that drives its high level
/// fights the module on every read: give such pins to a [`PushPullPort`](super::PushPullPort).
///
/// Lines rise slowly through a resistor, so use [`Timing::OPEN_DRAIN`](super::Timing::OPEN_DRAIN).
///
/// # Examples
///
/// ```
/// use embedded_hal::digital::{InputPin, OutputPin};
/// use t6963c::bus::{DataPort, OpenDrainPort};
///
/// fn port<P: InputPin + OutputPin>(db0_to_db7: [P; 8]) -> impl DataPort {
///     OpenDrainPort::new(db0_to_db7)
/// }
/// ```
#[derive(Debug)]
pub struct OpenDrainPort<P> {
    pins: [P; 8],
}

impl<P> OpenDrainPort<P> {
    /// Takes DB0 to DB7, in that order.
    pub const fn new(pins: [P; 8]) -> Self {
        Self { pins }
    }

    /// Returns the pins.
    pub fn into_parts(self) -> [P; 8] {
        self.pins
    }
}

impl<P: InputPin + OutputPin> DataPort for OpenDrainPort<P> {
    type Error = P::Error;

    #[inline]
    fn drive(&mut self, byte: u8) -> Result<(), P::Error> {
        scatter(&mut self.pins, byte, |pin, high| pin.set_state(high.into()))
    }

    #[inline]
    fn release(&mut self) -> Result<(), P::Error> {
        self.pins.iter_mut().try_for_each(P::set_high)
    }

    #[inline]
    fn sample(&mut self) -> Result<u8, P::Error> {
        gather(&mut self.pins, P::is_high)
    }
}
