//! A data port of pins that change direction.

use core::fmt;

use embedded_hal::digital::{ErrorType, OutputPin};

use super::port::{DataPort, Direction, gather, scatter};

/// Eight push-pull pins, and the two things that embedded-hal cannot say about them: how to turn
/// one round, and how to read it.
///
/// Closures are inlined and so fastest. Where the type has to be spelled, write
/// `PushPullPort<Pin>`, and the same closures become function pointers.
///
/// # Examples
///
/// With embassy-stm32's `Flex`:
///
/// ```
/// # use core::convert::Infallible;
/// # use embedded_hal::digital::{ErrorType, OutputPin};
/// # struct Flex; enum Pull { None } enum Speed { Medium }
/// # impl Flex {
/// #     fn set_as_input(&mut self, _: Pull) {}
/// #     fn set_as_output(&mut self, _: Speed) {}
/// #     fn is_high(&self) -> bool { true }
/// # }
/// # impl ErrorType for Flex { type Error = Infallible; }
/// # impl OutputPin for Flex {
/// #     fn set_low(&mut self) -> Result<(), Infallible> { Ok(()) }
/// #     fn set_high(&mut self) -> Result<(), Infallible> { Ok(()) }
/// # }
/// # let db0_to_db7 = [(); 8].map(|()| Flex);
/// use t6963c::bus::{Direction, PushPullPort};
///
/// let port: PushPullPort<Flex> = PushPullPort::new(
///     db0_to_db7,
///     |pin, direction| {
///         match direction {
///             Direction::Input => pin.set_as_input(Pull::None),
///             Direction::Output => pin.set_as_output(Speed::Medium),
///         }
///         Ok(())
///     },
///     |pin| Ok(pin.is_high()),
/// );
/// ```
pub struct PushPullPort<
    P,
    Turn = fn(&mut P, Direction) -> Result<(), <P as ErrorType>::Error>,
    Read = fn(&mut P) -> Result<bool, <P as ErrorType>::Error>,
> {
    pins: [P; 8],
    turn: Turn,
    is_high: Read,
}

impl<P, Turn, Read> PushPullPort<P, Turn, Read>
where
    P: OutputPin,
    Turn: FnMut(&mut P, Direction) -> Result<(), P::Error>,
    Read: FnMut(&mut P) -> Result<bool, P::Error>,
{
    /// Takes DB0 to DB7, in that order.
    pub const fn new(pins: [P; 8], turn: Turn, is_high: Read) -> Self {
        Self { pins, turn, is_high }
    }

    /// Returns the pins.
    pub fn into_parts(self) -> [P; 8] {
        self.pins
    }
}

impl<P, Turn, Read> DataPort for PushPullPort<P, Turn, Read>
where
    P: OutputPin,
    Turn: FnMut(&mut P, Direction) -> Result<(), P::Error>,
    Read: FnMut(&mut P) -> Result<bool, P::Error>,
{
    type Error = P::Error;

    #[inline]
    fn drive(&mut self, byte: u8) -> Result<(), P::Error> {
        scatter(&mut self.pins, byte, |pin, high| {
            // Direction first: some HALs refuse to set the level of an input.
            (self.turn)(pin, Direction::Output)?;
            pin.set_state(high.into())
        })
    }

    #[inline]
    fn release(&mut self) -> Result<(), P::Error> {
        self.pins.iter_mut().try_for_each(|pin| (self.turn)(pin, Direction::Input))
    }

    #[inline]
    fn sample(&mut self) -> Result<u8, P::Error> {
        gather(&mut self.pins, &mut self.is_high)
    }
}

impl<P: fmt::Debug, Turn, Read> fmt::Debug for PushPullPort<P, Turn, Read> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushPullPort").field("pins", &self.pins).finish_non_exhaustive()
    }
}
