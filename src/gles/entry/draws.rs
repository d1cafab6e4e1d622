//! Draws, whose indices and attributes may be in the caller's memory.

use std::ffi::c_void;

use crate::context::{DrawCall, DrawSource};
use crate::gles::api::Api;
use crate::gles::fault::{self, Outcome};
use crate::gles::memory::{ClientArrays, input, offset_of};

entry_points! {
    api;
    forward glProvokingVertexANGLE => provoking_vertex(convention: u32);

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

    fn glDrawRangeElements(mode: u32, start: u32, end: u32, count: i32, ty: u32, indices: *const c_void) {
        let source = DrawSource::Elements { ty, offset: offset_of(indices) };
        // SAFETY: by GL's contract, `indices` and the enabled arrays hold what is drawn.
        let memory = unsafe { ClientArrays::new() };
        api.ctx.draw_range(DrawCall { mode, count, source, instances: None }, start, end, &memory);
        tell_observer(api, 1);
    }

    fn glMultiDrawArraysANGLE(mode: u32, firsts: *const i32, counts: *const i32, n: i32) {
        // SAFETY: by GL's contract, each list holds `n` entries, and the enabled arrays what is drawn.
        unsafe { multi_draw(api, "multiDrawArrays", mode, &arrays(firsts, n)?, counts, None) }?;
    }

    fn glMultiDrawArraysInstancedANGLE(
        mode: u32, firsts: *const i32, counts: *const i32, instances: *const i32, n: i32,
    ) {
        // SAFETY: by GL's contract, each list holds `n` entries, and the enabled arrays what is drawn.
        unsafe { multi_draw(api, "multiDrawArraysInstanced", mode, &arrays(firsts, n)?, counts, Some(instances)) }?;
    }

    fn glMultiDrawElementsANGLE(mode: u32, counts: *const i32, ty: u32, indices: *const usize, n: i32) {
        // SAFETY: by GL's contract, each list holds `n` entries, and the indices and enabled arrays what is drawn.
        unsafe { multi_draw(api, "multiDrawElements", mode, &elements(ty, indices, n)?, counts, None) }?;
    }

    fn glMultiDrawElementsInstancedANGLE(
        mode: u32, counts: *const i32, ty: u32, indices: *const usize, instances: *const i32, n: i32,
    ) {
        let name = "multiDrawElementsInstanced";
        // SAFETY: by GL's contract, each list holds `n` entries, and the indices and enabled arrays what is drawn.
        unsafe { multi_draw(api, name, mode, &elements(ty, indices, n)?, counts, Some(instances)) }?;
    }
}

/// # Safety
/// The client-side arrays that the draw uses are valid for reading.
#[inline]
unsafe fn draw(api: &mut Api, name: &'static str, call: DrawCall) {
    // SAFETY: as the caller promises, and the draw has copied what it needs when it returns.
    let memory = unsafe { ClientArrays::new() };
    api.ctx.draw(name, call, &memory);
    tell_observer(api, 1);
}

#[inline]
fn tell_observer(api: &mut Api, draws: usize) {
    if let Some(observer) = &mut api.client.observer {
        observer.drew(&mut api.ctx, draws);
    }
}

/// # Safety
/// `firsts` is null or holds `n` numbers.
unsafe fn arrays(firsts: *const i32, n: i32) -> Outcome<Vec<DrawSource>> {
    // SAFETY: as the caller promises.
    let firsts = unsafe { input("firsts", firsts, fault::count("drawcount", n)?) }?;
    Ok(firsts.iter().map(|&first| DrawSource::Arrays { first }).collect())
}

/// # Safety
/// `indices` is null or holds `n` pointers.
unsafe fn elements(ty: u32, indices: *const usize, n: i32) -> Outcome<Vec<DrawSource>> {
    // SAFETY: as the caller promises.
    let addresses = unsafe { input("indices", indices, fault::count("drawcount", n)?) }?;
    Ok(addresses.iter().map(|&address| DrawSource::Elements { ty, offset: address as i64 }).collect())
}

/// # Safety
/// Each list is null or has a number for each source, and the client-side arrays that the draws use can be read.
unsafe fn multi_draw(
    api: &mut Api,
    name: &'static str,
    mode: u32,
    sources: &[DrawSource],
    counts: *const i32,
    instances: Option<*const i32>,
) -> Outcome {
    // SAFETY: as the caller promises.
    let list = |argument, list| unsafe { input(argument, list, sources.len()) };
    let counts = list("counts", counts)?;
    let instances = instances.map(|instances| list("instanceCounts", instances)).transpose()?;
    let call = |(index, &source): (usize, _)| DrawCall {
        mode,
        count: counts[index],
        source,
        instances: instances.as_ref().map(|list| list[index]),
    };
    let calls: Vec<DrawCall> = sources.iter().enumerate().map(call).collect();
    // SAFETY: as the caller promises.
    api.ctx.multi_draw(name, &calls, &unsafe { ClientArrays::new() });
    tell_observer(api, calls.len());
    Ok(())
}
