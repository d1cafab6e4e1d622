//! The formats in which wgpu fetches GL's attributes, and what the shader must then make of them.

use wgpu::VertexFormat;

use crate::glsl::{Conversion, Fetched};
use crate::state::{AttributeFormat, Component};

/// The bytes of an element that has been moved to where wgpu can read it.
pub(crate) fn padded_bytes(format: AttributeFormat) -> u32 {
    format.bytes().next_multiple_of(4)
}

/// wgpu has no triples of 8 or 16 bits, so a fourth component is fetched with them.
pub(super) fn fetched_format(format: AttributeFormat) -> VertexFormat {
    use VertexFormat::*;
    let by_size = match (format.component, format.normalized) {
        (Component::Float, _) => [Float32, Float32x2, Float32x3, Float32x4],
        (Component::Half, _) => [Float16, Float16x2, Float16x4, Float16x4],
        (Component::Fixed | Component::I32, _) => [Sint32, Sint32x2, Sint32x3, Sint32x4],
        (Component::U32, _) => [Uint32, Uint32x2, Uint32x3, Uint32x4],
        (Component::PackedSigned | Component::PackedUnsigned, _) => return Uint32,
        (Component::U8, true) => [Unorm8, Unorm8x2, Unorm8x4, Unorm8x4],
        (Component::U8, false) => [Uint8, Uint8x2, Uint8x4, Uint8x4],
        (Component::I8, true) => [Snorm8, Snorm8x2, Snorm8x4, Snorm8x4],
        (Component::I8, false) => [Sint8, Sint8x2, Sint8x4, Sint8x4],
        (Component::U16, true) => [Unorm16, Unorm16x2, Unorm16x4, Unorm16x4],
        (Component::U16, false) => [Uint16, Uint16x2, Uint16x4, Uint16x4],
        (Component::I16, true) => [Snorm16, Snorm16x2, Snorm16x4, Snorm16x4],
        (Component::I16, false) => [Sint16, Sint16x2, Sint16x4, Sint16x4],
    };
    by_size[usize::from(format.size - 1)]
}

pub(super) fn conversion(format: AttributeFormat) -> Option<Conversion> {
    let from = match format.component {
        Component::Float => return None,
        Component::Fixed => Fetched::Fixed,
        Component::PackedSigned | Component::PackedUnsigned => {
            Fetched::Packed { signed: format.component == Component::PackedSigned, normalized: format.normalized }
        }
        Component::I32 | Component::U32 if format.normalized => {
            Fetched::Normalized { signed: format.component == Component::I32 }
        }
        Component::Half if format.size != 3 => return None,
        Component::Half => Fetched::Float,
        _ if format.normalized && format.size != 3 => return None,
        _ if format.normalized => Fetched::Float,
        Component::I8 | Component::I16 | Component::I32 => Fetched::Signed,
        Component::U8 | Component::U16 | Component::U32 => Fetched::Unsigned,
    };
    Some(Conversion { from, components: format.size })
}
