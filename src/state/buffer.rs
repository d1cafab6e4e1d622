//! The enums of buffers, and their indexed bindings.

use super::{Api, Buffer, Result, parse_among};

pub(crate) const MAX_UNIFORM_BINDINGS: usize = 24;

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

/// What `bindBufferRange` or `bindBufferBase` has bound.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct BufferRange {
    pub buffer: Option<Buffer>,
    pub offset: u64,
    /// 0 for the whole buffer, however long it comes to be.
    pub size: u64,
}

impl BufferRange {
    /// How many of its bytes a buffer of `len` has.
    #[inline]
    pub fn bytes_in(self, len: u64) -> u64 {
        let rest = len.saturating_sub(self.offset);
        if self.size == 0 { rest } else { rest.min(self.size) }
    }
}
