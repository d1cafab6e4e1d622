//! First frames, which wait for the driver's compiler.

use glow::*;

use crate::ordinary::case::{Case, Draw};
use crate::ordinary::geometry::{cell, color, square};
use crate::ordinary::kit::Gl;
use crate::ordinary::shader::{Shader, source};

pub const CASES: &[Case] = &[
    Case::new("first/offsets", 200, "decals", decals).about("each decal has a polygon offset of its own").once(),
    Case::new("first/local-vectors", 100, "elements", |gl, count| local_array(gl, count, source!("vectors.frag")))
        .about("a fragment shader fills and reads a local array of vec4")
        .once(),
    Case::new("first/local-integers", 512, "elements", |gl, count| local_array(gl, count, source!("integers.frag")))
        .about("the same with an array of int")
        .once(),
];

fn decals(gl: &Gl, count: u32) -> Draw {
    let shader = Shader::solid(gl);
    gl.bind_unit_quad();
    gl.enable(DEPTH_TEST);
    gl.enable(POLYGON_OFFSET_FILL);
    Box::new(move |gl, _| {
        // Each covers half of the one before it.
        for index in 0..count {
            gl.polygon_offset(-1.0, -4.0 * index as f32);
            let [x, y, width, height] = cell(index);
            shader.quad(gl, [x, y, 2.0 * width, height], color(index));
        }
    })
}

fn local_array(gl: &Gl, count: u32, fragment: &str) -> Draw {
    let fragment = format!("#define COUNT {count}\n{fragment}");
    gl.bind_unit_quad();
    Box::new(move |gl, _| Shader::plain(gl, &fragment).quad(gl, square([0, 0], 16), [3.0, 0.0, 0.0, 0.0]))
}
