//! The depth test's state, and the comparison that it shares with the stencil test.

gl_enum! {
    Compare {
        Never = NEVER,
        Less = LESS,
        Equal = EQUAL,
        LessEqual = LEQUAL,
        Greater = GREATER,
        NotEqual = NOTEQUAL,
        GreaterEqual = GEQUAL,
        Always = ALWAYS,
    }
}

impl Compare {
    pub fn holds(self, left: u8, right: u8) -> bool {
        match self {
            Self::Never => false,
            Self::Less => left < right,
            Self::Equal => left == right,
            Self::LessEqual => left <= right,
            Self::Greater => left > right,
            Self::NotEqual => left != right,
            Self::GreaterEqual => left >= right,
            Self::Always => true,
        }
    }

    pub fn is_constant(self) -> bool {
        matches!(self, Self::Never | Self::Always)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct DepthState {
    pub enabled: bool,
    pub func: Compare,
    pub write: bool,
    pub near: f32,
    pub far: f32,
}

impl Default for DepthState {
    fn default() -> Self {
        Self { enabled: false, func: Compare::Less, write: true, near: 0.0, far: 1.0 }
    }
}
