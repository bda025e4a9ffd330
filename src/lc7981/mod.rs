//! Modules with the LC7981 or HD61830 controller.

mod layout;

pub use crate::bus::m6800::{ControlPins, GpioBus, Timing};
pub use layout::{Layout, LayoutBuilder};
