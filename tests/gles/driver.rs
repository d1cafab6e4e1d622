//! A current context, this library's or Mesa's, behind one interface.

use std::cell::RefCell;
use std::ffi::c_void;
use std::ops::Deref;

use glow::HasContext;
use stencil_gl::{Context, Profile, gles};

macro_rules! inferred {
    ($argument:expr) => {
        _
    };
}

/// Calls an entry point by name, as C would. The arguments' own types make up the signature.
macro_rules! c {
    ($loader:expr, $name:ident($($argument:expr),*) $(-> $result:ty)?) => {{
        let address = ($loader.load)(stringify!($name));
        assert!(!address.is_null(), "{} is missing", stringify!($name));
        let function: unsafe extern "system" fn($(inferred!($argument)),*) $(-> $result)? =
            std::mem::transmute(address);
        function($($argument),*)
    }};
}

pub const NULL: *const c_void = std::ptr::null();
pub const RED: [u8; 4] = [255, 0, 0, 255];
pub const GREEN: [u8; 4] = [0, 255, 0, 255];
pub const BLANK: [u8; 4] = [0; 4];
/// The width and the height of the drawing buffer, unless a test chooses.
pub const SIZE: u32 = 8;
/// A triangle strip over the whole viewport.
pub const QUAD: [f32; 8] = [-1.0, -1.0, 1.0, -1.0, -1.0, 1.0, 1.0, 1.0];

pub type Load = fn(&str) -> *const c_void;

/// For `c!` where no context is current.
pub struct Loader {
    pub load: Load,
}

pub const OURS: Loader = Loader { load: gles::get_proc_address };

pub fn context(profile: Profile, width: u32, height: u32) -> Context {
    #[cfg(target_os = "linux")]
    super::mesa::prepare_environment();
    Context::builder(width, height).profile(profile).build().unwrap()
}

enum Backend {
    Ours(RefCell<gles::Current>),
    #[cfg(target_os = "linux")]
    Mesa(#[expect(dead_code, reason = "held to keep the context current")] super::mesa::Mesa),
}

pub struct Driver {
    pub glow: glow::Context,
    pub load: Load,
    backend: Backend,
}

impl Deref for Driver {
    type Target = glow::Context;

    fn deref(&self) -> &glow::Context {
        &self.glow
    }
}

impl Driver {
    /// This library's `Gles2`, or Mesa if `GLES_DRIVER` says so.
    pub fn gles2() -> Self {
        #[cfg(target_os = "linux")]
        if std::env::var("GLES_DRIVER").is_ok_and(|driver| driver == "mesa") {
            return Self::mesa(SIZE, SIZE);
        }
        Self::ours(Profile::Gles2)
    }

    /// This library's `Gles2`, or Mesa's OpenGL ES 3.0 if `GLES_DRIVER` is `mesa3`: for an extension that Mesa has only
    /// as the feature that it became.
    pub fn promoted() -> Self {
        #[cfg(target_os = "linux")]
        if super::mesa::is_version_3() {
            return Self::mesa(SIZE, SIZE);
        }
        Self::ours(Profile::Gles2)
    }

    pub fn ours(profile: Profile) -> Self {
        Self::of(context(profile, SIZE, SIZE))
    }

    pub fn of(context: Context) -> Self {
        Self::new(Backend::Ours(gles::make_current(context).into()), OURS.load)
    }

    #[cfg(target_os = "linux")]
    pub fn mesa(width: u32, height: u32) -> Self {
        let driver = Self::new(Backend::Mesa(super::mesa::Mesa::new(width, height)), super::mesa::get_proc_address);
        // EGL leaves a new surface undefined, where this library clears it.
        unsafe { driver.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT) };
        driver
    }

    fn new(backend: Backend, load: Load) -> Self {
        Self { glow: unsafe { glow::Context::from_loader_function(load) }, load, backend }
    }

    /// The guard of a context of this library.
    pub fn current(&self) -> std::cell::RefMut<'_, gles::Current> {
        match &self.backend {
            Backend::Ours(current) => current.borrow_mut(),
            #[cfg(target_os = "linux")]
            Backend::Mesa(_) => panic!("Mesa has no guard"),
        }
    }

    #[track_caller]
    pub fn expect_error(&self, code: u32) {
        let raised = unsafe { self.get_error() };
        assert!(raised == code, "the GL error is {raised:#06X}, not {code:#06X}");
    }

    /// RGBA8, bottom row first.
    pub fn colors(&self, width: u32, height: u32) -> Vec<u8> {
        let mut pixels = vec![0; (width * height * 4) as usize];
        let out = glow::PixelPackData::Slice(Some(&mut pixels));
        unsafe { self.read_pixels(0, 0, width as i32, height as i32, glow::RGBA, glow::UNSIGNED_BYTE, out) };
        pixels
    }

    pub fn pixel(&self, x: u32, y: u32) -> [u8; 4] {
        *self.colors(x + 1, y + 1).last_chunk().unwrap()
    }

    /// The stencil bytes of a square in the corner, on this library.
    pub fn stencil(&self, side: i32) -> Vec<u8> {
        let mut bytes = vec![0; (side * side) as usize];
        self.current().with(|ctx| ctx.read_stencil(0, 0, side, side, &mut bytes));
        bytes
    }

    pub fn is_ours(&self) -> bool {
        matches!(self.backend, Backend::Ours(_))
    }

    pub fn shader(&self, ty: u32, source: &str) -> glow::Shader {
        unsafe {
            let shader = self.create_shader(ty).unwrap();
            self.shader_source(shader, source);
            self.compile_shader(shader);
            assert!(self.get_shader_compile_status(shader), "{}", self.get_shader_info_log(shader));
            shader
        }
    }

    /// Links and uses a program, with `position` at location 0 and `color` at 1.
    pub fn program(&self, vertex: &str, fragment: &str) -> glow::Program {
        unsafe {
            let program = self.create_program().unwrap();
            self.attach_shader(program, self.shader(glow::VERTEX_SHADER, vertex));
            let fragment = format!("precision highp float;\n{fragment}");
            self.attach_shader(program, self.shader(glow::FRAGMENT_SHADER, &fragment));
            self.bind_attrib_location(program, 0, "position");
            self.bind_attrib_location(program, 1, "color");
            self.link_program(program);
            assert!(self.get_program_link_status(program), "{}", self.get_program_info_log(program));
            self.use_program(Some(program));
            program
        }
    }

    /// A program that paints the attribute `color`, which is green while its array is off.
    pub fn paint_program(&self) -> glow::Program {
        unsafe { self.vertex_attrib_4_f32(1, 0.0, 1.0, 0.0, 1.0) };
        self.program(
            "attribute vec4 position, color; varying vec4 paint;
             void main() { gl_Position = position; paint = color; }",
            "varying vec4 paint; void main() { gl_FragColor = paint; }",
        )
    }

    pub fn buffer(&self, target: u32, data: &[u8]) -> glow::Buffer {
        unsafe {
            let buffer = self.create_buffer().unwrap();
            self.bind_buffer(target, Some(buffer));
            self.buffer_data_u8_slice(target, data, glow::STATIC_DRAW);
            buffer
        }
    }

    /// Feeds `position` with [`QUAD`] from a buffer.
    pub fn quad_buffer(&self) -> glow::Buffer {
        let buffer = self.buffer(glow::ARRAY_BUFFER, bytemuck::cast_slice(&QUAD));
        unsafe {
            self.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, 0, 0);
            self.enable_vertex_attrib_array(0);
        }
        buffer
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        if self.is_ours() && !std::thread::panicking() {
            assert_eq!(self.current().with(|ctx| ctx.stats().device_errors), 0, "wgpu raised an error");
        }
    }
}
