//! Blending and the colour mask.

use super::MAX_DRAW_BUFFERS;

gl_enum! {
    BlendFactor {
        Zero = ZERO,
        One = ONE,
        SrcColor = SRC_COLOR,
        OneMinusSrcColor = ONE_MINUS_SRC_COLOR,
        DstColor = DST_COLOR,
        OneMinusDstColor = ONE_MINUS_DST_COLOR,
        SrcAlpha = SRC_ALPHA,
        OneMinusSrcAlpha = ONE_MINUS_SRC_ALPHA,
        DstAlpha = DST_ALPHA,
        OneMinusDstAlpha = ONE_MINUS_DST_ALPHA,
        ConstantColor = CONSTANT_COLOR,
        OneMinusConstantColor = ONE_MINUS_CONSTANT_COLOR,
        ConstantAlpha = CONSTANT_ALPHA,
        OneMinusConstantAlpha = ONE_MINUS_CONSTANT_ALPHA,
        SrcAlphaSaturate = SRC_ALPHA_SATURATE,
    }
}

impl BlendFactor {
    pub fn uses_constant_color(self) -> bool {
        matches!(self, Self::ConstantColor | Self::OneMinusConstantColor)
    }

    pub fn uses_constant_alpha(self) -> bool {
        matches!(self, Self::ConstantAlpha | Self::OneMinusConstantAlpha)
    }

    /// Whether one of the two reads the constant's colour and the other its alpha.
    pub fn mixes_constants_with(self, other: Self) -> bool {
        (self.uses_constant_color() && other.uses_constant_alpha())
            || (self.uses_constant_alpha() && other.uses_constant_color())
    }
}

gl_enum! {
    BlendEquation {
        Add = FUNC_ADD,
        Subtract = FUNC_SUBTRACT,
        ReverseSubtract = FUNC_REVERSE_SUBTRACT,
        Min = MIN_EXT,
        Max = MAX_EXT,
    }
}

/// What each draw buffer has of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BufferBlend {
    pub enabled: bool,
    pub equation_rgb: BlendEquation,
    pub equation_alpha: BlendEquation,
    pub src_rgb: BlendFactor,
    pub dst_rgb: BlendFactor,
    pub src_alpha: BlendFactor,
    pub dst_alpha: BlendFactor,
    pub color_mask: [bool; 4],
}

impl BufferBlend {
    /// The factors that act on red, green and blue. `MIN` and `MAX` have none.
    pub fn color_factors(&self) -> impl Iterator<Item = BlendFactor> + use<> {
        let act = self.enabled && !matches!(self.equation_rgb, BlendEquation::Min | BlendEquation::Max);
        [self.src_rgb, self.dst_rgb].into_iter().filter(move |_| act)
    }

    #[inline]
    fn mask_bits(&self) -> u32 {
        self.color_mask.iter().rfold(0, |bits, &on| bits << 1 | u32::from(on))
    }
}

/// The colour masks of all draw buffers: four bits for each, red lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ColorMasks(u32);

impl ColorMasks {
    pub const ALL: Self = Self(u32::MAX);

    /// The same four bits for every buffer.
    #[inline]
    pub fn alike(bits: u32) -> Self {
        Self(bits * 0x1111_1111)
    }

    #[inline]
    pub fn of(self, index: usize) -> u32 {
        self.0 >> (4 * index) & 0xF
    }

    /// The buffers of which any channel is written, as a bit mask.
    pub fn written(self) -> u8 {
        (0..MAX_DRAW_BUFFERS).rfold(0, |mask, index| mask << 1 | u8::from(self.of(index) != 0))
    }
}

/// It dereferences to draw buffer 0, which the queries without an index ask about.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BlendState {
    buffers: [BufferBlend; MAX_DRAW_BUFFERS],
    /// While this holds, the first entry stands for all, and the others are stale.
    alike: bool,
    pub constant: [f32; 4],
    /// Kept for queries only: GL lets dithering do nothing.
    pub dither: bool,
}

impl BlendState {
    #[inline]
    pub fn buffer(&self, index: usize) -> &BufferBlend {
        &self.buffers[if self.alike { 0 } else { index }]
    }

    /// Whether all draw buffers have the same state.
    #[inline]
    pub fn is_alike(&self) -> bool {
        self.alike
    }

    /// What `isEnabled` says.
    #[inline]
    pub fn is_enabled(&self) -> bool {
        self.enabled
    }

    /// Whether blending is `on` for every draw buffer.
    #[inline]
    pub fn all_enabled_are(&self, on: bool) -> bool {
        self.enabled == on && (self.alike || self.buffers.iter().all(|buffer| buffer.enabled == on))
    }

    #[inline]
    pub fn set_enabled(&mut self, on: bool) {
        self.change(None, |buffer| buffer.enabled = on);
    }

    /// The state of those draw buffers in a bit mask of which any channel is written.
    pub fn written_among(&self, buffers: u8) -> impl Iterator<Item = &BufferBlend> {
        let written = buffers & self.color_masks().written();
        (0..MAX_DRAW_BUFFERS).filter(move |index| written >> index & 1 != 0).map(|index| self.buffer(index))
    }

    /// Whether the draw buffers differ, and those in a bit mask blend with both the constant's colour and its alpha.
    pub fn mixes_constants(&self, buffers: u8) -> bool {
        let factors = || self.written_among(buffers).flat_map(BufferBlend::color_factors);
        !self.alike
            && factors().any(BlendFactor::uses_constant_color)
            && factors().any(BlendFactor::uses_constant_alpha)
    }

    /// The same state, where no draw buffer but this one is written.
    pub fn only(mut self, index: usize) -> Self {
        for other in (0..MAX_DRAW_BUFFERS).filter(|&other| other != index) {
            self.change(Some(other), |buffer| buffer.color_mask = [false; 4]);
        }
        self
    }

    #[inline]
    pub fn color_masks(&self) -> ColorMasks {
        if self.alike {
            return ColorMasks::alike(self.mask_bits());
        }
        ColorMasks(self.buffers.iter().rfold(0, |bits, buffer| bits << 4 | buffer.mask_bits()))
    }

    /// Changes one draw buffer, or with `None` all.
    #[inline]
    pub fn change(&mut self, index: Option<usize>, change: impl Fn(&mut BufferBlend)) {
        match index {
            None if self.alike => return change(&mut self.buffers[0]),
            None => self.buffers.iter_mut().for_each(change),
            Some(index) => {
                self.buffers = std::array::from_fn(|index| *self.buffer(index));
                change(&mut self.buffers[index]);
            }
        }
        self.alike = self.buffers.iter().all(|buffer| *buffer == self.buffers[0]);
    }
}

impl std::ops::Deref for BlendState {
    type Target = BufferBlend;

    #[inline]
    fn deref(&self) -> &BufferBlend {
        &self.buffers[0]
    }
}

impl Default for BlendState {
    fn default() -> Self {
        let buffer = BufferBlend {
            enabled: false,
            equation_rgb: BlendEquation::Add,
            equation_alpha: BlendEquation::Add,
            src_rgb: BlendFactor::One,
            dst_rgb: BlendFactor::Zero,
            src_alpha: BlendFactor::One,
            dst_alpha: BlendFactor::Zero,
            color_mask: [true; 4],
        };
        Self { buffers: [buffer; MAX_DRAW_BUFFERS], alike: true, constant: [0.0; 4], dither: true }
    }
}
