//! More polygon offsets than are kept in pipelines.

use stencil_gl::gl;

use crate::fixture::Gl;

/// Draws a plane that is slanted in x or level, and returns whether it passed the depth test.
fn plane(ctx: &mut Gl, slant: f32, [factor, units]: [f32; 2]) -> bool {
    ctx.attribute(0, &[[-1.0, -1.0, -slant], [1.0, -1.0, slant], [-1.0, 1.0, -slant], [1.0, 1.0, slant]]);
    ctx.polygon_offset(factor, units);
    ctx.clear(gl::COLOR_BUFFER_BIT);
    ctx.draw_arrays(gl::TRIANGLE_STRIP, 0, 4);
    let covered = ctx.covered().len();
    assert!(covered == 0 || covered == 64, "{covered} pixels at {factor}, {units}");
    covered > 0
}

fn offsetting() -> Gl {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1)");
    ctx.enable(gl::DEPTH_TEST);
    ctx.enable(gl::POLYGON_OFFSET_FILL);
    ctx
}

#[test]
fn decals_lie_in_the_order_of_their_offsets_whenever_each_was_first_used() {
    for (slant, step) in [(0.0, [0.0, -2.0]), (0.5, [-0.125, 0.0])] {
        let mut ctx = offsetting();
        let offset = |index: i32| step.map(|step| step * index as f32);
        // The odd ones come first.
        for index in (1..16).step_by(2) {
            plane(&mut ctx, slant, offset(index));
        }
        ctx.clear(gl::DEPTH_BUFFER_BIT);
        for index in 1..16 {
            ctx.depth_func(gl::LESS);
            assert!(plane(&mut ctx, slant, offset(index)), "{index}");
            assert!(!plane(&mut ctx, slant, offset(index - 1)), "{index}");
            ctx.depth_func(gl::EQUAL);
            assert!(plane(&mut ctx, slant, offset(index)), "{index}");
        }
    }
}

#[test]
fn offsets_take_no_pipeline_each_on_lavapipe() {
    let mut ctx = offsetting();
    assert!((1..=40).all(|index| plane(&mut ctx, 0.25, [0.0, -4.0 * index as f32])));
    let info = ctx.adapter_info();
    let follows_the_probe = info.driver == "llvmpipe";
    assert!(ctx.stats().pipeline_misses <= if follows_the_probe { 9 } else { 40 });
}
