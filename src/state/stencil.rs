//! The stencil test's state. Values are kept as given; 8 bits apply only when they are used.

use super::{Compare, Faces};

gl_enum! {
    StencilOp {
        Keep = KEEP,
        Zero = ZERO,
        Replace = REPLACE,
        Increment = INCR,
        Decrement = DECR,
        Invert = INVERT,
        IncrementWrap = INCR_WRAP,
        DecrementWrap = DECR_WRAP,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StencilFace {
    pub func: Compare,
    pub reference: i32,
    pub value_mask: u32,
    pub write_mask: u32,
    pub fail: StencilOp,
    pub depth_fail: StencilOp,
    pub pass: StencilOp,
}

impl Default for StencilFace {
    fn default() -> Self {
        Self {
            func: Compare::Always,
            reference: 0,
            value_mask: u32::MAX,
            write_mask: u32::MAX,
            fail: StencilOp::Keep,
            depth_fail: StencilOp::Keep,
            pass: StencilOp::Keep,
        }
    }
}

impl StencilFace {
    /// The reference for an 8-bit buffer: clamped, not wrapped.
    pub fn reference8(&self) -> u8 {
        self.reference.clamp(0, 255) as u8
    }

    pub fn value_mask8(&self) -> u8 {
        self.value_mask as u8
    }

    pub fn write_mask8(&self) -> u8 {
        self.write_mask as u8
    }

    /// What a pixel that holds `stencil` holds after `op`.
    pub fn apply(&self, op: StencilOp, stencil: u8) -> u8 {
        let result = match op {
            StencilOp::Keep => stencil,
            StencilOp::Zero => 0,
            StencilOp::Replace => self.reference8(),
            StencilOp::Increment => stencil.saturating_add(1),
            StencilOp::Decrement => stencil.saturating_sub(1),
            StencilOp::Invert => !stencil,
            StencilOp::IncrementWrap => stencil.wrapping_add(1),
            StencilOp::DecrementWrap => stencil.wrapping_sub(1),
        };
        (result & self.write_mask8()) | (stencil & !self.write_mask8())
    }

    /// Whether the test passes on a pixel that holds `stencil`.
    pub fn passes(&self, stencil: u8) -> bool {
        self.func.holds(self.reference8() & self.value_mask8(), stencil & self.value_mask8())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct StencilState {
    pub enabled: bool,
    pub front: StencilFace,
    pub back: StencilFace,
}

impl StencilState {
    #[inline]
    pub fn update(&mut self, faces: Faces, change: impl Fn(&mut StencilFace)) {
        if faces != Faces::Back {
            change(&mut self.front);
        }
        if faces != Faces::Front {
            change(&mut self.back);
        }
    }
}
