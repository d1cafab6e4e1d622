//! Image formats: one table that answers every question about them, and the codecs between the caller's
//! memory and what is stored. It names wgpu's formats, but makes no wgpu call.

mod astc;
mod atc;
mod blocks;
mod codec;
mod convert;
mod eac;
mod etc1;
mod packed;
mod row;
mod sized;
mod swizzle;
mod table;
mod transfer;
mod unpack;

pub(crate) use blocks::Blocks;
pub(crate) use codec::Codec;
pub(crate) use row::{Encoding, Number};
pub(crate) use sized::Format;
pub(crate) use swizzle::Swizzle;
pub use transfer::ElementType;
pub(crate) use transfer::{Channels, RowLayout, Texel, Transfer};
pub use unpack::Image;
pub(crate) use unpack::Pixels;

/// Data for a rectangle of an image.
pub(crate) trait Texels {
    /// Hands each row to `sink` as `stored` has it, from row 0 on. A row of a compressed format is a row of blocks,
    /// and a depth texel is two floats: its depth, and its stencil value.
    fn for_each_row(&self, stored: wgpu::TextureFormat, sink: &mut dyn FnMut(&[u8]));
}
