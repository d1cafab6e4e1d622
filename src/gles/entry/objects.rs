//! Making, binding, attaching and deleting the objects whose names `glGen*` gives out.

use crate::Context;
use crate::gles::api::Api;
use crate::gles::fault::{Outcome, count};
use crate::gles::memory::{input, store};
use crate::gles::names::Handle;

entry_points! {
    api;
    forward glActiveTexture => active_texture(unit: u32);
    forward glEndQueryEXT | glEndQuery => end_query(target: u32);
    forward glRenderbufferStorage => renderbuffer_storage(target: u32, format: u32, width: i32, height: i32);

    fn glGenBuffers(n: i32, names: *mut u32) {
        // SAFETY: by GL's contract, `names` has room for `n`.
        unsafe { generate(api, n, names, Context::create_buffer) }?;
    }

    fn glDeleteBuffers(n: i32, names: *const u32) {
        // SAFETY: by GL's contract, `names` holds `n`.
        unsafe { delete(api, n, names, Context::delete_buffer) }?;
    }

    fn glIsBuffer(name: u32) -> u8 {
        exists(api, name, Context::is_buffer)
    }

    fn glBindBuffer(target: u32, name: u32) {
        let buffer = api.bindable(name, Context::create_buffer)?;
        api.ctx.bind_buffer(target, buffer);
    }

    fn glGenFramebuffers(n: i32, names: *mut u32) {
        // SAFETY: by GL's contract, `names` has room for `n`.
        unsafe { generate(api, n, names, Context::create_framebuffer) }?;
    }

    fn glDeleteFramebuffers(n: i32, names: *const u32) {
        // SAFETY: by GL's contract, `names` holds `n`.
        unsafe { delete(api, n, names, Context::delete_framebuffer) }?;
    }

    fn glIsFramebuffer(name: u32) -> u8 {
        exists(api, name, Context::is_framebuffer)
    }

    fn glBindFramebuffer(target: u32, name: u32) {
        let framebuffer = api.bindable(name, Context::create_framebuffer)?;
        api.ctx.bind_framebuffer(target, framebuffer);
    }

    fn glGenRenderbuffers(n: i32, names: *mut u32) {
        // SAFETY: by GL's contract, `names` has room for `n`.
        unsafe { generate(api, n, names, Context::create_renderbuffer) }?;
    }

    fn glDeleteRenderbuffers(n: i32, names: *const u32) {
        // SAFETY: by GL's contract, `names` holds `n`.
        unsafe { delete(api, n, names, Context::delete_renderbuffer) }?;
    }

    fn glIsRenderbuffer(name: u32) -> u8 {
        exists(api, name, Context::is_renderbuffer)
    }

    fn glBindRenderbuffer(target: u32, name: u32) {
        let renderbuffer = api.bindable(name, Context::create_renderbuffer)?;
        api.ctx.bind_renderbuffer(target, renderbuffer);
    }

    fn glGenTextures(n: i32, names: *mut u32) {
        // SAFETY: by GL's contract, `names` has room for `n`.
        unsafe { generate(api, n, names, Context::create_texture) }?;
    }

    fn glDeleteTextures(n: i32, names: *const u32) {
        // SAFETY: by GL's contract, `names` holds `n`.
        unsafe { delete(api, n, names, Context::delete_texture) }?;
    }

    fn glIsTexture(name: u32) -> u8 {
        exists(api, name, Context::is_texture)
    }

    fn glBindTexture(target: u32, name: u32) {
        let texture = api.bindable(name, Context::create_texture)?;
        api.ctx.bind_texture(target, texture);
    }

    fn glGenVertexArraysOES | glGenVertexArrays(n: i32, names: *mut u32) {
        // SAFETY: by GL's contract, `names` has room for `n`.
        unsafe { generate(api, n, names, Context::create_vertex_array) }?;
    }

    fn glDeleteVertexArraysOES | glDeleteVertexArrays(n: i32, names: *const u32) {
        // SAFETY: by GL's contract, `names` holds `n`.
        unsafe { delete(api, n, names, Context::delete_vertex_array) }?;
    }

    fn glIsVertexArrayOES | glIsVertexArray(name: u32) -> u8 {
        exists(api, name, Context::is_vertex_array)
    }

    fn glBindVertexArrayOES | glBindVertexArray(name: u32) {
        api.ctx.bind_vertex_array(api.optional(name)?);
    }

    fn glGenQueriesEXT | glGenQueries(n: i32, names: *mut u32) {
        // SAFETY: by GL's contract, `names` has room for `n`.
        unsafe { generate(api, n, names, Context::create_query) }?;
    }

    fn glDeleteQueriesEXT | glDeleteQueries(n: i32, names: *const u32) {
        // SAFETY: by GL's contract, `names` holds `n`.
        unsafe { delete(api, n, names, Context::delete_query) }?;
    }

    fn glIsQueryEXT | glIsQuery(name: u32) -> u8 {
        exists(api, name, Context::is_query)
    }

    fn glBeginQueryEXT | glBeginQuery(target: u32, name: u32) {
        api.ctx.begin_query(target, api.existing(name)?);
    }

    fn glQueryCounterEXT(name: u32, target: u32) {
        api.ctx.query_counter(api.existing(name)?, target);
    }

    fn glFramebufferRenderbuffer(target: u32, attachment: u32, renderbuffer_target: u32, name: u32) {
        api.ctx.framebuffer_renderbuffer(target, attachment, renderbuffer_target, api.optional(name)?);
    }

    fn glFramebufferTexture2D(target: u32, attachment: u32, texture_target: u32, name: u32, level: i32) {
        api.ctx.framebuffer_texture_2d(target, attachment, texture_target, api.optional(name)?, level);
    }

    fn glCheckFramebufferStatus(target: u32) -> u32 {
        api.ctx.check_framebuffer_status(target)
    }
}

/// # Safety
/// `names` is null or has room for `n` names.
pub(super) unsafe fn generate<H: Handle>(
    api: &mut Api,
    n: i32,
    names: *mut u32,
    create: fn(&mut Context) -> H,
) -> Outcome {
    // The iterator is lazy: for a null pointer, no object is made.
    let made = (0..count("n", n)?).map(|_| {
        let handle = create(&mut api.ctx);
        api.ctx.name_of(handle.into())
    });
    // SAFETY: as the caller promises.
    unsafe { store(names, made) };
    Ok(())
}

/// Passes over 0 and names that are not in use.
///
/// # Safety
/// `names` is null or holds `n` names.
pub(super) unsafe fn delete<H: Handle>(
    api: &mut Api,
    n: i32,
    names: *const u32,
    delete: fn(&mut Context, H),
) -> Outcome {
    // SAFETY: as the caller promises.
    let names = unsafe { input("the list of names", names, count("n", n)?) }?;
    for &name in names.iter() {
        if let Some(handle) = api.release(name) {
            delete(&mut api.ctx, handle);
        }
    }
    Ok(())
}

pub(super) fn exists<H: Handle>(api: &mut Api, name: u32, is: fn(&mut Context, H) -> bool) -> u8 {
    u8::from(api.find(name).is_some_and(|handle| is(&mut api.ctx, handle)))
}
