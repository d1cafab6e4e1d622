//! Blending and the colour mask.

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

#[derive(Clone, Copy, Debug)]
pub(crate) struct BlendState {
    pub enabled: bool,
    pub equation_rgb: BlendEquation,
    pub equation_alpha: BlendEquation,
    pub src_rgb: BlendFactor,
    pub dst_rgb: BlendFactor,
    pub src_alpha: BlendFactor,
    pub dst_alpha: BlendFactor,
    pub constant: [f32; 4],
    pub color_mask: [bool; 4],
    /// Kept for queries only: GL lets dithering do nothing.
    pub dither: bool,
}

impl Default for BlendState {
    fn default() -> Self {
        Self {
            enabled: false,
            equation_rgb: BlendEquation::Add,
            equation_alpha: BlendEquation::Add,
            src_rgb: BlendFactor::One,
            dst_rgb: BlendFactor::Zero,
            src_alpha: BlendFactor::One,
            dst_alpha: BlendFactor::Zero,
            constant: [0.0; 4],
            color_mask: [true; 4],
            dither: true,
        }
    }
}

impl BlendState {
    /// What `isEnabled` says.
    #[inline]
    pub fn is_enabled(&self) -> bool {
        self.enabled
    }

    /// Whether blending is `on` for every draw buffer.
    #[inline]
    pub fn all_enabled_are(&self, on: bool) -> bool {
        self.enabled == on
    }

    #[inline]
    pub fn set_enabled(&mut self, on: bool) {
        self.enabled = on;
    }
}
