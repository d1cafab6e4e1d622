//! Uniform blocks, the layout of their members, and the binding points of buffers.

use std::ffi::c_char;

use crate::Context;
use crate::gles::fault::count;
use crate::gles::memory::{TextBuffer, input, store, text, texts};

/// The index of a block.
#[repr(transparent)]
struct Index(u32);

impl super::Returned for Index {
    const ON_FAILURE: Self = Self(crate::gl::INVALID_INDEX);
}

entry_points! {
    api;
    fn glBindBufferBase(target: u32, index: u32, name: u32) {
        let buffer = api.bindable(name, Context::create_buffer)?;
        api.ctx.bind_buffer_base(target, index, buffer);
    }

    fn glBindBufferRange(target: u32, index: u32, name: u32, offset: isize, size: isize) {
        let buffer = api.bindable(name, Context::create_buffer)?;
        api.ctx.bind_buffer_range(target, index, buffer, offset as i64, size as i64);
    }

    fn glUniformBlockBinding(program: u32, index: u32, binding: u32) {
        api.ctx.uniform_block_binding(api.program(program)?, index, binding);
    }

    fn glGetUniformBlockIndex(program: u32, name: *const c_char) -> Index {
        let program = api.program(program)?;
        // SAFETY: by GL's contract, `name` is terminated.
        Index(api.ctx.get_uniform_block_index(program, &unsafe { text("uniformBlockName", name, -1) }?))
    }

    fn glGetActiveUniformBlockiv(program: u32, index: u32, pname: u32, out: *mut i32) {
        let program = api.program(program)?;
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_active_uniform_block_parameter(program, index, pname)) };
    }

    fn glGetActiveUniformBlockName(program: u32, index: u32, capacity: i32, length: *mut i32, name: *mut c_char) {
        // SAFETY: by GL's contract, `length` is writable and `name` has room for `capacity` bytes.
        let out = unsafe { TextBuffer::new(capacity, length, name) }?;
        out.fill(api.ctx.get_active_uniform_block_name(api.program(program)?, index));
    }

    fn glGetUniformIndices(program: u32, n: i32, names: *const *const c_char, out: *mut u32) {
        let program = api.program(program)?;
        // SAFETY: by GL's contract, `names` holds `n` terminated strings.
        let names = unsafe { texts("uniformNames", names, count("uniformCount", n)?) }?;
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        // SAFETY: by GL's contract, `out` has room for an index of each.
        unsafe { store(out, api.ctx.get_uniform_indices(program, &names).into_iter().flatten()) };
    }

    fn glGetActiveUniformsiv(program: u32, n: i32, indices: *const u32, pname: u32, out: *mut i32) {
        let program = api.program(program)?;
        // SAFETY: by GL's contract, `indices` holds `n` numbers and `out` has room for as many.
        unsafe {
            let indices = input("uniformIndices", indices, count("uniformCount", n)?)?;
            api.answer(out, |ctx| ctx.get_active_uniforms(program, &indices, pname));
        }
    }
}
