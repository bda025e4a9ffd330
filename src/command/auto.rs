//! Auto mode: one bus transfer a byte.

use super::state::State;
use super::{Controller, Status, opcode};
use crate::Error;
use crate::bus::{Bus, Register};
use crate::protocol::{Budget, Protocol};

impl<B: Bus> Controller<B> {
    /// B0h, then B2h: writes `bytes` from the address pointer on.
    ///
    /// # Errors
    ///
    /// The bus failed, or the chip stayed busy. The pointer is then back where it started.
    pub fn auto_write(&mut self, bytes: &[u8]) -> Result<(), Error<B::Error>> {
        self.in_auto_mode(|chip| chip.stream(bytes))
    }

    /// B1h, then B2h: fills `bytes` from the address pointer on.
    ///
    /// # Errors
    ///
    /// The bus failed, or the chip stayed busy. The pointer is then back where it started.
    pub fn auto_read(&mut self, bytes: &mut [u8]) -> Result<(), Error<B::Error>> {
        self.in_auto_mode(|chip| chip.read_at(chip.address, bytes))
    }

    /// Writes one byte in auto mode, which it enters if need be and does not leave.
    ///
    /// # Errors
    ///
    /// The bus failed, the chip stayed busy, or `WouldBlock`.
    pub fn auto_write_nb(&mut self, byte: u8) -> nb::Result<(), Error<B::Error>> {
        self.burst(&[byte], 1).map(drop)
    }

    /// Reads one byte in auto mode, which it enters if need be and does not leave.
    ///
    /// # Errors
    ///
    /// The bus failed, the chip stayed busy, or `WouldBlock`.
    pub fn auto_read_nb(&mut self) -> nb::Result<u8, Error<B::Error>> {
        self.enter(State::AutoRead, opcode::AUTO_READ)?;
        self.poll()?;
        let byte = self.take(Register::Data)?;
        self.address = self.address.wrapping_add(1);
        Ok(byte)
    }

    /// B2h: leaves auto mode, if the chip may be in it. Any other call does so too.
    ///
    /// # Errors
    ///
    /// The bus failed, the chip stayed busy, or `WouldBlock`.
    pub fn auto_reset_nb(&mut self) -> nb::Result<(), Error<B::Error>> {
        self.settle()
    }

    /// Auto-writes bytes until `polls` status reads in a row find the chip busy, and returns how
    /// many. The speed of a long write depends on this one loop.
    pub(super) fn burst(&mut self, bytes: &[u8], polls: u16) -> nb::Result<usize, Error<B::Error>> {
        self.enter(State::AutoWrite, opcode::AUTO_WRITE)?;
        let mut rest = bytes;
        let mut polls_left = polls;
        let stop = loop {
            let [byte, tail @ ..] = rest else { break Ok(None) };
            let status = match self.bus.read(Register::Control) {
                Ok(bits) => Status::from_bits(bits),
                Err(error) => break Err(error),
            };
            if status.is_auto_write_ready() {
                if let Err(error) = self.bus.write(Register::Data, *byte) {
                    break Err(error);
                }
                (rest, polls_left) = (tail, polls);
            } else if polls_left > 1 {
                polls_left -= 1;
            } else {
                break Ok(Some(status));
            }
        };
        let sent = bytes.len() - rest.len();
        self.address = self.address.wrapping_add(sent as u16);
        match stop {
            Err(error) => Err(self.fail(Error::Bus(error)).into()),
            Ok(Some(status)) if sent == 0 => Err(self.busy(polls, status)),
            Ok(_) => {
                self.budget = Budget::FULL;
                Ok(sent)
            }
        }
    }

    fn in_auto_mode(
        &mut self,
        transfer: impl FnOnce(&mut Self) -> Result<(), Error<B::Error>>,
    ) -> Result<(), Error<B::Error>> {
        let start = self.address;
        let outcome = transfer(self).and_then(|()| nb::block!(self.settle()));
        outcome.inspect_err(|_| self.seek(start))
    }
}
