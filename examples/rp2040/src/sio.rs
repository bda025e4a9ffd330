//! Pins and a port on the single-cycle GPIO registers.
//!
//! The HAL's own pins work too, but once their number is erased each access costs several times
//! as much, as it works out the bank and the bit again.

use core::convert::Infallible;
use core::num::NonZeroU32;

use embedded_hal::digital::{ErrorType, OutputPin};
use rp2040_hal::pac;
use t6963c::bus::{DataPort, Direction};

use crate::board::Output;

// SAFETY, for the whole file: the registers are always mapped and take any value. The set and
// clear registers move only the pins that are named, and those were given up to this file.
fn sio() -> &'static pac::sio::RegisterBlock {
    unsafe { &*pac::SIO::PTR }
}

fn set(mask: u32) {
    sio().gpio_out_set().write(|w| unsafe { w.bits(mask) });
}

fn clear(mask: u32) {
    sio().gpio_out_clr().write(|w| unsafe { w.bits(mask) });
}

fn turn(mask: u32, direction: Direction) {
    match direction {
        Direction::Input => sio().gpio_oe_clr().write(|w| unsafe { w.bits(mask) }),
        Direction::Output => sio().gpio_oe_set().write(|w| unsafe { w.bits(mask) }),
    };
}

/// One pin, as its bit in the registers.
pub struct SioPin(NonZeroU32);

impl SioPin {
    pub fn new(pin: Output) -> Self {
        Self(defmt::unwrap!(NonZeroU32::new(1 << pin.id().num)))
    }

    pub fn turn(&mut self, direction: Direction) -> Result<(), Infallible> {
        turn(self.0.get(), direction);
        Ok(())
    }

    pub fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(sio().gpio_in().read().bits() & self.0.get() != 0)
    }
}

impl ErrorType for SioPin {
    type Error = Infallible;
}

impl OutputPin for SioPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        clear(self.0.get());
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        set(self.0.get());
        Ok(())
    }
}

/// GP0-GP7 as DB0-DB7, all in one access.
pub struct SioPort(());

impl SioPort {
    pub fn new(pins: [Output; 8]) -> Self {
        defmt::assert!(pins.map(|pin| pin.id().num) == [0, 1, 2, 3, 4, 5, 6, 7]);
        Self(())
    }
}

impl DataPort for SioPort {
    type Error = Infallible;

    fn drive(&mut self, byte: u8) -> Result<(), Infallible> {
        clear(0xFF);
        set(byte.into());
        turn(0xFF, Direction::Output);
        Ok(())
    }

    fn release(&mut self) -> Result<(), Infallible> {
        turn(0xFF, Direction::Input);
        Ok(())
    }

    fn sample(&mut self) -> Result<u8, Infallible> {
        Ok(sio().gpio_in().read().bits() as u8)
    }
}
