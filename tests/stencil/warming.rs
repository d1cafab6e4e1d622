//! Warming a state ahead of its first draw, and the application's pipeline cache.

use stencil_gl::{Context, Profile, gl, wgpu};

use crate::common::*;

const WHOLE: [f32; 4] = [-1.0, -1.0, 1.0, 1.0];

/// Runs `draws` once to warm them and once for real, and insists that only the second drew.
#[track_caller]
fn warm_then_draw(ctx: &mut Context, draws: impl Fn(&mut Context)) {
    let before = (pixel(ctx, 0, 0), stencil(ctx, 1, 1), ctx.stats());
    ctx.set_warming(true);
    draws(ctx);
    ctx.set_warming(false);
    ctx.finish();
    assert_eq!((pixel(ctx, 0, 0), stencil(ctx, 1, 1), ctx.stats().draws), (before.0, before.1, before.2.draws));
    draws(ctx);
    assert_eq!(ctx.stats().pipeline_misses, before.2.pipeline_misses);
    assert_no_error(ctx);
}

#[test]
fn warmed_draws_draw_nothing_and_real_ones_then_compile_nothing() {
    for (profile, antialias) in [(Profile::WebGl1, true), (Profile::Gles2, false)] {
        let mut ctx = build(Context::builder(1, 1).profile(profile).antialias(antialias));
        let painter = Painter::new(&mut ctx);
        ctx.enable(gl::STENCIL_TEST);
        warm_then_draw(&mut ctx, |ctx| {
            ctx.stencil_func(gl::ALWAYS, 5, 0xFF);
            ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
            painter.fill(ctx, RED);
            ctx.stencil_func(gl::EQUAL, 5, 0xFF);
            ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR);
            painter.draw(ctx, gl::POINTS, &[[0.0; 3]], GREEN);
        });
        assert_eq!((pixel(&mut ctx, 0, 0), stencil(&mut ctx, 1, 1)[0]), (GREEN, 6));
    }
}

#[test]
fn both_pipelines_of_faces_that_differ_are_warmed() {
    let mut ctx = context(Profile::Gles2, 1, 1);
    let painter = Painter::new(&mut ctx);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_func_separate(gl::FRONT, gl::ALWAYS, 1, 0xFF);
    ctx.stencil_func_separate(gl::BACK, gl::ALWAYS, 2, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
    warm_then_draw(&mut ctx, |ctx| painter.draw(ctx, gl::TRIANGLES, &rectangle(WHOLE, 0.0, false), GREEN));
    assert_eq!(stencil(&mut ctx, 1, 1), [2]);
}

#[test]
fn a_warmed_program_never_compiles_again_for_its_uniforms() {
    let mut ctx = webgl(1, 1);
    let sum: String = (0..20).map(|row| format!("rows[{row}] + ")).collect();
    let fragment = format!(
        "precision mediump float; uniform vec4 rows[20]; uniform sampler2D image;
         void main() {{ gl_FragColor = {sum}texture2D(image, vec2(0.5)); }}"
    );
    let program = program(&mut ctx, PASS_THROUGH, &fragment);
    let last = ctx.get_uniform_location(program, "rows[19]");
    let texture = ctx.create_texture();
    ctx.bind_texture(gl::TEXTURE_2D, Some(texture));
    ctx.tex_image_2d(gl::TEXTURE_2D, 0, gl::RGBA, 1, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, Some(&BLUE));
    // Warmed while its upload is still only recorded, the texture must keep its texel.
    ctx.set_warming(true);
    draw_quad(&mut ctx);
    ctx.set_warming(false);
    ctx.finish();
    for red in 0..=255u8 {
        ctx.uniform4f(last, f32::from(red) / 255.0, 0.0, 0.0, 0.0);
        draw_quad(&mut ctx);
    }
    assert_eq!((pixel(&mut ctx, 0, 0), ctx.stats().pipeline_misses), ([255, 0, 255, 255], 0));
    assert_no_error(&mut ctx);
}

#[test]
fn warming_refuses_what_a_draw_would_refuse() {
    let mut ctx = webgl(1, 1);
    Painter::new(&mut ctx).prepare(&mut ctx, &rectangle(WHOLE, 0.0, true), GREEN);
    ctx.set_warming(true);
    ctx.draw_arrays(gl::TRIANGLES, 0, 9);
    assert_error(&mut ctx, gl::INVALID_OPERATION);
}

#[test]
fn drawing_deleting_or_losing_the_context_need_not_wait_for_warming() {
    let mut ctx = webgl(1, 1);
    let painter = Painter::new(&mut ctx);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INVERT);
    ctx.set_warming(true);
    for mask in 1..=32 {
        ctx.stencil_mask(mask);
        painter.fill(&mut ctx, RED);
    }
    ctx.set_warming(false);
    painter.fill(&mut ctx, GREEN);
    ctx.use_program(None);
    ctx.delete_program(painter.program);
    assert_eq!((pixel(&mut ctx, 0, 0), stencil(&mut ctx, 1, 1)[0]), (GREEN, 32));
    assert_no_error(&mut ctx);

    ctx.set_warming(true);
    ctx.lose_context();
    ctx.restore_context();
    Painter::new(&mut ctx).fill(&mut ctx, BLUE);
    assert_eq!(pixel(&mut ctx, 0, 0), BLUE);
    assert_no_error(&mut ctx);
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "only Vulkan has pipeline caches")]
fn a_pipeline_cache_serves_its_own_device_and_is_refused_on_another() {
    let devices = app::two_devices(webgl(1, 1).device().features());
    let [owner, other] = devices.map(|(device, queue)| build(Context::builder(1, 1).device(&device, &queue)));
    let descriptor = wgpu::PipelineCacheDescriptor { label: None, data: None, fallback: false };
    // SAFETY: there is no data to trust.
    let cache = unsafe { owner.device().create_pipeline_cache(&descriptor) };
    let builder = Context::builder(1, 1).pipeline_cache(cache.clone());

    let mut ctx = build(builder.clone().device(owner.device(), owner.queue()));
    let painter = Painter::new(&mut ctx);
    painter.draw(&mut ctx, gl::POINTS, &[[0.0; 3]], RED);
    warm_then_draw(&mut ctx, |ctx| painter.fill(ctx, GREEN));
    assert_eq!(pixel(&mut ctx, 0, 0), GREEN);
    assert!(cache.get_data().is_some());

    for builder in [builder.clone().device(other.device(), other.queue()), builder] {
        let error = builder.build().unwrap_err().to_string().to_lowercase();
        assert!(error.contains("pipeline cache"), "{error}");
    }
}
