//! The warnings that go to `log`. They have a binary of their own because a process has one logger.

mod common;

use std::cell::RefCell;

use common::*;
use stencil_gl::{Context, gl};

thread_local!(static LINES: RefCell<Vec<String>> = RefCell::default());

struct Capture;

impl log::Log for Capture {
    fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
        metadata.target().starts_with("stencil_gl")
    }

    fn log(&self, record: &log::Record<'_>) {
        if self.enabled(record.metadata()) {
            LINES.with_borrow_mut(|lines| lines.push(record.args().to_string()));
        }
    }

    fn flush(&self) {}
}

fn capture() {
    let _ = log::set_logger(&Capture);
    log::set_max_level(log::LevelFilter::Warn);
}

/// What is logged when `calls` and a draw are made twice over.
fn logged(stencil: bool, calls: impl Fn(&mut Context)) -> Vec<String> {
    capture();
    let mut ctx = Context::builder(1, 1).stencil(stencil).build().unwrap();
    let painter = Painter::new(&mut ctx);
    for _ in 0..2 {
        calls(&mut ctx);
        painter.fill(&mut ctx, GREEN);
    }
    LINES.take()
}

#[track_caller]
fn assert_warns_once(lines: &[String], part: &str) {
    assert!(matches!(lines, [line] if line.contains(part)), "{lines:#?}");
}

#[test]
fn the_test_without_a_buffer_is_warned_of() {
    assert_warns_once(&logged(false, |ctx| ctx.enable(gl::STENCIL_TEST)), "has no stencil buffer");
}

#[test]
fn a_clear_buffer_that_cannot_reach_the_stencil_buffer_is_warned_of() {
    capture();
    let mut ctx = context(stencil_gl::Profile::WebGl2, 1, 1);
    ctx.stencil_mask(0);
    ctx.clear_bufferiv(gl::STENCIL, 0, &[1]);
    assert_warns_once(&LINES.take(), "write mask is 0");
    ctx.enable(gl::RASTERIZER_DISCARD);
    ctx.clear_bufferfi(gl::DEPTH_STENCIL, 0, 1.0, 1);
    assert_warns_once(&LINES.take(), "RASTERIZER_DISCARD is on");
}

#[test]
fn a_clear_under_a_mask_of_zero_is_warned_of() {
    let lines = logged(true, |ctx| {
        ctx.stencil_mask(0x100);
        ctx.clear(gl::STENCIL_BUFFER_BIT);
    });
    assert_warns_once(&lines, "write mask is 0");
}

#[test]
fn a_mesh_that_is_drawn_a_triangle_at_a_time_is_warned_of() {
    let warnings = |function, triangles: usize| {
        capture();
        let mut ctx = context(stencil_gl::Profile::Gles2, 1, 1);
        let painter = Painter::new(&mut ctx);
        ctx.enable(gl::STENCIL_TEST);
        ctx.stencil_func_separate(gl::FRONT, function, 1, 0xFF);
        ctx.stencil_func_separate(gl::BACK, function, 2, 0xFF);
        ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
        (0..2).for_each(|_| painter.draw(&mut ctx, gl::TRIANGLES, &vec![[0.0; 3]; 3 * triangles], GREEN));
        LINES.take()
    };
    assert_warns_once(&warnings(gl::NOTEQUAL, 100), "one draw if both had the reference 1, the mask 0xFF");
    assert!(warnings(gl::NOTEQUAL, 2).is_empty() && warnings(gl::ALWAYS, 100).is_empty());
}

#[test]
fn a_clamped_reference_is_warned_of() {
    assert_warns_once(&logged(true, |ctx| ctx.stencil_func(gl::EQUAL, 256, 0xFF)), "256 is clamped to 255");
    assert_warns_once(&logged(true, |ctx| ctx.stencil_func(gl::EQUAL, -1, 0xFF)), "-1 is clamped to 0");
}

#[test]
fn a_comparison_that_its_mask_makes_constant_is_warned_of() {
    assert_warns_once(&logged(true, |ctx| ctx.stencil_func(gl::EQUAL, 1, 0)), "true for every stencil value");
    assert_warns_once(&logged(true, |ctx| ctx.stencil_func(gl::GREATER, 1, 2)), "false for every stencil value");
}

#[test]
fn operations_without_the_test_are_warned_of() {
    assert_warns_once(&logged(true, |ctx| ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE)), "STENCIL_TEST is off");
}

#[test]
fn in_gles_an_array_that_is_too_short_is_warned_of() {
    capture();
    let mut ctx = Context::builder(1, 1).profile(stencil_gl::Profile::Gles2).build().unwrap();
    Painter::new(&mut ctx).fill(&mut ctx, GREEN);
    assert_eq!(LINES.take(), Vec::<String>::new());
    ctx.draw_arrays(gl::TRIANGLES, 0, 7);
    ctx.draw_arrays(gl::TRIANGLES, 0, 12);
    assert_warns_once(&LINES.take(), "element 6 of attribute 0 ends at byte 84, but its buffer has 72");
}

#[test]
fn ordinary_use_is_not_warned_of() {
    let lines = logged(true, |ctx| {
        ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR);
        ctx.enable(gl::STENCIL_TEST);
        for (func, reference, mask) in
            [(gl::ALWAYS, 0, 0), (gl::NOTEQUAL, 0, 1), (gl::EQUAL, 0x80, 0x80), (gl::LEQUAL, 0, 0x7F)]
        {
            ctx.stencil_func(func, reference, mask);
        }
        ctx.stencil_mask(0);
        ctx.clear(gl::COLOR_BUFFER_BIT);
        ctx.disable(gl::STENCIL_TEST);
    });
    assert_eq!(lines, Vec::<String>::new());
}

#[test]
fn a_refusal_is_logged_each_time() {
    let lines = logged(true, |ctx| ctx.line_width(0.0));
    assert_eq!(lines, ["lineWidth: INVALID_VALUE: width is 0, but must be greater than 0"; 2]);
}
