//! An ordinary glutin program: a gradient, clipped to a star by the even-odd rule.

use std::error::Error;
use std::num::NonZeroU32;

use glow::HasContext;
use glutin::api::egl::context::PossiblyCurrentContext;
use glutin::api::egl::display::Display;
use glutin::api::egl::surface::Surface;
use glutin::config::{Api, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, Version};
use glutin::prelude::*;
use glutin::surface::{SurfaceAttributesBuilder, WindowSurface};
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::raw_window_handle::{HasDisplayHandle, HasWindowHandle};
use winit::window::{Window, WindowId};

const SIZE: NonZeroU32 = NonZeroU32::new(300).unwrap();
const VERTEX: &str = "attribute float corner; varying vec2 place;
    void main() { place = 0.9 * vec2(sin(corner * 2.5133 + 0.1), cos(corner * 2.5133 + 0.1)); gl_Position = vec4(place, 0, 1); }";
const FRAGMENT: &str = "precision highp float; varying vec2 place;
    void main() { gl_FragColor = vec4(place * 0.5 + 0.5, 0.2, 1); }";

/// The window is last, so that it outlives its surface.
struct Scene {
    gl: glow::Context,
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    window: Window,
}

impl Scene {
    fn new(events: &ActiveEventLoop) -> Result<Self, Box<dyn Error>> {
        let size = PhysicalSize::new(SIZE.get(), SIZE.get());
        let window = events.create_window(Window::default_attributes().with_inner_size(size))?;
        let handle = window.window_handle()?.as_raw();
        let template = ConfigTemplateBuilder::new().with_api(Api::GLES2).with_stencil_size(8);
        let attributes = ContextAttributesBuilder::new().with_context_api(ContextApi::Gles(Some(Version::new(2, 0))));
        let surface_attributes = SurfaceAttributesBuilder::<WindowSurface>::new().build(handle, SIZE, SIZE);
        // SAFETY: the handles are those of the window, which the scene keeps.
        unsafe {
            let display = Display::new(window.display_handle()?.as_raw())?;
            let config = display.find_configs(template.build())?.next().ok_or("no config has a stencil buffer")?;
            let surface = display.create_window_surface(&config, &surface_attributes)?;
            let context = display.create_context(&config, &attributes.build(Some(handle)))?.make_current(&surface)?;
            let gl = glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name));
            println!("GL_RENDERER: {}", gl.get_parameter_string(glow::RENDERER));
            bind_star(&gl)?;
            Ok(Self { gl, context, surface, window })
        }
    }

    fn draw(&self) {
        let gl = &self.gl;
        // SAFETY: the context is current, and the bound buffer has five vertices.
        unsafe {
            gl.clear_color(0.1, 0.2, 0.4, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
            gl.enable(glow::STENCIL_TEST);
            gl.stencil_func(glow::NEVER, 0, 0xFF);
            gl.stencil_op(glow::INVERT, glow::KEEP, glow::KEEP);
            gl.draw_arrays(glow::TRIANGLE_FAN, 0, 5);
            gl.stencil_func(glow::NOTEQUAL, 0, 0xFF);
            gl.stencil_op(glow::KEEP, glow::KEEP, glow::KEEP);
            gl.draw_arrays(glow::TRIANGLE_FAN, 0, 5);
        }
        self.surface.swap_buffers(&self.context).expect("the window takes the frame");
        self.window.request_redraw();
    }
}

fn bind_star(gl: &glow::Context) -> Result<(), String> {
    let corners: Vec<_> = (0..5u8).flat_map(|corner| f32::from(corner).to_ne_bytes()).collect();
    // SAFETY: the context is current.
    unsafe {
        let program = gl.create_program()?;
        for (kind, source) in [(glow::VERTEX_SHADER, VERTEX), (glow::FRAGMENT_SHADER, FRAGMENT)] {
            let shader = gl.create_shader(kind)?;
            gl.shader_source(shader, source);
            gl.compile_shader(shader);
            gl.attach_shader(program, shader);
        }
        gl.bind_attrib_location(program, 0, "corner");
        gl.link_program(program);
        gl.use_program(Some(program));
        gl.bind_buffer(glow::ARRAY_BUFFER, Some(gl.create_buffer()?));
        gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, &corners, glow::STATIC_DRAW);
        gl.vertex_attrib_pointer_f32(0, 1, glow::FLOAT, false, 0, 0);
        gl.enable_vertex_attrib_array(0);
    }
    Ok(())
}

struct App(Option<Scene>);

impl ApplicationHandler for App {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        self.0 = Some(Scene::new(events).expect("EGL gives a window and a context"));
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match (event, &self.0) {
            (WindowEvent::RedrawRequested, Some(scene)) => scene.draw(),
            (WindowEvent::CloseRequested, _) => events.exit(),
            _ => {}
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    Ok(EventLoop::new()?.run_app(&mut App(None))?)
}
