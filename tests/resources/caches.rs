//! What the caches keep, and what they let go.

use stencil_gl::{Context, gl};

use crate::common::app::rgba_texture;
use crate::common::*;

#[test]
fn a_steady_program_compiles_nothing_after_its_first_draw() {
    let mut ctx = webgl(1, 1);
    let fragment = "precision highp float; uniform vec4 values[40];
        void main() { vec4 sum = vec4(0); for (int i = 0; i < 40; i++) sum += values[i]; gl_FragColor = sum; }";
    let program = program(&mut ctx, PASS_THROUGH, fragment);
    let locations: Vec<_> = (0..40).map(|at| ctx.get_uniform_location(program, &format!("values[{at}]"))).collect();
    attribute(&mut ctx, 0, 2, &[-1.0, -1.0, 3.0, -1.0, -1.0, 3.0]);
    for draw in 0..18_000 {
        // The uniform that changes is another every 500 draws.
        ctx.uniform4f(locations[draw / 500], (draw % 2) as f32 / 255.0, 0.0, 0.0, 1.0);
        ctx.draw_arrays(gl::TRIANGLES, 0, 3);
    }
    assert_eq!(ctx.stats().pipeline_misses, 1);
    assert_eq!(pixel(&mut ctx, 0, 0), [36, 0, 0, 255]);
}

#[test]
fn the_size_of_the_pipeline_cache_decides_what_is_compiled_again() {
    for (bytes, misses) in [(0, 8), (64 << 20, 4)] {
        let mut ctx = build(Context::builder(1, 1).pipeline_cache_size(bytes));
        let painter = Painter::new(&mut ctx);
        ctx.enable(gl::STENCIL_TEST);
        ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INVERT);
        for mask in [1, 2, 4, 8].repeat(2) {
            ctx.stencil_mask(mask);
            painter.fill(&mut ctx, GREEN);
            ctx.finish();
        }
        assert_eq!(ctx.stats().pipeline_misses, misses);
        assert_eq!(stencil(&mut ctx, 1, 1), [0]);
    }
}

#[test]
fn draws_are_right_with_no_room_for_bindings_or_geometry() {
    let mut ctx = build(Context::builder(3, 1).binding_cache_size(0).geometry_cache_size(0));
    program(&mut ctx, PASS_THROUGH, TEXTURED);
    let circle = (0..50).flat_map(|corner| <[f32; 2]>::from((corner as f32 / 8.0).sin_cos()));
    attribute(&mut ctx, 0, 2, &circle.collect::<Vec<_>>());
    let textures = [RED, GREEN, BLUE].map(|color| rgba_texture(&mut ctx, 1, 1, Some(&[color])));
    for x in [0, 1, 2].repeat(2) {
        ctx.viewport(x, 0, 1, 1);
        ctx.bind_texture(gl::TEXTURE_2D, Some(textures[x as usize]));
        ctx.draw_arrays(gl::TRIANGLE_FAN, 0, 50 - x);
    }
    assert_eq!(pixels(&mut ctx, 3, 1), [RED, GREEN, BLUE]);
    assert_no_error(&mut ctx);
}
