//! Clears between draws.

use glow::*;

use crate::ordinary::case::{Case, Draw};
use crate::ordinary::geometry::{CELL, SIDE, cell, cell_corner, color, side_of, square};
use crate::ordinary::kit::Gl;
use crate::ordinary::shader::Shader;

pub const CASES: &[Case] = &[
    Case::new("clear/stencil", 500, "clears", |gl, count| stencil(gl, count, false, 0xFF))
        .about("clear the whole stencil buffer, draw a quad that tests it"),
    Case::new("clear/stencil-scissored", 2000, "clears", |gl, count| stencil(gl, count, true, 0xFF))
        .about("clear 4x4 stencil values, draw a quad that tests them"),
    Case::new("clear/stencil-masked", 100, "clears", |gl, count| stencil(gl, count, false, 0x0F))
        .about("clear four bits of the whole stencil buffer, draw a quad that tests them"),
    Case::new("clear/depth", 500, "clears", depth).about("clear the whole depth buffer, draw a quad that tests it"),
    Case::new("clear/color-masked", 100, "clears", masked_color)
        .about("clear the whole picture's red channel, draw a quad"),
    Case::new("clear/color-scissored", 2048 * 2048, "pixels", scissored_color)
        .about("500 times: clear 4x4 pixels of a target")
        .same_work(),
];

/// Each quad shows only if the clear before it happened, after the quad before that.
fn stencil(gl: &Gl, count: u32, scissored: bool, mask: u32) -> Draw {
    let shader = Shader::solid(gl);
    gl.bind_unit_quad();
    gl.enable(STENCIL_TEST);
    gl.stencil_op(KEEP, KEEP, ZERO);
    Box::new(move |gl, frame| {
        gl.stencil_mask(mask);
        if scissored {
            gl.enable(SCISSOR_TEST);
        }
        for index in 0..count {
            let value = (index % 15 + 1) as i32;
            if scissored {
                gl.scissor_square(cell_corner(index), CELL);
            }
            gl.clear_stencil(value);
            gl.clear(STENCIL_BUFFER_BIT);
            gl.stencil_func(EQUAL, value, mask);
            shader.quad(gl, cell(index), color(frame + index));
        }
        gl.disable(SCISSOR_TEST);
        gl.stencil_mask(0xFF);
        gl.clear_stencil(0);
    })
}

/// Two quads in three show.
fn depth(gl: &Gl, count: u32) -> Draw {
    let shader = Shader::solid(gl);
    gl.bind_unit_quad();
    gl.enable(DEPTH_TEST);
    Box::new(move |gl, frame| {
        for index in 0..count {
            gl.clear_depth_f32(if index % 3 == 0 { 0.25 } else { 1.0 });
            gl.clear(DEPTH_BUFFER_BIT);
            shader.quad(gl, cell(index), color(frame + index));
        }
    })
}

fn set_clear_color(gl: &Gl, seed: u32) {
    let [red, green, blue, alpha] = color(seed);
    gl.clear_color(red, green, blue, alpha);
}

fn masked_color(gl: &Gl, count: u32) -> Draw {
    let shader = Shader::solid(gl);
    gl.bind_unit_quad();
    Box::new(move |gl, frame| {
        for index in 0..count {
            gl.color_mask(true, false, false, false);
            set_clear_color(gl, index);
            gl.clear(COLOR_BUFFER_BIT);
            gl.color_mask(true, true, true, true);
            shader.quad(gl, cell(index), color(frame + index));
        }
    })
}

fn scissored_color(gl: &Gl, pixels: u32) -> Draw {
    let shader = Shader::textured(gl);
    gl.bind_unit_quad();
    let target = gl.target(side_of(pixels));
    Box::new(move |gl, frame| {
        gl.bind_target(target);
        gl.enable(SCISSOR_TEST);
        for index in 0..500 {
            gl.scissor_square(cell_corner(index), CELL);
            set_clear_color(gl, frame + index);
            gl.clear(COLOR_BUFFER_BIT);
        }
        gl.disable(SCISSOR_TEST);
        gl.bind_picture();
        shader.show(gl, square([0, 0], SIDE), [0, 0], target.side);
    })
}
