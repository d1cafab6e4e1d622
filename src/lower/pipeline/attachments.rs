//! What a pipeline must know of the images that it draws to.

use arrayvec::ArrayVec;

use crate::format::Format;
use crate::glsl::{Output, ValueType};
use crate::state::{MAX_DRAW_BUFFERS, clamp_unit};

/// The kind of number that a shader reads from an image, or writes to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scalar {
    Float,
    Int,
    Uint,
}

impl Scalar {
    /// For a colour format.
    pub fn of(format: wgpu::TextureFormat) -> Self {
        match format.sample_type(None, None) {
            Some(wgpu::TextureSampleType::Sint) => Self::Int,
            Some(wgpu::TextureSampleType::Uint) => Self::Uint,
            _ => Self::Float,
        }
    }

    pub fn plural(self) -> &'static str {
        match self {
            Self::Float => "floats or fixed point",
            Self::Int => "signed integers",
            Self::Uint => "unsigned integers",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ColorFormat {
    pub format: wgpu::TextureFormat,
    /// False for an image that GL knows as RGB: its stored alpha must stay 1.
    pub has_alpha: bool,
    /// Whether `drawBuffers` selects it.
    pub drawn: bool,
    pub scalar: Scalar,
}

impl ColorFormat {
    /// A clear colour as the attachment can hold it.
    pub fn clamp(self, color: [f32; 4]) -> [f32; 4] {
        let floats = Format::stored_as(self.format).is_some_and(Format::is_float);
        if floats { color } else { color.map(clamp_unit) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TargetFormats {
    pub colors: ArrayVec<Option<ColorFormat>, MAX_DRAW_BUFFERS>,
    pub depth_stencil: Option<wgpu::TextureFormat>,
    /// The aspects that GL attached; a packed format may hold one more.
    pub has_depth: bool,
    pub has_stencil: bool,
    pub samples: u8,
}

impl TargetFormats {
    /// The colour attachments that `drawBuffers` selects, as a bit mask.
    pub fn drawn(&self) -> u8 {
        self.colors_where(|_, color| color.drawn)
    }

    /// The same for those that hold this kind of number.
    pub fn holding(&self, scalar: Scalar) -> u8 {
        self.colors_where(|_, color| color.scalar == scalar)
    }

    /// The same for those that hold another kind than a shader with these `out` variables writes. Any other output is
    /// of floats.
    #[inline]
    pub fn mismatched(&self, outputs: &[Output]) -> u8 {
        self.colors_where(|index, color| {
            let covers =
                |output: &&Output| (index as u32).wrapping_sub(output.location) < output.array_len.unwrap_or(1);
            let written = match outputs.iter().find(covers).map(|output| output.ty) {
                Some(ValueType::Int(_)) => Scalar::Int,
                Some(ValueType::UInt(_)) => Scalar::Uint,
                _ => Scalar::Float,
            };
            written != color.scalar
        })
    }

    #[inline]
    fn colors_where(&self, holds: impl Fn(usize, ColorFormat) -> bool) -> u8 {
        let colors = self.colors.iter().enumerate();
        colors.fold(0, |mask, (index, color)| mask | u8::from(color.is_some_and(|color| holds(index, color))) << index)
    }
}
