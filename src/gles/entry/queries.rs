//! State queries, in each of the types that C can ask for.

use std::ffi::c_void;

use crate::gles::api::Api;
use crate::gles::fault::{Fault, Outcome};
use crate::gles::khr;
use crate::gles::memory::store;
use crate::gles::values::{Number, Scalar, is_normalized};
use crate::{Context, Value, gl};

entry_points! {
    api;
    fn glGetError() -> u32 {
        api.ctx.get_error()
    }

    fn glGetBooleanv(pname: u32, out: *mut u8) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { store(out, parameter(api, pname)?) };
    }

    fn glGetFloatv(pname: u32, out: *mut f32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { store(out, parameter(api, pname)?) };
    }

    fn glGetIntegerv(pname: u32, out: *mut i32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { store(out, parameter(api, pname)?) };
    }

    fn glGetInteger64vEXT | glGetInteger64v(pname: u32, out: *mut i64) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { store(out, parameter(api, pname)?) };
    }

    fn glGetBooleani_v(pname: u32, index: u32, out: *mut u8) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_indexed_parameter(pname, index)) };
    }

    fn glGetIntegeri_v(pname: u32, index: u32, out: *mut i32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_indexed_parameter(pname, index)) };
    }

    fn glGetInteger64i_v(pname: u32, index: u32, out: *mut i64) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_indexed_parameter(pname, index)) };
    }

    fn glGetBufferParameteriv(target: u32, pname: u32, out: *mut i32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_buffer_parameter(target, pname)) };
    }

    fn glGetBufferParameteri64v(target: u32, pname: u32, out: *mut i64) {
        api.require_es3()?;
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_buffer_parameter(target, pname)) };
    }

    fn glGetFramebufferAttachmentParameteriv(target: u32, attachment: u32, pname: u32, out: *mut i32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_framebuffer_attachment_parameter(target, attachment, pname)) };
    }

    fn glGetRenderbufferParameteriv(target: u32, pname: u32, out: *mut i32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_renderbuffer_parameter(target, pname)) };
    }

    fn glGetTexParameterfv(target: u32, pname: u32, out: *mut f32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_tex_parameter(target, pname)) };
    }

    fn glGetTexParameteriv(target: u32, pname: u32, out: *mut i32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_tex_parameter(target, pname)) };
    }

    fn glGetUniformfv(program: u32, location: i32, out: *mut f32) {
        let query = uniform(api, program, location)?;
        // SAFETY: by GL's contract, `out` has room for a value of the uniform's type.
        unsafe { api.answer(out, query) };
    }

    fn glGetUniformiv(program: u32, location: i32, out: *mut i32) {
        let query = uniform(api, program, location)?;
        // SAFETY: by GL's contract, `out` has room for a value of the uniform's type.
        unsafe { api.answer(out, query) };
    }

    fn glGetUniformuiv(program: u32, location: i32, out: *mut u32) {
        api.require_es3()?;
        let query = uniform(api, program, location)?;
        // SAFETY: by GL's contract, `out` has room for a value of the uniform's type.
        unsafe { api.answer(out, query) };
    }

    fn glGetVertexAttribfv(index: u32, pname: u32, out: *mut f32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_vertex_attrib(index, pname)) };
    }

    fn glGetVertexAttribiv(index: u32, pname: u32, out: *mut i32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_vertex_attrib(index, pname)) };
    }

    fn glGetVertexAttribIiv(index: u32, pname: u32, out: *mut i32) {
        api.require_es3()?;
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_vertex_attrib(index, pname)) };
    }

    fn glGetVertexAttribIuiv(index: u32, pname: u32, out: *mut u32) {
        api.require_es3()?;
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_vertex_attrib(index, pname)) };
    }

    fn glGetVertexAttribPointerv(index: u32, pname: u32, out: *mut *mut c_void) {
        let refusals = api.ctx.refusal_count();
        let offset = api.ctx.get_vertex_attrib_offset(index, pname);
        if api.ctx.refusal_count() == refusals {
            // SAFETY: by GL's contract, `out` has room for a pointer.
            unsafe { store(out, [std::ptr::with_exposed_provenance_mut(offset as usize)]) };
        }
    }

    fn glGetQueryivEXT | glGetQueryiv(target: u32, pname: u32, out: *mut i32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_query(target, pname)) };
    }

    fn glGetQueryObjectivEXT(name: u32, pname: u32, out: *mut i32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, query_object(api, name, pname)?) };
    }

    fn glGetQueryObjectuivEXT | glGetQueryObjectuiv(name: u32, pname: u32, out: *mut u32) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, query_object(api, name, pname)?) };
    }

    fn glGetQueryObjecti64vEXT(name: u32, pname: u32, out: *mut i64) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, query_object(api, name, pname)?) };
    }

    fn glGetQueryObjectui64vEXT(name: u32, pname: u32, out: *mut u64) {
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, query_object(api, name, pname)?) };
    }
}

/// The numbers of the state called `pname`; none if the context refuses the query.
fn parameter<T: Scalar>(api: &mut Api, pname: u32) -> Outcome<Vec<T>> {
    let own = match pname {
        gl::NUM_EXTENSIONS if api.is_es3() => Some(Value::Int(super::strings::extensions(api).len() as i32)),
        khr::MAX_SHADER_COMPILER_THREADS => Some(Value::UInt(api.client.compiler_threads.unwrap_or(u32::MAX))),
        _ => api.client.debug.parameter(pname).or_else(|| api.client.egl?.parameter(pname)),
    };
    let Some(value) = own.or_else(|| api.ask(|ctx| context_parameter(ctx, pname))) else {
        return Ok(Vec::new());
    };
    if value.as_str().is_some() {
        return Err(Fault::enumerant("pname", pname, "a number: glGetString gives strings"));
    }
    let float = if is_normalized(pname) { Number::Normalized } else { Number::Float };
    Ok(api.numbers(value, float).into_iter().map(T::convert).collect())
}

/// Adds the state that WebGL leaves out because JavaScript has no use for it.
fn context_parameter(ctx: &mut Context, pname: u32) -> Value {
    match pname {
        gl::SHADER_COMPILER => Value::Bool(true),
        gl::NUM_SHADER_BINARY_FORMATS => Value::Int(0),
        gl::SHADER_BINARY_FORMATS => Value::UInts(Vec::new()),
        gl::NUM_COMPRESSED_TEXTURE_FORMATS => {
            let formats = ctx.get_parameter(gl::COMPRESSED_TEXTURE_FORMATS);
            formats.as_u32s().map_or(Value::Null, |formats| Value::Int(formats.len() as i32))
        }
        _ => ctx.get_parameter(pname),
    }
}

pub(super) fn uniform(api: &Api, name: u32, location: i32) -> Outcome<impl FnOnce(&mut Context) -> Value + use<>> {
    let program = api.program(name)?;
    let location = api.ctx.uniform_at(Some(program), location).ok_or_else(|| {
        Fault::operation(format!("program {name} is not linked, or has no uniform at location {location}"))
    })?;
    Ok(move |ctx: &mut Context| ctx.get_uniform(program, location))
}

/// C has no event loop to return to: asking for a result waits for it, and polling makes progress.
fn query_object(api: &Api, name: u32, pname: u32) -> Outcome<impl FnOnce(&mut Context) -> Value + use<>> {
    let query = api.existing(name)?;
    Ok(move |ctx: &mut Context| {
        ctx.end_task();
        ctx.query_object(query, pname, true)
    })
}
