//! Blending and a colour mask for each draw buffer.

use crate::context::scope::{Context, Scope};
use crate::gl;
use crate::state::{Extension, MAX_DRAW_BUFFERS, Result, StencilFace, StencilOp, bad_enum};

impl Context {
    /// Turns `BLEND` on for one draw buffer. [`enable`](Self::enable) and the other calls without an index set all.
    ///
    /// Where buffers differ and blend with both the constant's colour and its alpha, `WebGl2` refuses to draw, and
    /// `Gles3` does if the draw also writes depth or stencil.
    ///
    /// # Errors
    /// `INVALID_ENUM` for another `target`, `INVALID_VALUE` for a draw buffer past the last, `INVALID_OPERATION` while
    /// the extension is off.
    ///
    /// [`OES_draw_buffers_indexed`](https://registry.khronos.org/webgl/extensions/OES_draw_buffers_indexed/)
    #[doc(alias = "enableiOES", alias = "glEnableiOES")]
    pub fn enable_i(&mut self, target: u32, index: u32) {
        self.call("enableiOES", |ctx| ctx.switch_blending(target, index, true));
    }

    /// Turns `BLEND` off for one draw buffer.
    ///
    /// # Errors
    /// As [`enable_i`](Self::enable_i).
    ///
    /// [`OES_draw_buffers_indexed`](https://registry.khronos.org/webgl/extensions/OES_draw_buffers_indexed/)
    #[doc(alias = "disableiOES", alias = "glDisableiOES")]
    pub fn disable_i(&mut self, target: u32, index: u32) {
        self.call("disableiOES", |ctx| ctx.switch_blending(target, index, false));
    }

    /// As [`blend_equation`](Self::blend_equation), for one draw buffer.
    ///
    /// # Errors
    /// Also as [`enable_i`](Self::enable_i).
    ///
    /// [`OES_draw_buffers_indexed`](https://registry.khronos.org/webgl/extensions/OES_draw_buffers_indexed/)
    #[doc(alias = "blendEquationiOES", alias = "glBlendEquationiOES")]
    pub fn blend_equation_i(&mut self, buffer: u32, mode: u32) {
        self.call("blendEquationiOES", |ctx| ctx.set_blend_equations(Some(ctx.draw_buffer_index(buffer)?), mode, mode));
    }

    /// As [`blend_equation_separate`](Self::blend_equation_separate), for one draw buffer.
    ///
    /// # Errors
    /// Also as [`enable_i`](Self::enable_i).
    ///
    /// [`OES_draw_buffers_indexed`](https://registry.khronos.org/webgl/extensions/OES_draw_buffers_indexed/)
    #[doc(alias = "blendEquationSeparateiOES", alias = "glBlendEquationSeparateiOES")]
    pub fn blend_equation_separate_i(&mut self, buffer: u32, mode_rgb: u32, mode_alpha: u32) {
        self.call("blendEquationSeparateiOES", |ctx| {
            ctx.set_blend_equations(Some(ctx.draw_buffer_index(buffer)?), mode_rgb, mode_alpha)
        });
    }

    /// As [`blend_func`](Self::blend_func), for one draw buffer.
    ///
    /// # Errors
    /// Also as [`enable_i`](Self::enable_i).
    ///
    /// [`OES_draw_buffers_indexed`](https://registry.khronos.org/webgl/extensions/OES_draw_buffers_indexed/)
    #[doc(alias = "blendFunciOES", alias = "glBlendFunciOES")]
    pub fn blend_func_i(&mut self, buffer: u32, src: u32, dst: u32) {
        self.call("blendFunciOES", |ctx| {
            ctx.set_blend_factors(Some(ctx.draw_buffer_index(buffer)?), [src, dst], [src, dst])
        });
    }

    /// As [`blend_func_separate`](Self::blend_func_separate), for one draw buffer.
    ///
    /// # Errors
    /// Also as [`enable_i`](Self::enable_i).
    ///
    /// [`OES_draw_buffers_indexed`](https://registry.khronos.org/webgl/extensions/OES_draw_buffers_indexed/)
    #[doc(alias = "blendFuncSeparateiOES", alias = "glBlendFuncSeparateiOES")]
    pub fn blend_func_separate_i(&mut self, buffer: u32, src_rgb: u32, dst_rgb: u32, src_alpha: u32, dst_alpha: u32) {
        self.call("blendFuncSeparateiOES", |ctx| {
            ctx.set_blend_factors(Some(ctx.draw_buffer_index(buffer)?), [src_rgb, dst_rgb], [src_alpha, dst_alpha])
        });
    }

    /// As [`color_mask`](Self::color_mask), for one draw buffer.
    ///
    /// # Errors
    /// As [`enable_i`](Self::enable_i).
    ///
    /// [`OES_draw_buffers_indexed`](https://registry.khronos.org/webgl/extensions/OES_draw_buffers_indexed/)
    #[doc(alias = "colorMaskiOES", alias = "glColorMaskiOES")]
    pub fn color_mask_i(&mut self, buffer: u32, red: bool, green: bool, blue: bool, alpha: bool) {
        self.call("colorMaskiOES", |ctx| {
            let index = Some(ctx.draw_buffer_index(buffer)?);
            ctx.state.blend_mut().change(index, |buffer| buffer.color_mask = [red, green, blue, alpha]);
            Ok(())
        });
    }

    pub(crate) fn is_enabled_i(&mut self, target: u32, index: u32) -> bool {
        self.call("isEnablediOES", |ctx| Ok(ctx.state.blend().buffer(ctx.blended_index(target, index)?).enabled))
    }
}

impl Scope<'_> {
    pub(in crate::context::api) fn draw_buffer_index(&self, index: u32) -> Result<usize> {
        self.api().require(Extension::DrawBuffersIndexed)?;
        let count = self.color_attachments();
        ensure!((index as usize) < count, INVALID_VALUE, "the draw buffer is {index}, but MAX_DRAW_BUFFERS is {count}");
        Ok(index as usize)
    }

    /// Runs `record` for a draw whose draw buffers differ. wgpu has one constant and no factor for its alpha alone, so
    /// a draw that needs both is made once for each buffer.
    #[cold]
    pub(in crate::context) fn draw_with_own_blending(
        &mut self,
        mut record: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let formats = self.target()?.formats.clone();
        let blend = *self.state.blend();
        if !blend.mixes_constants(formats.drawn()) {
            return record(self);
        }
        let depth = self.state.depth();
        let stencil = self.state.stencil();
        let writes = |face: &StencilFace| {
            face.write_mask8() != 0 && [face.fail, face.depth_fail, face.pass] != [StencilOp::Keep; 3]
        };
        let writes_stencil =
            formats.has_stencil && stencil.enabled && (writes(&stencil.front) || writes(&stencil.back));
        ensure!(
            !(writes_stencil || (formats.has_depth && depth.enabled && depth.write)),
            INVALID_OPERATION,
            "draw buffers that differ blend with both the constant's colour and its alpha, which they cannot in a draw \
             that writes depth or stencil; write those in a draw of their own"
        );
        let outcome = (0..MAX_DRAW_BUFFERS).filter(|index| formats.drawn() >> index & 1 != 0).try_for_each(|index| {
            *self.state.blend_mut() = blend.only(index);
            self.target()?;
            record(self)
        });
        *self.state.blend_mut() = blend;
        outcome
    }

    fn blended_index(&self, target: u32, index: u32) -> Result<usize> {
        if target == gl::BLEND { self.draw_buffer_index(index) } else { Err(bad_enum("target", target, "BLEND")) }
    }

    fn switch_blending(&mut self, target: u32, index: u32, on: bool) -> Result<()> {
        let index = self.blended_index(target, index)?;
        self.state.blend_mut().change(Some(index), |buffer| buffer.enabled = on);
        Ok(())
    }
}
