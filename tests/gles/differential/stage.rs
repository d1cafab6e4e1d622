//! The objects that sequences work with, and the playing of one step on a driver.

use std::cell::Cell;

use glow::{
    ARRAY_BUFFER, DEPTH_ATTACHMENT, ELEMENT_ARRAY_BUFFER, FRAMEBUFFER, HasContext, PixelUnpackData, RENDERBUFFER, RGB,
    RGBA, STENCIL_ATTACHMENT, TEXTURE_2D, UNSIGNED_BYTE,
};

use super::call::{Call, Draw, RESTART, Vertices};
use super::geometry::{GROUPS, STRIDE};
use crate::driver::Driver;

pub const SIDE: i32 = 32;
pub const PROGRAMS: usize = FRAGMENTS.len();
pub const FRAMEBUFFERS: usize = 4;
/// This framebuffer draws into this texture.
pub const TEXTURE_FRAMEBUFFER: usize = 1;
pub const RENDERED_TEXTURE: usize = 1;
pub const FRAMEBUFFER_WITHOUT_ALPHA: usize = 2;

const VERTEX: &str = "attribute vec2 position; attribute vec4 color; uniform vec2 shape; varying vec4 paint;
    void main() { gl_Position = vec4(position, shape.x, 1); gl_PointSize = shape.y; paint = color; }";
const FRAGMENTS: [&str; 3] = [
    "gl_FragColor = gl_FrontFacing ? paint : tint;",
    "gl_FragColor = texture2D(image, gl_FragCoord.yx / 32.0) * tint;",
    "if (mod(floor(gl_FragCoord.x) + 2.0 * floor(gl_FragCoord.y), 4.0) < 0.5) discard; gl_FragColor = paint * tint;",
];
/// What a channel without any error holds while tolerances are counted.
pub const EXACT: u8 = 3;
/// For each program, one that has the same fragments, and gives them the tint. Program i's is `PROGRAMS + i`.
const COUNTING_FRAGMENTS: [&str; PROGRAMS] = [
    "gl_FragColor = tint;",
    "gl_FragColor = texture2D(image, gl_FragCoord.yx / 32.0) - exact + tint;",
    "if (mod(floor(gl_FragCoord.x) + 2.0 * floor(gl_FragCoord.y), 4.0) < 0.5) discard; gl_FragColor = tint;",
];

/// Which of GL's functions a draw calls.
#[derive(Clone, Copy)]
enum Way {
    Plain,
    Ranged,
    Instanced(i32),
}

pub struct Snapshot {
    pub colors: Vec<u8>,
    pub stencil: Vec<u8>,
}

pub struct Stage {
    gl: Driver,
    programs: Vec<glow::Program>,
    textures: [glow::Texture; 2],
    framebuffers: [Option<glow::Framebuffer>; FRAMEBUFFERS],
    indices: glow::Buffer,
    program: Cell<usize>,
    framebuffer: Cell<usize>,
}

unsafe fn texture(gl: &Driver, format: u32) -> glow::Texture {
    unsafe {
        let texture = gl.create_texture().unwrap();
        gl.bind_texture(TEXTURE_2D, Some(texture));
        gl.tex_image_2d(
            TEXTURE_2D,
            0,
            format as i32,
            SIDE,
            SIDE,
            0,
            format,
            UNSIGNED_BYTE,
            PixelUnpackData::Slice(None),
        );
        for filter in [glow::TEXTURE_MIN_FILTER, glow::TEXTURE_MAG_FILTER] {
            gl.tex_parameter_i32(TEXTURE_2D, filter, glow::NEAREST as i32);
        }
        texture
    }
}

/// A framebuffer of `color` and one renderbuffer of `format` at each of `attachments`.
unsafe fn framebuffer(
    gl: &Driver,
    color: glow::Texture,
    format: u32,
    attachments: &[u32],
) -> Option<glow::Framebuffer> {
    unsafe {
        let (framebuffer, renderbuffer) = (gl.create_framebuffer().ok(), gl.create_renderbuffer().ok());
        gl.bind_framebuffer(FRAMEBUFFER, framebuffer);
        gl.framebuffer_texture_2d(FRAMEBUFFER, glow::COLOR_ATTACHMENT0, TEXTURE_2D, Some(color), 0);
        gl.bind_renderbuffer(RENDERBUFFER, renderbuffer);
        gl.renderbuffer_storage(RENDERBUFFER, format, SIDE, SIDE);
        for &attachment in attachments {
            gl.framebuffer_renderbuffer(FRAMEBUFFER, attachment, RENDERBUFFER, renderbuffer);
        }
        assert_eq!(gl.check_framebuffer_status(FRAMEBUFFER), glow::FRAMEBUFFER_COMPLETE);
        framebuffer
    }
}

/// The bound framebuffer's stencil bytes, if it has any. Mesa reads them only together with depth.
unsafe fn stencil(gl: &Driver) -> Vec<u8> {
    unsafe {
        if gl.get_parameter_i32(glow::STENCIL_BITS) == 0 {
            return Vec::new();
        } else if gl.is_ours() {
            return gl.stencil(SIDE);
        }
        let attach_depth =
            |name: i32| c!(gl, glFramebufferRenderbuffer(FRAMEBUFFER, DEPTH_ATTACHMENT, RENDERBUFFER, name));
        let lacks_depth = gl.get_parameter_i32(glow::DEPTH_BITS) == 0;
        if lacks_depth {
            let pname = glow::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME;
            attach_depth(gl.get_framebuffer_attachment_parameter_i32(FRAMEBUFFER, STENCIL_ATTACHMENT, pname));
        }
        let mut packed = [0_u32; (SIDE * SIDE) as usize];
        c!(gl, glReadPixels(0, 0, SIDE, SIDE, glow::DEPTH_STENCIL, glow::UNSIGNED_INT_24_8, &mut packed));
        if lacks_depth {
            attach_depth(0);
        }
        packed.map(|word| word as u8).into()
    }
}

impl Stage {
    pub fn new(gl: Driver) -> Self {
        let inputs = format!(
            "uniform vec4 tint; uniform sampler2D image; varying vec4 paint; const float exact = {EXACT}.0 / 255.0;"
        );
        let bodies = FRAGMENTS.iter().chain(&COUNTING_FRAGMENTS);
        let programs = bodies.map(|body| gl.program(VERTEX, &format!("{inputs} void main() {{ {body} }}"))).collect();
        let indices = gl.buffer(ELEMENT_ARRAY_BUFFER, &[]);
        gl.buffer(ARRAY_BUFFER, &[]);
        unsafe {
            gl.disable(glow::DITHER);
            gl.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, STRIDE, 0);
            gl.vertex_attrib_pointer_f32(1, 4, UNSIGNED_BYTE, true, STRIDE, 8);
            gl.enable_vertex_attrib_array(0);
            gl.enable_vertex_attrib_array(1);
            let textures = [texture(&gl, RGBA), texture(&gl, RGBA)];
            // Mesa cannot read a buffer of stencil alone. A packed one with its depth unattached acts the same.
            let stencil_alone = if gl.is_ours() { glow::STENCIL_INDEX8 } else { glow::DEPTH24_STENCIL8 };
            let both = [DEPTH_ATTACHMENT, STENCIL_ATTACHMENT];
            // On its own drawing buffer, Mesa 22 lets a wide point reach one row below the scissor.
            let stand_in = || framebuffer(&gl, texture(&gl, RGBA), glow::DEPTH24_STENCIL8, &both);
            let framebuffers = [
                if gl.is_ours() { None } else { stand_in() },
                framebuffer(&gl, textures[1], glow::DEPTH24_STENCIL8, &both),
                framebuffer(&gl, texture(&gl, RGB), stencil_alone, &[STENCIL_ATTACHMENT]),
                framebuffer(&gl, texture(&gl, RGBA), glow::DEPTH_COMPONENT16, &[DEPTH_ATTACHMENT]),
            ];
            Self { gl, programs, textures, framebuffers, indices, program: Cell::new(0), framebuffer: Cell::new(0) }
        }
    }

    /// Gives what a `Read` saw, or the GL error that the step raised.
    pub fn apply(&self, call: &Call) -> Result<Option<Snapshot>, u32> {
        unsafe { self.play(call) };
        let snapshot = matches!(call, Call::Read).then(|| Snapshot {
            colors: self.gl.colors(SIDE as u32, SIDE as u32),
            stencil: unsafe { stencil(&self.gl) },
        });
        match unsafe { self.gl.get_error() } {
            glow::NO_ERROR => Ok(snapshot),
            error => Err(error),
        }
    }

    unsafe fn play(&self, call: &Call) {
        let gl = &self.gl;
        unsafe {
            match *call {
                Call::Enable(capability, true) => gl.enable(capability),
                Call::Enable(capability, false) => gl.disable(capability),
                Call::StencilFunc(face, func, reference, mask) => gl.stencil_func_separate(face, func, reference, mask),
                Call::StencilOp(face, [fail, depth_fail, pass]) => gl.stencil_op_separate(face, fail, depth_fail, pass),
                Call::StencilMask(face, mask) => gl.stencil_mask_separate(face, mask),
                Call::DepthFunc(func) => gl.depth_func(func),
                Call::DepthMask(flag) => gl.depth_mask(flag),
                Call::DepthRange(near, far) => gl.depth_range_f32(near, far),
                Call::BlendFunc([a, b, c, d]) => gl.blend_func_separate(a, b, c, d),
                Call::BlendEquation([rgb, alpha]) => gl.blend_equation_separate(rgb, alpha),
                Call::BlendColor([r, g, b, a]) => gl.blend_color(r, g, b, a),
                Call::ColorMask([r, g, b, a]) => gl.color_mask(r, g, b, a),
                Call::CullFace(face) => gl.cull_face(face),
                Call::FrontFace(winding) => gl.front_face(winding),
                Call::Scissor([x, y, width, height]) => gl.scissor(x, y, width, height),
                Call::Viewport([x, y, width, height]) => gl.viewport(x, y, width, height),
                Call::UseProgram(index) => {
                    self.program.set(index);
                    gl.use_program(Some(self.programs[index]));
                }
                Call::BindFramebuffer(index) => {
                    self.framebuffer.set(index);
                    gl.bind_framebuffer(FRAMEBUFFER, self.framebuffers[index]);
                }
                Call::BindTexture(index) => gl.bind_texture(TEXTURE_2D, Some(self.textures[index])),
                Call::BufferData(ref bytes) => gl.buffer_data_u8_slice(ARRAY_BUFFER, &bytes.0, glow::DYNAMIC_DRAW),
                Call::BufferSubData(offset, ref bytes) => gl.buffer_sub_data_u8_slice(ARRAY_BUFFER, offset, &bytes.0),
                Call::TexImage(ref texels) => {
                    c!(gl, glTexImage2D(TEXTURE_2D, 0, RGBA, SIDE, SIDE, 0, RGBA, UNSIGNED_BYTE, texels.0.as_ptr()));
                }
                Call::TexSubImage([x, y, width, height], ref texels) => {
                    c!(gl, glTexSubImage2D(TEXTURE_2D, 0, x, y, width, height, RGBA, UNSIGNED_BYTE, texels.0.as_ptr()));
                }
                // An RGBA texture cannot be copied from a framebuffer that has no alpha.
                Call::CopyTexSubImage(..) if self.framebuffer.get() == FRAMEBUFFER_WITHOUT_ALPHA => {}
                Call::CopyTexSubImage([to_x, to_y], [x, y, width, height]) => {
                    gl.copy_tex_sub_image_2d(TEXTURE_2D, 0, to_x, to_y, x, y, width, height);
                }
                Call::Clear { mask, color: [r, g, b, a], depth, stencil } => {
                    gl.clear_color(r, g, b, a);
                    gl.clear_depth_f32(depth);
                    gl.clear_stencil(stencil);
                    gl.clear(mask);
                }
                Call::Draw(ref draw) => self.draw(draw, Way::Plain),
                Call::Instanced(ref draw, instances) => self.draw(draw, Way::Instanced(instances)),
                Call::Newer(ref older) => match **older {
                    Call::Draw(ref draw) => self.draw(draw, Way::Ranged),
                    _ => super::es3::play(gl, older),
                },
                Call::Blit { from, source: [a, b, c, d], destination: [e, f, g, h], mask } => {
                    gl.bind_framebuffer(glow::READ_FRAMEBUFFER, self.framebuffers[from]);
                    gl.blit_framebuffer(a, b, c, d, e, f, g, h, mask, glow::NEAREST);
                    gl.bind_framebuffer(glow::READ_FRAMEBUFFER, self.framebuffers[self.framebuffer.get()]);
                }
                Call::Flush => gl.flush(),
                Call::Read => {}
            }
        }
    }

    unsafe fn draw(&self, draw: &Draw, way: Way) {
        let (gl, program) = (&self.gl, self.programs[self.program.get()]);
        unsafe {
            gl.uniform_2_f32(gl.get_uniform_location(program, "shape").as_ref(), draw.depth, draw.point_size);
            gl.uniform_4_f32_slice(gl.get_uniform_location(program, "tint").as_ref(), &draw.tint);
            gl.line_width(draw.line_width);
            match draw.vertices {
                // llvmpipe takes three triangles without indices for a rectangle if the last is flat, and loses them.
                Vertices::Range { first, count: 9..12 } if draw.mode == glow::TRIANGLES && !gl.is_ours() => {
                    for _ in 0..if let Way::Instanced(instances) = way { instances } else { 1 } {
                        gl.draw_arrays(draw.mode, first, 6);
                        gl.draw_arrays(draw.mode, first + 6, 3);
                    }
                }
                Vertices::Range { first, count } => match way {
                    Way::Instanced(instances) => gl.draw_arrays_instanced(draw.mode, first, count, instances),
                    _ => gl.draw_arrays(draw.mode, first, count),
                },
                Vertices::Indexed { ref indices, ty, client_side } => {
                    let (bytes, count) = (widen(indices, ty), indices.len() as i32);
                    gl.bind_buffer(ELEMENT_ARRAY_BUFFER, (!client_side).then_some(self.indices));
                    if !client_side {
                        gl.buffer_data_u8_slice(ELEMENT_ARRAY_BUFFER, &bytes, glow::STREAM_DRAW);
                    }
                    let at = if client_side { bytes.as_ptr() } else { std::ptr::null() };
                    let last = u32::from(GROUPS) * 4 - 1;
                    match way {
                        Way::Plain => c!(gl, glDrawElements(draw.mode, count, ty, at)),
                        Way::Ranged => c!(gl, glDrawRangeElements(draw.mode, 0, last, count, ty, at)),
                        Way::Instanced(times) => c!(gl, glDrawElementsInstanced(draw.mode, count, ty, at, times)),
                    }
                }
            }
        }
    }
}

fn widen(indices: &[u8], ty: u32) -> Vec<u8> {
    let wide = indices.iter().map(|&index| if index == RESTART { u32::MAX } else { index.into() });
    match ty {
        glow::UNSIGNED_SHORT => wide.flat_map(|index| (index as u16).to_ne_bytes()).collect(),
        glow::UNSIGNED_INT => wide.flat_map(u32::to_ne_bytes).collect(),
        _ => indices.to_vec(),
    }
}
