//! The sizes and levels that a texture can have.

use crate::gpu::Capabilities;
use crate::state::{Api, Extent, Result, Size, TextureKind, non_negative};

/// Six faces of the largest 2D size would be more than any budget or driver takes.
const MAX_CUBE_SIZE: u32 = 8192;
/// Of a volume, and of an array.
const MAX_LAYERS: u32 = 2048;

pub(crate) fn max_texture_size(caps: &Capabilities, kind: TextureKind) -> u32 {
    match kind {
        TextureKind::Flat | TextureKind::Array => caps.max_size,
        TextureKind::Cube => caps.max_size.min(MAX_CUBE_SIZE),
        TextureKind::Volume => 1 << caps.limits.max_texture_dimension_3d.clamp(1, MAX_LAYERS).ilog2(),
    }
}

pub(crate) fn max_array_layers(caps: &Capabilities) -> u32 {
    caps.limits.max_texture_array_layers.min(MAX_LAYERS)
}

pub(crate) fn check_level(caps: &Capabilities, kind: TextureKind, level: i32) -> Result<u32> {
    let level = non_negative("level", level)?;
    let last = max_texture_size(caps, kind).ilog2();
    ensure!(level <= last, INVALID_VALUE, "level is {level}, but the largest texture ends at level {last}");
    Ok(level)
}

pub(crate) fn check_image_size(
    caps: &Capabilities,
    api: Api,
    kind: TextureKind,
    level: u32,
    Extent { size, layers }: Extent,
) -> Result<()> {
    let Size { width, height } = size;
    let max = max_texture_size(caps, kind) >> level;
    ensure!(width.max(height) <= max, INVALID_VALUE, "{width}x{height} is past the limit of level {level}, {max}");
    let max = if kind == TextureKind::Volume { max } else { max_array_layers(caps) };
    ensure!(layers <= max, INVALID_VALUE, "depth is {layers}, past the limit of level {level}, {max}");
    let square = kind != TextureKind::Cube || width == height;
    ensure!(square, INVALID_VALUE, "the size is {width}x{height}, but a cube map's face must be square");
    let fits_a_chain = level == 0 || size.is_power_of_two() || api.has_promoted();
    ensure!(fits_a_chain, INVALID_VALUE, "a mipmap's sides must be powers of two: {width}x{height}");
    Ok(())
}
