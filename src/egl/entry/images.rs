//! Images, through which textures and renderbuffers of any context have the same pixels. EGL 1.5, 3.9.

use crate::egl::attributes;
use crate::egl::display::with_display;
use crate::egl::error::Result;
use crate::egl::handles::{Handle, NO_HANDLE};
use crate::egl::image::Source;
use crate::egl::thread::with_binding;

entry_points! {
    fn eglCreateImage(display: Handle, context: Handle, target: i32, buffer: usize, list: *const isize) -> Handle {
        // SAFETY: by EGL's contract.
        unsafe { create(display, context, target, buffer, list) }
    }

    fn eglCreateImageKHR(display: Handle, context: Handle, target: i32, buffer: usize, list: *const i32) -> Handle {
        // SAFETY: by EGL's contract.
        unsafe { create(display, context, target, buffer, list) }
    }

    fn eglDestroyImage | eglDestroyImageKHR(display: Handle, image: Handle) {
        with_display(display, |display| display.destroy_image(image))
    }
}

/// # Safety
/// `list` keeps EGL's contract.
unsafe fn create<T: Copy + TryInto<i32>>(
    display: Handle,
    context: Handle,
    target: i32,
    buffer: usize,
    list: *const T,
) -> Result<Handle> {
    let owner = with_display(display, |display| (context != NO_HANDLE).then(|| display.context(context)).transpose())?;
    // SAFETY: as the caller promises.
    let source = Source::new(target, buffer, &unsafe { attributes::read(list) }?)?;
    let owner = owner.ok_or_else(|| fault!(BAD_CONTEXT, "the context is EGL_NO_CONTEXT; give the object's own"))?;
    let if_current =
        with_binding(|binding| (binding.context.handle == context).then(|| binding.with_gl(|gl| source.share(gl))));
    let image = if_current.flatten().unwrap_or_else(|| owner.with_objects(|gl| source.share(gl)))?;
    with_display(display, |display| Ok(display.add_image(image)))
}
