//! Indices, and the primitives that wgpu lacks: sized points, fans and loops.

use glow::*;

use crate::ordinary::case::{Case, Draw};
use crate::ordinary::geometry::{CELLS, Point, Vertex, color_bytes, free_cell, in_cell, mesh, shown, triangle};
use crate::ordinary::kit::Gl;
use crate::ordinary::shader::Shader;

pub const CASES: &[Case] = &[
    Case::new("points/plain", 200_000, "points", |gl, count| whole(gl, POINTS, &points(count), false))
        .about("static points"),
    Case::new("points/indexed", 200_000, "points", |gl, count| whole(gl, POINTS, &points(count), true))
        .about("static indexed points"),
    Case::new("points/instanced", 200_000, "points", instanced_points).about("10 instances of static points"),
    Case::new("fan/long", 1_000_000, "vertices", |gl, count| whole(gl, TRIANGLE_FAN, &fan(count), false))
        .about("one static fan"),
    Case::new("fan/long-indexed", 1_000_000, "vertices", |gl, count| whole(gl, TRIANGLE_FAN, &fan(count), true))
        .about("one static indexed fan"),
    Case::new("fan/small", 16_000, "draws", |gl, count| small(gl, count, TRIANGLE_FAN, None))
        .about("draw a fan of 4 vertices"),
    Case::new("fan/small-indexed", 16_000, "draws", |gl, count| small(gl, count, TRIANGLE_FAN, Some(UNSIGNED_SHORT)))
        .about("draw an indexed fan of 4 vertices"),
    Case::new("loop/long", 1_000_000, "vertices", |gl, count| whole(gl, LINE_LOOP, &outline(count), false))
        .about("one static line loop"),
    Case::new("loop/long-indexed", 1_000_000, "vertices", |gl, count| whole(gl, LINE_LOOP, &outline(count), true))
        .about("one static indexed line loop"),
    Case::new("loop/small", 2000, "draws", |gl, count| small(gl, count, LINE_LOOP, None))
        .about("draw a line loop of 4 vertices"),
    Case::new("index/bytes-long", 3_000_000, "indices", byte_indices).about("one static mesh with 8-bit indices"),
    Case::new("index/bytes-small", 2000, "draws", small_byte_indices).about("draw a triangle with 8-bit indices"),
    Case::new("index/ranges", 4200, "ranges", ranges).about("draw each range of 300 in a static index buffer"),
    Case::new("index/edit-draw-all", 300_000, "indices", |gl, count| edited(gl, count, count, 10))
        .about("10 times: change a triangle's indices, draw the whole buffer"),
    Case::new("index/edit-draw-part", 3_000_000, "indices", |gl, count| edited(gl, count, 300, 200))
        .about("200 times: change a triangle's indices, draw 300")
        .same_work(),
    Case::new("index/far-apart", 600_000, "vertices", far_apart)
        .about("20 times: change a triangle, draw it and one at the vertex buffer's other end")
        .same_work(),
];

fn bind_vertices(gl: &Gl, vertices: &[Vertex], usage: u32) {
    Shader::colored(gl);
    gl.buffer(ARRAY_BUFFER, vertices, usage);
    gl.vertex_layout(0);
}

/// Most lie outside the picture, to spare the rasteriser.
fn points(count: u32) -> Vec<Vertex> {
    let position = |index| shown(index, count).map_or([-16.0; 2], |cell| in_cell(cell, [[2.0; 2]])[0]);
    (0..count).map(|index| Vertex { position: position(index), color: color_bytes(index) }).collect()
}

/// The corners of a rectangle, each repeated for a quarter of the vertices.
fn outline_of(corners: [Point; 4], count: u32, seed: u32) -> Vec<Vertex> {
    let vertex = |index: u32| Vertex { position: corners[(index / (count / 4)) as usize], color: color_bytes(seed) };
    (0..count).map(vertex).collect()
}

fn fan(count: u32) -> Vec<Vertex> {
    outline_of([[8.0, 8.0], [72.0, 8.0], [72.0, 40.0], [8.0, 40.0]], count, 1)
}

/// GL leaves open which pixel a line ends on, so only one side of each loop is in the picture.
fn line_corners(index: u32) -> [Point; 4] {
    let y = (index % 256) as f32 + 0.5;
    [[264.0, y], [264.0, -8.0], [-8.0, -8.0], [-8.0, y]]
}

fn outline(count: u32) -> Vec<Vertex> {
    outline_of(line_corners(100), count, 1)
}

fn whole(gl: &Gl, mode: u32, vertices: &[Vertex], indexed: bool) -> Draw {
    bind_vertices(gl, vertices, STATIC_DRAW);
    let count = vertices.len() as i32;
    if !indexed {
        return Box::new(move |gl, _| gl.draw_arrays(mode, 0, count));
    }
    gl.buffer(ELEMENT_ARRAY_BUFFER, &(0..count).collect::<Vec<_>>(), STATIC_DRAW);
    Box::new(move |gl, _| gl.draw_elements(mode, count, UNSIGNED_INT, 0))
}

fn instanced_points(gl: &Gl, count: u32) -> Draw {
    Shader::shifted(gl);
    gl.buffer(ARRAY_BUFFER, &points(count / 10), STATIC_DRAW);
    gl.vertex_layout(0);
    let shifts: Vec<Point> = (0..10).map(|index| [(index % 2 * 2) as f32, (index / 2 * 66) as f32]).collect();
    gl.buffer(ARRAY_BUFFER, &shifts, STATIC_DRAW);
    gl.attribute(2, 2, FLOAT, 0, 0);
    gl.vertex_attrib_divisor(2, 1);
    Box::new(move |gl, _| gl.draw_arrays_instanced(POINTS, 0, count as i32 / 10, 10))
}

fn small(gl: &Gl, count: u32, mode: u32, index_type: Option<u32>) -> Draw {
    let corners = |index| match mode {
        LINE_LOOP => line_corners(index),
        _ => in_cell(index, [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]]),
    };
    let vertices: Vec<_> = (0..count).flat_map(|index| outline_of(corners(index), 4, index)).collect();
    bind_vertices(gl, &vertices, STATIC_DRAW);
    gl.buffer(ELEMENT_ARRAY_BUFFER, &(0..count as u16 * 4).collect::<Vec<_>>(), STATIC_DRAW);
    Box::new(move |gl, _| {
        for index in 0..count as i32 {
            match index_type {
                Some(ty) => gl.draw_elements(mode, 4, ty, index * 8),
                None => gl.draw_arrays(mode, index * 4, 4),
            }
        }
    })
}

/// Binds a triangle for each cell.
fn bind_cells(gl: &Gl) {
    let corners = |cell| triangle(cell).map(|position| Vertex { position, color: color_bytes(cell) });
    bind_vertices(gl, &(0..CELLS).flat_map(corners).collect::<Vec<_>>(), STATIC_DRAW);
}

fn indices_of(cell: u32) -> [u16; 3] {
    [0, 1, 2].map(|corner| (cell * 3 + corner) as u16)
}

/// Indices into `bind_cells`, of which most make triangles without area.
fn index_mesh(count: u32) -> Vec<u16> {
    (0..count / 3).flat_map(|index| shown(index, count / 3).map_or([0; 3], indices_of)).collect()
}

fn byte_indices(gl: &Gl, count: u32) -> Draw {
    bind_cells(gl);
    let indices: Vec<u8> = index_mesh(count).iter().map(|&index| (index % 255) as u8).collect();
    gl.buffer(ELEMENT_ARRAY_BUFFER, &indices, STATIC_DRAW);
    Box::new(move |gl, _| gl.draw_elements(TRIANGLES, count as i32, UNSIGNED_BYTE, 0))
}

fn small_byte_indices(gl: &Gl, count: u32) -> Draw {
    bind_cells(gl);
    gl.buffer(ELEMENT_ARRAY_BUFFER, &[0u8, 1, 2], STATIC_DRAW);
    Box::new(move |gl, _| {
        for index in 0..count {
            gl.vertex_layout(index * 3);
            gl.draw_elements(TRIANGLES, 3, UNSIGNED_BYTE, 0);
        }
    })
}

fn ranges(gl: &Gl, count: u32) -> Draw {
    bind_cells(gl);
    gl.buffer(ELEMENT_ARRAY_BUFFER, &index_mesh(count * 300), STATIC_DRAW);
    Box::new(move |gl, _| {
        for index in 0..count as i32 {
            gl.draw_elements(TRIANGLES, 300, UNSIGNED_SHORT, index * 600);
        }
    })
}

fn edited(gl: &Gl, count: u32, drawn: u32, edits: u32) -> Draw {
    bind_cells(gl);
    gl.buffer(ELEMENT_ARRAY_BUFFER, &index_mesh(count), DYNAMIC_DRAW);
    Box::new(move |gl, frame| {
        for index in 0..edits {
            gl.write(ELEMENT_ARRAY_BUFFER, 30, &indices_of(free_cell(frame + index)));
            gl.draw_elements(TRIANGLES, drawn as i32, UNSIGNED_SHORT, 0);
        }
    })
}

fn far_apart(gl: &Gl, count: u32) -> Draw {
    bind_vertices(gl, &mesh(count), DYNAMIC_DRAW);
    let last = count - 3;
    gl.buffer(ELEMENT_ARRAY_BUFFER, &[0, 1, 2, last, last + 1, last + 2], STATIC_DRAW);
    Box::new(move |gl, frame| {
        for index in 0..20 {
            let color = color_bytes(index);
            gl.write(
                ARRAY_BUFFER,
                last,
                &triangle(free_cell(frame + index)).map(|position| Vertex { position, color }),
            );
            gl.draw_elements(TRIANGLES, 6, UNSIGNED_INT, 0);
        }
    })
}
