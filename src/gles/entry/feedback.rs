//! Transform feedback.

use std::ffi::c_char;

use super::objects::{exists, generate};
use super::programs::describe;
use crate::Context;
use crate::gles::fault::{Fault, count};
use crate::gles::memory::{TextBuffer, input, texts};

entry_points! {
    api;
    forward glBeginTransformFeedback => begin_transform_feedback(mode: u32);
    forward glEndTransformFeedback => end_transform_feedback();
    forward glPauseTransformFeedback => pause_transform_feedback();
    forward glResumeTransformFeedback => resume_transform_feedback();

    fn glGenTransformFeedbacks(n: i32, names: *mut u32) {
        // SAFETY: by GL's contract, `names` has room for `n`.
        unsafe { generate(api, n, names, Context::create_transform_feedback) }?;
    }

    // If one of the objects is active, none is deleted.
    fn glDeleteTransformFeedbacks(n: i32, names: *const u32) {
        // SAFETY: by GL's contract, `names` holds `n`.
        let list = unsafe { input("ids", names, count("n", n)?) }?;
        let is_active = |&&name: &&u32| api.find(name).is_some_and(|feedback| api.ctx.is_feedback_active(feedback));
        if let Some(name) = list.iter().find(is_active) {
            return Err(Fault::operation(format!("transform feedback {name} is active; end it first")));
        }
        // SAFETY: as above.
        unsafe { super::objects::delete(api, n, names, Context::delete_transform_feedback) }?;
    }

    fn glIsTransformFeedback(name: u32) -> u8 {
        exists(api, name, Context::is_transform_feedback)
    }

    fn glBindTransformFeedback(target: u32, name: u32) {
        api.ctx.bind_transform_feedback(target, api.optional(name)?);
    }

    fn glTransformFeedbackVaryings(program: u32, n: i32, varyings: *const *const c_char, mode: u32) {
        let program = api.program(program)?;
        // SAFETY: by GL's contract, `varyings` holds `n` terminated strings.
        let varyings = unsafe { texts("varyings", varyings, count("count", n)?) }?;
        let varyings: Vec<&str> = varyings.iter().map(AsRef::as_ref).collect();
        api.ctx.transform_feedback_varyings(program, &varyings, mode);
    }

    fn glGetTransformFeedbackVarying(
        program: u32, index: u32, capacity: i32, length: *mut i32, size: *mut i32, ty: *mut u32, name: *mut c_char,
    ) {
        // SAFETY: by GL's contract, `name` has room for `capacity` bytes, the others for a number.
        unsafe {
            let name = TextBuffer::new(capacity, length, name)?;
            describe(api.ctx.get_transform_feedback_varying(api.program(program)?, index), size, ty, name);
        }
    }
}
