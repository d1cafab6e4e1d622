//! A display with a config, and a little drawing.

use std::ffi::{CStr, c_void};
use std::ptr::{null, null_mut};

use glow::HasContext;
use khronos_egl::*;

use crate::api::*;

pub type Handle = *mut c_void;

pub const NOTHING: Handle = null_mut();
/// No display, config or other object has this handle.
pub const STRAY: Handle = std::ptr::without_provenance_mut(usize::MAX);
pub const PLATFORM_SURFACELESS: u32 = 0x31DD;

pub const RED: [u8; 4] = [255, 0, 0, 255];
pub const GREEN: [u8; 4] = [0, 255, 0, 255];
pub const BLUE: [u8; 4] = [0, 0, 255, 255];

/// A handle on its way to another thread.
#[derive(Clone, Copy)]
pub struct Sent(Handle);

unsafe impl Send for Sent {}
unsafe impl std::marker::Sync for Sent {}

impl Sent {
    pub fn new(handle: Handle) -> Self {
        Self(handle)
    }

    pub fn get(self) -> Handle {
        self.0
    }
}

#[derive(Clone, Copy)]
pub struct Egl {
    pub display: Handle,
    /// RGBA with a stencil buffer.
    pub config: Handle,
}

unsafe impl Send for Egl {}
unsafe impl std::marker::Sync for Egl {}

pub fn text(string: *mut c_void) -> String {
    assert!(!string.is_null());
    unsafe { CStr::from_ptr(string.cast()) }.to_string_lossy().into_owned()
}

impl Egl {
    /// All tests share this display, so none may terminate it.
    pub fn surfaceless() -> Self {
        Self::on(ok!(eglGetPlatformDisplay(PLATFORM_SURFACELESS, NOTHING, null())))
    }

    pub fn on(display: Handle) -> Self {
        ok!(eglInitialize(display, NOTHING, NOTHING));
        assert_eq!(text(eglQueryString(display, VENDOR).cast_mut()), "stencil-gl");
        Self { display, config: NOTHING }.with_config(&[ALPHA_SIZE, 8, STENCIL_SIZE, 8])
    }

    pub fn with_config(self, wanted: &[i32]) -> Self {
        Self { config: self.choose(wanted)[0], ..self }
    }

    /// Among the configs for pbuffers and OpenGL ES 2.
    pub fn choose(self, wanted: &[i32]) -> Vec<Handle> {
        let list = [&[SURFACE_TYPE, PBUFFER_BIT, RENDERABLE_TYPE, OPENGL_ES2_BIT], wanted, &[NONE]].concat();
        let mut configs = vec![NOTHING; 64];
        let mut count = 0;
        let out = configs.as_mut_ptr().cast();
        ok!(eglChooseConfig(self.display, list.as_ptr().cast(), out, 64, (&raw mut count).cast()));
        configs.truncate(i32::try_into(count).unwrap());
        configs
    }

    /// What one of EGL's queries says of an object.
    pub fn query(self, query: fn(Handle, Handle, i32, Handle) -> u32, object: Handle, name: i32) -> i32 {
        let mut value = i32::MIN;
        ok!(query(self.display, object, name, (&raw mut value).cast()));
        value
    }

    pub fn context(self, share: Handle) -> Handle {
        ok!(eglCreateContext(self.display, self.config, share, list![CONTEXT_CLIENT_VERSION, 2]))
    }

    pub fn pbuffer(self, width: i32, height: i32) -> Handle {
        ok!(eglCreatePbufferSurface(self.display, self.config, list![WIDTH, width, HEIGHT, height]))
    }

    pub fn bind(self, surface: Handle, context: Handle) -> Gl {
        ok!(eglMakeCurrent(self.display, surface, surface, context));
        let gl = Gl(unsafe { glow::Context::from_loader_function(address) });
        assert!(unsafe { gl.get_parameter_string(glow::RENDERER) }.contains("stencil-gl"));
        gl
    }

    /// A new context, current on a new pbuffer of 8x8.
    pub fn start(self) -> Gl {
        self.bind(self.pbuffer(8, 8), self.context(NOTHING))
    }

    pub fn release(self) {
        ok!(eglMakeCurrent(self.display, NOTHING, NOTHING, NOTHING));
    }
}

/// It acts on whichever context is current.
pub struct Gl(glow::Context);

impl std::ops::Deref for Gl {
    type Target = glow::Context;

    fn deref(&self) -> &glow::Context {
        &self.0
    }
}

impl Gl {
    pub fn fill(&self, color: [u8; 4]) {
        let [red, green, blue, alpha] = color.map(|channel| f32::from(channel) / 255.0);
        unsafe {
            self.clear_color(red, green, blue, alpha);
            self.clear(glow::COLOR_BUFFER_BIT);
        }
    }

    pub fn pixel(&self, x: i32, y: i32) -> [u8; 4] {
        let mut pixel = [7; 4];
        let out = glow::PixelPackData::Slice(Some(&mut pixel));
        unsafe { self.read_pixels(x, y, 1, 1, glow::RGBA, glow::UNSIGNED_BYTE, out) };
        pixel
    }

    pub fn error(&self) -> u32 {
        unsafe { self.get_error() }
    }

    pub fn integer(&self, name: u32) -> i32 {
        unsafe { self.get_parameter_i32(name) }
    }

    pub fn rectangle(&self, name: u32) -> [i32; 4] {
        let mut rectangle = [-1; 4];
        unsafe { self.get_parameter_i32_slice(name, &mut rectangle) };
        rectangle
    }

    pub fn program(&self, fragment: &str) -> glow::Program {
        let vertex = "attribute vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }";
        unsafe {
            let program = self.create_program().unwrap();
            for (kind, source) in [(glow::VERTEX_SHADER, vertex), (glow::FRAGMENT_SHADER, fragment)] {
                let shader = self.create_shader(kind).unwrap();
                self.shader_source(shader, source);
                self.compile_shader(shader);
                assert!(self.get_shader_compile_status(shader), "{}", self.get_shader_info_log(shader));
                self.attach_shader(program, shader);
            }
            self.bind_attrib_location(program, 0, "corner");
            self.link_program(program);
            program
        }
    }

    /// A program that paints the colour of the bound texture.
    pub fn texture_program(&self) -> glow::Program {
        self.program("uniform sampler2D image; void main() { gl_FragColor = texture2D(image, vec2(0.5)); }")
    }

    /// Uses `program`, and gives it a triangle that covers the viewport.
    pub fn prepare(&self, program: glow::Program) {
        let corners: Vec<u8> = [-1f32, -1.0, 3.0, -1.0, -1.0, 3.0].iter().flat_map(|x| x.to_ne_bytes()).collect();
        unsafe {
            self.use_program(Some(program));
            self.bind_buffer(glow::ARRAY_BUFFER, self.create_buffer().ok());
            self.buffer_data_u8_slice(glow::ARRAY_BUFFER, &corners, glow::STATIC_DRAW);
            self.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, 0, 0);
            self.enable_vertex_attrib_array(0);
        }
    }

    pub fn draw(&self) {
        unsafe { self.draw_arrays(glow::TRIANGLES, 0, 3) };
    }

    /// A new texture of one texel, which stays bound.
    pub fn texture(&self, color: [u8; 4]) -> glow::Texture {
        let texture = unsafe { self.create_texture() }.unwrap();
        self.upload(texture, color);
        texture
    }

    pub fn upload(&self, texture: glow::Texture, color: [u8; 4]) {
        let texel = glow::PixelUnpackData::Slice(Some(&color));
        unsafe {
            self.bind_texture(glow::TEXTURE_2D, Some(texture));
            self.tex_image_2d(glow::TEXTURE_2D, 0, glow::RGBA as i32, 1, 1, 0, glow::RGBA, glow::UNSIGNED_BYTE, texel);
        }
    }
}
