//! Attribute formats and layouts, among them those that wgpu cannot read as they lie.

use glow::*;

use crate::ordinary::case::{Case, Draw};
use crate::ordinary::geometry::{Vertex, cell, color, color_bytes, free_cell, mesh, shown, triangle};
use crate::ordinary::kit::Gl;
use crate::ordinary::shader::Shader;

pub const CASES: &[Case] = &[
    Case::new("attribute/short-meshes", 1_500_000, "vertices", |gl, count| meshes(gl, count, SHORTS, count / 50))
        .about("50 meshes with SHORT positions that fill one static buffer"),
    Case::new("attribute/short-small-meshes", 1_500_000, "vertices", |gl, count| meshes(gl, count, SHORTS, 600))
        .about("50 meshes of 600 vertices with SHORT positions, from all over one static buffer")
        .same_work(),
    Case::new("attribute/short-edited", 1_500_000, "vertices", |gl, count| edited(gl, count, SHORTS, 600, 20))
        .about("20 times: change a triangle with SHORT positions, draw 600 vertices")
        .same_work(),
    Case::new("attribute/fixed-meshes", 1_500_000, "vertices", |gl, count| meshes(gl, count, FIXED_POINT, count / 50))
        .about("50 meshes with FIXED positions that fill one static buffer"),
    Case::new("attribute/rgb-edited", 1_500_000, "vertices", |gl, count| edited(gl, count, RGB_BYTES, count, 1))
        .about("change a triangle whose colours have three bytes, draw the whole buffer"),
    Case::new("attribute/unaligned-meshes", 300_000, "vertices", |gl, count| meshes(gl, count, UNALIGNED, count / 50))
        .about("50 meshes with a stride of 11 bytes that fill one static buffer"),
    Case::new("attribute/unaligned-edited", 300_000, "vertices", |gl, count| edited(gl, count, UNALIGNED, count, 1))
        .about("change a triangle with a stride of 11 bytes, draw the whole buffer"),
    Case::new("attribute/divisor-1", 30_000, "instances", |gl, count| instances(gl, count, 1))
        .about("instances of a triangle, from static buffers"),
    Case::new("attribute/divisor-3", 300_000, "instances", |gl, count| instances(gl, count, 3))
        .about("instances of a triangle, with one colour for every three"),
    Case::new("attribute/client-small", 2000, "draws", |gl, count| client(gl, count * 3, 3))
        .about("draw a triangle from client-side arrays"),
    Case::new("attribute/client-large", 300_000, "vertices", |gl, count| client(gl, count, count))
        .about("draw a mesh from client-side arrays"),
    Case::new("attribute/client-indexed", 2000, "draws", client_indexed)
        .about("draw a triangle from client-side arrays and indices"),
    Case::new("attribute/constant", 2000, "draws", constant).about("set a constant attribute, draw a quad"),
    Case::new("attribute/pointers", 2000, "draws", pointers).about("point the attributes at a triangle, draw it"),
    Case::new("attribute/vertex-arrays", 2000, "arrays", vertex_arrays).about("bind a vertex array, draw a triangle"),
];

/// How a vertex lies in a buffer: two coordinates, then the bytes of a colour, then padding.
#[derive(Clone, Copy)]
struct Layout {
    position: u32,
    channels: i32,
    stride: u32,
}

const SHORTS: Layout = Layout { position: SHORT, channels: 4, stride: 8 };
const FIXED_POINT: Layout = Layout { position: FIXED, channels: 4, stride: 12 };
const RGB_BYTES: Layout = Layout { position: FLOAT, channels: 3, stride: 12 };
const UNALIGNED: Layout = Layout { position: FLOAT, channels: 3, stride: 11 };

impl Layout {
    fn encode(self, vertices: &[Vertex]) -> Vec<u8> {
        let mut bytes = Vec::new();
        for (count, vertex) in (1..).zip(vertices) {
            for coordinate in vertex.position {
                match self.position {
                    SHORT => bytes.extend((coordinate as i16).to_ne_bytes()),
                    FIXED => bytes.extend(((coordinate * 65536.0) as i32).to_ne_bytes()),
                    _ => bytes.extend(coordinate.to_ne_bytes()),
                }
            }
            bytes.extend(&vertex.color[..self.channels as usize]);
            bytes.resize(count * self.stride as usize, 0);
        }
        bytes
    }

    fn point_at(self, gl: &Gl, first: u32) {
        let start = first * self.stride;
        let position_bytes = if self.position == SHORT { 4 } else { 8 };
        gl.attribute(0, 2, self.position, self.stride, start);
        gl.attribute(1, self.channels, UNSIGNED_BYTE, self.stride, start + position_bytes);
    }
}

fn colored_triangle(cell: u32, seed: u32) -> [Vertex; 3] {
    triangle(cell).map(|position| Vertex { position, color: color_bytes(seed) })
}

fn triangles(count: u32) -> Vec<Vertex> {
    (0..count).flat_map(|index| colored_triangle(index, index)).collect()
}

/// Draws the first `drawn` vertices of each fiftieth of the buffer.
fn meshes(gl: &Gl, count: u32, layout: Layout, drawn: u32) -> Draw {
    Shader::colored(gl);
    gl.buffer(ARRAY_BUFFER, &layout.encode(&mesh(count)), STATIC_DRAW);
    Box::new(move |gl, _| {
        for index in 0..50 {
            layout.point_at(gl, index * (count / 50));
            gl.draw_arrays(TRIANGLES, 0, drawn as i32);
        }
    })
}

fn edited(gl: &Gl, count: u32, layout: Layout, drawn: u32, edits: u32) -> Draw {
    Shader::colored(gl);
    gl.buffer(ARRAY_BUFFER, &layout.encode(&mesh(count)), DYNAMIC_DRAW);
    layout.point_at(gl, 0);
    Box::new(move |gl, frame| {
        for index in 0..edits {
            let moved = colored_triangle(free_cell(frame + index), index);
            gl.write(ARRAY_BUFFER, 300 * layout.stride, &layout.encode(&moved));
            gl.draw_arrays(TRIANGLES, 0, drawn as i32);
        }
    })
}

fn instances(gl: &Gl, count: u32, divisor: u32) -> Draw {
    Shader::shifted(gl);
    gl.buffer(ARRAY_BUFFER, &triangle(0), STATIC_DRAW);
    gl.point_layout();
    let colors: Vec<_> = (0..count / divisor).map(color_bytes).collect();
    gl.buffer(ARRAY_BUFFER, &colors, STATIC_DRAW);
    gl.attribute(1, 4, UNSIGNED_BYTE, 0, 0);
    gl.vertex_attrib_divisor(1, divisor);
    let shift = |index| shown(index, count).map_or([-16.0; 2], |cell| triangle(cell)[0]);
    gl.buffer(ARRAY_BUFFER, &(0..count).map(shift).collect::<Vec<_>>(), STATIC_DRAW);
    gl.attribute(2, 2, FLOAT, 0, 0);
    gl.vertex_attrib_divisor(2, 1);
    Box::new(move |gl, _| gl.draw_arrays_instanced(TRIANGLES, 0, 3, count as i32))
}

fn enable_client_arrays(gl: &Gl) {
    Shader::colored(gl);
    gl.enable_vertex_attrib_array(0);
    gl.enable_vertex_attrib_array(1);
}

fn client(gl: &Gl, count: u32, in_a_draw: u32) -> Draw {
    enable_client_arrays(gl);
    let vertices = mesh(count);
    Box::new(move |gl, _| vertices.chunks(in_a_draw as usize).for_each(|part| gl.draw_from_memory(part, None)))
}

fn client_indexed(gl: &Gl, count: u32) -> Draw {
    enable_client_arrays(gl);
    let vertices = triangles(count);
    Box::new(move |gl, _| vertices.chunks(3).for_each(|part| gl.draw_from_memory(part, Some(&[2, 0, 1]))))
}

fn constant(gl: &Gl, count: u32) -> Draw {
    let shader = Shader::colored(gl);
    gl.bind_unit_quad();
    gl.disable_vertex_attrib_array(1);
    Box::new(move |gl, frame| {
        for index in 0..count {
            gl.vertex_attrib_4_f32_slice(1, &color(frame + index));
            shader.set_place(gl, cell(index));
            gl.draw_arrays(TRIANGLE_STRIP, 0, 4);
        }
    })
}

fn pointers(gl: &Gl, count: u32) -> Draw {
    Shader::colored(gl);
    gl.buffer(ARRAY_BUFFER, &triangles(count), STATIC_DRAW);
    Box::new(move |gl, _| {
        for index in 0..count {
            gl.vertex_layout(index * 3);
            gl.draw_arrays(TRIANGLES, 0, 3);
        }
    })
}

fn vertex_arrays(gl: &Gl, count: u32) -> Draw {
    Shader::colored(gl);
    let array = |index| {
        let array = gl.create_vertex_array();
        gl.bind_vertex_array(Some(array));
        gl.buffer(ARRAY_BUFFER, &colored_triangle(index, index), STATIC_DRAW);
        gl.vertex_layout(0);
        gl.buffer(ELEMENT_ARRAY_BUFFER, &[0u16, 1, 2], STATIC_DRAW);
        array
    };
    let arrays: Vec<_> = (0..count).map(array).collect();
    Box::new(move |gl, _| {
        for &array in &arrays {
            gl.bind_vertex_array(Some(array));
            gl.draw_elements(TRIANGLES, 3, UNSIGNED_SHORT, 0);
        }
    })
}
