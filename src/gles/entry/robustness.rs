//! `EXT_robustness`. Access to buffers is robust in every context, whether it was asked for or not.

use std::ffi::c_void;

use crate::gl;
use crate::gles::api::Api;
use crate::gles::fault::{Fault, Outcome};
use crate::gles::memory::store;
use crate::gles::values::{Number, Scalar};

const UNKNOWN_CONTEXT_RESET: u32 = 0x8255;

entry_points! {
    api;
    fn glGetGraphicsResetStatusEXT() -> u32 {
        let notifies = api.client.egl.is_some_and(|flags| flags.notifies_of_reset);
        let is_news = notifies && !api.client.told_of_reset && api.ctx.is_context_lost();
        api.client.told_of_reset |= is_news;
        if is_news { UNKNOWN_CONTEXT_RESET } else { gl::NO_ERROR }
    }

    fn glReadnPixelsEXT(x: i32, y: i32, width: i32, height: i32, format: u32, ty: u32, room: i32, data: *mut c_void) {
        // SAFETY: by GL's contract, `data` has `room` bytes.
        unsafe { super::pixels::read(api, [x, y, width, height], format, ty, room.max(0) as usize, data) }?;
    }

    fn glGetnUniformfvEXT(program: u32, location: i32, room: i32, out: *mut f32) {
        // SAFETY: by GL's contract, `out` has `room` bytes, and the value is no longer.
        unsafe { store(out, uniform_within(api, program, location, room)?) };
    }

    fn glGetnUniformivEXT(program: u32, location: i32, room: i32, out: *mut i32) {
        // SAFETY: by GL's contract, `out` has `room` bytes, and the value is no longer.
        unsafe { store(out, uniform_within(api, program, location, room)?) };
    }
}

fn uniform_within<T: Scalar>(api: &mut Api, program: u32, location: i32, room: i32) -> Outcome<Vec<T>> {
    let query = super::queries::uniform(api, program, location)?;
    let numbers = api.ask(query).map(|value| api.numbers(value, Number::Float)).unwrap_or_default();
    let bytes = numbers.len() * size_of::<T>();
    if bytes > room.max(0) as usize {
        return Err(Fault::operation(format!("bufSize is {room}, but the uniform has {bytes} bytes")));
    }
    Ok(numbers.into_iter().map(T::convert).collect())
}
