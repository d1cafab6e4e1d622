//! Warnings about what is legal and nearly always a mistake. A context gives each one once.

use std::fmt::Arguments;

use crate::object::Overrun;
use crate::state::{GlEnum, State, StencilFace, StencilOp, StencilState};

/// Fewer are drawn one at a time at no great cost.
const FEWEST_SLOW_TRIANGLES: u64 = 64;

#[derive(Clone, Copy)]
enum Mistake {
    NoStencilBuffer,
    MaskedClear,
    DiscardedClear,
    ClampedReference,
    ConstantComparison,
    OperationsWithoutTest,
    Overrun,
    FacesInOrder,
}

#[derive(Default)]
pub(crate) struct Warnings {
    given: u8,
    /// Whether operations were set while the test was off, and it has not been on since. To switch
    /// the test off and leave old operations standing is no mistake.
    idle_operations: bool,
    /// What has been found and not yet been told.
    new: Vec<String>,
}

/// Whether the test gives one answer for all stencil values. The answer changes only at the reference.
fn is_constant(face: &StencilFace) -> bool {
    face.passes(0) == face.passes(0xFF) && face.passes(0) == face.passes(face.reference8())
}

impl Warnings {
    #[inline]
    pub fn has_new(&self) -> bool {
        !self.new.is_empty()
    }

    pub fn take_new(&mut self) -> Vec<String> {
        std::mem::take(&mut self.new)
    }

    #[inline]
    fn is_new(&self, mistake: Mistake) -> bool {
        self.given & 1 << mistake as u8 == 0
    }

    #[cold]
    fn warn(&mut self, mistake: Mistake, text: Arguments<'_>) {
        if self.is_new(mistake) {
            self.given |= 1 << mistake as u8;
            self.new.push(text.to_string());
        }
    }

    #[inline]
    pub fn note_operations(&mut self, stencil: &StencilState) {
        self.idle_operations = !stencil.enabled;
    }

    #[inline]
    pub fn note_switch(&mut self, stencil: &StencilState) {
        self.idle_operations &= !stencil.enabled;
    }

    /// `face` has the arguments of a `stencilFunc`.
    #[inline]
    pub fn check_func(&mut self, face: StencilFace) {
        let reference = face.reference;
        let clamped = face.reference8();
        let mask = face.value_mask8();
        if reference != clamped.into() {
            let text =
                format_args!("stencilFunc: the reference {reference} is clamped to {clamped}; the buffer has 8 bits");
            self.warn(Mistake::ClampedReference, text);
        }
        if mask != 0xFF
            && self.is_new(Mistake::ConstantComparison)
            && is_constant(&face)
            && !face.func.is_constant()
            && (mask == 0 || !is_constant(&StencilFace { value_mask: 0xFF, ..face }))
        {
            let func = face.func.name();
            let answer = face.passes(0);
            let text = format_args!(
                "stencilFunc: the mask 0x{mask:02X} makes ({clamped} & mask) {func} (stencil & mask) {answer} for every \
                 stencil value; to compare all bits, pass 0xFF"
            );
            self.warn(Mistake::ConstantComparison, text);
        }
    }

    #[inline]
    pub fn check_draw(&mut self, stencil: &StencilState, has_stencil: bool) {
        let writes = |face: &StencilFace| [face.fail, face.depth_fail, face.pass] != [StencilOp::Keep; 3];
        if stencil.enabled && !has_stencil {
            let text = format_args!(
                "draw: STENCIL_TEST is on, but the framebuffer has no stencil buffer, so every fragment passes; attach \
                 one, build the context with stencil(true), or ask EGL for EGL_STENCIL_SIZE"
            );
            self.warn(Mistake::NoStencilBuffer, text);
        } else if self.idle_operations && (writes(&stencil.front) || writes(&stencil.back)) {
            let text = format_args!(
                "draw: stencil operations were set, but STENCIL_TEST is off, so they write nothing; call \
                 enable(STENCIL_TEST), with the function ALWAYS if nothing is to be tested"
            );
            self.warn(Mistake::OperationsWithoutTest, text);
        }
    }

    #[cold]
    pub fn note_overrun(&mut self, overrun: &Overrun) {
        let text = format_args!(
            "draw: {overrun}; what is missing reads as zeros. Draw fewer vertices, or disable the array if it is left \
             over from another mesh"
        );
        self.warn(Mistake::Overrun, text);
    }

    /// For a draw that was made one triangle at a time.
    #[cold]
    pub fn note_faces_in_order(&mut self, stencil: &StencilState, triangles: u64) {
        if triangles < FEWEST_SLOW_TRIANGLES {
            return;
        }
        let [front, back] =
            [stencil.front, stencil.back].map(|face| [face.reference8(), face.value_mask8(), face.write_mask8()]);
        let [reference, mask, write_mask] = front;
        let names = ["reference", "mask", "write mask"].into_iter().zip(front.into_iter().zip(back));
        let differing: Vec<_> = names.filter(|(_, (front, back))| front != back).map(|(name, _)| name).collect();
        let text = format_args!(
            "draw: the faces differ in their stencil {} and their order shows, so each of {triangles} triangles is a draw \
             of its own. It would be one draw if both had the reference {reference}, the mask 0x{mask:02X} and the write \
             mask 0x{write_mask:02X}; or, if the order does not matter to you, draw twice with one face culled",
            differing.join(" and ")
        );
        self.warn(Mistake::FacesInOrder, text);
    }

    /// For a clear of a stencil buffer that exists.
    pub fn check_clear(&mut self, state: &State) {
        if state.rasterizer_discard {
            let text = format_args!(
                "clear: the stencil buffer is not cleared, because RASTERIZER_DISCARD is on; disable it first"
            );
            self.warn(Mistake::DiscardedClear, text);
        } else if state.stencil().front.write_mask8() == 0 {
            let text = format_args!(
                "clear: STENCIL_BUFFER_BIT clears nothing, because the stencil write mask is 0; call stencilMask(0xFF) first"
            );
            self.warn(Mistake::MaskedClear, text);
        }
    }
}
