//! The images of a texture or a renderbuffer, and where each is stored.
//!
//! GL lets every level and face have a size and a format of its own; a wgpu texture has one of each. So the images
//! that make one chain with the base level share the *main* storage, and any other gets storage of its own, from which
//! it moves if it comes to fit. An image that nobody has written or used yet has no storage at all.

mod contents;
mod layout;
mod plan;
mod sharing;

pub(crate) use contents::{Fill, copy_rows};
pub(crate) use layout::{ImageId, ImageInfo, Images};
pub(crate) use sharing::SharedImage;

#[cfg(test)]
mod tests;
