//! `OES_EGL_image`.

use std::ffi::c_void;

entry_points! {
    api;
    fn glEGLImageTargetTexture2DOES(target: u32, image: *mut c_void) {
        let image = api.client.images.get(image.addr());
        api.ctx.egl_image_target_texture_2d(target, image.as_ref());
    }

    fn glEGLImageTargetRenderbufferStorageOES(target: u32, image: *mut c_void) {
        let image = api.client.images.get(image.addr());
        api.ctx.egl_image_target_renderbuffer_storage(target, image.as_ref());
    }
}
