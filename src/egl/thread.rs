//! What is current to a thread, and `eglMakeCurrent`. EGL 1.5, 3.7.3.

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::sync::Arc;

use super::context::{EglContext, Resting};
use super::display::{Display, Resources};
use super::error::Result;
use super::handles::{Handle, NO_HANDLE};
use super::inspection;
use super::surface::EglSurface;
use crate::{Context, gles};

#[derive(Clone)]
pub(super) struct Surfaces {
    pub draw: Arc<EglSurface>,
    pub read: Arc<EglSurface>,
}

pub(super) struct Binding {
    pub display: Handle,
    pub context: Arc<EglContext>,
    pub surfaces: Option<Surfaces>,
    current: gles::Current,
    has_viewport: bool,
}

thread_local! {
    // With no destructor, a context stays current through a program's exit handlers, and nothing touches a window
    // system that the program has left. A thread that ends has `eglReleaseThread`.
    static BINDING: ManuallyDrop<RefCell<Option<Binding>>> = const { ManuallyDrop::new(RefCell::new(None)) };
}

/// `None` if no context is current.
pub(super) fn with_binding<T>(action: impl FnOnce(&mut Binding) -> T) -> Option<T> {
    BINDING.with(|binding| binding.borrow_mut().as_mut().map(action))
}

impl Surfaces {
    fn both(&self) -> [&EglSurface; 2] {
        [&self.draw, &self.read]
    }

    fn handles(&self) -> [Handle; 2] {
        self.both().map(|surface| surface.handle)
    }

    fn find(resources: &Resources, handles: [Handle; 2]) -> Result<Option<Self>> {
        let [draw, read] = handles.map(|handle| (handle != NO_HANDLE).then(|| resources.surface(handle)).transpose());
        match (draw?, read?) {
            (Some(draw), Some(read)) => Ok(Some(Self { draw, read })),
            (None, None) => Ok(None),
            _ => Err(fault!(BAD_MATCH, "draw and read must both be surfaces, or both EGL_NO_SURFACE")),
        }
    }
}

impl Binding {
    fn new(display: Handle, context: Arc<EglContext>, resting: Resting, surfaces: Option<Surfaces>) -> Self {
        let Resting { context: mut gl, has_viewport } = resting;
        if let Some(Surfaces { draw, read }) = &surfaces {
            gl.bind_surfaces(Some(draw.binding()), (draw.handle != read.handle).then(|| read.binding()));
            if !has_viewport {
                let size = draw.size();
                gl.viewport(0, 0, size.width as i32, size.height as i32);
                gl.scissor(0, 0, size.width as i32, size.height as i32);
            }
        }
        context.set_has_surface(surfaces.is_some());
        let has_viewport = has_viewport || surfaces.is_some();
        Self { display, context, surfaces, current: gles::make_current(gl), has_viewport }
    }

    pub fn with_gl<T>(&mut self, action: impl FnOnce(&mut Context) -> T) -> T {
        self.current.with(action)
    }

    fn has(&self, surface: &EglSurface) -> bool {
        self.surfaces.as_ref().is_some_and(|surfaces| surfaces.handles().contains(&surface.handle))
    }

    /// Flushes, and leaves the surfaces to others, except those that the thread goes on to use.
    fn end(self, kept: Option<&Surfaces>) -> (Arc<EglContext>, Resting) {
        let mut gl = self.current.into_context();
        inspection::write_picture();
        gl.flush_now();
        gl.bind_surfaces(None, None);
        self.context.set_has_surface(false);
        for surface in self.surfaces.iter().flat_map(Surfaces::both) {
            surface.set_current(kept.is_some_and(|kept| kept.handles().contains(&surface.handle)));
        }
        (self.context, Resting { context: gl, has_viewport: self.has_viewport })
    }
}

pub(super) fn release() {
    if let Some(binding) = BINDING.with(|binding| binding.take()) {
        let (context, resting) = binding.end(None);
        context.put_back(resting);
    }
}

/// Takes the context and the surfaces for this thread, or nothing. The GL context is `None` if the thread has it.
fn claim(context: &EglContext, surfaces: Option<&Surfaces>) -> Result<Option<Resting>> {
    let surfaces = || surfaces.into_iter().flat_map(Surfaces::both);
    for surface in surfaces() {
        let is_ours = with_binding(|binding| binding.has(surface)) == Some(true);
        require!(is_ours || !surface.is_current(), BAD_ACCESS, "the surface is current to another thread");
        require!(
            context.config.is_none_or(|config| config == surface.config),
            BAD_MATCH,
            "the context and the surface have different configs"
        );
        surface.check_window()?;
    }
    let resting = context.take();
    let is_ours = with_binding(|binding| binding.context.handle) == Some(context.handle);
    require!(is_ours || resting.is_some(), BAD_ACCESS, "the context is current to another thread");
    surfaces().for_each(|surface| surface.set_current(true));
    Ok(resting)
}

pub(super) fn make_current(display: &Display, surfaces: [Handle; 2], context: Handle) -> Result {
    if context == NO_HANDLE && surfaces == [NO_HANDLE; 2] {
        release();
        return Ok(());
    }
    let (context, surfaces, claimed) = display.with(|resources| {
        let context = (context != NO_HANDLE).then(|| resources.context(context)).transpose()?;
        let surfaces = Surfaces::find(resources, surfaces)?;
        let context = context.ok_or_else(|| fault!(BAD_MATCH, "surfaces were given without a context"))?;
        let claimed = claim(&context, surfaces.as_ref())?;
        Ok((context, surfaces, claimed))
    })?;

    let handles = surfaces.as_ref().map(Surfaces::handles);
    if claimed.is_none() && with_binding(|old| old.surfaces.as_ref().map(Surfaces::handles)) == Some(handles) {
        with_binding(|binding| binding.with_gl(Context::follow_windows));
        return Ok(());
    }
    let ended = BINDING.with(|binding| binding.take()).map(|old| old.end(surfaces.as_ref()));
    let resting = match (claimed, ended) {
        (Some(claimed), Some((old, resting))) => {
            old.put_back(resting);
            claimed
        }
        (Some(resting), None) | (None, Some((_, resting))) => resting,
        (None, None) => unreachable!("a context is either claimed or this thread's already"),
    };
    let binding = Binding::new(display.handle, context, resting, surfaces);
    BINDING.with(|current| current.replace(Some(binding)));
    Ok(())
}
