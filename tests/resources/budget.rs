//! The budget counts what is really allocated.

use stencil_gl::{Context, gl};

use crate::common::*;

const MIB: u64 = 1 << 20;

fn budgeted(bytes: u64) -> Context {
    build(Context::builder(1, 1).memory_budget(bytes))
}

#[test]
fn one_face_of_a_cube_map_is_charged_for_all_six() {
    for (budget, error) in [(5 * MIB, gl::OUT_OF_MEMORY), (7 * MIB, gl::NO_ERROR)] {
        let mut ctx = budgeted(budget);
        let texture = ctx.create_texture();
        ctx.bind_texture(gl::TEXTURE_CUBE_MAP, Some(texture));
        for face in gl::TEXTURE_CUBE_MAP_POSITIVE_X..=gl::TEXTURE_CUBE_MAP_NEGATIVE_Z {
            ctx.tex_image_2d(face, 0, gl::RGBA, 512, 512, 0, gl::RGBA, gl::UNSIGNED_BYTE, None);
            assert_error(&mut ctx, error);
        }
    }
}

/// Every copy is charged, and here one of the buffer's size would not fit. `benches/memory.rs` measures the process.
#[test]
fn unnormalised_attributes_are_read_where_they_lie() {
    let mut ctx = budgeted(32 * MIB);
    let vertex = "attribute vec4 position, a, b, c; varying vec4 color;
        void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1.0; color = (position + a + b + c) / 255.0; }";
    program(&mut ctx, vertex, "precision highp float; varying vec4 color; void main() { gl_FragColor = color; }");
    attribute(&mut ctx, 0, 4, &[]);
    ctx.buffer_data(gl::ARRAY_BUFFER, &[1, 2, 3, 4].repeat(6 << 20), gl::STATIC_DRAW);
    for (location, ty) in (0..).zip([gl::UNSIGNED_BYTE, gl::BYTE, gl::UNSIGNED_BYTE, gl::BYTE]) {
        ctx.vertex_attrib_pointer(location, 4, ty, false, 252, 4 * i64::from(location));
        ctx.enable_vertex_attrib_array(location);
    }
    ctx.draw_arrays(gl::POINTS, 0, (24 << 20) / 252);
    assert_no_error(&mut ctx);
    assert_eq!(pixel(&mut ctx, 0, 0), [4, 8, 12, 16]);

    let rest = ctx.create_buffer();
    ctx.bind_buffer(gl::ARRAY_BUFFER, Some(rest));
    ctx.buffer_data_size(gl::ARRAY_BUFFER, 7 << 20, gl::STATIC_DRAW);
    assert_no_error(&mut ctx);
    ctx.buffer_data_size(gl::ARRAY_BUFFER, 9 << 20, gl::STATIC_DRAW);
    assert_error(&mut ctx, gl::OUT_OF_MEMORY);
}
