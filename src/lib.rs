//! A driver for monochrome graphic LCD modules with the T6963C or LC7981 controller.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "sim")]
extern crate std;

pub mod bus;
mod layout;
#[cfg(feature = "lc7981")]
pub mod lc7981;
#[cfg(feature = "sim")]
pub mod sim;

pub use layout::{
    Area, Columns, Font, GlyphRam, Layout, LayoutBuilder, LayoutError, Panel, RamSize, Rom,
};
