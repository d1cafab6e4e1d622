//! A small context with shorthands for what nearly every test sets up.

use std::ops::{Deref, DerefMut};

use stencil_gl::{Buffer, Builder, Context, Framebuffer, Profile, Program, Renderbuffer, Shader, Texture};
use stencil_gl::{UniformLocation, gl};

use crate::common;
pub use crate::common::{BLACK, BLUE, CLEAR, GREEN, PASS_THROUGH, PROFILES, RED, WHITE, assert_near};

pub type Rgba = [u8; 4];

/// The width and height of the drawing buffer.
pub const SIZE: i32 = 8;

/// A context that must end its test with no GL error left over and no wgpu error at all.
pub struct Gl(Context);

impl Deref for Gl {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.0
    }
}

impl DerefMut for Gl {
    fn deref_mut(&mut self) -> &mut Context {
        &mut self.0
    }
}

impl Drop for Gl {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.finish();
            self.expect(gl::NO_ERROR);
        }
    }
}

impl Gl {
    pub fn new() -> Self {
        Self::built(|builder| builder)
    }

    pub fn of(context: Context) -> Self {
        Self(context)
    }

    pub fn in_profile(profile: Profile) -> Self {
        Self::built(|builder| builder.profile(profile))
    }

    pub fn built(configure: impl FnOnce(Builder) -> Builder) -> Self {
        Self(common::build(configure(Context::builder(SIZE as u32, SIZE as u32))))
    }

    pub fn with(extensions: &[&str]) -> Self {
        let mut ctx = Self::new();
        extensions.iter().for_each(|name| ctx.extend(name));
        ctx
    }

    #[track_caller]
    pub fn extend(&mut self, name: &str) {
        assert!(self.get_extension(name), "{name} is not offered");
    }

    /// The one pending error is `code`.
    #[track_caller]
    pub fn expect(&mut self, code: u32) {
        common::assert_error(self, code);
    }

    /// `call`, and nothing before it, raises `code`.
    #[track_caller]
    pub fn refuses<R>(&mut self, code: u32, call: impl FnOnce(&mut Self) -> R) -> R {
        self.expect(gl::NO_ERROR);
        let result = call(self);
        self.expect(code);
        result
    }

    pub fn shader(&mut self, stage: u32, source: &str) -> Shader {
        let shader = self.create_shader(stage).expect("a shader");
        self.shader_source(shader, source);
        self.compile_shader(shader);
        shader
    }

    pub fn compiles(&mut self, stage: u32, source: &str) -> bool {
        let shader = self.shader(stage, source);
        self.get_shader_parameter(shader, gl::COMPILE_STATUS).as_bool() == Some(true)
    }

    /// A program with `position` at location 0, not linked yet.
    pub fn unlinked(&mut self, vertex: &str, fragment: &str) -> Program {
        let program = self.create_program();
        for (stage, source) in [(gl::VERTEX_SHADER, vertex), (gl::FRAGMENT_SHADER, fragment)] {
            let precision = if source.starts_with('#') { "" } else { "precision highp float;" };
            let shader = self.shader(stage, &format!("{precision}{source}"));
            assert_eq!(self.get_shader_info_log(shader).as_deref(), Some(""), "{source}");
            self.attach_shader(program, shader);
        }
        self.bind_attrib_location(program, 0, "position");
        program
    }

    pub fn links(&mut self, program: Program) -> bool {
        self.link_program(program);
        self.get_program_parameter(program, gl::LINK_STATUS).as_bool() == Some(true)
    }

    /// Links a program and makes it current. A source that starts with a directive declares its own precision.
    #[track_caller]
    pub fn program(&mut self, vertex: &str, fragment: &str) -> Program {
        let program = self.unlinked(vertex, fragment);
        assert!(self.links(program), "{:?}", self.get_program_info_log(program));
        self.use_program(Some(program));
        program
    }

    /// Sets up a quad over the viewport, and a program that gives each fragment the value of an expression.
    #[track_caller]
    pub fn shade(&mut self, declarations: &str, color: &str) -> Program {
        self.quad_at(0.0);
        self.program(
            PASS_THROUGH,
            &format!("{declarations} varying vec2 uv; void main() {{ gl_FragColor = {color}; }}"),
        )
    }

    /// Sets up a quad that shows the 2D texture of unit 0.
    pub fn show_texture(&mut self) -> Program {
        self.shade("uniform sampler2D image;", "texture2D(image, uv)")
    }

    #[track_caller]
    pub fn location(&mut self, program: Program, name: &str) -> Option<UniformLocation> {
        let location = self.get_uniform_location(program, name);
        assert!(location.is_some(), "no uniform {name}");
        location
    }

    pub fn buffer<T: bytemuck::Pod>(&mut self, target: u32, data: &[T]) -> Buffer {
        let buffer = self.create_buffer();
        self.bind_buffer(target, Some(buffer));
        self.buffer_data(target, bytemuck::cast_slice(data), gl::STATIC_DRAW);
        buffer
    }

    /// Feeds an attribute from a new buffer of floats.
    pub fn attribute<const N: usize>(&mut self, index: u32, values: &[[f32; N]]) -> Buffer {
        common::attribute(self, index, N as i32, values.as_flattened())
    }

    /// Puts a counter-clockwise strip over the viewport in attribute 0.
    pub fn quad_at(&mut self, z: f32) -> Buffer {
        self.attribute(0, &[[-1.0, -1.0, z], [1.0, -1.0, z], [-1.0, 1.0, z], [1.0, 1.0, z]])
    }

    pub fn draw_quad(&mut self) {
        self.draw_arrays(gl::TRIANGLE_STRIP, 0, 4);
    }

    /// Draws the quad, and reads its bottom left pixel.
    #[track_caller]
    pub fn drawn(&mut self) -> Rgba {
        self.draw_quad();
        self.pixel(0, 0)
    }

    /// Draws the quad, and reads its corners: bottom left, bottom right, top left, top right.
    #[track_caller]
    pub fn drawn_corners(&mut self) -> [Rgba; 4] {
        self.draw_quad();
        self.corners()
    }

    #[track_caller]
    pub fn corners(&mut self) -> [Rgba; 4] {
        let last = SIZE - 1;
        [self.pixel(0, 0), self.pixel(last, 0), self.pixel(0, last), self.pixel(last, last)]
    }

    pub fn fill(&mut self, color: Rgba) {
        let [red, green, blue, alpha] = color.map(|channel| f32::from(channel) / 255.0);
        self.clear_color(red, green, blue, alpha);
        self.clear(gl::COLOR_BUFFER_BIT);
    }

    #[track_caller]
    pub fn pixel(&mut self, x: i32, y: i32) -> Rgba {
        let pixel = common::pixel(self, x, y);
        self.expect(gl::NO_ERROR);
        pixel
    }

    /// The bottom left pixel of a buffer of floats.
    pub fn float_pixel(&mut self) -> [f32; 4] {
        let mut pixel = [0.0; 4];
        self.read_pixels(0, 0, 1, 1, gl::RGBA, gl::FLOAT, bytemuck::cast_slice_mut(&mut pixel));
        pixel
    }

    /// The pixels that are not transparent black, bottom row first.
    pub fn covered(&mut self) -> Vec<(i32, i32)> {
        let pixels = common::pixels(self, SIZE, SIZE);
        self.expect(gl::NO_ERROR);
        (0..).zip(pixels).filter(|(_, pixel)| *pixel != CLEAR).map(|(at, _)| (at % SIZE, at / SIZE)).collect()
    }

    /// Binds a new texture that needs no mipmaps and may have any size.
    pub fn empty_texture(&mut self, target: u32) -> Texture {
        let texture = self.create_texture();
        self.bind_texture(target, Some(texture));
        for (name, value) in [
            (gl::TEXTURE_MIN_FILTER, gl::NEAREST),
            (gl::TEXTURE_MAG_FILTER, gl::NEAREST),
            (gl::TEXTURE_WRAP_S, gl::CLAMP_TO_EDGE),
            (gl::TEXTURE_WRAP_T, gl::CLAMP_TO_EDGE),
        ] {
            self.tex_parameteri(target, name, value as i32);
        }
        texture
    }

    pub fn set_2d(&mut self, name: u32, value: u32) {
        self.tex_parameteri(gl::TEXTURE_2D, name, value as i32);
    }

    /// Defines level 0 of the bound 2D texture as a square.
    pub fn image(&mut self, side: i32, format: u32, ty: u32, data: Option<&[u8]>) {
        self.tex_image_2d(gl::TEXTURE_2D, 0, format, side, side, 0, format, ty, data);
    }

    /// Defines a square RGBA image of one colour.
    pub fn solid(&mut self, target: u32, level: i32, side: i32, color: Rgba) {
        let data = color.repeat((side * side) as usize);
        self.tex_image_2d(target, level, gl::RGBA, side, side, 0, gl::RGBA, gl::UNSIGNED_BYTE, Some(&data));
    }

    pub fn solid_texture(&mut self, side: i32, color: Rgba) -> Texture {
        let texture = self.empty_texture(gl::TEXTURE_2D);
        self.solid(gl::TEXTURE_2D, 0, side, color);
        texture
    }

    pub fn empty_framebuffer(&mut self) -> Framebuffer {
        let framebuffer = self.create_framebuffer();
        self.bind_framebuffer(gl::FRAMEBUFFER, Some(framebuffer));
        framebuffer
    }

    pub fn attach(&mut self, attachment: u32, texture: Texture) {
        self.framebuffer_texture_2d(gl::FRAMEBUFFER, attachment, gl::TEXTURE_2D, Some(texture), 0);
    }

    /// Binds a new framebuffer that draws into `texture`.
    pub fn render_to(&mut self, texture: Texture) -> Framebuffer {
        let framebuffer = self.empty_framebuffer();
        self.attach(gl::COLOR_ATTACHMENT0, texture);
        framebuffer
    }

    /// Attaches a new square renderbuffer to the bound framebuffer.
    pub fn attach_storage(&mut self, attachment: u32, format: u32, side: i32) -> Renderbuffer {
        let renderbuffer = self.create_renderbuffer();
        self.bind_renderbuffer(gl::RENDERBUFFER, Some(renderbuffer));
        self.renderbuffer_storage(gl::RENDERBUFFER, format, side, side);
        self.framebuffer_renderbuffer(gl::FRAMEBUFFER, attachment, gl::RENDERBUFFER, Some(renderbuffer));
        renderbuffer
    }

    pub fn status(&mut self) -> u32 {
        self.check_framebuffer_status(gl::FRAMEBUFFER)
    }

    pub fn back_to_screen(&mut self) {
        self.bind_framebuffer(gl::FRAMEBUFFER, None);
    }

    #[track_caller]
    pub fn int(&mut self, name: u32) -> i32 {
        self.get_parameter(name).as_i32().expect("an integer")
    }
}

/// The clip-space position of the centre of a pixel.
pub fn centre(x: i32, y: i32) -> [f32; 2] {
    [x, y].map(|at| (at as f32 + 0.5) * 2.0 / SIZE as f32 - 1.0)
}
