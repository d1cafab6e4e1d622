//! Each place where GL's stencil differs from wgpu's, beyond what the scenes cover.

use stencil_gl::{Context, Profile, Value, gl};

use crate::common::*;

const WHOLE: [f32; 4] = [-1.0, -1.0, 1.0, 1.0];

fn testing(profile: Profile) -> (Context, Painter) {
    let mut ctx = context(profile, 4, 4);
    ctx.enable(gl::STENCIL_TEST);
    let painter = Painter::new(&mut ctx);
    (ctx, painter)
}

fn bind_framebuffer_with(ctx: &mut Context, format: u32, point: u32) {
    let (framebuffer, renderbuffer) = (ctx.create_framebuffer(), ctx.create_renderbuffer());
    ctx.bind_framebuffer(gl::FRAMEBUFFER, Some(framebuffer));
    ctx.bind_renderbuffer(gl::RENDERBUFFER, Some(renderbuffer));
    ctx.renderbuffer_storage(gl::RENDERBUFFER, format, 4, 4);
    ctx.framebuffer_renderbuffer(gl::FRAMEBUFFER, point, gl::RENDERBUFFER, Some(renderbuffer));
}

#[test]
fn queries_start_at_the_defaults_and_have_webgl_types() {
    let mut ctx = webgl(1, 1);
    let (keep, ones) = (Value::UInt(gl::KEEP), Value::UInt(u32::MAX));
    for (names, expected) in [
        ([gl::STENCIL_FUNC, gl::STENCIL_BACK_FUNC], Value::UInt(gl::ALWAYS)),
        ([gl::STENCIL_REF, gl::STENCIL_BACK_REF], Value::Int(0)),
        ([gl::STENCIL_VALUE_MASK, gl::STENCIL_BACK_VALUE_MASK], ones.clone()),
        ([gl::STENCIL_WRITEMASK, gl::STENCIL_BACK_WRITEMASK], ones),
        ([gl::STENCIL_FAIL, gl::STENCIL_BACK_FAIL], keep.clone()),
        ([gl::STENCIL_PASS_DEPTH_FAIL, gl::STENCIL_BACK_PASS_DEPTH_FAIL], keep.clone()),
        ([gl::STENCIL_PASS_DEPTH_PASS, gl::STENCIL_BACK_PASS_DEPTH_PASS], keep),
        ([gl::STENCIL_CLEAR_VALUE; 2], Value::Int(0)),
        ([gl::STENCIL_BITS; 2], Value::Int(8)),
        ([gl::STENCIL_TEST; 2], Value::Bool(false)),
    ] {
        assert_eq!(names.map(|name| ctx.get_parameter(name)), [expected.clone(), expected]);
    }
}

#[test]
fn queries_clamp_the_reference_and_keep_the_rest_as_given() {
    for mut ctx in PROFILES.map(|profile| context(profile, 1, 1)) {
        ctx.stencil_func_separate(gl::FRONT, gl::LESS, 300, 1_110_011);
        ctx.stencil_func_separate(gl::BACK, gl::GREATER, -5, 0x8000_0001);
        ctx.clear_stencil(300);
        let names = [
            gl::STENCIL_REF,
            gl::STENCIL_BACK_REF,
            gl::STENCIL_VALUE_MASK,
            gl::STENCIL_BACK_VALUE_MASK,
            gl::STENCIL_CLEAR_VALUE,
        ];
        assert_eq!(names.map(|name| ctx.get_parameter(name).as_u32().unwrap()), [255, 0, 1_110_011, 0x8000_0001, 300]);
    }
}

#[test]
fn a_refused_call_changes_nothing_and_says_what_is_allowed() {
    let mut ctx = webgl(1, 1);
    ctx.stencil_op_separate(gl::FRONT, gl::ZERO, gl::ZERO, gl::LESS);
    assert_error(&mut ctx, gl::INVALID_ENUM);
    assert_eq!(ctx.get_parameter(gl::STENCIL_FAIL), Value::UInt(gl::KEEP));
    ctx.stencil_func_separate(gl::CW, gl::LESS, 1, 1);
    assert_eq!(
        ctx.last_refusal().unwrap().to_string(),
        "stencilFuncSeparate: INVALID_ENUM: face is CW (0x0900), but must be one of FRONT, BACK, FRONT_AND_BACK"
    );
}

#[test]
fn webgl_refuses_differing_faces_even_for_an_empty_draw_but_reports_the_framebuffer_first() {
    let (mut ctx, painter) = testing(Profile::WebGl1);
    painter.prepare(&mut ctx, &rectangle(WHOLE, 0.0, true), GREEN);
    ctx.stencil_func_separate(gl::FRONT, gl::ALWAYS, 0, 0xFB);
    ctx.draw_arrays(gl::TRIANGLES, 0, 0);
    assert_error(&mut ctx, gl::INVALID_OPERATION);
    assert!(
        ctx.last_refusal().unwrap().reason().contains("value mask for both faces, but front is 0xFB and back is 0xFF")
    );

    bind_framebuffer_with(&mut ctx, gl::STENCIL_INDEX8, gl::DEPTH_ATTACHMENT);
    ctx.draw_arrays(gl::TRIANGLES, 0, 6);
    assert_error(&mut ctx, gl::INVALID_FRAMEBUFFER_OPERATION);
    bind_framebuffer_with(&mut ctx, gl::RGBA4, gl::COLOR_ATTACHMENT0);
    ctx.draw_arrays(gl::TRIANGLES, 0, 6);
    assert_no_error(&mut ctx);
}

#[test]
fn webgl_compares_clamped_references_and_the_low_bits_of_masks() {
    let (mut ctx, painter) = testing(Profile::WebGl1);
    ctx.stencil_func_separate(gl::FRONT, gl::NOTEQUAL, 255, 0x1FF);
    ctx.stencil_func_separate(gl::BACK, gl::NEVER, 1000, 0xFF);
    ctx.stencil_mask_separate(gl::BACK, 0xABFF);
    painter.fill(&mut ctx, GREEN);
    assert_no_error(&mut ctx);
    assert_eq!(pixel(&mut ctx, 0, 0), GREEN);
}

#[test]
fn the_reference_is_set_again_after_a_pass_break() {
    let (mut ctx, painter) = testing(Profile::WebGl1);
    ctx.stencil_func(gl::ALWAYS, 9, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
    for _ in 0..2 {
        ctx.clear(gl::STENCIL_BUFFER_BIT);
        painter.fill(&mut ctx, GREEN);
        assert_eq!(stencil(&mut ctx, 4, 4), [9; 16]);
    }
}

#[test]
fn points_and_lines_use_the_front_state_and_are_never_culled() {
    for (mode, vertices) in
        [(gl::POINTS, &[[-0.25, -0.25, 0.0]][..]), (gl::LINES, &[[1.0, -0.25, 0.0], [-1.0, -0.25, 0.0]])]
    {
        let (mut ctx, painter) = testing(Profile::Gles2);
        ctx.stencil_func_separate(gl::FRONT, gl::ALWAYS, 3, 0xFF);
        ctx.stencil_func_separate(gl::BACK, gl::ALWAYS, 4, 0xFF);
        ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
        ctx.front_face(gl::CW);
        ctx.enable(gl::CULL_FACE);
        ctx.cull_face(gl::FRONT_AND_BACK);
        painter.fill(&mut ctx, RED);
        painter.draw(&mut ctx, mode, vertices, GREEN);
        let values = stencil(&mut ctx, 4, 4);
        assert_eq!((values[0], values[5], pixel(&mut ctx, 1, 1)), (0, 3, GREEN));
    }
}

#[test]
fn a_packed_aspect_that_is_not_attached_has_no_effect() {
    let (mut ctx, painter) = testing(Profile::Gles2);
    bind_framebuffer_with(&mut ctx, gl::DEPTH24_STENCIL8_OES, gl::DEPTH_ATTACHMENT);
    let packed = ctx.get_parameter(gl::RENDERBUFFER_BINDING).as_object();
    let Some(stencil_gl::Object::Renderbuffer(packed)) = packed else { panic!("{packed:?}") };
    ctx.stencil_op(gl::INCR, gl::INCR, gl::INCR);
    ctx.clear_stencil(7);
    ctx.clear(gl::STENCIL_BUFFER_BIT);
    painter.fill(&mut ctx, GREEN);
    assert_eq!(ctx.get_parameter(gl::STENCIL_BITS), Value::Int(0));

    ctx.framebuffer_renderbuffer(gl::FRAMEBUFFER, gl::DEPTH_ATTACHMENT, gl::RENDERBUFFER, None);
    ctx.framebuffer_renderbuffer(gl::FRAMEBUFFER, gl::STENCIL_ATTACHMENT, gl::RENDERBUFFER, Some(packed));
    ctx.enable(gl::DEPTH_TEST);
    ctx.depth_func(gl::NEVER);
    ctx.stencil_op(gl::ZERO, gl::ZERO, gl::INCR);
    painter.fill(&mut ctx, GREEN);
    assert_eq!(stencil(&mut ctx, 4, 4), [1; 16]);
    assert_no_error(&mut ctx);
}

/// Front replaces with 5 and back adds 1 under another mask, so each order leaves another value.
fn order_dependent_faces(ctx: &mut Context) {
    ctx.stencil_func(gl::ALWAYS, 5, 0xFF);
    ctx.stencil_op_separate(gl::FRONT, gl::KEEP, gl::KEEP, gl::REPLACE);
    ctx.stencil_op_separate(gl::BACK, gl::KEEP, gl::KEEP, gl::INCR);
    ctx.stencil_mask_separate(gl::BACK, 0x7F);
}

#[test]
fn differing_faces_keep_their_order_across_instances() {
    let (mut ctx, painter) = testing(Profile::Gles2);
    order_dependent_faces(&mut ctx);
    painter.prepare(&mut ctx, &[rectangle(WHOLE, 0.0, true), rectangle(WHOLE, 0.0, false)].concat(), GREEN);
    ctx.draw_arrays_instanced(gl::TRIANGLES, 0, 12, 3);
    assert_eq!(stencil(&mut ctx, 4, 4), [6; 16]);
}

#[test]
fn differing_faces_keep_their_order_in_a_draw_too_long_for_one_batch() {
    let (mut ctx, painter) = testing(Profile::Gles2);
    order_dependent_faces(&mut ctx);
    let mut vertices = [rectangle(WHOLE, 0.0, true), rectangle(WHOLE, 0.0, false)].concat().repeat(10_000);
    vertices.extend(rectangle(WHOLE, 0.0, false));
    painter.draw(&mut ctx, gl::TRIANGLES, &vertices, GREEN);
    assert!(ctx.stats().submits > 0);
    // The buffer is still in use by the rest of that draw.
    painter.draw(&mut ctx, gl::TRIANGLES, &vec![[9.0; 3]; vertices.len()][..3], RED);
    assert_eq!(stencil(&mut ctx, 4, 4), [7; 16]);
    assert_no_error(&mut ctx);
}

#[test]
fn read_stencil_has_the_bottom_row_first_and_leaves_the_outside_alone() {
    for antialias in [false, true] {
        let mut ctx = build(Context::builder(3, 2).antialias(antialias));
        ctx.enable(gl::SCISSOR_TEST);
        for (value, x, y) in [(1, 0, 0), (2, 2, 0), (3, 1, 1)] {
            ctx.scissor(x, y, 1, 1);
            ctx.clear_stencil(value);
            ctx.clear(gl::STENCIL_BUFFER_BIT);
        }
        assert_eq!(stencil(&mut ctx, 3, 2), [1, 0, 2, 0, 3, 0]);
        let mut out = [9; 9];
        ctx.read_stencil(1, -1, 3, 3, &mut out);
        assert_eq!(out, [9, 9, 9, 0, 2, 9, 3, 0, 9]);
        assert_no_error(&mut ctx);
        ctx.read_stencil(0, 0, 5, 2, &mut out);
        assert_error(&mut ctx, gl::INVALID_OPERATION);
    }
}

#[test]
fn read_stencil_needs_a_stencil_buffer() {
    let mut ctx = build(Context::builder(1, 1).stencil(false));
    assert_eq!(stencil(&mut ctx, 1, 1), [0xAB]);
    assert_error(&mut ctx, gl::INVALID_OPERATION);
}
