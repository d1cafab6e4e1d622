//! What the programs share. Each draws one frame off screen, and writes it to `frame.png`.

use std::ffi::{CStr, c_void};

use khronos_egl as egl;

pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The width and the height of a frame.
pub const SIDE: u32 = 320;

/// An OpenGL ES 3.0 context on a pbuffer, current for good.
pub struct Pbuffer(egl::DynamicInstance<egl::EGL1_5>);

impl Pbuffer {
    pub fn new() -> Result<Self> {
        let config = [
            [egl::SURFACE_TYPE, egl::PBUFFER_BIT],
            [egl::RENDERABLE_TYPE, egl::OPENGL_ES3_BIT],
            [egl::RED_SIZE, 8],
            [egl::ALPHA_SIZE, 8],
            [egl::DEPTH_SIZE, 24],
            [egl::STENCIL_SIZE, 8],
            [egl::NONE; 2],
        ];
        // SAFETY: the system's libEGL is an EGL.
        let library = unsafe { egl::DynamicInstance::<egl::EGL1_5>::load_required() }?;
        // SAFETY: the default display needs nothing of the caller.
        let display = unsafe { library.get_display(egl::DEFAULT_DISPLAY) }.ok_or("there is no display")?;
        library.initialize(display)?;
        let is_rgba8 = |&config: &egl::Config| library.get_config_attrib(display, config, egl::BUFFER_SIZE) == Ok(32);
        let mut configs = Vec::with_capacity(64);
        library.choose_config(display, config.as_flattened(), &mut configs)?;
        let config = configs.into_iter().find(is_rgba8).ok_or("no config has OpenGL ES 3.0")?;
        let size = [egl::WIDTH, SIDE as i32, egl::HEIGHT, SIDE as i32, egl::NONE];
        let surface = Some(library.create_pbuffer_surface(display, config, &size)?);
        let context = library.create_context(display, config, None, &[egl::CONTEXT_MAJOR_VERSION, 3, egl::NONE])?;
        library.make_current(display, surface, surface, Some(context))?;
        let pbuffer = Self(library);
        gl::load_with(|name| pbuffer.address(name));
        // SAFETY: a context is current, so the string is a terminated one.
        println!("GL_RENDERER: {:?}", unsafe { CStr::from_ptr(gl::GetString(gl::RENDERER).cast()) });
        Ok(pbuffer)
    }

    pub fn address(&self, name: &str) -> *const c_void {
        self.0.get_proc_address(name).map_or(std::ptr::null(), |function| function as _)
    }

    /// Fails if any call has raised an error.
    pub fn save(&self) -> Result {
        let mut rows = vec![[0_u8; 4 * SIDE as usize]; SIDE as usize];
        // SAFETY: the context is current, and `rows` has room for the frame.
        let error = unsafe {
            gl::BindFramebuffer(gl::FRAMEBUFFER, 0);
            gl::ReadPixels(0, 0, SIDE as i32, SIDE as i32, gl::RGBA, gl::UNSIGNED_BYTE, rows.as_mut_ptr().cast());
            gl::GetError()
        };
        rows.reverse();
        save(rows.as_flattened())?;
        if error == gl::NO_ERROR { Ok(()) } else { Err(format!("GL has the error {error:#06X}").into()) }
    }
}

/// The top row is the first.
pub fn save(rgba: &[u8]) -> Result {
    let mut encoder = png::Encoder::new(std::fs::File::create("frame.png")?, SIDE, SIDE);
    encoder.set_color(png::ColorType::Rgba);
    Ok(encoder.write_header()?.write_image_data(rgba)?)
}
