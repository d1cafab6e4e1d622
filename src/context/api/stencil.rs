//! The stencil family.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::state::{Faces, Result, StencilFace, StencilState, parse};

impl Context {
    /// Sets the stencil test for both faces. See [`stencil_func_separate`](Self::stencil_func_separate).
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `func`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "stencilFunc", alias = "glStencilFunc")]
    pub fn stencil_func(&mut self, func: u32, reference: i32, mask: u32) {
        self.call("stencilFunc", |ctx| ctx.set_stencil_func(Faces::Both, func, reference, mask));
    }

    /// Sets the stencil test for front faces, back faces or both.
    ///
    /// A fragment passes when `(reference & mask) func (stencil & mask)` holds, with the reference
    /// clamped to 0..=255. Points and lines count as front faces. At first the test is `ALWAYS`, 0,
    /// all ones, and it is off until `enable(STENCIL_TEST)`.
    ///
    /// In [`Profile::WebGl1`](crate::Profile::WebGl1) the faces may differ in `func` alone: a draw
    /// that would test with two references or two masks is refused.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `face` or `func`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "stencilFuncSeparate", alias = "glStencilFuncSeparate")]
    #[inline]
    pub fn stencil_func_separate(&mut self, face: u32, func: u32, reference: i32, mask: u32) {
        self.call("stencilFuncSeparate", |ctx| ctx.set_stencil_func(parse("face", face)?, func, reference, mask));
    }

    /// Sets the stencil operations for both faces. See [`stencil_op_separate`](Self::stencil_op_separate).
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown operation.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "stencilOp", alias = "glStencilOp")]
    #[inline]
    pub fn stencil_op(&mut self, fail: u32, depth_fail: u32, pass: u32) {
        self.call("stencilOp", |ctx| ctx.set_stencil_op(Faces::Both, fail, depth_fail, pass));
    }

    /// Sets what happens to the stencil value when the stencil test fails, when it passes but the
    /// depth test fails, and when both pass.
    ///
    /// Each is `KEEP`, `ZERO`, `REPLACE`, `INCR`, `DECR`, `INVERT`, `INCR_WRAP` or `DECR_WRAP`. None
    /// happens while the stencil test is off.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `face` or operation.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "stencilOpSeparate", alias = "glStencilOpSeparate")]
    #[inline]
    pub fn stencil_op_separate(&mut self, face: u32, fail: u32, depth_fail: u32, pass: u32) {
        self.call("stencilOpSeparate", |ctx| ctx.set_stencil_op(parse("face", face)?, fail, depth_fail, pass));
    }

    /// Sets which stencil bits draws and clears may write, for both faces.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "stencilMask", alias = "glStencilMask")]
    pub fn stencil_mask(&mut self, mask: u32) {
        self.call("stencilMask", |ctx| ctx.update_stencil(Faces::Both, |face| face.write_mask = mask));
    }

    /// Sets which stencil bits the faces may write. A clear obeys the front mask.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `face`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "stencilMaskSeparate", alias = "glStencilMaskSeparate")]
    pub fn stencil_mask_separate(&mut self, face: u32, mask: u32) {
        self.call("stencilMaskSeparate", |ctx| ctx.update_stencil(parse("face", face)?, |face| face.write_mask = mask));
    }
}

impl Scope<'_> {
    #[inline]
    fn set_stencil_func(&mut self, faces: Faces, func: u32, reference: i32, value_mask: u32) -> Result<()> {
        let func = parse("func", func)?;
        self.diagnostics.warnings.check_func(StencilFace { func, reference, value_mask, ..StencilFace::default() });
        self.update_stencil(faces, |face| *face = StencilFace { func, reference, value_mask, ..*face })
    }

    #[inline]
    fn set_stencil_op(&mut self, faces: Faces, fail: u32, depth_fail: u32, pass: u32) -> Result<()> {
        let fail = parse("fail", fail)?;
        let depth_fail = parse("zfail", depth_fail)?;
        let pass = parse("zpass", pass)?;
        self.diagnostics.warnings.note_operations(self.state.stencil());
        self.update_stencil(faces, |face| *face = StencilFace { fail, depth_fail, pass, ..*face })
    }

    #[inline]
    fn update_stencil(&mut self, faces: Faces, change: impl Fn(&mut StencilFace)) -> Result<()> {
        self.state.stencil_mut().update(faces, change);
        Ok(())
    }

    /// WebGL's rule for a draw with the test on and a stencil buffer present.
    #[inline]
    pub(super) fn check_faces_agree(&self) -> Result<()> {
        let StencilState { front, back, .. } = self.state.stencil();
        let differ = |what, front: &dyn std::fmt::Display, back: &dyn std::fmt::Display| {
            Err(error!(
                INVALID_OPERATION,
                "WebGL needs one stencil {what} for both faces, but front is {front} and back is {back}. Set both \
                 with FRONT_AND_BACK, or build the context with Profile::Gles2."
            ))
        };
        let hex = |mask: u8| format!("0x{mask:02X}");
        if front.reference8() != back.reference8() {
            differ("reference", &front.reference8(), &back.reference8())
        } else if front.value_mask8() != back.value_mask8() {
            differ("value mask", &hex(front.value_mask8()), &hex(back.value_mask8()))
        } else if front.write_mask8() != back.write_mask8() {
            differ("write mask", &hex(front.write_mask8()), &hex(back.write_mask8()))
        } else {
            Ok(())
        }
    }

    pub(super) fn stencil_parameter(&self, pname: u32) -> Option<Value> {
        let StencilState { front, back, .. } = self.state.stencil();
        let reference = |face: &StencilFace| Value::Int(face.reference8().into());
        Some(match pname {
            gl::STENCIL_FUNC => Value::named(front.func),
            gl::STENCIL_REF => reference(front),
            gl::STENCIL_VALUE_MASK => Value::UInt(front.value_mask),
            gl::STENCIL_WRITEMASK => Value::UInt(front.write_mask),
            gl::STENCIL_FAIL => Value::named(front.fail),
            gl::STENCIL_PASS_DEPTH_FAIL => Value::named(front.depth_fail),
            gl::STENCIL_PASS_DEPTH_PASS => Value::named(front.pass),
            gl::STENCIL_BACK_FUNC => Value::named(back.func),
            gl::STENCIL_BACK_REF => reference(back),
            gl::STENCIL_BACK_VALUE_MASK => Value::UInt(back.value_mask),
            gl::STENCIL_BACK_WRITEMASK => Value::UInt(back.write_mask),
            gl::STENCIL_BACK_FAIL => Value::named(back.fail),
            gl::STENCIL_BACK_PASS_DEPTH_FAIL => Value::named(back.depth_fail),
            gl::STENCIL_BACK_PASS_DEPTH_PASS => Value::named(back.pass),
            gl::STENCIL_CLEAR_VALUE => Value::Int(self.state.clear.stencil),
            _ => return None,
        })
    }
}
