//! GL's image formats as wgpu's. Every colour format is widened to four channels.

use wgpu::TextureFormat;

use crate::state::{Channels, Format, Texel};

pub(crate) fn storage_format(format: Format) -> TextureFormat {
    match (format.channels, format.texel) {
        (Channels::Stencil, _) => TextureFormat::Stencil8,
        (Channels::DepthStencil, _) => TextureFormat::Depth24PlusStencil8,
        (Channels::Depth, Texel::U16) => TextureFormat::Depth16Unorm,
        (Channels::Depth, _) => TextureFormat::Depth24Plus,
        (Channels::Srgb | Channels::SrgbAlpha, _) => TextureFormat::Rgba8UnormSrgb,
        (_, Texel::Half) => TextureFormat::Rgba16Float,
        (_, Texel::Float) => TextureFormat::Rgba32Float,
        _ => TextureFormat::Rgba8Unorm,
    }
}

/// What GL calls the format of an application's texture, if it has a name for it.
pub(crate) fn gl_format(format: TextureFormat) -> Option<Format> {
    Some(match format {
        TextureFormat::Rgba8Unorm | TextureFormat::Bgra8Unorm => Format::RGBA8,
        TextureFormat::Rgba8UnormSrgb | TextureFormat::Bgra8UnormSrgb => Format::new(Channels::SrgbAlpha, Texel::U8),
        TextureFormat::Rgba16Float => Format::new(Channels::Rgba, Texel::Half),
        TextureFormat::Rgba32Float => Format::new(Channels::Rgba, Texel::Float),
        _ => return None,
    })
}
