//! A driver for monochrome graphic LCD modules with the T6963C or LC7981 controller.

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(
    not(test),
    deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used, clippy::panic)
)]

#[cfg(feature = "sim")]
extern crate std;

pub mod bus;
mod charset;
pub mod command;
mod device;
mod display;
mod error;
mod layout;
#[cfg(feature = "lc7981")]
pub mod lc7981;
mod protocol;
mod raster;
#[cfg(feature = "sim")]
pub mod sim;
pub mod text;

pub use command::Layers;
pub use device::{AnyLayout, DataLines, Diagnosis, Health};
pub use display::{Buffered, Display, StorageTooSmall};
pub use error::Error;
pub use layout::{
    Area, Columns, Font, GlyphRam, Layout, LayoutBuilder, LayoutError, Panel, RamSize, Rom,
};
pub use raster::Rotation;
