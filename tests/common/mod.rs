//! What the test binaries share: contexts, programs, flat shapes and readback.

#![allow(dead_code, reason = "each test binary uses its own part")]

pub mod app;
pub mod cargo;
pub mod child;
#[cfg(target_os = "linux")]
pub mod xvfb;

use stencil_gl::{Buffer, Builder, Context, Profile, Program, UniformLocation, gl};

pub const PROFILES: [Profile; 2] = [Profile::WebGl1, Profile::Gles2];

pub const CLEAR: [u8; 4] = [0; 4];
pub const BLACK: [u8; 4] = [0, 0, 0, 255];
pub const RED: [u8; 4] = [255, 0, 0, 255];
pub const GREEN: [u8; 4] = [0, 255, 0, 255];
pub const BLUE: [u8; 4] = [0, 0, 255, 255];
pub const WHITE: [u8; 4] = [255; 4];

/// Fails the test if there is no adapter.
pub fn build(builder: Builder) -> Context {
    let _ = env_logger::builder().is_test(true).try_init();
    builder.build().unwrap_or_else(|error| panic!("{error}"))
}

pub fn context(profile: Profile, width: u32, height: u32) -> Context {
    build(Context::builder(width, height).profile(profile))
}

pub fn webgl(width: u32, height: u32) -> Context {
    context(Profile::WebGl1, width, height)
}

/// Asserts that `expected` is the one GL error that is pending, and that wgpu has reported none.
#[track_caller]
pub fn assert_error(ctx: &mut Context, expected: u32) {
    let errors = [ctx.get_error(), ctx.get_error()];
    assert_eq!(errors, [expected, gl::NO_ERROR], "last refusal: {:?}", ctx.last_refusal());
    assert_eq!(ctx.stats().device_errors, 0);
}

#[track_caller]
pub fn assert_no_error(ctx: &mut Context) {
    assert_error(ctx, gl::NO_ERROR);
}

/// Compiles and links, with an attribute called `position` at location 0. The error is the info log.
pub fn try_program(ctx: &mut Context, vertex: &str, fragment: &str) -> Result<Program, String> {
    let program = ctx.create_program();
    for (ty, source) in [(gl::VERTEX_SHADER, vertex), (gl::FRAGMENT_SHADER, fragment)] {
        let shader = ctx.create_shader(ty).unwrap();
        ctx.shader_source(shader, source);
        ctx.compile_shader(shader);
        if ctx.get_shader_parameter(shader, gl::COMPILE_STATUS).as_bool() != Some(true) {
            return Err(ctx.get_shader_info_log(shader).unwrap());
        }
        ctx.attach_shader(program, shader);
        ctx.delete_shader(shader);
    }
    ctx.bind_attrib_location(program, 0, "position");
    ctx.link_program(program);
    match ctx.get_program_parameter(program, gl::LINK_STATUS).as_bool() {
        Some(true) => Ok(program),
        _ => Err(ctx.get_program_info_log(program).unwrap()),
    }
}

/// The same for shaders that must link; the program is then in use.
#[track_caller]
pub fn program(ctx: &mut Context, vertex: &str, fragment: &str) -> Program {
    let program = try_program(ctx, vertex, fragment).unwrap_or_else(|log| panic!("{log}"));
    ctx.use_program(Some(program));
    program
}

/// A vertex shader that passes `position` through, and gives `uv` in 0..1 across the viewport.
pub const PASS_THROUGH: &str = "attribute vec4 position; varying vec2 uv;
    void main() { gl_Position = position; gl_PointSize = 1.0; uv = position.xy * 0.5 + 0.5; }";

/// A fragment shader that shows the texture on the unit of `image`.
pub const TEXTURED: &str = "precision mediump float; uniform sampler2D image; varying vec2 uv;
    void main() { gl_FragColor = texture2D(image, uv); }";

/// A new buffer of floats that feeds the attribute at `location`.
pub fn attribute(ctx: &mut Context, location: u32, size: i32, values: &[f32]) -> Buffer {
    let buffer = ctx.create_buffer();
    ctx.bind_buffer(gl::ARRAY_BUFFER, Some(buffer));
    ctx.buffer_data(gl::ARRAY_BUFFER, bytemuck::cast_slice(values), gl::STATIC_DRAW);
    ctx.vertex_attrib_pointer(location, size, gl::FLOAT, false, 0, 0);
    ctx.enable_vertex_attrib_array(location);
    buffer
}

/// Draws a front-facing quad over the viewport with the program in use.
pub fn draw_quad(ctx: &mut Context) {
    let buffer = attribute(ctx, 0, 2, &[-1.0, -1.0, 1.0, -1.0, -1.0, 1.0, 1.0, 1.0]);
    ctx.draw_arrays(gl::TRIANGLE_STRIP, 0, 4);
    ctx.delete_buffer(buffer);
}

/// Draws shapes of one colour.
pub struct Painter {
    pub program: Program,
    buffer: Buffer,
    color: Option<UniformLocation>,
}

impl Painter {
    pub fn new(ctx: &mut Context) -> Self {
        let fragment = "precision mediump float; uniform vec4 color; void main() { gl_FragColor = color; }";
        let program = program(ctx, PASS_THROUGH, fragment);
        Self { program, buffer: ctx.create_buffer(), color: ctx.get_uniform_location(program, "color") }
    }

    /// Makes the next draw use these vertices, in clip space, and this colour.
    pub fn prepare(&self, ctx: &mut Context, vertices: &[[f32; 3]], color: [u8; 4]) {
        ctx.use_program(Some(self.program));
        ctx.bind_buffer(gl::ARRAY_BUFFER, Some(self.buffer));
        ctx.buffer_data(gl::ARRAY_BUFFER, bytemuck::cast_slice(vertices), gl::STREAM_DRAW);
        ctx.vertex_attrib_pointer(0, 3, gl::FLOAT, false, 0, 0);
        ctx.enable_vertex_attrib_array(0);
        ctx.uniform4fv(self.color, &color.map(|channel| f32::from(channel) / 255.0));
    }

    pub fn draw(&self, ctx: &mut Context, mode: u32, vertices: &[[f32; 3]], color: [u8; 4]) {
        self.prepare(ctx, vertices, color);
        ctx.draw_arrays(mode, 0, vertices.len() as i32);
    }

    /// Covers the viewport with front-facing triangles at depth 0.5.
    pub fn fill(&self, ctx: &mut Context, color: [u8; 4]) {
        self.draw(ctx, gl::TRIANGLES, &rectangle([-1.0, -1.0, 1.0, 1.0], 0.0, true), color);
    }
}

/// Two triangles in clip space, counter-clockwise or not.
pub fn rectangle([left, bottom, right, top]: [f32; 4], z: f32, counter_clockwise: bool) -> [[f32; 3]; 6] {
    let (a, b, c, d) = ([left, bottom, z], [right, bottom, z], [right, top, z], [left, top, z]);
    if counter_clockwise { [a, b, c, a, c, d] } else { [a, c, b, a, d, c] }
}

/// The colours of the bound framebuffer from its corner on, bottom row first.
pub fn pixels(ctx: &mut Context, width: i32, height: i32) -> Vec<[u8; 4]> {
    let mut pixels = vec![[0xAB; 4]; (width * height) as usize];
    ctx.read_pixels(0, 0, width, height, gl::RGBA, gl::UNSIGNED_BYTE, pixels.as_flattened_mut());
    pixels
}

pub fn pixel(ctx: &mut Context, x: i32, y: i32) -> [u8; 4] {
    let mut pixel = [0xAB; 4];
    ctx.read_pixels(x, y, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, &mut pixel);
    pixel
}

/// The stencil values of the bound framebuffer from its corner on, bottom row first.
pub fn stencil(ctx: &mut Context, width: i32, height: i32) -> Vec<u8> {
    let mut values = vec![0xAB; (width * height) as usize];
    ctx.read_stencil(0, 0, width, height, &mut values);
    values
}

#[track_caller]
pub fn assert_near(actual: [u8; 4], expected: [u8; 4], tolerance: u8) {
    let near = actual.iter().zip(expected).all(|(actual, expected)| actual.abs_diff(expected) <= tolerance);
    assert!(near, "{actual:?} is not within {tolerance} of {expected:?}");
}
