//! A window, with winit: a turning star as a mask. It runs until it is closed; given a path, it writes
//! its 60th frame there and ends.

mod support;

use std::sync::Arc;

use glam::vec2;
use stencil_gl::{Context, gl};
use support::flat::{Flat, star};
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

#[derive(Default)]
struct App {
    open: Option<(Arc<Window>, Context, Flat)>,
    frame: u32,
}

fn draw(ctx: &mut Context, flat: &Flat, frame: u32) {
    ctx.viewport(0, 0, ctx.drawing_buffer_width(), ctx.drawing_buffer_height());
    support::clear(ctx, 0x1B2030);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_func(gl::NEVER, 1, 0xFF);
    ctx.stencil_op(gl::REPLACE, gl::KEEP, gl::KEEP);
    flat.fan(ctx, &star(vec2(320.0, 200.0), 185.0, frame as f32 / 120.0), 0);
    ctx.stencil_func(gl::EQUAL, 1, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::KEEP);
    flat.stripes(ctx, &[0x4CA3FF, 0x35D5A5, 0xF5F5F5]);
}

impl ApplicationHandler for App {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        let size = LogicalSize::new(support::WIDTH, support::HEIGHT);
        let attributes = Window::default_attributes().with_title("stencil-gl").with_inner_size(size);
        let window = Arc::new(events.create_window(attributes).expect("a window opens"));
        let builder = Context::builder(window.inner_size().width, window.inner_size().height).antialias(true);
        let mut ctx = builder.build_for_window(Arc::clone(&window)).unwrap_or_else(|error| panic!("{error}"));
        let flat = Flat::new(&mut ctx);
        window.request_redraw();
        self.open = Some((window, ctx, flat));
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some((window, ctx, flat)) = &mut self.open else { return };
        match event {
            WindowEvent::Resized(size) => ctx.resize(size.width, size.height),
            WindowEvent::RedrawRequested => {
                self.frame += 1;
                draw(ctx, flat, self.frame);
                if self.frame == 60 && std::env::args_os().len() > 1 {
                    support::save(ctx, "window").expect("the picture is written");
                    events.exit();
                }
                ctx.present().expect("the window is there");
                window.request_redraw();
            }
            WindowEvent::CloseRequested => events.exit(),
            _ => {}
        }
    }

    /// The surface must go before the connection to the display does.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.open = None;
    }
}

fn main() -> support::Result {
    Ok(EventLoop::new()?.run_app(&mut App::default())?)
}
