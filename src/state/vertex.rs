//! Vertex attribute arrays and the enums of buffers.

use super::{Api, Buffer, Result, parse_among};

gl_enum! {
    BufferTarget {
        Array = ARRAY_BUFFER,
        ElementArray = ELEMENT_ARRAY_BUFFER,
        CopyRead = COPY_READ_BUFFER,
        CopyWrite = COPY_WRITE_BUFFER,
        PixelPack = PIXEL_PACK_BUFFER,
        PixelUnpack = PIXEL_UNPACK_BUFFER,
        TransformFeedback = TRANSFORM_FEEDBACK_BUFFER,
        Uniform = UNIFORM_BUFFER,
    }
}

gl_enum! {
    BufferUsage {
        Stream = STREAM_DRAW,
        Static = STATIC_DRAW,
        Dynamic = DYNAMIC_DRAW,
        StreamRead = STREAM_READ,
        StaticRead = STATIC_READ,
        DynamicRead = DYNAMIC_READ,
        StreamCopy = STREAM_COPY,
        StaticCopy = STATIC_COPY,
        DynamicCopy = DYNAMIC_COPY,
    }
}

impl BufferTarget {
    #[inline]
    pub fn parse(target: u32, api: Api) -> Result<Self> {
        parse_among("target", target, |target| api.is_es3() || matches!(target, Self::Array | Self::ElementArray))
    }
}

impl BufferUsage {
    #[inline]
    pub fn parse(usage: u32, api: Api) -> Result<Self> {
        parse_among("usage", usage, |usage| {
            api.is_es3() || matches!(usage, Self::Stream | Self::Static | Self::Dynamic)
        })
    }
}

gl_enum! {
    IndexType {
        U8 = UNSIGNED_BYTE,
        U16 = UNSIGNED_SHORT,
        U32 = UNSIGNED_INT,
    }
}

impl IndexType {
    pub fn bytes(self) -> usize {
        match self {
            Self::U8 => 1,
            Self::U16 => 2,
            Self::U32 => 4,
        }
    }
}

gl_enum! {
    Component {
        I8 = BYTE,
        U8 = UNSIGNED_BYTE,
        I16 = SHORT,
        U16 = UNSIGNED_SHORT,
        Fixed = FIXED,
        Float = FLOAT,
    }
}

impl Component {
    pub fn bytes(self) -> u32 {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::Fixed | Self::Float => 4,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AttributeFormat {
    pub component: Component,
    /// Components in an element, 1 to 4.
    pub size: u8,
    pub normalized: bool,
}

impl AttributeFormat {
    pub fn bytes(self) -> u32 {
        self.component.bytes() * u32::from(self.size)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Attribute {
    pub enabled: bool,
    pub buffer: Option<Buffer>,
    /// Whether `offset` is an address in the caller's memory. Deleting a buffer leaves an
    /// attribute without one, but never turns its offset into an address.
    pub client_side: bool,
    pub format: AttributeFormat,
    /// As given: 0 means tightly packed.
    pub stride: u32,
    pub offset: u64,
    pub divisor: u32,
}

impl Default for Attribute {
    fn default() -> Self {
        Self {
            enabled: false,
            buffer: None,
            client_side: false,
            format: AttributeFormat { component: Component::Float, size: 4, normalized: false },
            stride: 0,
            offset: 0,
            divisor: 0,
        }
    }
}

impl Attribute {
    /// Bytes from one element to the next.
    pub fn step(&self) -> u32 {
        if self.stride == 0 { self.format.bytes() } else { self.stride }
    }

    /// The element that a vertex of an instance reads.
    pub fn element(&self, vertex: u32, instance: u32) -> u32 {
        instance.checked_div(self.divisor).unwrap_or(vertex)
    }

    /// Where `element` starts, or `u64::MAX` if that is out of all range.
    pub fn start_of(&self, element: u32) -> u64 {
        self.offset.saturating_add(u64::from(element) * u64::from(self.step()))
    }

    pub fn end_of(&self, element: u32) -> u64 {
        self.start_of(element).saturating_add(self.format.bytes().into())
    }
}

/// The attribute locations in a bit mask.
#[inline]
pub(crate) fn locations(mut mask: u16) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let location = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        location
    })
}
