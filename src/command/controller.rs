//! What the driver knows of the chip, and the polled transfers that everything else is made of.

use super::opcode::{self, Command};
use super::operands::Operands;
use super::scan::{SCAN_PAUSE_US, SCAN_POLLS};
use super::{Status, Step};
use crate::Error;
use crate::bus::{Bus, Register};
use crate::protocol::{Budget, Protocol, TRANSFER_POLLS};

/// Two machine cycles at the slowest clock, after which any command but peek and copy is done.
const COMMAND_US: u32 = 80;

/// What the chip is doing, which decides the meaning of its ready bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)] // A plain tag takes less code to match than one packed into `Step`.
pub(super) enum State {
    /// After a restart or an error. It may be in auto mode.
    Unknown,
    Normal,
    AutoWrite,
    AutoRead,
    /// A read command is sent, and its byte not yet taken.
    Reading(Step),
    Peeking,
    Copying,
    /// A peek or copy that nobody wants any more may still be running.
    Draining,
}

impl State {
    pub(super) const fn is_scanning(self) -> bool {
        matches!(self, Self::Peeking | Self::Copying | Self::Draining)
    }
}

/// A T6963C on a bus.
///
/// It checks the status before every transfer, and gives up after a budget of polls. It enters
/// and leaves auto mode as each call needs, so no command is ever taken for data. Where the
/// chip may have lost its address pointer (after a bit command, peek, copy, auto read or error),
/// the pointer is set again before it is used.
///
/// An `_nb` method returns `WouldBlock` as soon as the chip is busy. Call it again to go on, or
/// call anything else to abandon it.
///
/// # Examples
///
/// ```
/// use t6963c::command::{Command, Controller, Step};
/// use t6963c::{Panel, sim};
///
/// let module = sim::Module::new(sim::Spec::t6963c(Panel::P240X64));
/// let mut chip = Controller::new(module.bus());
///
/// chip.execute(Command::SetAddressPointer(0x0100))?;
/// chip.auto_write(b"abc")?;
/// chip.execute(Command::SetAddressPointer(0x0101))?;
/// assert_eq!(chip.read(Step::Stay)?, b'b');
/// # Ok::<(), t6963c::Error<sim::BusError>>(())
/// ```
#[derive(Debug)]
#[repr(C)] // Keeps the bus last, and the small fields within a Cortex-M0's short offsets.
pub struct Controller<B> {
    pub(super) state: State,
    /// Whether the chip's pointer is known to hold `address`.
    pub(super) synced: bool,
    pub(super) faulted: bool,
    /// Where the next RAM access goes.
    pub(super) address: u16,
    pub(super) sent: Operands,
    pub(super) budget: Budget,
    pub(super) poll_limit: u16,
    pub(super) scan_poll_limit: u16,
    pub(super) bus: B,
}

impl<B> Controller<B> {
    /// Takes the bus without using it. The chip may be in any state.
    pub const fn new(bus: B) -> Self {
        Self {
            state: State::Unknown,
            address: 0,
            synced: false,
            sent: Operands::NONE,
            budget: Budget::FULL,
            poll_limit: TRANSFER_POLLS,
            scan_poll_limit: SCAN_POLLS,
            faulted: false,
            bus,
        }
    }

    /// Returns the bus.
    pub fn release(self) -> B {
        self.bus
    }

    /// Sets the busy status reads after which a transfer times out. The default of 2,000 serves
    /// the slowest controller on the fastest bus.
    pub fn set_poll_limit(&mut self, polls: u16) {
        self.poll_limit = polls;
    }
}

impl<B: Bus> Controller<B> {
    #[cold]
    pub(super) fn fail(&mut self, error: Error<B::Error>) -> Error<B::Error> {
        if !matches!(error, Error::Bus(_)) {
            self.state = State::Unknown;
        }
        self.forget();
        self.faulted = true;
        error
    }

    /// Counts polls that found the chip busy.
    #[inline(never)]
    pub(super) fn busy(&mut self, polls: u16, last: Status) -> nb::Error<Error<B::Error>> {
        let mut limit = self.poll_limit;
        if self.state.is_scanning() {
            limit = self.scan_poll_limit;
            self.bus.delay_us(SCAN_PAUSE_US);
        }
        self.budget.spend(polls, limit, last.bits()).map(|timeout| self.fail(timeout))
    }

    /// Reads the status once, which is always allowed.
    ///
    /// # Errors
    ///
    /// The bus failed.
    pub fn status(&mut self) -> Result<Status, Error<B::Error>> {
        self.take(Register::Control).map(Status::from_bits)
    }

    /// Sends a command and its operands.
    ///
    /// # Errors
    ///
    /// The bus failed, or the chip stayed busy.
    pub fn execute(&mut self, command: Command) -> Result<(), Error<B::Error>> {
        nb::block!(self.execute_nb(command))
    }

    /// [`execute`](Self::execute) without waiting.
    ///
    /// # Errors
    ///
    /// As `execute`, or `WouldBlock`.
    #[inline(always)] // The driver's own calls know the variant, and most of this folds away.
    pub fn execute_nb(&mut self, command: Command) -> nb::Result<(), Error<B::Error>> {
        if matches!(command, Command::Write(..) | Command::SetBit(_) | Command::ResetBit(_)) {
            self.sync()?;
        }
        let (opcode, operands) = command.encode();
        self.issue(opcode, operands)?;
        match command {
            Command::SetAddressPointer(address) => (self.address, self.synced) = (address, true),
            Command::Write(_, step) => self.address = step.after(self.address),
            Command::SetBit(_) | Command::ResetBit(_) => self.synced = false,
            _ => {}
        }
        Ok(())
    }

    /// C1h, C3h, C5h: reads the byte at the address pointer.
    ///
    /// # Errors
    ///
    /// The bus failed, or the chip stayed busy.
    pub fn read(&mut self, step: Step) -> Result<u8, Error<B::Error>> {
        nb::block!(self.read_nb(step))
    }

    /// [`read`](Self::read) without waiting.
    ///
    /// # Errors
    ///
    /// As `read`, or `WouldBlock`.
    pub fn read_nb(&mut self, step: Step) -> nb::Result<u8, Error<B::Error>> {
        self.enter(State::Reading(step), opcode::data_read(step))?;
        self.poll()?;
        let byte = self.take(Register::Data)?;
        self.state = State::Normal;
        self.address = step.after(self.address);
        Ok(byte)
    }

    /// [`execute`](Self::execute) for a command that leaves the pointer alone, in less code.
    #[inline(always)]
    pub(crate) fn set(&mut self, command: Command) -> Result<(), Error<B::Error>> {
        let (opcode, operands) = command.encode();
        self.issue_and_wait(opcode, operands)
    }

    #[inline(never)]
    fn issue_and_wait(&mut self, opcode: u8, operands: Operands) -> Result<(), Error<B::Error>> {
        nb::block!(self.issue(opcode, operands))
    }

    /// Starts a RAM access with `opcode`, unless that access is under way at the right address.
    pub(super) fn enter(&mut self, state: State, opcode: u8) -> nb::Result<(), Error<B::Error>> {
        if self.state != state || !self.synced {
            self.sync()?;
            self.poll()?;
            // Set first: a write that fails may still have reached the chip.
            self.state = state;
            self.sent = Operands::NONE;
            self.put(Register::Control, opcode)?;
        }
        Ok(())
    }

    /// Gets the chip to where it takes commands, with its pointer at `address`.
    fn sync(&mut self) -> nb::Result<(), Error<B::Error>> {
        self.settle()?;
        if !self.synced {
            self.issue(opcode::SET_ADDRESS_POINTER, Operands::word(self.address))?;
            self.synced = true;
        }
        Ok(())
    }

    fn issue(&mut self, opcode: u8, operands: Operands) -> nb::Result<(), Error<B::Error>> {
        self.settle()?;
        loop {
            self.poll()?;
            let Some(byte) = operands.next_after(&mut self.sent) else { break };
            self.put(Register::Data, byte)?;
        }
        Ok(self.put(Register::Control, opcode)?)
    }

    /// Ends whatever the chip is doing, so that it takes commands.
    pub(super) fn settle(&mut self) -> nb::Result<(), Error<B::Error>> {
        match self.state {
            State::Normal => return Ok(()),
            State::Unknown | State::AutoWrite | State::AutoRead => self.leave_auto_mode()?,
            _ => self.poll()?,
        }
        self.synced &= self.state == State::AutoWrite;
        self.state = State::Normal;
        Ok(())
    }

    fn leave_auto_mode(&mut self) -> nb::Result<(), Error<B::Error>> {
        let unknown = self.state == State::Unknown;
        if unknown && self.budget.is_full() {
            self.bus.delay_us(COMMAND_US);
        }
        let polled = self.poll();
        // Nobody knows what the ready bits show after a reset in auto mode, so B2h goes out even
        // if none came. The time-out still stands, and the next call starts over.
        let gave_up = unknown && matches!(polled, Err(nb::Error::Other(Error::Timeout { .. })));
        if polled.is_ok() || gave_up {
            self.put(Register::Control, opcode::AUTO_RESET)?;
        }
        polled
    }

    /// Reads the status, and succeeds if it allows one transfer.
    pub(super) fn poll(&mut self) -> nb::Result<(), Error<B::Error>> {
        let status = Status::from_bits(self.take(Register::Control)?);
        let ready = match self.state {
            State::AutoWrite => status.is_auto_write_ready(),
            State::AutoRead => status.is_auto_read_ready(),
            State::Unknown => {
                status.is_ready() || status.is_auto_write_ready() || status.is_auto_read_ready()
            }
            _ => status.is_ready(),
        };
        if !ready {
            return Err(self.busy(1, status));
        }
        self.budget = Budget::FULL;
        Ok(())
    }

    #[inline(never)]
    fn put(&mut self, register: Register, byte: u8) -> Result<(), Error<B::Error>> {
        self.bus.write(register, byte).map_err(|error| self.fail(Error::Bus(error)))
    }

    #[inline(never)]
    pub(super) fn take(&mut self, register: Register) -> Result<u8, Error<B::Error>> {
        self.bus.read(register).map_err(|error| self.fail(Error::Bus(error)))
    }
}
