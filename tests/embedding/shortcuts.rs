//! The calls that GL does not have, and that a Rust program looks for.

use stencil_gl::{Context, InteropError, ProgramError, gl};

use crate::common::app::{draw_into, plain_device, square_texture};
use crate::common::*;

#[test]
fn a_program_is_built_in_one_call_and_a_failure_gives_the_log() {
    let mut ctx = webgl(1, 1);
    let green = "void main() { gl_FragColor = vec4(0, 1, 0, 1); }";
    let broken = "void main() { missing = 1; }";
    let unmatched = "varying lowp vec4 missing; void main() { gl_FragColor = missing; }";
    let errors = [[broken, green], [PASS_THROUGH, broken], [PASS_THROUGH, unmatched]]
        .map(|[vertex, fragment]| ctx.build_program(vertex, fragment).unwrap_err());
    assert!(matches!(errors, [ProgramError::Vertex(_), ProgramError::Fragment(_), ProgramError::Link(_)]));
    assert!(errors.iter().all(|error| error.to_string().contains("missing")), "{errors:?}");

    let program = ctx.build_program(PASS_THROUGH, green).unwrap();
    ctx.use_program(Some(program));
    draw_quad(&mut ctx);
    assert_eq!(pixel(&mut ctx, 0, 0), GREEN);
    assert_no_error(&mut ctx);
    ctx.lose_context();
    assert_eq!(ctx.build_program(PASS_THROUGH, green), Err(ProgramError::ContextLost));
}

#[test]
fn check_gives_the_first_refusal_and_clears_all() {
    let mut ctx = webgl(1, 1);
    assert_eq!(ctx.check(), Ok(()));
    ctx.viewport(0, 0, -1, 1);
    ctx.stencil_func(gl::KEEP, 0, 0);
    let refusal = ctx.check().unwrap_err();
    assert_eq!((refusal.call(), refusal.code()), ("viewport", gl::INVALID_VALUE));
    assert_no_error(&mut ctx);

    ctx.viewport(0, 0, -1, 1);
    assert_error(&mut ctx, gl::INVALID_VALUE);
    assert_eq!(ctx.check(), Ok(()));
}

#[test]
fn warming_ends_with_its_scope() {
    let mut ctx = webgl(1, 1);
    let painter = Painter::new(&mut ctx);
    ctx.warm(|ctx| {
        ctx.warm(|_| ());
        painter.fill(ctx, RED);
    });
    ctx.finish();
    assert_eq!(pixel(&mut ctx, 0, 0), CLEAR);
    painter.fill(&mut ctx, GREEN);
    assert_eq!(pixel(&mut ctx, 0, 0), GREEN);
    assert_eq!(ctx.stats().pipeline_misses, 0);
}

#[test]
fn a_started_read_has_the_framebuffer_as_it_was_and_outlives_the_context() {
    let mut ctx = webgl(2, 1);
    let clear = |ctx: &mut Context, green, value| {
        ctx.clear_color(0.0, green, 0.0, 1.0);
        ctx.clear_stencil(value);
        ctx.clear(gl::COLOR_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
    };
    clear(&mut ctx, 1.0, 7);
    let colors = ctx.start_read_pixels(-1, 0, 3, 1, gl::RGBA, gl::UNSIGNED_BYTE).unwrap();
    let values = ctx.start_read_stencil(1, 0, 2, 1).unwrap();
    clear(&mut ctx, 0.0, 9);
    assert!(ctx.start_read_stencil(0, 0, -1, 1).is_none());
    assert_error(&mut ctx, gl::INVALID_VALUE);
    ctx.finish();
    assert!(colors.is_ready());
    drop(ctx);
    assert_eq!(colors.wait().unwrap(), [CLEAR, GREEN, GREEN].as_flattened());
    assert_eq!(std::thread::spawn(|| values.wait()).join().unwrap().unwrap(), [7, 0]);
}

#[test]
fn presenting_into_a_rectangle_or_a_view_leaves_the_rest() {
    let (device, queue) = plain_device();
    let mut ctx = build(Context::builder(1, 1).device(&device, &queue));
    let texture = square_texture(&device, 2);
    let painter = Painter::new(&mut ctx);
    painter.fill(&mut ctx, RED);
    ctx.present_to(&texture).unwrap();
    painter.fill(&mut ctx, GREEN);
    ctx.present_to_rect(&texture, [1, 0, 1, 1]).unwrap();
    painter.fill(&mut ctx, BLUE);
    let view = texture.create_view(&Default::default());
    ctx.present_to_view(&view, texture.format(), [0, 1, 1, 1]).unwrap();
    for rect in [[1, 1, 2, 1], [0, 0, 0, 1], [u32::MAX, 0, 2, 1]] {
        assert!(matches!(ctx.present_to_rect(&texture, rect), Err(InteropError::Unsuitable(_))), "{rect:?}");
    }

    let imported = ctx.import_texture(&texture).unwrap();
    draw_into(&mut ctx, imported);
    assert_eq!(pixels(&mut ctx, 2, 2), [RED, GREEN, BLUE, RED]);
    assert_no_error(&mut ctx);
}
