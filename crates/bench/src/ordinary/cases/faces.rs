//! One draw of triangles of both windings, whose faces have stencil references of their own.

use glow::*;

use crate::ordinary::case::{Case, Draw};
use crate::ordinary::geometry::{CELLS, SIDE, Vertex, color, color_bytes, hash, square, triangle};
use crate::ordinary::kit::Gl;
use crate::ordinary::shader::Shader;

pub const CASES: &[Case] = &[
    Case::new("faces/replace", 20_000, "triangles", |gl, count| mesh(gl, count, ALWAYS))
        .about("front faces write 1 and back faces 2"),
    Case::new("faces/in-order", 20_000, "triangles", |gl, count| mesh(gl, count, NOTEQUAL))
        .about("the same where each is drawn only over another value, so that order matters"),
];

fn mesh(gl: &Gl, count: u32, function: u32) -> Draw {
    let corners = |index| {
        let [a, b, c] = triangle(hash(index) % (CELLS / 2));
        let positions = if hash(!index).is_multiple_of(2) { [a, b, c] } else { [a, c, b] };
        positions.map(|position| Vertex { position, color: color_bytes(index) })
    };
    let mesh = gl.create_vertex_array();
    gl.bind_vertex_array(Some(mesh));
    gl.buffer(ARRAY_BUFFER, &(0..count).flat_map(corners).collect::<Vec<_>>(), STATIC_DRAW);
    gl.vertex_layout(0);
    gl.bind_vertex_array(None);
    gl.bind_unit_quad();
    let shaders = [Shader::colored(gl), Shader::solid(gl)];
    gl.enable(STENCIL_TEST);
    Box::new(move |gl, frame| {
        shaders[0].bind(gl);
        gl.bind_vertex_array(Some(mesh));
        gl.stencil_func_separate(FRONT, function, 1, 0xFF);
        gl.stencil_func_separate(BACK, function, 2, 0xFF);
        gl.stencil_op(KEEP, KEEP, REPLACE);
        gl.draw_arrays(TRIANGLES, 0, 3 * count as i32);

        // The left half of the mesh shows where the stencil buffer has a 2.
        shaders[1].bind(gl);
        gl.bind_vertex_array(None);
        gl.stencil_func(EQUAL, 2, 0xFF);
        shaders[1].quad(gl, square([0, 0], SIDE / 2), color(frame));
    })
}
