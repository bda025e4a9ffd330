//! The T6963C's 8080-style bus on GPIO pins.

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{High, Low};

use super::lines::{pulse_reset, select, set, set_if_wired, wait_us};
use super::{Bit, Bus, DataPort, GpioError, Register, Timing};

/// Covers any field of [`Timing`], in less flash than working out the longest.
const LONGEST_WAIT_US: u32 = (u16::MAX as u32).div_ceil(1000);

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

/// A T6963C on GPIO pins.
///
/// Between calls /CE is high and the data lines are released. Within a run of writes /CE stays low.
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
        self.delay_us(LONGEST_WAIT_US);
        set(&mut self.pins.wr, High)?;
        set(&mut self.pins.rd, High)?;
        set_if_wired(&mut self.pins.ce, High)?;
        set_if_wired(&mut self.pins.reset, High)?;
        self.delay_us(LONGEST_WAIT_US);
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

    /// The cycles above, less what a run can spare: /CE moves once, and a poll reads one line.
    #[inline(always)]
    fn run(&mut self, bytes: &[u8], ready: Bit, polls: u16) -> Result<usize, <Self as Bus>::Error> {
        set_if_wired(&mut self.pins.ce, Low)?;
        // A known count would have the polls unrolled, which costs flash and gains nothing.
        let polls = black_box(usize::from(polls));
        let mut rest = bytes;
        while let [byte, later @ ..] = rest {
            if !self.poll(ready, polls)? {
                break;
            }
            select(&mut self.pins.cd, Register::Data)?;
            self.port.drive(*byte).map_err(GpioError::Data)?;
            set(&mut self.pins.wr, Low)?;
            self.wait(self.timing.write_ns);
            set(&mut self.pins.wr, High)?;
            self.wait(self.timing.hold_ns);
            self.port.release().map_err(GpioError::Data)?;
            rest = later;
        }
        set_if_wired(&mut self.pins.ce, High)?;
        Ok(bytes.len() - rest.len())
    }

    /// Reads the status of the selected chip until `ready` is high, and says whether it was.
    #[inline(always)]
    fn poll(&mut self, ready: Bit, mut polls: usize) -> Result<bool, <Self as Bus>::Error> {
        select(&mut self.pins.cd, Register::Control)?;
        loop {
            set(&mut self.pins.rd, Low)?;
            self.wait(self.timing.read_ns);
            let is_ready = self.port.sample_line(ready).map_err(GpioError::Data)?;
            set(&mut self.pins.rd, High)?;
            self.wait(self.timing.turnaround_ns);
            if is_ready {
                return Ok(true);
            }
            if polls <= 1 {
                return Ok(false);
            }
            polls -= 1;
        }
    }

    #[inline(always)]
    fn wait(&mut self, ns: u16) {
        self.delay.delay_ns(ns.into());
    }
}

// The driver calls each of these in one place. A run keeps up on eight separate pins only when it
// is all one function, so that each pin's registers are worked out once and not for every byte.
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

    #[inline(never)] // In a larger function, the compiler gives up on those registers.
    fn write_run(&mut self, bytes: &[u8], ready: Bit, polls: u16) -> Result<usize, Self::Error> {
        self.begin()?;
        self.run(bytes, ready, polls).inspect_err(|_| self.idle = false)
    }

    fn delay_us(&mut self, us: u32) {
        wait_us(&mut self.delay, us);
    }

    fn reset(&mut self) -> Result<(), Self::Error> {
        self.begin()?;
        pulse_reset(&mut self.pins.reset, &mut self.delay).inspect_err(|_| self.idle = false)
    }
}
