//! Vertex attribute arrays and constants.

use super::{Api, Buffer};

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

    /// Its largest value.
    #[inline]
    pub fn restart_index(self) -> u32 {
        u32::MAX >> (32 - 8 * self.bytes())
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
        I32 = INT,
        U32 = UNSIGNED_INT,
        Half = HALF_FLOAT,
        PackedSigned = INT_2_10_10_10_REV,
        PackedUnsigned = UNSIGNED_INT_2_10_10_10_REV,
    }
}

impl Component {
    pub fn bytes(self) -> u32 {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 | Self::Half => 2,
            Self::Fixed | Self::Float | Self::I32 | Self::U32 | Self::PackedSigned | Self::PackedUnsigned => 4,
        }
    }

    #[inline]
    pub fn exists_in(self, api: Api) -> bool {
        match self {
            Self::I8 | Self::U8 | Self::I16 | Self::U16 | Self::Float => true,
            Self::Fixed => !api.webgl,
            Self::I32 | Self::U32 | Self::Half | Self::PackedSigned | Self::PackedUnsigned => api.is_es3(),
        }
    }

    /// Whether one word holds all four components.
    #[inline]
    pub fn is_packed(self) -> bool {
        matches!(self, Self::PackedSigned | Self::PackedUnsigned)
    }

    /// What `vertexAttribIPointer` makes of it.
    pub fn as_integer(self) -> Numbers {
        match self {
            Self::I8 | Self::I16 | Self::I32 => Numbers::Signed,
            Self::U8 | Self::U16 | Self::U32 => Numbers::Unsigned,
            _ => Numbers::Floats,
        }
    }
}

/// What a shader is given of an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numbers {
    Floats,
    Signed,
    Unsigned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AttributeFormat {
    pub component: Component,
    /// Components in an element, 1 to 4.
    pub size: u8,
    pub normalized: bool,
    pub numbers: Numbers,
}

impl AttributeFormat {
    pub fn bytes(self) -> u32 {
        if self.component.is_packed() { 4 } else { self.component.bytes() * u32::from(self.size) }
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
            format: AttributeFormat {
                component: Component::Float,
                size: 4,
                normalized: false,
                numbers: Numbers::Floats,
            },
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
