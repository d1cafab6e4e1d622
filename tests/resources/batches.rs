//! Draws and clears that are joined, and flushes that are put off, change no result.

use stencil_gl::{Context, gl};

use crate::common::app::{draw_into, rgba_texture};
use crate::common::*;

#[test]
fn a_run_of_small_fans_hits_each_pixel_as_often_as_it_is_drawn() {
    let mut ctx = webgl(8, 1);
    let square = |column: u8| {
        let left = f32::from(column) / 4.0 - 1.0;
        [[left, -1.0, 0.0], [left + 0.25, -1.0, 0.0], [left + 0.25, 1.0, 0.0], [left, 1.0, 0.0]]
    };
    Painter::new(&mut ctx).prepare(&mut ctx, &(0..8).flat_map(square).collect::<Vec<_>>(), GREEN);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR);
    for column in [0, 1, 2, 2, 7, 6, 2, 4] {
        ctx.draw_arrays(gl::TRIANGLE_FAN, 4 * column, 4);
    }
    assert_eq!(stencil(&mut ctx, 8, 1), [1, 1, 3, 0, 1, 0, 1, 1]);
    assert_eq!(ctx.stats().draws, 8);
}

#[test]
fn scissored_clears_write_exactly_their_rectangles_in_order() {
    const WIDTH: i32 = 37;
    const HEIGHT: i32 = 23;
    for antialias in [false, true] {
        let mut ctx = build(Context::builder(WIDTH as u32, HEIGHT as u32).antialias(antialias));
        let mut random = fastrand::Rng::with_seed(1);
        let mut expected = vec![(CLEAR, 0); (WIDTH * HEIGHT) as usize];
        ctx.enable(gl::SCISSOR_TEST);
        for step in 1..=120_u8 {
            let [x, y, width, height] = [random.i32(-3..WIDTH), random.i32(-3..HEIGHT), random.i32(0..12), 5];
            let with_stencil = step % 8 == 0;
            ctx.scissor(x, y, width, height);
            ctx.clear_color(f32::from(step) / 255.0, 0.0, 0.0, 1.0);
            ctx.clear_stencil(step.into());
            ctx.clear(gl::COLOR_BUFFER_BIT | if with_stencil { gl::STENCIL_BUFFER_BIT } else { 0 });
            for (at, (color, value)) in (0..).zip(&mut expected) {
                if (x..x + width).contains(&(at % WIDTH)) && (y..y + height).contains(&(at / WIDTH)) {
                    *color = [step, 0, 0, 255];
                    *value = if with_stencil { step } else { *value };
                }
            }
        }
        let actual = pixels(&mut ctx, WIDTH, HEIGHT).into_iter().zip(stencil(&mut ctx, WIDTH, HEIGHT));
        assert_eq!(actual.collect::<Vec<_>>(), expected);
    }
}

/// The submissions that `count` draws take, each followed by a flush.
fn submissions(ctx: &mut Context, painter: &Painter, count: u8) -> u64 {
    let before = ctx.stats().submits;
    for step in 0..count {
        painter.fill(ctx, [step, 0, 0, 255]);
        ctx.flush();
    }
    ctx.stats().submits - before
}

#[test]
fn only_a_long_run_of_flushes_that_nobody_can_wait_for_is_thinned() {
    let mut ctx = webgl(1, 1);
    let painter = Painter::new(&mut ctx);
    for _ in 0..2 {
        assert_eq!(submissions(&mut ctx, &painter, 8), 8);
        assert!((1..20).contains(&submissions(&mut ctx, &painter, 200)));
        assert_eq!(pixel(&mut ctx, 0, 0), [199, 0, 0, 255]);
    }
    let texture = rgba_texture(&mut ctx, 1, 1, None);
    draw_into(&mut ctx, texture);
    ctx.export_texture(texture).unwrap();
    assert_eq!(submissions(&mut ctx, &painter, 50), 50);
}
