//! The history of a watched pixel.

use stencil_gl::{Context, Profile, gl};

use crate::common::*;

const WHOLE: [f32; 4] = [-1.0, -1.0, 1.0, 1.0];

/// A context with the test on and stencil 2 everywhere, which watches (1, 0).
fn watching(builder: stencil_gl::Builder) -> (Context, Painter) {
    let mut ctx = build(builder);
    ctx.enable(gl::STENCIL_TEST);
    ctx.clear_stencil(2);
    ctx.clear(gl::STENCIL_BUFFER_BIT);
    ctx.watch_pixel(1, 0);
    let painter = Painter::new(&mut ctx);
    (ctx, painter)
}

fn lines(ctx: &mut Context) -> Vec<String> {
    assert_eq!(ctx.stats().device_errors, 0);
    ctx.take_pixel_history().iter().map(ToString::to_string).collect()
}

#[test]
fn a_lone_fragment_is_told_with_its_comparison_and_operation() {
    for antialias in [false, true] {
        let (mut ctx, painter) = watching(Context::builder(4, 4).antialias(antialias));
        ctx.stencil_func(gl::EQUAL, 1, 0xFF);
        ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INVERT);
        painter.fill(&mut ctx, GREEN);
        ctx.stencil_func(gl::EQUAL, 6, 0x03);
        ctx.stencil_mask(0x0F);
        ctx.push_debug_group("outline");
        painter.draw(&mut ctx, gl::TRIANGLES, &rectangle(WHOLE, 0.0, false), GREEN);
        assert_eq!(
            lines(&mut ctx),
            [
                "draw 1: front (1 & 0xFF) EQUAL (2 & 0xFF) is false, so KEEP; stencil stays 2",
                "draw 2 in outline: back (6 & 0x03) EQUAL (2 & 0x03) is true, so INVERT under the write mask 0x0F; \
                 stencil goes from 2 to 13",
            ]
        );
    }
}

#[test]
fn a_draw_that_does_not_test_the_pixel_is_not_said_to() {
    let (mut ctx, painter) = watching(Context::builder(4, 4));
    ctx.stencil_op(gl::INCR, gl::INCR, gl::INCR);
    painter.draw(&mut ctx, gl::TRIANGLES, &rectangle([0.0, 0.0, 1.0, 1.0], 0.0, true), GREEN);
    ctx.enable(gl::CULL_FACE);
    painter.draw(&mut ctx, gl::TRIANGLES, &rectangle(WHOLE, 0.0, false), GREEN);
    ctx.disable(gl::STENCIL_TEST);
    painter.fill(&mut ctx, GREEN);
    ctx.enable(gl::SCISSOR_TEST);
    ctx.scissor(2, 0, 2, 4);
    painter.fill(&mut ctx, GREEN);
    ctx.draw_arrays(gl::TRIANGLES, 0, -1);
    assert_eq!(
        lines(&mut ctx),
        [
            "draw 1: no fragment reaches the pixel; stencil stays 2",
            "draw 2: only culled faces cover the pixel (1 back); stencil stays 2",
            "draw 3: the stencil test is off; stencil stays 2",
            "draw 4: the scissor box [2, 0, 2, 4] excludes the pixel; stencil stays 2",
            "draw 5: refused: count is -1, but must not be negative; stencil stays 2",
        ]
    );
}

#[test]
fn discarded_fragments_do_not_count() {
    let (mut ctx, _) = watching(Context::builder(4, 4));
    program(&mut ctx, PASS_THROUGH, "void main() { if (gl_FragCoord.x < 2.0) discard; gl_FragColor = vec4(1); }");
    draw_quad(&mut ctx);
    assert_eq!(ctx.take_pixel_history()[0].fragments, Some(0));
}

#[test]
fn several_fragments_are_counted_for_each_face() {
    let (mut ctx, painter) = watching(Context::builder(4, 4).profile(Profile::Gles2));
    ctx.stencil_op_separate(gl::FRONT, gl::KEEP, gl::KEEP, gl::INCR_WRAP);
    ctx.stencil_op_separate(gl::BACK, gl::KEEP, gl::KEEP, gl::DECR_WRAP);
    let vertices = [true, true, false, true].map(|front| rectangle(WHOLE, 0.0, front)).concat();
    painter.draw(&mut ctx, gl::TRIANGLES, &vertices, GREEN);
    let event = ctx.take_pixel_history().remove(0);
    assert_eq!((event.before, event.after, event.fragments), (Some(2), Some(4), Some(4)));
    assert!(event.to_string().starts_with("draw 1: 3 front and 1 back fragments; front (0 & 0xFF) ALWAYS"), "{event}");
}

#[test]
fn the_depth_test_is_named_only_where_its_outcome_shows() {
    let (mut ctx, painter) = watching(Context::builder(4, 4));
    ctx.enable(gl::DEPTH_TEST);
    ctx.stencil_op(gl::KEEP, gl::DECR, gl::INCR);
    painter.fill(&mut ctx, GREEN);
    painter.fill(&mut ctx, GREEN);
    ctx.stencil_func(gl::ALWAYS, 2, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
    painter.fill(&mut ctx, GREEN);
    let endings = [
        "is true and the depth test passes, so INCR; stencil goes from 2 to 3",
        "is true but the depth test fails, so DECR; stencil goes from 3 to 2",
        "is true, so REPLACE if the depth test passes and KEEP if not; stencil stays 2",
    ];
    let lines = lines(&mut ctx);
    assert!(lines.len() == 3 && lines.iter().zip(endings).all(|(line, ending)| line.ends_with(ending)), "{lines:#?}");
}

#[test]
fn clears_are_told_with_their_mask() {
    let (mut ctx, _) = watching(Context::builder(4, 4));
    ctx.clear(gl::COLOR_BUFFER_BIT);
    ctx.clear_stencil(300);
    ctx.stencil_mask(0xF0);
    ctx.clear(gl::STENCIL_BUFFER_BIT);
    ctx.resize(1, 1);
    ctx.clear(gl::STENCIL_BUFFER_BIT);
    assert_eq!(
        lines(&mut ctx),
        [
            "clear 1: STENCIL_BUFFER_BIT is not in the mask; stencil stays 2",
            "clear 2: clears to 300, which wraps to 44 under the write mask 0xF0; stencil goes from 2 to 34",
            "clear 3: the pixel lies outside the framebuffer of 1x1",
        ]
    );
}

#[test]
fn watching_changes_no_pixel_and_costs_nothing_once_it_is_off() {
    let (mut ctx, painter) = watching(Context::builder(4, 4));
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR);
    painter.fill(&mut ctx, GREEN);
    assert_eq!((stencil(&mut ctx, 4, 4), pixels(&mut ctx, 4, 4), ctx.stats().draws), (vec![3; 16], vec![GREEN; 16], 1));
    ctx.unwatch_pixel();
    let submits = ctx.stats().submits;
    painter.fill(&mut ctx, RED);
    assert_eq!((ctx.stats().submits, ctx.take_pixel_history()), (submits, Vec::new()));
    assert_eq!(stencil(&mut ctx, 4, 4), [4; 16]);
}
