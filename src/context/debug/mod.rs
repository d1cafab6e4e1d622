//! Finding a stencil bug: a picture of the buffer, the history of a pixel, and warnings.

mod history;
mod narration;
mod picture;
#[cfg(feature = "png")]
mod picture_file;
mod warnings;

pub use history::PixelEvent;
pub(super) use history::Watch;
pub use picture::{LegendEntry, StencilPicture};
pub(super) use warnings::Warnings;
