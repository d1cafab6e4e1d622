//! Finding a stencil bug: a picture of the buffer, the history of a pixel, and warnings. They look at draws that have
//! been resolved, and change none.

mod history;
mod narration;
mod picture;
#[cfg(feature = "png")]
mod picture_file;
mod warnings;

pub use history::PixelEvent;
pub(crate) use history::Watch;
pub use picture::{LegendEntry, StencilPicture};
pub(crate) use warnings::Warnings;
