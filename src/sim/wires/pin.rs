//! The embedded-hal pins and delay of a simulated processor.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use super::{Line, Processor};
use crate::bus::Direction;
use crate::sim::Module;
use crate::sim::module::Bench;

/// A processor pin wired to a simulated module, from [`Module::pin`].
///
/// A data pin starts as an input, and a control pin as an output at its idle level. Setting the
/// level of an input takes effect once it becomes an output. No operation takes any time.
///
/// # Examples
///
/// A status read by hand, with /CE tied low:
///
/// ```
/// use embedded_hal::delay::DelayNs;
/// use embedded_hal::digital::{InputPin, OutputPin};
/// use t6963c::Panel;
/// use t6963c::sim::{Line, Module, Spec};
///
/// let module = Module::new(Spec::t6963c(Panel::P240X64));
/// module.pin(Line::Cd).set_high()?;
/// module.pin(Line::Rd).set_low()?;
/// module.delay().delay_ns(150);
/// assert!(module.pin(Line::Db0).is_high()?);
/// module.pin(Line::Rd).set_high()?;
/// assert_eq!(module.violations(), []);
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Debug)]
pub struct Pin {
    module: Module,
    line: Line,
}

impl Pin {
    pub(in crate::sim) fn new(module: Module, line: Line) -> Self {
        let pin = Self { module, line };
        pin.change(|processor, mask| processor.tied_low &= !mask);
        pin
    }

    /// Makes the pin an input or an output.
    pub fn set_direction(&mut self, direction: Direction) {
        self.change(|processor, mask| match direction {
            Direction::Input => processor.outputs &= !mask,
            Direction::Output => processor.outputs |= mask,
        });
    }

    /// Makes the pin a released open-drain output with a pull-up resistor.
    #[must_use]
    pub fn open_drain(self) -> Self {
        self.change(|processor, mask| {
            processor.open_drain |= mask;
            processor.outputs |= mask;
            processor.set_high |= mask;
        });
        self
    }

    fn change(&self, change: impl FnOnce(&mut Processor, u32)) {
        let Bench { board, wires } = &mut *self.module.lock();
        change(&mut wires.processor, self.line.mask());
        wires.settle(board);
    }
}

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.change(|processor, mask| processor.set_high &= !mask);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.change(|processor, mask| processor.set_high |= mask);
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let Bench { board, wires } = &mut *self.module.lock();
        Ok(wires.is_high(self.line, board))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

/// A delay on a module's virtual clock, from [`Module::delay`].
#[derive(Clone, Debug)]
pub struct Delay(Module);

impl Delay {
    pub(in crate::sim) fn new(module: Module) -> Self {
        Self(module)
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.lock().board.core.wait(ns.into());
    }
}
