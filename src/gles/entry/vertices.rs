//! Buffer contents and vertex attributes.

use std::ffi::c_void;

use crate::gles::fault::count;
use crate::gles::memory::{input, offset_of};

entry_points! {
    api;
    forward glDisableVertexAttribArray => disable_vertex_attrib_array(index: u32);
    forward glEnableVertexAttribArray => enable_vertex_attrib_array(index: u32);
    forward glVertexAttrib1f => vertex_attrib1f(index: u32, x: f32);
    forward glVertexAttrib2f => vertex_attrib2f(index: u32, x: f32, y: f32);
    forward glVertexAttrib3f => vertex_attrib3f(index: u32, x: f32, y: f32, z: f32);
    forward glVertexAttrib4f => vertex_attrib4f(index: u32, x: f32, y: f32, z: f32, w: f32);
    forward glVertexAttribI4i => vertex_attrib_i4i(index: u32, x: i32, y: i32, z: i32, w: i32);
    forward glVertexAttribI4ui => vertex_attrib_i4ui(index: u32, x: u32, y: u32, z: u32, w: u32);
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
        if data.is_null() && !api.accepts(|ctx| ctx.buffer_sub_data(target, offset as i64, &[])) {
            return Ok(());
        }
        // SAFETY: by GL's contract, `data` holds `size` bytes.
        let data = unsafe { input("data", data.cast(), count("size", size as i64)?) }?;
        api.ctx.buffer_sub_data(target, offset as i64, &data);
    }

    fn glCopyBufferSubData(read_target: u32, write_target: u32, from: isize, to: isize, size: isize) {
        api.ctx.copy_buffer_sub_data(read_target, write_target, from as i64, to as i64, size as i64);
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

    fn glVertexAttribI4iv(index: u32, values: *const i32) {
        // SAFETY: by GL's contract, `values` holds four numbers.
        api.ctx.vertex_attrib_i4iv(index, &unsafe { input("v", values, 4) }?);
    }

    fn glVertexAttribI4uiv(index: u32, values: *const u32) {
        // SAFETY: by GL's contract, `values` holds four numbers.
        api.ctx.vertex_attrib_i4uiv(index, &unsafe { input("v", values, 4) }?);
    }

    fn glVertexAttribIPointer(index: u32, size: i32, ty: u32, stride: i32, pointer: *const c_void) {
        api.ctx.vertex_attrib_i_pointer(index, size, ty, stride, offset_of(pointer));
    }

    fn glVertexAttribPointer(index: u32, size: i32, ty: u32, normalized: u8, stride: i32, pointer: *const c_void) {
        api.ctx.vertex_attrib_pointer(index, size, ty, normalized != 0, stride, offset_of(pointer));
    }
}
