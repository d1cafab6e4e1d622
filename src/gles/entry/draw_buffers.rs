//! The calls that act on one draw buffer: its clears, and `OES_draw_buffers_indexed`.

use std::borrow::Cow;

use crate::gl;
use crate::gles::fault::Outcome;
use crate::gles::memory::input;

entry_points! {
    api;
    forward glClearBufferfi => clear_bufferfi(buffer: u32, index: i32, depth: f32, stencil: i32);
    forward glEnableiOES | glEnableiEXT | glEnablei => enable_i(target: u32, index: u32);
    forward glDisableiOES | glDisableiEXT | glDisablei => disable_i(target: u32, index: u32);
    forward glBlendEquationiOES | glBlendEquationiEXT | glBlendEquationi => blend_equation_i(index: u32, mode: u32);
    forward glBlendEquationSeparateiOES | glBlendEquationSeparateiEXT | glBlendEquationSeparatei
        => blend_equation_separate_i(index: u32, rgb: u32, alpha: u32);
    forward glBlendFunciOES | glBlendFunciEXT | glBlendFunci => blend_func_i(index: u32, source: u32, destination: u32);
    forward glBlendFuncSeparateiOES | glBlendFuncSeparateiEXT | glBlendFuncSeparatei
        => blend_func_separate_i(index: u32, src_rgb: u32, dst_rgb: u32, src_alpha: u32, dst_alpha: u32);

    fn glColorMaskiOES | glColorMaskiEXT | glColorMaski(index: u32, red: u8, green: u8, blue: u8, alpha: u8) {
        api.ctx.color_mask_i(index, red != 0, green != 0, blue != 0, alpha != 0);
    }

    fn glIsEnablediOES | glIsEnablediEXT | glIsEnabledi(target: u32, index: u32) -> u8 {
        api.ctx.is_enabled_i(target, index).into()
    }

    fn glClearBufferfv(buffer: u32, index: i32, value: *const f32) {
        // SAFETY: by GL's contract, `value` holds a value of that buffer.
        api.ctx.clear_bufferfv(buffer, index, &unsafe { clear_value(buffer, value) }?);
    }

    fn glClearBufferiv(buffer: u32, index: i32, value: *const i32) {
        // SAFETY: by GL's contract, `value` holds a value of that buffer.
        api.ctx.clear_bufferiv(buffer, index, &unsafe { clear_value(buffer, value) }?);
    }

    fn glClearBufferuiv(buffer: u32, index: i32, value: *const u32) {
        // SAFETY: by GL's contract, `value` holds a value of that buffer.
        api.ctx.clear_bufferuiv(buffer, index, &unsafe { clear_value(buffer, value) }?);
    }
}

/// Empty for an unknown buffer, which the context refuses.
///
/// # Safety
/// `value` is null, or holds four numbers for a colour and one for a depth or a stencil value.
unsafe fn clear_value<'a, T: bytemuck::Pod>(buffer: u32, value: *const T) -> Outcome<Cow<'a, [T]>> {
    let len = match buffer {
        gl::COLOR => 4,
        gl::DEPTH | gl::STENCIL => 1,
        _ => 0,
    };
    // SAFETY: as the caller promises.
    unsafe { input("value", value, len) }
}
