//! Draws from bytes that only the GPU has, in layouts that wgpu cannot read as they lie.

use stencil_gl::{Profile, gl};

use crate::fixture::Gl;
use crate::shorthand::*;

const AT_PIXEL: &str = "layout(location = 0) in vec2 pixel; layout(location = 1) in vec2 shift;
    void main() { gl_Position = vec4((pixel + shift + 0.5) / 4.0 - 1.0, 0, 1); gl_PointSize = 1.0; }";
const WHITE: &str = "void main() { color = vec4(1); }";

/// Binds an array buffer that ends with `bytes`, and returns where they start. A copy this long is the GPU's.
fn copied(ctx: &mut Gl, bytes: &[u8]) -> i64 {
    let padded = [&[0xEE; 100_000][..], bytes].concat();
    ctx.buffer(gl::COPY_READ_BUFFER, &padded);
    ctx.buffer(gl::ARRAY_BUFFER, &vec![0u8; padded.len()]);
    ctx.copy_buffer_sub_data(gl::COPY_READ_BUFFER, gl::ARRAY_BUFFER, 0, 0, padded.len() as i64);
    100_000
}

fn pairs_of_bytes(ctx: &mut Gl, location: u32, offset: i64) {
    ctx.enable_vertex_attrib_array(location);
    ctx.vertex_attrib_pointer(location, 2, gl::UNSIGNED_BYTE, false, 0, offset);
}

/// The pixels that `draw` lights. It is made three times, so that it also meets the copy that is kept.
#[track_caller]
fn lit_without_waiting(ctx: &mut Gl, draw: impl Fn(&mut Gl)) -> Vec<(i32, i32)> {
    let [first, rest @ ..] = [0; 3].map(|_| {
        ctx.clear(gl::COLOR_BUFFER_BIT);
        let submits = ctx.stats().submits;
        draw(ctx);
        assert_eq!(ctx.stats().submits, submits);
        let mut lit = ctx.covered();
        lit.sort();
        lit
    });
    assert!(rest.iter().all(|lit| *lit == first));
    first
}

#[test]
fn points_and_lines_are_drawn_with_nothing_read_back() {
    each_profile(|ctx| {
        program(ctx, AT_PIXEL, WHITE);
        let start = copied(ctx, &[9, 1, 1, 3, 1, 3, 3, 1, 3]);
        pairs_of_bytes(ctx, 0, start + 1);
        assert_eq!(lit_without_waiting(ctx, |ctx| ctx.draw_arrays(gl::POINTS, 1, 2)), [(3, 1), (3, 3)]);
        let ring = [(1, 1), (1, 2), (1, 3), (2, 1), (2, 3), (3, 1), (3, 2), (3, 3)];
        assert_eq!(lit_without_waiting(ctx, |ctx| ctx.draw_arrays(gl::LINE_LOOP, 0, 4)), ring);

        ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &[3u16, 1].repeat(200));
        let indexed = |ctx: &mut Gl| ctx.draw_elements(gl::POINTS, 400, gl::UNSIGNED_SHORT, 0);
        assert_eq!(lit_without_waiting(ctx, indexed), [(1, 3), (3, 1)]);

        // Bytes that the CPU has, in one stream with the GPU's.
        ctx.buffer(gl::ARRAY_BUFFER, &[0u8, 0, 4, 2]);
        pairs_of_bytes(ctx, 1, 0);
        ctx.vertex_attrib_divisor(1, 2);
        let instanced = |ctx: &mut Gl| ctx.draw_arrays_instanced(gl::POINTS, 0, 2, 3);
        assert_eq!(lit_without_waiting(ctx, instanced), [(1, 1), (3, 1), (5, 3), (7, 3)]);
    });
}

#[test]
fn a_vertex_past_the_end_of_the_buffer_is_zeros() {
    let mut ctx = Gl::in_profile(Profile::Gles3);
    program(&mut ctx, AT_PIXEL, WHITE);
    let start = copied(&mut ctx, &[2, 5, 6, 6, 7]);
    pairs_of_bytes(&mut ctx, 0, start);
    assert_eq!(lit_without_waiting(&mut ctx, |ctx| ctx.draw_arrays(gl::POINTS, 0, 4)), [(0, 0), (2, 5), (6, 6)]);
}

#[test]
fn every_size_arrives_from_every_alignment() {
    let mut ctx = Gl::in_profile(Profile::Gles3);
    let vertex = "layout(location = 0) in uvec4 given; flat out uvec4 seen; void main() { seen = given; }";
    capturing(&mut ctx, vertex, WHITE, &["seen"], gl::INTERLEAVED_ATTRIBS);
    ctx.enable(gl::RASTERIZER_DISCARD);
    ctx.enable_vertex_attrib_array(0);
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..48 {
        let (ty, width) = [(gl::UNSIGNED_BYTE, 1), (gl::UNSIGNED_SHORT, 2), (gl::UNSIGNED_INT, 4)][round % 3];
        let size = round / 3 % 4 + 1;
        let stride = (size * width + random.usize(..6)) | 1;
        let [offset, divisor] = [random.usize(..4), random.usize(..3)];
        // The last is more than one row of workgroups, and more than a buffer of the ring.
        let count = if round == 47 { 40_000 } else { random.usize(1..200) };
        let mut bytes = vec![0; offset + stride * count];
        random.fill(&mut bytes);
        let start = copied(&mut ctx, &bytes);
        ctx.vertex_attrib_i_pointer(0, size as i32, ty, stride as i32, start + offset as i64);
        ctx.vertex_attrib_divisor(0, divisor as u32);

        let receiver = ctx.buffer(gl::TRANSFORM_FEEDBACK_BUFFER, &vec![[0u32; 4]; count]);
        ctx.bind_buffer_base(gl::TRANSFORM_FEEDBACK_BUFFER, 0, Some(receiver));
        let submits = ctx.stats().submits;
        ctx.begin_transform_feedback(gl::POINTS);
        let [vertices, instances] = if divisor == 0 { [count as i32, 1] } else { [1, count as i32] };
        ctx.draw_arrays_instanced(gl::POINTS, 0, vertices, instances);
        ctx.end_transform_feedback();
        assert_eq!(ctx.stats().submits, submits);

        let expected = (0..count).map(|row| {
            let element = bytes[offset + row / divisor.max(1) * stride..].chunks(width).take(size);
            let mut vector = [0, 0, 0, 1];
            for (component, bytes) in vector.iter_mut().zip(element) {
                *component = bytes.iter().rfold(0, |value, &byte| value << 8 | u32::from(byte));
            }
            vector
        });
        assert!(expected.eq(contents::<[u32; 4]>(&mut ctx, gl::TRANSFORM_FEEDBACK_BUFFER)), "round {round}");
    }
}

#[test]
fn indices_that_are_copied_from_the_program_s_bytes_are_not_read_back() {
    let mut ctx = Gl::in_profile(Profile::Gles3);
    program(&mut ctx, AT_PIXEL, WHITE);
    ctx.buffer(gl::ARRAY_BUFFER, &[1u8, 1, 2, 6]);
    pairs_of_bytes(&mut ctx, 0, 0);
    ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &vec![0u16; 50_000]);
    ctx.buffer(gl::COPY_READ_BUFFER, &vec![1u16; 50_000]);
    let lit = lit_without_waiting(&mut ctx, |ctx| {
        ctx.copy_buffer_sub_data(gl::COPY_READ_BUFFER, gl::ELEMENT_ARRAY_BUFFER, 0, 0, 100_000);
        ctx.draw_elements(gl::POINTS, 3, gl::UNSIGNED_SHORT, 60_000);
    });
    assert_eq!(lit, [(2, 6)]);
}
