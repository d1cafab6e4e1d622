//! Presenting to a real window, on a private X server.

#![cfg(target_os = "linux")]

#[path = "../../../tests/common/mod.rs"]
mod common;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use stencil_gl::{Context, gl};
use winit::application::ApplicationHandler;
use winit::dpi::{PhysicalPosition, PhysicalSize};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::platform::x11::EventLoopBuilderExtX11;
use winit::window::{Window, WindowId};

use crate::common::child::{in_child, is_child};
use crate::common::xvfb::{Xvfb, screen_pixel};
use crate::common::*;

const ORANGE: [u8; 4] = [200, 100, 3, 255];

/// Presents frames with a top half of `color` until a window of this size shows one on the screen.
fn assert_shows(ctx: &mut Context, [width, height]: [usize; 2], color: [u8; 4]) {
    let (painter, screen) = (Painter::new(ctx), std::env::var("SCREEN").unwrap());
    ctx.viewport(0, 0, ctx.drawing_buffer_width(), ctx.drawing_buffer_height());
    let corners = || [(0, 0), (width - 1, height - 1)].map(|(x, y)| screen_pixel(Path::new(&screen), x, y));
    for _ in 0..500 {
        painter.fill(ctx, BLUE);
        painter.draw(ctx, gl::TRIANGLES, &rectangle([-1.0, 0.0, 1.0, 1.0], 0.0, true), color);
        if ctx.present().unwrap() && corners() == [color, BLUE] {
            return assert_no_error(ctx);
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    panic!("the screen shows {:?}", corners());
}

struct Test;

impl ApplicationHandler for Test {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        let attributes = Window::default_attributes().with_inner_size(PhysicalSize::new(64, 32));
        let window = Arc::new(events.create_window(attributes.with_position(PhysicalPosition::new(0, 0))).unwrap());
        let mut ctx = Context::builder(64, 32).antialias(true).build_for_window(Arc::clone(&window)).unwrap();
        assert_shows(&mut ctx, [64, 32], ORANGE);
        assert_eq!(pixel(&mut ctx, 0, 0), CLEAR, "presenting ends the frame");

        // The surface is out of date until the context hears of the new size.
        let _ = window.request_inner_size(PhysicalSize::new(200, 100));
        (0..3).for_each(|_| _ = ctx.present().unwrap());
        ctx.resize(200, 100);
        assert_shows(&mut ctx, [200, 100], GREEN);

        // The worker submits each of these frames while the surface takes its new size.
        let painter = Painter::new(&mut ctx);
        for height in 60..100 {
            ctx.resize(200, height);
            painter.prepare(&mut ctx, &rectangle([-1.0, -1.0, -0.9, -0.9], 0.0, true), GREEN);
            for width in 1..600 {
                ctx.viewport(0, 0, width, 100);
                ctx.draw_arrays(gl::TRIANGLES, 0, 6);
            }
            ctx.present().unwrap();
        }

        ctx.resize(0, 0);
        assert_eq!(ctx.present(), Ok(false), "a minimised window shows nothing");
        ctx.resize(200, 100);
        ctx.set_vsync(false);
        assert_shows(&mut ctx, [200, 100], RED);

        ctx.device().destroy();
        assert!(ctx.present().is_err() && ctx.is_context_lost());
        ctx.restore_context();
        assert_shows(&mut ctx, [200, 100], WHITE);
        events.exit();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: winit::event::WindowEvent) {}
}

#[test]
fn a_window_shows_frames_through_resizing_minimising_and_a_lost_device() {
    if is_child() {
        return EventLoop::builder().with_any_thread(true).build().unwrap().run_app(&mut Test).unwrap();
    }
    let server = Xvfb::start("embedding-window");
    let environment = [("DISPLAY", server.display.as_str()), ("SCREEN", server.screen.to_str().unwrap())];
    in_child("a_window_shows_frames_through_resizing_minimising_and_a_lost_device", &environment);
}
