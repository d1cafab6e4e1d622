//! Vertex buffers that change, and many of them.

use glow::*;

use crate::ordinary::case::{Case, Draw};
use crate::ordinary::geometry::{Point, color, free_cell, mesh, quad, triangle};
use crate::ordinary::kit::Gl;
use crate::ordinary::shader::Shader;

pub const CASES: &[Case] = &[
    Case::new("buffer/edit-ends", 20 << 10, "KiB", edit_ends)
        .about("change 32 bytes at each end of a buffer, draw those quads")
        .same_work(),
    Case::new("buffer/edit-scattered", 20 << 10, "KiB", edit_scattered)
        .about("change 200 quads all over a buffer, then draw each")
        .same_work(),
    Case::new("buffer/edit-between-draws", 300_000, "vertices", edit_between_draws)
        .about("20 times: change 32 bytes, draw the whole buffer"),
    Case::new("buffer/append", 20 << 10, "KiB", |gl, size| stream(gl, size, 1))
        .about("500 times: write a quad after the last one, draw it")
        .same_work(),
    Case::new("buffer/overwrite", 20 << 10, "KiB", |gl, size| stream(gl, size, 0))
        .about("500 times: write a quad over the last one, draw it")
        .same_work(),
    Case::new("buffer/orphan", 4 << 10, "KiB", orphan)
        .about("200 times: orphan a buffer, write a quad, draw it")
        .same_work(),
    Case::new("buffer/replace", 600_000, "vertices", replace).about("give a buffer all new data, draw it"),
    Case::new("buffer/sprites-static", 2000, "buffers", |gl, count| sprites(gl, count, false))
        .about("draw sprites that have a buffer each"),
    Case::new("buffer/sprites-moving", 2000, "buffers", |gl, count| sprites(gl, count, true))
        .about("give each sprite's buffer new data, draw it"),
    Case::new("buffer/churn", 2000, "buffers", churn).about("create a buffer, fill it, draw it, delete it"),
];

/// Binds a buffer for quads of 32 bytes, and returns how many it holds.
fn quad_buffer(gl: &Gl, kibibytes: u32) -> u32 {
    let quads = kibibytes * 1024 / 32;
    gl.buffer(ARRAY_BUFFER, &vec![quad(0); quads as usize], DYNAMIC_DRAW);
    gl.point_layout();
    quads
}

fn draw_quad(gl: &Gl, shader: &Shader, slot: u32, seed: u32) {
    shader.set_value(gl, color(seed));
    gl.draw_arrays(TRIANGLE_STRIP, slot as i32 * 4, 4);
}

fn edit_then_draw(gl: &Gl, slots: Vec<u32>) -> Draw {
    let shader = Shader::solid(gl);
    Box::new(move |gl, frame| {
        for (index, &slot) in (0..).zip(&slots) {
            gl.write(ARRAY_BUFFER, slot, &[quad(frame + index)]);
        }
        slots.iter().for_each(|&slot| draw_quad(gl, &shader, slot, slot));
    })
}

fn edit_ends(gl: &Gl, kibibytes: u32) -> Draw {
    let quads = quad_buffer(gl, kibibytes);
    edit_then_draw(gl, vec![0, quads - 1])
}

fn edit_scattered(gl: &Gl, kibibytes: u32) -> Draw {
    let quads = quad_buffer(gl, kibibytes);
    edit_then_draw(gl, (0..200).map(|index| index * (quads / 200)).collect())
}

fn edit_between_draws(gl: &Gl, vertices: u32) -> Draw {
    let shader = Shader::solid(gl);
    let points: Vec<Point> = mesh(vertices).iter().map(|vertex| vertex.position).collect();
    gl.buffer(ARRAY_BUFFER, &points, DYNAMIC_DRAW);
    gl.point_layout();
    let first = vertices / 6 * 3;
    Box::new(move |gl, frame| {
        for index in 0..20 {
            let [a, b, c] = triangle(free_cell(frame + index));
            gl.write(ARRAY_BUFFER, first, &[a, b, c, points[first as usize + 3]]);
            shader.set_value(gl, color(index));
            gl.draw_arrays(TRIANGLES, 0, vertices as i32);
        }
    })
}

/// Each quad lies `step` quads after the last.
fn stream(gl: &Gl, kibibytes: u32, step: u32) -> Draw {
    let shader = Shader::solid(gl);
    let quads = quad_buffer(gl, kibibytes);
    Box::new(move |gl, frame| {
        for index in frame * 500..(frame + 1) * 500 {
            let slot = index * step % quads;
            gl.write(ARRAY_BUFFER, slot, &[quad(index)]);
            draw_quad(gl, &shader, slot, index);
        }
    })
}

fn orphan(gl: &Gl, kibibytes: u32) -> Draw {
    let shader = Shader::solid(gl);
    quad_buffer(gl, kibibytes);
    Box::new(move |gl, frame| {
        for index in 0..200 {
            gl.buffer_data_size(ARRAY_BUFFER, kibibytes as i32 * 1024, STREAM_DRAW);
            gl.write(ARRAY_BUFFER, 0, &quad(frame + index));
            draw_quad(gl, &shader, 0, index);
        }
    })
}

fn replace(gl: &Gl, count: u32) -> Draw {
    Shader::colored(gl);
    let mut vertices = mesh(count);
    gl.buffer(ARRAY_BUFFER, &vertices, STREAM_DRAW);
    gl.vertex_layout(0);
    Box::new(move |gl, frame| {
        for (vertex, position) in vertices.iter_mut().zip(triangle(free_cell(frame))) {
            vertex.position = position;
        }
        gl.buffer_data_u8_slice(ARRAY_BUFFER, bytemuck::cast_slice(&vertices), STREAM_DRAW);
        gl.draw_arrays(TRIANGLES, 0, count as i32);
    })
}

fn sprites(gl: &Gl, count: u32, moving: bool) -> Draw {
    let shader = Shader::solid(gl);
    let usage = if moving { DYNAMIC_DRAW } else { STATIC_DRAW };
    let buffers: Vec<_> = (0..count).map(|index| gl.buffer(ARRAY_BUFFER, &quad(index), usage)).collect();
    Box::new(move |gl, frame| {
        for (index, &buffer) in (0..).zip(&buffers) {
            gl.bind_buffer(ARRAY_BUFFER, Some(buffer));
            if moving {
                gl.buffer_data_u8_slice(ARRAY_BUFFER, bytemuck::bytes_of(&quad(frame + index)), usage);
            }
            gl.point_layout();
            draw_quad(gl, &shader, 0, index);
        }
    })
}

fn churn(gl: &Gl, count: u32) -> Draw {
    let shader = Shader::solid(gl);
    Box::new(move |gl, frame| {
        for index in 0..count {
            let buffer = gl.buffer(ARRAY_BUFFER, &quad(frame + index), STATIC_DRAW);
            gl.point_layout();
            draw_quad(gl, &shader, 0, index);
            gl.delete_buffer(buffer);
        }
    })
}
