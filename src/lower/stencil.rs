//! GL's stencil state as wgpu's.
//!
//! GL has a reference and two masks for each face; wgpu has one of each for both. Each face is first reduced to what
//! can be observed of it, and most pairs then merge into one pipeline.

use super::depth::{DepthKey, compare_function};
use crate::state::{Compare, Faces, StencilFace, StencilOp};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FaceKey {
    pub compare: Compare,
    pub fail: StencilOp,
    pub depth_fail: StencilOp,
    pub pass: StencilOp,
}

impl FaceKey {
    pub const IGNORE: Self =
        Self { compare: Compare::Always, fail: StencilOp::Keep, depth_fail: StencilOp::Keep, pass: StencilOp::Keep };

    fn operations(self) -> [StencilOp; 3] {
        [self.fail, self.depth_fail, self.pass]
    }

    fn to_wgpu(self) -> wgpu::StencilFaceState {
        wgpu::StencilFaceState {
            compare: compare_function(self.compare),
            fail_op: operation(self.fail),
            depth_fail_op: operation(self.depth_fail),
            pass_op: operation(self.pass),
        }
    }
}

/// The stencil part of a pipeline's key. It never depends on the reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StencilKey {
    pub front: FaceKey,
    pub back: FaceKey,
    /// Never 0: with both masks 0 wgpu would turn the test off, `Never` included.
    pub read_mask: u8,
    pub write_mask: u8,
}

impl StencilKey {
    pub const OFF: Self = Self { front: FaceKey::IGNORE, back: FaceKey::IGNORE, read_mask: 0xFF, write_mask: 0 };

    /// Replaces the bits of `write_mask` with the reference's, in every fragment.
    pub fn replacing(write_mask: u8) -> Self {
        let face = FaceKey { pass: StencilOp::Replace, ..FaceKey::IGNORE };
        Self { front: face, back: face, write_mask, ..Self::OFF }
    }

    pub fn to_wgpu(self) -> wgpu::StencilState {
        let mut state = wgpu::StencilState {
            front: self.front.to_wgpu(),
            back: self.back.to_wgpu(),
            read_mask: self.read_mask.into(),
            write_mask: self.write_mask.into(),
        };
        // Vulkan wants a reference whenever the test is on, but wgpu sets one only for a pipeline that
        // seems to use it. Here the comparison is constant, so one operation is never reached.
        if state.is_enabled() && !state.needs_ref_value() {
            let wgpu::StencilFaceState { compare, fail_op, pass_op, .. } = &mut state.front;
            *(if *compare == wgpu::CompareFunction::Always { fail_op } else { pass_op }) =
                wgpu::StencilOperation::Replace;
        }
        state
    }
}

/// One wgpu draw's stencil state and culling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StencilPass {
    pub key: StencilKey,
    pub reference: u8,
    pub cull: Option<wgpu::Face>,
    /// Whether it writes neither colour nor depth, which an earlier pass has.
    pub stencil_only: bool,
}

impl StencilPass {
    pub const OFF: Self = Self { key: StencilKey::OFF, reference: 0, cull: None, stencil_only: false };
}

/// What else about a draw decides which parts of the stencil state can be observed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Coverage {
    pub has_stencil: bool,
    /// Points and lines count as front-facing.
    pub triangles: bool,
    pub culled: Option<Faces>,
    pub depth: DepthKey,
    pub writes_color: bool,
}

/// A face without what cannot be observed. A mask of 0 here means that any would do.
#[derive(Clone, Copy)]
pub(super) struct Reduced {
    key: FaceKey,
    read_mask: u8,
    write_mask: u8,
    reference: u8,
}

impl Reduced {
    pub const IGNORE: Self = Self { key: FaceKey::IGNORE, read_mask: 0, write_mask: 0, reference: 0 };

    #[inline]
    pub fn new(face: &StencilFace, depth: DepthKey) -> Self {
        let compare = match face.value_mask8() {
            0 if face.func.holds(0, 0) => Compare::Always,
            0 => Compare::Never,
            _ => face.func,
        };
        let reachable = |op, can_happen: bool| if can_happen && face.write_mask8() != 0 { op } else { StencilOp::Keep };
        let can_pass = compare != Compare::Never;
        let simplest = |op, passed| simplest_operation(op, compare, passed, face);
        let key = FaceKey {
            compare,
            fail: reachable(simplest(face.fail, false), compare != Compare::Always),
            depth_fail: reachable(simplest(face.depth_fail, true), can_pass && depth.compare != Compare::Always),
            pass: reachable(simplest(face.pass, true), can_pass && depth.compare != Compare::Never),
        };
        Self {
            key,
            read_mask: if compare.is_constant() { 0 } else { face.value_mask8() },
            write_mask: if key.operations() == [StencilOp::Keep; 3] { 0 } else { face.write_mask8() },
            reference: face.reference8(),
        }
    }

    /// The bits of the reference that are compared or written.
    fn reference_bits(&self) -> u8 {
        self.read_mask | if self.key.operations().contains(&StencilOp::Replace) { self.write_mask } else { 0 }
    }

    pub fn shares_masks_with(&self, other: &Self) -> bool {
        let agree = |a: u8, b: u8| a == b || a == 0 || b == 0;
        agree(self.read_mask, other.read_mask) && agree(self.write_mask, other.write_mask)
    }

    pub fn merges_with(&self, other: &Self) -> bool {
        self.shares_masks_with(other)
            && (self.reference ^ other.reference) & self.reference_bits() & other.reference_bits() == 0
    }

    #[inline]
    pub fn merged(&self, back: &Self, cull: Option<wgpu::Face>) -> StencilPass {
        let read_mask = self.read_mask | back.read_mask;
        StencilPass {
            key: StencilKey {
                front: self.key,
                back: back.key,
                read_mask: if read_mask == 0 { 0xFF } else { read_mask },
                write_mask: self.write_mask | back.write_mask,
            },
            reference: (self.reference & self.reference_bits()) | (back.reference & back.reference_bits()),
            cull,
            stencil_only: false,
        }
    }

    #[inline]
    pub fn alone(&self, cull: Option<wgpu::Face>) -> StencilPass {
        self.merged(self, cull)
    }
}

/// One of the operations that act like `op` on the values for which `compare` has `passed`, or not.
#[inline]
fn simplest_operation(op: StencilOp, compare: Compare, passed: bool, face: &StencilFace) -> StencilOp {
    use Compare::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
    match (op, compare, passed) {
        // The bits that would be written are the reference's already.
        (StencilOp::Replace, Equal, true) | (StencilOp::Replace, NotEqual, false)
            if face.write_mask8() & !face.value_mask8() == 0 =>
        {
            StencilOp::Keep
        }
        // A value above the reference is not 0, and one below it is not 255.
        (StencilOp::Decrement, Less, true) | (StencilOp::Decrement, GreaterEqual, false) => StencilOp::DecrementWrap,
        (StencilOp::Increment, Greater, true) | (StencilOp::Increment, LessEqual, false) => StencilOp::IncrementWrap,
        _ => op,
    }
}

fn operation(op: StencilOp) -> wgpu::StencilOperation {
    match op {
        StencilOp::Keep => wgpu::StencilOperation::Keep,
        StencilOp::Zero => wgpu::StencilOperation::Zero,
        StencilOp::Replace => wgpu::StencilOperation::Replace,
        StencilOp::Increment => wgpu::StencilOperation::IncrementClamp,
        StencilOp::Decrement => wgpu::StencilOperation::DecrementClamp,
        StencilOp::Invert => wgpu::StencilOperation::Invert,
        StencilOp::IncrementWrap => wgpu::StencilOperation::IncrementWrap,
        StencilOp::DecrementWrap => wgpu::StencilOperation::DecrementWrap,
    }
}
