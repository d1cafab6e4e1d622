//! Makes an OpenGL ES context current on ANGLE or on Mesa, with no window system.

use std::ffi::c_void;
use std::path::{Path, PathBuf};

use khronos_egl as egl;

use crate::Result;
use crate::gl::{Driver, Needs, Surface};

const PLATFORM_SURFACELESS_MESA: egl::Enum = 0x31DD;
const PLATFORM_ANGLE: egl::Enum = 0x3202;
const PLATFORM_ANGLE_TYPE: egl::Attrib = 0x3203;
const PLATFORM_ANGLE_TYPE_VULKAN: egl::Attrib = 0x3450;
const PLATFORM_ANGLE_NATIVE_PLATFORM_TYPE: egl::Attrib = 0x348F;

pub fn angle(needs: Needs) -> Result<Driver> {
    let folder = PathBuf::from(std::env::var_os("ANGLE_DIR").ok_or("ANGLE_DIR is not set")?);
    let attributes = [
        PLATFORM_ANGLE_TYPE,
        PLATFORM_ANGLE_TYPE_VULKAN,
        PLATFORM_ANGLE_NATIVE_PLATFORM_TYPE,
        PLATFORM_SURFACELESS_MESA as egl::Attrib,
        egl::ATTRIB_NONE,
    ];
    open(&folder.join("libEGL.so"), PLATFORM_ANGLE, &attributes, needs)?.named("ANGLE")
}

/// Mesa picks its driver by the environment, so this only checks that it picked `driver`.
pub fn mesa(driver: &str, needs: Needs) -> Result<Driver> {
    let library = Path::new("libEGL.so.1");
    open(library, PLATFORM_SURFACELESS_MESA, &[egl::ATTRIB_NONE], needs)?.named(driver)
}

fn open(library: &Path, platform: egl::Enum, attributes: &[egl::Attrib], needs: Needs) -> Result<Driver> {
    let Needs { surface, es3 } = needs;
    // SAFETY: the library is an implementation of EGL.
    let egl = unsafe { egl::DynamicInstance::<egl::EGL1_5>::load_required_from_filename(library) }?;
    // SAFETY: both platforms take the default display.
    let display = unsafe { egl.get_platform_display(platform, egl::DEFAULT_DISPLAY, attributes) }?;
    egl.initialize(display)?;
    egl.bind_api(egl::OPENGL_ES_API)?;
    let mut wanted = vec![egl::SURFACE_TYPE, egl::PBUFFER_BIT, egl::RENDERABLE_TYPE, egl::OPENGL_ES2_BIT];
    if surface != Surface::None {
        wanted.extend([egl::SAMPLES, 4, egl::RED_SIZE, 8, egl::ALPHA_SIZE, 8]);
    }
    wanted.push(egl::NONE);
    let config = egl.choose_first_config(display, &wanted)?.ok_or("no OpenGL ES 2.0 configuration")?;
    let version = [egl::CONTEXT_CLIENT_VERSION, if es3 { 3 } else { 2 }, egl::NONE];
    let context = egl.create_context(display, config, None, &version)?;
    let pbuffer = match surface {
        Surface::None => None,
        Surface::Multisampled { side } => {
            let size = [egl::WIDTH, side as i32, egl::HEIGHT, side as i32, egl::NONE];
            Some(egl.create_pbuffer_surface(display, config, &size)?)
        }
    };
    egl.make_current(display, pbuffer, pbuffer, Some(context))?;
    let loader =
        move |name: &str| egl.get_proc_address(name).map_or(std::ptr::null(), |function| function as *const c_void);
    // SAFETY: the context stays current until the process ends, and the loader is its own.
    Ok(unsafe { Driver::new(Box::new(loader), false) })
}
