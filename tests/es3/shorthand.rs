//! Contexts and programs of version 3, in few words.

use stencil_gl::{Profile, Program, gl};

use crate::fixture::Gl;

pub const PROFILES: [Profile; 2] = [Profile::WebGl2, Profile::Gles3];
pub const PLACED: &str = "in vec4 position; void main() { gl_Position = position; gl_PointSize = 1.0; }";

pub fn each_profile(test: impl Fn(&mut Gl)) {
    PROFILES.into_iter().for_each(|profile| test(&mut Gl::in_profile(profile)));
}

/// Links and uses a program of GLSL ES 3.00 whose fragment shader has the output `color`.
#[track_caller]
pub fn capturing(ctx: &mut Gl, vertex: &str, fragment: &str, varyings: &[&str], mode: u32) -> Program {
    let header = "#version 300 es\nprecision highp float; precision highp int;";
    let program = ctx.unlinked(&format!("{header}{vertex}"), &format!("{header}out vec4 color;{fragment}"));
    ctx.transform_feedback_varyings(program, varyings, mode);
    assert!(ctx.links(program), "{:?}", ctx.get_program_info_log(program));
    ctx.use_program(Some(program));
    program
}

#[track_caller]
pub fn program(ctx: &mut Gl, vertex: &str, fragment: &str) -> Program {
    capturing(ctx, vertex, fragment, &[], gl::INTERLEAVED_ATTRIBS)
}

/// All of the buffer at `target`.
pub fn contents<T: bytemuck::Pod>(ctx: &mut Gl, target: u32) -> Vec<T> {
    let len = ctx.get_buffer_parameter(target, gl::BUFFER_SIZE).as_u32().unwrap() as usize;
    let mut values = vec![T::zeroed(); len / size_of::<T>()];
    ctx.get_buffer_sub_data(target, 0, bytemuck::cast_slice_mut(&mut values));
    values
}
