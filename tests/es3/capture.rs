//! Transform feedback.

use stencil_gl::{Profile, gl};

use crate::fixture::{Gl, centre};
use crate::shorthand::*;

const TARGET: u32 = gl::TRANSFORM_FEEDBACK_BUFFER;
const WHITE: &str = "void main() { color = vec4(1); }";
const IDS: &str = "flat out int vertex; flat out uint instance;
    void main() { vertex = gl_VertexID; instance = uint(gl_InstanceID); }";

fn receiver(ctx: &mut Gl, index: u32, words: usize) -> Option<stencil_gl::Buffer> {
    let buffer = Some(ctx.buffer(TARGET, &vec![99u32; words]));
    ctx.bind_buffer_base(TARGET, index, buffer);
    buffer
}

#[test]
fn whole_primitives_arrive_in_order_and_a_pause_keeps_the_place() {
    each_profile(|ctx| {
        capturing(ctx, IDS, WHITE, &["vertex", "instance"], gl::INTERLEAVED_ATTRIBS);
        let buffer = receiver(ctx, 0, 15);
        ctx.bind_buffer_range(TARGET, 0, buffer, 4, 52);
        let query = ctx.create_query();
        ctx.begin_query(gl::TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query);
        ctx.begin_transform_feedback(gl::LINES);
        ctx.draw_arrays_instanced(gl::LINES, 5, 3, 2);
        ctx.pause_transform_feedback();
        ctx.draw_arrays(gl::TRIANGLES, 0, 3);
        ctx.resume_transform_feedback();
        ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_arrays(gl::POINTS, 0, 1));
        ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_arrays(gl::LINES, 0, 4));
        ctx.draw_arrays(gl::LINES, 20, 2);
        ctx.end_transform_feedback();
        ctx.end_query(gl::TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
        assert_eq!(contents::<u32>(ctx, TARGET), [99, 5, 0, 6, 0, 5, 1, 6, 1, 20, 0, 21, 0, 99, 99]);
        ctx.end_task();
        assert_eq!(ctx.get_query_parameter(query, gl::QUERY_RESULT).as_u32(), Some(3));
    });
}

#[test]
fn the_last_vertex_may_be_the_largest_int() {
    each_profile(|ctx| {
        capturing(ctx, IDS, WHITE, &["vertex"], gl::INTERLEAVED_ATTRIBS);
        receiver(ctx, 0, 3);
        ctx.begin_transform_feedback(gl::POINTS);
        ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_arrays(gl::POINTS, i32::MAX, 2));
        ctx.draw_arrays(gl::POINTS, i32::MAX - 1, 2);
        ctx.end_transform_feedback();
        assert_eq!(contents::<i32>(ctx, TARGET), [i32::MAX - 1, i32::MAX, 99]);
    });
}

#[test]
fn separate_buffers_get_one_output_each_and_a_watched_pixel_adds_nothing() {
    each_profile(|ctx| {
        capturing(ctx, IDS, WHITE, &["instance", "vertex"], gl::SEPARATE_ATTRIBS);
        let buffers = [0, 1].map(|index| receiver(ctx, index, 8));
        ctx.watch_pixel(1, 1);
        ctx.begin_transform_feedback(gl::POINTS);
        ctx.draw_arrays_instanced(gl::POINTS, 7, 2, 2);
        ctx.end_transform_feedback();
        let captured = buffers.map(|buffer| {
            ctx.bind_buffer(TARGET, buffer);
            contents::<u32>(ctx, TARGET)
        });
        assert_eq!(captured, [[0, 0, 1, 1, 99, 99, 99, 99], [7, 8, 7, 8, 99, 99, 99, 99]]);
    });
}

#[test]
fn captured_vertices_feed_the_next_draw_with_nothing_read_back() {
    each_profile(|ctx| {
        let vertex = "in vec2 position; out vec2 moved;
            void main() { moved = position + 0.25; gl_Position = vec4(moved, gl_VertexID, 2) * vec4(2, 2, 1, 1); gl_PointSize = 1.0; }";
        capturing(ctx, vertex, WHITE, &["moved"], gl::INTERLEAVED_ATTRIBS);
        let buffers = [0, 1].map(|_| Some(ctx.attribute(0, &[centre(0, 0), centre(1, 3)])));
        let submits = ctx.stats().submits;
        ctx.enable(gl::RASTERIZER_DISCARD);
        for step in 0..4 {
            if step == 3 {
                ctx.disable(gl::RASTERIZER_DISCARD);
            }
            ctx.bind_buffer(gl::ARRAY_BUFFER, buffers[step % 2]);
            ctx.vertex_attrib_pointer(0, 2, gl::FLOAT, false, 0, 0);
            ctx.bind_buffer_base(TARGET, 0, buffers[1 - step % 2]);
            ctx.begin_transform_feedback(gl::POINTS);
            ctx.draw_arrays(gl::POINTS, 0, 2);
            ctx.end_transform_feedback();
        }
        assert_eq!(ctx.stats().submits, submits);
        assert_eq!(ctx.covered(), [(4, 4), (5, 7)]);
    });
}

#[test]
fn an_active_object_keeps_its_program_and_outlives_its_buffer() {
    let mut ctx = Gl::in_profile(Profile::WebGl2);
    let program = capturing(&mut ctx, IDS, WHITE, &["vertex"], gl::INTERLEAVED_ATTRIBS);
    let buffer = receiver(&mut ctx, 0, 4);
    ctx.begin_transform_feedback(gl::POINTS);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.use_program(None));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.link_program(program));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.buffer_data_size(TARGET, 4, gl::STATIC_READ));
    ctx.bind_buffer(gl::COPY_READ_BUFFER, buffer);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_arrays(gl::POINTS, 0, 1));
    ctx.delete_buffer(buffer.unwrap());
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_arrays(gl::POINTS, 0, 1));
    ctx.end_transform_feedback();
    assert!(ctx.links(program));
}
