//! The T6963C's protocol: typed commands, the status byte, polling and auto mode.
//!
//! A [`Controller`] works on any [`Bus`](crate::bus::Bus) by itself, and
//! [`Display::commands`](crate::Display::commands) lends out a display's.

mod auto;
mod controller;
mod opcode;
mod operands;
mod ram;
mod scan;
mod state;
mod status;
mod values;

pub use crate::protocol::Bit;
pub use controller::Controller;
pub use opcode::Command;
pub use status::Status;
pub use values::{
    CursorHeight, CursorMode, CursorPosition, Generator, GlyphBlock, Layers, Mode, Step,
};
