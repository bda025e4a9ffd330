//! The fast way to a module: whole bytes, and no pins.

use core::fmt;

use super::Module;
use crate::bus::{Bus, Register};

/// The error that [`Fault::BusError`](super::Fault::BusError) causes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BusError;

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a simulated bus error")
    }
}

impl core::error::Error for BusError {}

/// A [`Bus`] straight to a simulated controller, from [`Module::bus`].
///
/// Each transfer takes one bus cycle at full speed: 200 ns, or 1 µs on the LC7981.
///
/// # Examples
///
/// ```
/// use t6963c::Panel;
/// use t6963c::bus::{Bus, Register};
/// use t6963c::sim::{Module, Spec};
///
/// let module = Module::new(Spec::t6963c(Panel::P240X64));
/// let status = module.bus().read(Register::Control)?;
/// assert_eq!(status & 0b11, 0b11);
/// assert_eq!(module.elapsed().as_nanos(), 200);
/// # Ok::<(), t6963c::sim::BusError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ByteBus {
    module: Module,
    reset_wired: bool,
}

impl ByteBus {
    pub(super) fn new(module: Module) -> Self {
        Self { module, reset_wired: true }
    }

    /// Makes `reset` do nothing, as where /RESET is not wired to the processor.
    #[must_use]
    pub fn without_reset(self) -> Self {
        Self { reset_wired: false, ..self }
    }
}

impl Bus for ByteBus {
    type Error = BusError;

    fn write(&mut self, register: Register, byte: u8) -> Result<(), BusError> {
        self.module.lock().board.bus_cycle(|board| board.write(register, byte))
    }

    fn read(&mut self, register: Register) -> Result<u8, BusError> {
        self.module
            .lock()
            .board
            .bus_cycle(|board| board.read(register).unwrap_or_else(|| board.floating_byte()))
    }

    fn delay_us(&mut self, us: u32) {
        self.module.lock().board.core.wait(u64::from(us) * 1000);
    }

    fn reset(&mut self) -> Result<(), BusError> {
        if self.reset_wired {
            self.module.lock().board.pulse_reset();
        }
        Ok(())
    }
}
