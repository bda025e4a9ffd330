//! What the two GPIO buses do alike with their control pins.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};

use super::{GpioError, Register};

/// Long enough at power-up, and short enough to put no DC on the glass.
const RESET_PULSE_NS: u32 = 1_000_000;

#[inline]
pub(super) fn set<Data, Pin: OutputPin>(
    pin: &mut Pin,
    level: PinState,
) -> Result<(), GpioError<Data, Pin::Error>> {
    pin.set_state(level).map_err(GpioError::Control)
}

#[inline]
pub(super) fn set_if_wired<Data, Pin: OutputPin>(
    pin: &mut Option<Pin>,
    level: PinState,
) -> Result<(), GpioError<Data, Pin::Error>> {
    pin.as_mut().map_or(Ok(()), |pin| set(pin, level))
}

/// Sets C/D or RS.
#[inline]
pub(super) fn select<Data, Pin: OutputPin>(
    pin: &mut Pin,
    register: Register,
) -> Result<(), GpioError<Data, Pin::Error>> {
    set(pin, (register == Register::Control).into())
}

pub(super) fn pulse_reset<Data, Pin: OutputPin>(
    pin: &mut Option<Pin>,
    delay: &mut impl DelayNs,
) -> Result<(), GpioError<Data, Pin::Error>> {
    let Some(pin) = pin else { return Ok(()) };
    set(pin, PinState::Low)?;
    delay.delay_ns(RESET_PULSE_NS);
    set(pin, PinState::High)
}
