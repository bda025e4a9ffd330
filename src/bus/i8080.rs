//! The T6963C's 8080-style bus on GPIO pins.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{High, Low};

use super::lines::{pulse_reset, select, set, set_if_wired};
use super::{Bus, DataPort, GpioError, Register};

/// The T6963C's control lines, by their datasheet names.
#[derive(Debug)]
pub struct ControlPins<Pin> {
    /// C/D.
    pub cd: Pin,
    /// /WR.
    pub wr: Pin,
    /// /RD.
    pub rd: Pin,
    /// /CE, or `None` where it is tied low.
    pub ce: Option<Pin>,
    /// /RESET, or `None` where the board resets the module.
    pub reset: Option<Pin>,
}

impl<Pin> ControlPins<Pin> {
    /// Converts every pin that is wired, such as to erase its type or to wrap it.
    pub fn map<Other>(self, mut convert: impl FnMut(Pin) -> Other) -> ControlPins<Other> {
        ControlPins {
            cd: convert(self.cd),
            wr: convert(self.wr),
            rd: convert(self.rd),
            ce: self.ce.map(&mut convert),
            reset: self.reset.map(convert),
        }
    }
}

/// The waits of a T6963C bus cycle, in nanoseconds.
///
/// The default is the datasheet's, plus a margin for an input synchroniser and a transceiver.
///
/// # Examples
///
/// ```
/// use t6963c::bus::Timing;
///
/// let mut long_cable = Timing::DEFAULT;
/// long_cable.read_ns = 400;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Timing {
    /// /WR low. It is also the set-up time of the data (80 ns at least) and of C/D (100 ns).
    pub write_ns: u16,
    /// From /WR rising until the data is released: 40 ns at least.
    pub hold_ns: u16,
    /// From /RD falling until the data is sampled: 150 ns at least.
    pub read_ns: u16,
    /// From /RD rising until the processor may drive: 50 ns at least.
    pub turnaround_ns: u16,
}

impl Timing {
    /// For push-pull lines of ordinary length.
    pub const DEFAULT: Self = Self { write_ns: 115, hold_ns: 45, read_ns: 190, turnaround_ns: 65 };

    /// Gives open-drain lines 1 µs to rise, which suits 4.7 kΩ pull-ups and up to 100 pF.
    pub const OPEN_DRAIN: Self = Self { write_ns: 1115, read_ns: 1190, ..Self::DEFAULT };
}

impl Default for Timing {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// A T6963C on GPIO pins.
///
/// Between transfers /CE is high and the data lines are released.
///
/// # Examples
///
/// ```
/// use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// use t6963c::bus::{Bus, ControlPins, DataPort, GpioBus};
///
/// fn wire<P: OutputPin>(port: impl DataPort, pins: [P; 4], delay: impl DelayNs) -> impl Bus {
///     let [cd, wr, rd, reset] = pins;
///     GpioBus::new(port, ControlPins { cd, wr, rd, ce: None, reset: Some(reset) }, delay)
/// }
/// ```
#[derive(Debug)]
#[repr(C)] // Keeps the port last, and the rest within a Cortex-M0's short offsets.
pub struct GpioBus<Port, Pin, Delay> {
    // False until the first transfer and after a failed one, which may leave a strobe low.
    idle: bool,
    pins: ControlPins<Pin>,
    timing: Timing,
    delay: Delay,
    port: Port,
}

impl<Port, Pin, Delay> GpioBus<Port, Pin, Delay> {
    /// Takes the lines without moving them. Start /WR, /RD, /CE and /RESET high.
    pub const fn new(port: Port, pins: ControlPins<Pin>, delay: Delay) -> Self {
        Self { idle: false, pins, timing: Timing::DEFAULT, delay, port }
    }

    /// Replaces the default timing.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.timing = timing;
        self
    }

    /// Returns what [`new`](Self::new) took.
    pub fn release(self) -> (Port, ControlPins<Pin>, Delay) {
        (self.port, self.pins, self.delay)
    }
}

impl<Port: DataPort, Pin: OutputPin, Delay: DelayNs> GpioBus<Port, Pin, Delay> {
    /// Gets to idle lines if need be.
    #[inline(always)]
    fn begin(&mut self) -> Result<(), <Self as Bus>::Error> {
        if !self.idle {
            self.go_idle()?;
            self.idle = true;
        }
        Ok(())
    }

    /// Leaves the flag to its caller. With simple pins it then stores nothing in `self`, and a loop
    /// of transfers need not reload the pins and waits.
    #[cold]
    #[inline(never)]
    fn go_idle(&mut self) -> Result<(), <Self as Bus>::Error> {
        // A strobe left low gets its full length and hold time, so it ends as a whole cycle.
        self.wait(self.timing.write_ns.max(self.timing.read_ns));
        set(&mut self.pins.wr, High)?;
        set(&mut self.pins.rd, High)?;
        set_if_wired(&mut self.pins.ce, High)?;
        set_if_wired(&mut self.pins.reset, High)?;
        self.wait(self.timing.hold_ns.max(self.timing.turnaround_ns));
        self.port.release().map_err(GpioError::Data)
    }

    #[inline(always)]
    fn write_cycle(&mut self, register: Register, byte: u8) -> Result<(), <Self as Bus>::Error> {
        select(&mut self.pins.cd, register)?;
        self.port.drive(byte).map_err(GpioError::Data)?;
        set_if_wired(&mut self.pins.ce, Low)?;
        set(&mut self.pins.wr, Low)?;
        self.wait(self.timing.write_ns);
        set(&mut self.pins.wr, High)?;
        set_if_wired(&mut self.pins.ce, High)?;
        self.wait(self.timing.hold_ns);
        self.port.release().map_err(GpioError::Data)
    }

    #[inline(always)]
    fn read_cycle(&mut self, register: Register) -> Result<u8, <Self as Bus>::Error> {
        select(&mut self.pins.cd, register)?;
        set_if_wired(&mut self.pins.ce, Low)?;
        set(&mut self.pins.rd, Low)?;
        self.wait(self.timing.read_ns);
        let byte = self.port.sample().map_err(GpioError::Data)?;
        set(&mut self.pins.rd, High)?;
        set_if_wired(&mut self.pins.ce, High)?;
        self.wait(self.timing.turnaround_ns);
        Ok(byte)
    }

    #[inline(always)]
    fn wait(&mut self, ns: u16) {
        self.delay.delay_ns(ns.into());
    }
}

// The driver has two calls of each transfer. One is the auto-write loop, which is fast enough for
// eight separate pins only when it is all one function.
impl<Port: DataPort, Pin: OutputPin, Delay: DelayNs> Bus for GpioBus<Port, Pin, Delay> {
    type Error = GpioError<Port::Error, Pin::Error>;

    #[inline(always)]
    fn write(&mut self, register: Register, byte: u8) -> Result<(), Self::Error> {
        self.begin()?;
        self.write_cycle(register, byte).inspect_err(|_| self.idle = false)
    }

    #[inline(always)]
    fn read(&mut self, register: Register) -> Result<u8, Self::Error> {
        self.begin()?;
        self.read_cycle(register).inspect_err(|_| self.idle = false)
    }

    #[inline(never)]
    fn delay_us(&mut self, us: u32) {
        self.delay.delay_us(us);
    }

    fn reset(&mut self) -> Result<(), Self::Error> {
        self.begin()?;
        pulse_reset(&mut self.pins.reset, &mut self.delay).inspect_err(|_| self.idle = false)
    }
}
