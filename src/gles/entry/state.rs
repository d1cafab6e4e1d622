//! Fixed-function state, clears and flushes: calls that take no object.

use crate::gles::api::Api;
use crate::gles::fault::count;
use crate::gles::khr;
use crate::gles::memory::input;

entry_points! {
    api;
    forward glBlendColor => blend_color(red: f32, green: f32, blue: f32, alpha: f32);
    forward glBlendEquation => blend_equation(mode: u32);
    forward glBlendEquationSeparate => blend_equation_separate(rgb: u32, alpha: u32);
    forward glBlendFunc => blend_func(source: u32, destination: u32);
    forward glBlendFuncSeparate => blend_func_separate(src_rgb: u32, dst_rgb: u32, src_alpha: u32, dst_alpha: u32);
    forward glClear => clear(mask: u32);
    forward glClearColor => clear_color(red: f32, green: f32, blue: f32, alpha: f32);
    forward glClearDepthf => clear_depth(depth: f32);
    forward glClearStencil => clear_stencil(value: i32);
    forward glCullFace => cull_face(mode: u32);
    forward glDepthFunc => depth_func(func: u32);
    forward glDepthRangef => depth_range(near: f32, far: f32);
    forward glFinish => finish();
    forward glFlush => flush();
    forward glFrontFace => front_face(mode: u32);
    forward glHint => hint(target: u32, mode: u32);
    forward glLineWidth => line_width(width: f32);
    forward glPolygonOffset => polygon_offset(factor: f32, units: f32);
    forward glScissor => scissor(x: i32, y: i32, width: i32, height: i32);
    forward glStencilFunc => stencil_func(func: u32, reference: i32, mask: u32);
    forward glStencilFuncSeparate => stencil_func_separate(face: u32, func: u32, reference: i32, mask: u32);
    forward glStencilMask => stencil_mask(mask: u32);
    forward glStencilMaskSeparate => stencil_mask_separate(face: u32, mask: u32);
    forward glStencilOp => stencil_op(fail: u32, depth_fail: u32, pass: u32);
    forward glStencilOpSeparate => stencil_op_separate(face: u32, fail: u32, depth_fail: u32, pass: u32);
    forward glViewport => viewport(x: i32, y: i32, width: i32, height: i32);

    fn glColorMask(red: u8, green: u8, blue: u8, alpha: u8) {
        api.ctx.color_mask(red != 0, green != 0, blue != 0, alpha != 0);
    }

    fn glDepthMask(flag: u8) {
        api.ctx.depth_mask(flag != 0);
    }

    fn glSampleCoverage(value: f32, invert: u8) {
        api.ctx.sample_coverage(value, invert != 0);
    }

    fn glEnable(capability: u32) {
        set_enabled(api, capability, true);
    }

    fn glDisable(capability: u32) {
        set_enabled(api, capability, false);
    }

    fn glIsEnabled(capability: u32) -> u8 {
        u8::from(match capability {
            khr::DEBUG_OUTPUT => api.client.debug.is_enabled(),
            khr::DEBUG_OUTPUT_SYNCHRONOUS => api.client.debug.synchronous,
            _ => api.ctx.is_enabled(capability),
        })
    }

    fn glDrawBuffersEXT | glDrawBuffers(n: i32, buffers: *const u32) {
        // SAFETY: by GL's contract, `buffers` holds `n` enums.
        let buffers = unsafe { input("bufs", buffers, count("n", n)?) }?;
        api.ctx.draw_buffers(&buffers);
    }

    // The arguments say whose fault the loss was, which no query here reports.
    fn glLoseContextCHROMIUM(_current: u32, _other: u32) {
        api.ctx.lose_context();
    }
}

fn set_enabled(api: &mut Api, capability: u32, enabled: bool) {
    match capability {
        khr::DEBUG_OUTPUT => api.client.debug.set_enabled(&mut api.ctx, enabled),
        khr::DEBUG_OUTPUT_SYNCHRONOUS => api.client.debug.synchronous = enabled,
        _ if enabled => api.ctx.enable(capability),
        _ => api.ctx.disable(capability),
    }
}
