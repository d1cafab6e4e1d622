//! Mesa's OpenGL ES 2.0 on llvmpipe, loaded at run time through surfaceless EGL: the real GL that
//! this library is compared with.

use std::ffi::c_void;
use std::sync::{LazyLock, Once};

use khronos_egl as egl;

const PLATFORM_SURFACELESS: egl::Enum = 0x31DD;
const CONFIG: [[egl::Int; 2]; 8] = [
    [egl::RED_SIZE, 8],
    [egl::GREEN_SIZE, 8],
    [egl::BLUE_SIZE, 8],
    [egl::ALPHA_SIZE, 8],
    [egl::DEPTH_SIZE, 24],
    [egl::STENCIL_SIZE, 8],
    [egl::SURFACE_TYPE, egl::PBUFFER_BIT],
    [egl::RENDERABLE_TYPE, egl::OPENGL_ES2_BIT],
];
const INSTALL: &str =
    "Mesa's EGL is needed. On Debian and Ubuntu: apt-get install libegl1 libegl-mesa0 libgl1-mesa-dri";

static EGL: LazyLock<egl::DynamicInstance<egl::EGL1_5>> =
    LazyLock::new(|| unsafe { egl::DynamicInstance::<egl::EGL1_5>::load_required() }.expect(INSTALL));

/// Makes Mesa render in software and keep to one version, where it would offer 3.2.
///
/// Every test comes through here before it loads any driver, so no C code reads the environment
/// while it changes.
pub fn prepare_environment() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| unsafe {
        std::env::set_var("MESA_GLES_VERSION_OVERRIDE", if is_version_3() { "3.0" } else { "2.0" });
        std::env::set_var("LIBGL_ALWAYS_SOFTWARE", "true");
    });
}

pub fn is_version_3() -> bool {
    std::env::var("GLES_DRIVER").is_ok_and(|driver| driver == "mesa3")
}

pub fn get_proc_address(name: &str) -> *const c_void {
    EGL.get_proc_address(name).map_or(std::ptr::null(), |function| function as *const _)
}

/// A context that is current on this thread while it lives.
pub struct Mesa {
    display: egl::Display,
    surface: egl::Surface,
    context: egl::Context,
}

impl Mesa {
    pub fn new(width: u32, height: u32) -> Self {
        prepare_environment();
        let display =
            unsafe { EGL.get_platform_display(PLATFORM_SURFACELESS, egl::DEFAULT_DISPLAY, &[egl::ATTRIB_NONE]) };
        let display = display.expect(INSTALL);
        EGL.initialize(display).expect(INSTALL);
        let config =
            EGL.choose_first_config(display, &[CONFIG.as_flattened(), &[egl::NONE]].concat()).unwrap().unwrap();
        let size = [egl::WIDTH, width as i32, egl::HEIGHT, height as i32, egl::NONE];
        let surface = EGL.create_pbuffer_surface(display, config, &size).unwrap();
        let context = EGL.create_context(display, config, None, &[egl::CONTEXT_CLIENT_VERSION, 2, egl::NONE]).unwrap();
        EGL.make_current(display, Some(surface), Some(surface), Some(context)).unwrap();
        Self { display, surface, context }
    }
}

impl Drop for Mesa {
    fn drop(&mut self) {
        EGL.make_current(self.display, None, None, None).unwrap();
        EGL.destroy_context(self.display, self.context).unwrap();
        EGL.destroy_surface(self.display, self.surface).unwrap();
    }
}
