//! From pixels to runs of bytes: clipping, rotation, packing and frame differences. No I/O, and
//! nothing that only one controller knows.

mod card;
mod clip;
mod gather;
mod grid;
mod plan;
mod rotation;
mod sink;

pub(crate) use card::draw_test_card;
pub(crate) use gather::Gather;
pub use grid::BitOrder;
pub(crate) use grid::Grid;
pub use plan::Costs;
pub(crate) use plan::{Action, Comparison};
pub use rotation::Rotation;
pub(crate) use sink::Sink;
