//! From pixels to runs of bytes: clipping, rotation, packing and frame differences. No I/O, and
//! nothing that only one controller knows.

mod axis;
mod bitmap;
mod blend;
mod blit;
mod block;
mod canvas;
mod card;
mod fill;
mod gather;
mod grid;
mod line;
mod pack;
mod plan;
mod pose;
mod sink;
mod tape;
mod tile;

pub use bitmap::{Bitmap, BitmapTooShort};
pub use blend::Blend;
pub(crate) use blend::Merge;
pub use block::Block;
pub(crate) use canvas::Canvas;
pub(crate) use card::draw_test_card;
pub(crate) use gather::Gather;
pub(crate) use grid::Dots;
pub use grid::{BitOrder, Grid};
pub use line::Line;
pub(crate) use plan::{Action, Comparison};
pub use plan::{Costs, Priced};
pub(crate) use pose::Pose;
pub use pose::Rotation;
pub use sink::{Sink, SinkJob};
pub(crate) use tape::Colors;
