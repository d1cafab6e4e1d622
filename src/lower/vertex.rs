//! GL's attribute arrays as wgpu's vertex buffer layouts.

use arrayvec::ArrayVec;
use wgpu::VertexFormat;

use crate::state::{Attribute, Component, MAX_ATTRIBUTES};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StreamKey {
    pub stride: u16,
    pub per_instance: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct AttributeKey {
    pub location: u8,
    pub stream: u8,
    /// From the start of the stream's element.
    pub offset: u16,
    pub format: VertexFormat,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct VertexKey {
    pub streams: ArrayVec<StreamKey, MAX_ATTRIBUTES>,
    pub attributes: ArrayVec<AttributeKey, MAX_ATTRIBUTES>,
}

impl VertexKey {
    /// Lends the layouts to `use_layouts`; they borrow from its caller's frame.
    pub fn with_layouts<T>(&self, use_layouts: impl FnOnce(&[Option<wgpu::VertexBufferLayout<'_>>]) -> T) -> T {
        let mut attributes = vec![Vec::new(); self.streams.len()];
        for attribute in &self.attributes {
            attributes[usize::from(attribute.stream)].push(wgpu::VertexAttribute {
                format: attribute.format,
                offset: attribute.offset.into(),
                shader_location: attribute.location.into(),
            });
        }
        let layouts = self.streams.iter().zip(&attributes).map(|(stream, attributes)| {
            Some(wgpu::VertexBufferLayout {
                array_stride: stream.stride.into(),
                step_mode: if stream.per_instance {
                    wgpu::VertexStepMode::Instance
                } else {
                    wgpu::VertexStepMode::Vertex
                },
                attributes,
            })
        });
        use_layouts(&layouts.collect::<Vec<_>>())
    }
}

pub(crate) fn float_format(size: u8) -> VertexFormat {
    match size {
        1 => VertexFormat::Float32,
        2 => VertexFormat::Float32x2,
        3 => VertexFormat::Float32x3,
        _ => VertexFormat::Float32x4,
    }
}

/// The format in which wgpu reads this array as it lies, or `None` if it must be repacked.
#[inline]
pub(crate) fn native_format(attribute: &Attribute, max_stride: u32) -> Option<VertexFormat> {
    let (format, step) = (attribute.format, attribute.step());
    let aligned = attribute.offset.is_multiple_of(4) && step.is_multiple_of(4);
    if !aligned || step < format.bytes() || step > max_stride || attribute.divisor > 1 {
        return None;
    }
    Some(match (format.component, format.size) {
        (Component::Float, size) => float_format(size),
        _ if !format.normalized => return None,
        (Component::U8, 2) => VertexFormat::Unorm8x2,
        (Component::U8, 4) => VertexFormat::Unorm8x4,
        (Component::I8, 2) => VertexFormat::Snorm8x2,
        (Component::I8, 4) => VertexFormat::Snorm8x4,
        (Component::U16, 2) => VertexFormat::Unorm16x2,
        (Component::U16, 4) => VertexFormat::Unorm16x4,
        (Component::I16, 2) => VertexFormat::Snorm16x2,
        (Component::I16, 4) => VertexFormat::Snorm16x4,
        _ => return None,
    })
}
