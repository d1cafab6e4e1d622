//! The one glow program that every GL peer runs: what its workloads share.
//!
//! Every `unsafe` block below this module calls GL through a [`Driver`], whose constructor's contract
//! keeps a context current, and passes no pointer but those of slices of the length that GL reads.

mod corpus;
mod materials;
mod paths;
mod quads;
mod stream;

use std::ffi::c_void;

use glow::HasContext;

use crate::Result;
use crate::scene::{Frame, SIZE, STENCIL_CLEAR, UNIT_QUAD};
use crate::workload::Workload;

type Loader = Box<dyn Fn(&str) -> *const c_void>;

/// A context's own picture: its default framebuffer.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Surface {
    #[default]
    None,
    /// A square of RGBA with 4 samples a pixel.
    Multisampled { side: u32 },
}

/// What a job asks of its context.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    pub surface: Surface,
    pub es3: bool,
}

/// A current context of some GL implementation.
pub struct Driver {
    gl: glow::Context,
    loader: Loader,
    webgl: bool,
}

impl Driver {
    /// # Safety
    /// `loader` gives the functions of a context that is current on this thread while it lives.
    pub unsafe fn new(loader: Loader, webgl: bool) -> Self {
        // SAFETY: the caller's promise.
        let gl = unsafe { glow::Context::from_loader_function(&loader) };
        Self { gl, loader, webgl }
    }

    /// Guards against a loader that fell back to another driver.
    pub fn named(self, prefix: &str) -> Result<Self> {
        match self.renderer() {
            renderer if renderer.starts_with(prefix) => Ok(self),
            renderer => Err(format!("wanted {prefix}, but got {renderer}").into()),
        }
    }

    pub fn glow(&self) -> &glow::Context {
        &self.gl
    }

    pub fn address_of(&self, function: &str) -> *const c_void {
        (self.loader)(function)
    }

    pub fn renderer(&self) -> String {
        // SAFETY: see the module.
        unsafe { self.gl.get_parameter_string(glow::RENDERER) }
    }

    /// Binds a framebuffer object: unlike a window, it is the same way up on every peer.
    pub fn bind_target(&self, side: u32) -> Result<glow::Framebuffer> {
        let gl = &self.gl;
        let (format, attachments): (_, &[_]) = if self.webgl {
            (glow::DEPTH_STENCIL, &[glow::DEPTH_STENCIL_ATTACHMENT])
        } else {
            let both = &[glow::DEPTH_ATTACHMENT, glow::STENCIL_ATTACHMENT];
            (glow::DEPTH24_STENCIL8, both)
        };
        let color = texture(gl, glow::TEXTURE_2D, glow::NEAREST)?;
        image(gl, glow::TEXTURE_2D, side, None);
        let side = side as i32;
        // SAFETY: see the module.
        unsafe {
            gl.bind_texture(glow::TEXTURE_2D, None);
            let framebuffer = gl.create_framebuffer()?;
            let (target, kind) = (glow::FRAMEBUFFER, glow::RENDERBUFFER);
            gl.bind_framebuffer(target, Some(framebuffer));
            let first = glow::COLOR_ATTACHMENT0;
            gl.framebuffer_texture_2d(target, first, glow::TEXTURE_2D, Some(color), 0);
            let depth_stencil = Some(gl.create_renderbuffer()?);
            gl.bind_renderbuffer(kind, depth_stencil);
            gl.renderbuffer_storage(kind, format, side, side);
            for &attachment in attachments {
                gl.framebuffer_renderbuffer(target, attachment, kind, depth_stencil);
            }
            gl.viewport(0, 0, side, side);
            gl.clear_color(0.0, 0.0, 0.0, 1.0);
            gl.clear_stencil(STENCIL_CLEAR.into());
            Ok(framebuffer)
        }
    }
}

/// A workload's GL calls.
trait Calls {
    fn draw(&mut self, gl: &glow::Context) -> Result<()>;
}

struct GlFrame {
    // Dropped before the context that it may still call.
    calls: Box<dyn Calls>,
    driver: Driver,
    reads_back: bool,
}

impl Frame for GlFrame {
    fn draw(&mut self, pixels: &mut [u8]) -> Result<()> {
        self.calls.draw(&self.driver.gl)?;
        if self.reads_back {
            read(&self.driver.gl, pixels)?;
        }
        Ok(())
    }

    fn renderer(&self) -> String {
        self.driver.renderer()
    }
}

pub fn prepare(driver: Driver, workload: Workload) -> Result<Box<dyn Frame>> {
    let framebuffer = driver.bind_target(SIZE)?;
    let gl = &driver.gl;
    let calls: Box<dyn Calls> = match workload {
        Workload::Stream => Box::new(stream::Stream::new(gl)?),
        Workload::Materials => Box::new(materials::Materials::new(gl)?),
        Workload::Paths => Box::new(paths::Paths::new(&driver, framebuffer)?),
        Workload::Start => Box::new(corpus::Start),
        Workload::Compile => Box::new(corpus::Compile),
        _ => Box::new(quads::QuadCalls::new(gl, workload)?),
    };
    Ok(Box::new(GlFrame { calls, driver, reads_back: workload != Workload::Compile }))
}

fn clear(gl: &glow::Context) {
    // SAFETY: see the module.
    unsafe { gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT) }
}

/// Reads as many whole rows as `pixels` holds.
fn read(gl: &glow::Context, pixels: &mut [u8]) -> Result<()> {
    let rows = pixels.len() as i32 / (SIZE as i32 * 4);
    let (format, ty) = (glow::RGBA, glow::UNSIGNED_BYTE);
    let pixels = glow::PixelPackData::Slice(Some(pixels));
    // SAFETY: see the module.
    let error = unsafe {
        gl.read_pixels(0, 0, SIZE as i32, rows, format, ty, pixels);
        gl.get_error()
    };
    match error {
        glow::NO_ERROR => Ok(()),
        error => Err(format!("GL error {error:#06X}").into()),
    }
}

/// Links a program whose `attributes` have the locations 0, 1 and so on.
pub fn program(gl: &glow::Context, sources: [&str; 2], attributes: &[&str]) -> Result<glow::Program> {
    // SAFETY: see the module.
    unsafe {
        let program = gl.create_program()?;
        let kinds = [glow::VERTEX_SHADER, glow::FRAGMENT_SHADER];
        for (kind, source) in kinds.into_iter().zip(sources) {
            let shader = gl.create_shader(kind)?;
            gl.shader_source(shader, source);
            gl.compile_shader(shader);
            if !gl.get_shader_compile_status(shader) {
                return Err(gl.get_shader_info_log(shader).into());
            }
            gl.attach_shader(program, shader);
        }
        for (location, name) in (0..).zip(attributes) {
            gl.bind_attrib_location(program, location, name);
        }
        gl.link_program(program);
        if !gl.get_program_link_status(program) {
            return Err(gl.get_program_info_log(program).into());
        }
        Ok(program)
    }
}

fn uniform(gl: &glow::Context, program: glow::Program, name: &str) -> Result<glow::UniformLocation> {
    // SAFETY: see the module.
    let location = unsafe { gl.get_uniform_location(program, name) };
    Ok(location.ok_or_else(|| format!("no uniform {name}"))?)
}

/// Makes and binds a buffer.
fn buffer(gl: &glow::Context, target: u32, data: &[u8], usage: u32) -> Result<()> {
    // SAFETY: see the module.
    unsafe {
        gl.bind_buffer(target, Some(gl.create_buffer()?));
        gl.buffer_data_u8_slice(target, data, usage);
    }
    Ok(())
}

/// Feeds the attribute at `location` from a new buffer.
fn float_attribute<const N: usize>(gl: &glow::Context, location: u32, values: &[[f32; N]]) -> Result<()> {
    let bytes = bytemuck::cast_slice(values.as_flattened());
    buffer(gl, glow::ARRAY_BUFFER, bytes, glow::STATIC_DRAW)?;
    // SAFETY: see the module.
    unsafe {
        gl.vertex_attrib_pointer_f32(location, N as i32, glow::FLOAT, false, 0, 0);
        gl.enable_vertex_attrib_array(location);
    }
    Ok(())
}

fn bind_unit_quad(gl: &glow::Context) -> Result<()> {
    float_attribute(gl, 0, &UNIT_QUAD)
}

/// Makes and binds a texture with no image.
pub fn texture(gl: &glow::Context, target: u32, filter: u32) -> Result<glow::Texture> {
    // SAFETY: see the module.
    unsafe {
        let texture = gl.create_texture()?;
        gl.bind_texture(target, Some(texture));
        for (name, value) in [
            (glow::TEXTURE_MIN_FILTER, filter),
            (glow::TEXTURE_MAG_FILTER, filter),
            (glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE),
            (glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE),
        ] {
            gl.tex_parameter_i32(target, name, value as i32);
        }
        Ok(texture)
    }
}

fn image(gl: &glow::Context, target: u32, side: u32, texels: Option<&[u8]>) {
    assert!(texels.is_none_or(|texels| texels.len() == (side * side * 4) as usize));
    let (side, format, ty) = (side as i32, glow::RGBA, glow::UNSIGNED_BYTE);
    let texels = glow::PixelUnpackData::Slice(texels);
    // SAFETY: see the module.
    unsafe { gl.tex_image_2d(target, 0, format as i32, side, side, 0, format, ty, texels) }
}
