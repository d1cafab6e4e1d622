//! Buffer contents, vertex attributes and draws.

use std::ffi::c_void;

use crate::context::{DrawCall, DrawSource};
use crate::gles::api::Api;
use crate::gles::fault::count;
use crate::gles::memory::{ClientArrays, input, offset_of};

entry_points! {
    api;
    forward glDisableVertexAttribArray => disable_vertex_attrib_array(index: u32);
    forward glEnableVertexAttribArray => enable_vertex_attrib_array(index: u32);
    forward glVertexAttrib1f => vertex_attrib1f(index: u32, x: f32);
    forward glVertexAttrib2f => vertex_attrib2f(index: u32, x: f32, y: f32);
    forward glVertexAttrib3f => vertex_attrib3f(index: u32, x: f32, y: f32, z: f32);
    forward glVertexAttrib4f => vertex_attrib4f(index: u32, x: f32, y: f32, z: f32, w: f32);
    forward glVertexAttribDivisorANGLE | glVertexAttribDivisorEXT | glVertexAttribDivisor
        => vertex_attrib_divisor(index: u32, divisor: u32);

    fn glBufferData(target: u32, size: isize, data: *const c_void, usage: u32) {
        if data.is_null() || size < 0 {
            api.ctx.buffer_data_size(target, size as i64, usage);
        } else {
            // SAFETY: by GL's contract, `data` holds `size` bytes.
            let data = unsafe { input("data", data.cast(), size as usize) }?;
            api.ctx.buffer_data(target, &data, usage);
        }
    }

    fn glBufferSubData(target: u32, offset: isize, size: isize, data: *const c_void) {
        // GL has no error for a null pointer, so those that it does name come first.
        if data.is_null() && !api.ctx.check_sub_data_target(target) {
            return Ok(());
        }
        // SAFETY: by GL's contract, `data` holds `size` bytes.
        let data = unsafe { input("data", data.cast(), count("size", size as i64)?) }?;
        api.ctx.buffer_sub_data(target, offset as i64, &data);
    }

    fn glVertexAttrib1fv(index: u32, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds one float.
        api.ctx.vertex_attrib1fv(index, &unsafe { input("v", values, 1) }?);
    }

    fn glVertexAttrib2fv(index: u32, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds two floats.
        api.ctx.vertex_attrib2fv(index, &unsafe { input("v", values, 2) }?);
    }

    fn glVertexAttrib3fv(index: u32, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds three floats.
        api.ctx.vertex_attrib3fv(index, &unsafe { input("v", values, 3) }?);
    }

    fn glVertexAttrib4fv(index: u32, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds four floats.
        api.ctx.vertex_attrib4fv(index, &unsafe { input("v", values, 4) }?);
    }

    fn glVertexAttribPointer(index: u32, size: i32, ty: u32, normalized: u8, stride: i32, pointer: *const c_void) {
        api.ctx.vertex_attrib_pointer(index, size, ty, normalized != 0, stride, offset_of(pointer));
    }

    fn glDrawArrays(mode: u32, first: i32, count: i32) {
        let source = DrawSource::Arrays { first };
        // SAFETY: by GL's contract, the enabled arrays hold the vertices drawn.
        unsafe { draw(api, "drawArrays", DrawCall { mode, count, source, instances: None }) };
    }

    fn glDrawElements(mode: u32, count: i32, ty: u32, indices: *const c_void) {
        let source = DrawSource::Elements { ty, offset: offset_of(indices) };
        // SAFETY: by GL's contract, `indices` and the enabled arrays hold what is drawn.
        unsafe { draw(api, "drawElements", DrawCall { mode, count, source, instances: None }) };
    }

    fn glDrawArraysInstancedANGLE | glDrawArraysInstancedEXT | glDrawArraysInstanced(
        mode: u32, first: i32, count: i32, instances: i32,
    ) {
        let (source, instances) = (DrawSource::Arrays { first }, Some(instances));
        // SAFETY: by GL's contract, the enabled arrays hold the vertices and instances drawn.
        unsafe { draw(api, "drawArraysInstanced", DrawCall { mode, count, source, instances }) };
    }

    fn glDrawElementsInstancedANGLE | glDrawElementsInstancedEXT | glDrawElementsInstanced(
        mode: u32, count: i32, ty: u32, indices: *const c_void, instances: i32,
    ) {
        let (source, instances) = (DrawSource::Elements { ty, offset: offset_of(indices) }, Some(instances));
        // SAFETY: by GL's contract, `indices` and the enabled arrays hold what is drawn.
        unsafe { draw(api, "drawElementsInstanced", DrawCall { mode, count, source, instances }) };
    }
}

/// # Safety
/// The client-side arrays that the draw uses are valid for reading.
#[inline]
unsafe fn draw(api: &mut Api, name: &'static str, call: DrawCall) {
    // SAFETY: as the caller promises, and the draw has copied what it needs when it returns.
    let memory = unsafe { ClientArrays::new() };
    api.ctx.draw(name, call, &memory);
}
