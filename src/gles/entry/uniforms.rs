//! Setting uniforms, where a location is an integer that counts within the current program.

use std::borrow::Cow;

use crate::gles::api::Api;
use crate::gles::fault::{Fault, Outcome, count};
use crate::gles::memory::input;
use crate::{UniformLocation, gl};

entry_points! {
    api;
    fn glUniform1f(location: i32, x: f32) {
        let location = locate(api, location)?;
        api.ctx.uniform1f(location, x);
    }

    fn glUniform2f(location: i32, x: f32, y: f32) {
        let location = locate(api, location)?;
        api.ctx.uniform2f(location, x, y);
    }

    fn glUniform3f(location: i32, x: f32, y: f32, z: f32) {
        let location = locate(api, location)?;
        api.ctx.uniform3f(location, x, y, z);
    }

    fn glUniform4f(location: i32, x: f32, y: f32, z: f32, w: f32) {
        let location = locate(api, location)?;
        api.ctx.uniform4f(location, x, y, z, w);
    }

    fn glUniform1i(location: i32, x: i32) {
        let location = locate(api, location)?;
        api.ctx.uniform1i(location, x);
    }

    fn glUniform2i(location: i32, x: i32, y: i32) {
        let location = locate(api, location)?;
        api.ctx.uniform2i(location, x, y);
    }

    fn glUniform3i(location: i32, x: i32, y: i32, z: i32) {
        let location = locate(api, location)?;
        api.ctx.uniform3i(location, x, y, z);
    }

    fn glUniform4i(location: i32, x: i32, y: i32, z: i32, w: i32) {
        let location = locate(api, location)?;
        api.ctx.uniform4i(location, x, y, z, w);
    }

    fn glUniform1ui(location: i32, x: u32) {
        let location = locate(api, location)?;
        api.ctx.uniform1ui(location, x);
    }

    fn glUniform2ui(location: i32, x: u32, y: u32) {
        let location = locate(api, location)?;
        api.ctx.uniform2ui(location, x, y);
    }

    fn glUniform3ui(location: i32, x: u32, y: u32, z: u32) {
        let location = locate(api, location)?;
        api.ctx.uniform3ui(location, x, y, z);
    }

    fn glUniform4ui(location: i32, x: u32, y: u32, z: u32, w: u32) {
        let location = locate(api, location)?;
        api.ctx.uniform4ui(location, x, y, z, w);
    }

    fn glUniform1fv(location: i32, n: i32, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 1) }?;
        let location = locate(api, location)?;
        api.ctx.uniform1fv(location, &values);
    }

    fn glUniform2fv(location: i32, n: i32, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 2) }?;
        let location = locate(api, location)?;
        api.ctx.uniform2fv(location, &values);
    }

    fn glUniform3fv(location: i32, n: i32, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 3) }?;
        let location = locate(api, location)?;
        api.ctx.uniform3fv(location, &values);
    }

    fn glUniform4fv(location: i32, n: i32, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 4) }?;
        let location = locate(api, location)?;
        api.ctx.uniform4fv(location, &values);
    }

    fn glUniform1iv(location: i32, n: i32, values: *const i32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 1) }?;
        let location = locate(api, location)?;
        api.ctx.uniform1iv(location, &values);
    }

    fn glUniform2iv(location: i32, n: i32, values: *const i32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 2) }?;
        let location = locate(api, location)?;
        api.ctx.uniform2iv(location, &values);
    }

    fn glUniform3iv(location: i32, n: i32, values: *const i32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 3) }?;
        let location = locate(api, location)?;
        api.ctx.uniform3iv(location, &values);
    }

    fn glUniform4iv(location: i32, n: i32, values: *const i32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 4) }?;
        let location = locate(api, location)?;
        api.ctx.uniform4iv(location, &values);
    }

    fn glUniform1uiv(location: i32, n: i32, values: *const u32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 1) }?;
        let location = locate(api, location)?;
        api.ctx.uniform1uiv(location, &values);
    }

    fn glUniform2uiv(location: i32, n: i32, values: *const u32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 2) }?;
        let location = locate(api, location)?;
        api.ctx.uniform2uiv(location, &values);
    }

    fn glUniform3uiv(location: i32, n: i32, values: *const u32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 3) }?;
        let location = locate(api, location)?;
        api.ctx.uniform3uiv(location, &values);
    }

    fn glUniform4uiv(location: i32, n: i32, values: *const u32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 4) }?;
        let location = locate(api, location)?;
        api.ctx.uniform4uiv(location, &values);
    }

    fn glUniformMatrix2fv(location: i32, n: i32, transpose: u8, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 4) }?;
        let location = locate(api, location)?;
        api.ctx.uniform_matrix2fv(location, transpose != 0, &values);
    }

    fn glUniformMatrix3fv(location: i32, n: i32, transpose: u8, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 9) }?;
        let location = locate(api, location)?;
        api.ctx.uniform_matrix3fv(location, transpose != 0, &values);
    }

    fn glUniformMatrix4fv(location: i32, n: i32, transpose: u8, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 16) }?;
        let location = locate(api, location)?;
        api.ctx.uniform_matrix4fv(location, transpose != 0, &values);
    }

    fn glUniformMatrix2x3fv(location: i32, n: i32, transpose: u8, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 6) }?;
        let location = locate(api, location)?;
        api.ctx.uniform_matrix2x3fv(location, transpose != 0, &values);
    }

    fn glUniformMatrix2x4fv(location: i32, n: i32, transpose: u8, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 8) }?;
        let location = locate(api, location)?;
        api.ctx.uniform_matrix2x4fv(location, transpose != 0, &values);
    }

    fn glUniformMatrix3x2fv(location: i32, n: i32, transpose: u8, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 6) }?;
        let location = locate(api, location)?;
        api.ctx.uniform_matrix3x2fv(location, transpose != 0, &values);
    }

    fn glUniformMatrix3x4fv(location: i32, n: i32, transpose: u8, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 12) }?;
        let location = locate(api, location)?;
        api.ctx.uniform_matrix3x4fv(location, transpose != 0, &values);
    }

    fn glUniformMatrix4x2fv(location: i32, n: i32, transpose: u8, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 8) }?;
        let location = locate(api, location)?;
        api.ctx.uniform_matrix4x2fv(location, transpose != 0, &values);
    }

    fn glUniformMatrix4x3fv(location: i32, n: i32, transpose: u8, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds `n` elements of this size.
        let values = unsafe { elements(values, n, 12) }?;
        let location = locate(api, location)?;
        api.ctx.uniform_matrix4x3fv(location, transpose != 0, &values);
    }
}

/// `None` for -1, which GL ignores provided that a program is in use.
#[inline(always)]
fn locate(api: &mut Api, location: i32) -> Outcome<Option<UniformLocation>> {
    match api.ctx.uniform_at(None, location) {
        None => unlocated(api, location).map(|()| None),
        found => Ok(found),
    }
}

fn unlocated(api: &mut Api, location: i32) -> Outcome {
    if location == -1 && !api.is_gles() {
        Ok(())
    } else if api.ctx.get_parameter(gl::CURRENT_PROGRAM).is_null() {
        Err(Fault::operation("no program is in use: call glUseProgram first"))
    } else if location == -1 {
        Ok(())
    } else {
        Err(Fault::operation(format!("the program in use has no uniform at location {location}")))
    }
}

/// # Safety
/// `values` is null or holds `n` times `width` numbers.
#[inline(always)]
unsafe fn elements<'a, T: bytemuck::Pod>(values: *const T, n: i32, width: usize) -> Outcome<Cow<'a, [T]>> {
    // SAFETY: as the caller promises.
    unsafe { input("value", values, count("count", n)?.saturating_mul(width)) }
}
