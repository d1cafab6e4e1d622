//! The functions of EGL 1.5. Those of extensions come from `eglGetProcAddress`.

use std::ffi::c_void;

type Input = *const c_void;
type Pointer = *mut c_void;

exports! {
    fn eglChooseConfig(
        dpy: Pointer, attrib_list: Input, configs: Pointer, config_size: i32, num_config: Pointer
    ) -> u32;
    fn eglCopyBuffers(dpy: Pointer, surface: Pointer, target: Pointer) -> u32;
    fn eglCreateContext(dpy: Pointer, config: Pointer, share_context: Pointer, attrib_list: Input) -> Pointer;
    fn eglCreatePbufferSurface(dpy: Pointer, config: Pointer, attrib_list: Input) -> Pointer;
    fn eglCreatePixmapSurface(dpy: Pointer, config: Pointer, pixmap: Pointer, attrib_list: Input) -> Pointer;
    fn eglCreateWindowSurface(dpy: Pointer, config: Pointer, win: Pointer, attrib_list: Input) -> Pointer;
    fn eglDestroyContext(dpy: Pointer, ctx: Pointer) -> u32;
    fn eglDestroySurface(dpy: Pointer, surface: Pointer) -> u32;
    fn eglGetConfigAttrib(dpy: Pointer, config: Pointer, attribute: i32, value: Pointer) -> u32;
    fn eglGetConfigs(dpy: Pointer, configs: Pointer, config_size: i32, num_config: Pointer) -> u32;
    fn eglGetCurrentDisplay() -> Pointer;
    fn eglGetCurrentSurface(readdraw: i32) -> Pointer;
    fn eglGetDisplay(display_id: Pointer) -> Pointer;
    fn eglGetError() -> i32;
    fn eglGetProcAddress(procname: Input) -> Pointer;
    fn eglInitialize(dpy: Pointer, major: Pointer, minor: Pointer) -> u32;
    fn eglMakeCurrent(dpy: Pointer, draw: Pointer, read: Pointer, ctx: Pointer) -> u32;
    fn eglQueryContext(dpy: Pointer, ctx: Pointer, attribute: i32, value: Pointer) -> u32;
    fn eglQueryString(dpy: Pointer, name: i32) -> Input;
    fn eglQuerySurface(dpy: Pointer, surface: Pointer, attribute: i32, value: Pointer) -> u32;
    fn eglSwapBuffers(dpy: Pointer, surface: Pointer) -> u32;
    fn eglTerminate(dpy: Pointer) -> u32;
    fn eglWaitGL() -> u32;
    fn eglWaitNative(engine: i32) -> u32;
    fn eglBindTexImage(dpy: Pointer, surface: Pointer, buffer: i32) -> u32;
    fn eglReleaseTexImage(dpy: Pointer, surface: Pointer, buffer: i32) -> u32;
    fn eglSurfaceAttrib(dpy: Pointer, surface: Pointer, attribute: i32, value: i32) -> u32;
    fn eglSwapInterval(dpy: Pointer, interval: i32) -> u32;
    fn eglBindAPI(api: u32) -> u32;
    fn eglQueryAPI() -> u32;
    fn eglCreatePbufferFromClientBuffer(
        dpy: Pointer, buftype: u32, buffer: Pointer, config: Pointer, attrib_list: Input
    ) -> Pointer;
    fn eglReleaseThread() -> u32;
    fn eglWaitClient() -> u32;
    fn eglGetCurrentContext() -> Pointer;
    fn eglCreateSync(dpy: Pointer, kind: u32, attrib_list: Input) -> Pointer;
    fn eglDestroySync(dpy: Pointer, sync: Pointer) -> u32;
    fn eglClientWaitSync(dpy: Pointer, sync: Pointer, flags: i32, timeout: u64) -> i32;
    fn eglGetSyncAttrib(dpy: Pointer, sync: Pointer, attribute: i32, value: Pointer) -> u32;
    fn eglCreateImage(dpy: Pointer, ctx: Pointer, target: u32, buffer: Pointer, attrib_list: Input) -> Pointer;
    fn eglDestroyImage(dpy: Pointer, image: Pointer) -> u32;
    fn eglGetPlatformDisplay(platform: u32, native_display: Pointer, attrib_list: Input) -> Pointer;
    fn eglCreatePlatformWindowSurface(
        dpy: Pointer, config: Pointer, native_window: Pointer, attrib_list: Input
    ) -> Pointer;
    fn eglCreatePlatformPixmapSurface(
        dpy: Pointer, config: Pointer, native_pixmap: Pointer, attrib_list: Input
    ) -> Pointer;
    fn eglWaitSync(dpy: Pointer, sync: Pointer, flags: i32) -> u32;
}
