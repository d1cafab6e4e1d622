//! Texture objects.

mod limits;
mod object;
mod sampling;
mod sharing;
mod writing;

pub(crate) use super::images::ShareError;
pub(crate) use limits::{check_image_size, check_level, max_array_layers, max_texture_size};
pub(crate) use object::TextureObject;
pub(crate) use writing::{BufferPixels, Placed};
