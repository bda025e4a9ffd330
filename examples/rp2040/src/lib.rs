//! What the binaries share: the board, a picture, and two ways to make a bus of the same wires.

#![no_std]

pub mod board;
pub mod bus;
pub mod scene;
mod sio;

use {defmt_rtt as _, panic_probe as _};
