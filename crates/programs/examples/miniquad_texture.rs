//! An ordinary miniquad program: two triangles that cut through each other, drawn to a texture and shown tiled.

use std::ffi::CStr;

use miniquad::conf::{Conf, LinuxX11Gl, Platform};
use miniquad::*;

const VERTEX: &str = "#version 100
    attribute vec3 position; varying vec3 place;
    void main() { place = position; gl_Position = vec4(position, 1); }";
const SHADE: &str = "#version 100
    precision highp float; varying vec3 place;
    void main() { gl_FragColor = vec4(place * 0.5 + 0.5, 1); }";
const TILE: &str = "#version 100
    precision highp float; varying vec3 place; uniform sampler2D tile;
    void main() { gl_FragColor = texture2D(tile, place.xy); }";
const CROSSING: [[f32; 3]; 6] =
    [[-0.9, -0.8, -0.9], [0.9, -0.1, 0.9], [-0.7, 0.8, -0.8], [0.8, -0.9, -0.7], [0.7, 0.9, -0.9], [-0.9, 0.1, 0.8]];
const SCREEN: [[f32; 3]; 3] = [[-1.0, -1.0, 0.0], [3.0, -1.0, 0.0], [-1.0, 3.0, 0.0]];

struct Mesh {
    pipeline: Pipeline,
    bindings: Bindings,
    count: u16,
}

impl Mesh {
    fn new(ctx: &mut dyn RenderingBackend, vertices: &[[f32; 3]], fragment: &str, images: Vec<TextureId>) -> Self {
        let count = vertices.len() as u16;
        let indices: Vec<_> = (0..count).collect();
        let vertices = ctx.new_buffer(BufferType::VertexBuffer, BufferUsage::Immutable, BufferSource::slice(vertices));
        let indices = ctx.new_buffer(BufferType::IndexBuffer, BufferUsage::Immutable, BufferSource::slice(&indices));
        let names = images.iter().map(|_| "tile".to_owned()).collect();
        let meta = ShaderMeta { images: names, uniforms: UniformBlockLayout { uniforms: Vec::new() } };
        let shader = ctx.new_shader(ShaderSource::Glsl { vertex: VERTEX, fragment }, meta).expect("the shaders link");
        let attributes = [VertexAttribute::new("position", VertexFormat::Float3)];
        let parameters = PipelineParams { depth_test: Comparison::Less, depth_write: true, ..Default::default() };
        let pipeline = ctx.new_pipeline(&[BufferLayout::default()], &attributes, shader, parameters);
        Self { pipeline, bindings: Bindings { vertex_buffers: vec![vertices], index_buffer: indices, images }, count }
    }

    fn draw(&self, ctx: &mut dyn RenderingBackend, target: Option<RenderPass>) {
        ctx.begin_pass(target, PassAction::clear_color(0.1, 0.2, 0.4, 1.0));
        ctx.apply_pipeline(&self.pipeline);
        ctx.apply_bindings(&self.bindings);
        ctx.draw(0, self.count.into(), 1);
        ctx.end_render_pass();
    }
}

struct Stage {
    ctx: Box<dyn RenderingBackend>,
    offscreen: RenderPass,
    crossing: Mesh,
    screen: Mesh,
}

impl Stage {
    fn new() -> Self {
        let mut ctx = window::new_rendering_backend();
        // SAFETY: the context is current, so this is a C string. 0x1F01 is `GL_RENDERER`.
        let renderer = unsafe { CStr::from_ptr(gl::glGetString(0x1F01).cast()) };
        println!("GL_RENDERER: {}", renderer.to_string_lossy());
        let parameters = TextureParams { width: 128, height: 128, wrap: TextureWrap::Repeat, ..Default::default() };
        let color = ctx.new_render_texture(parameters);
        let depth = ctx.new_render_texture(TextureParams { format: TextureFormat::Depth, ..parameters });
        let offscreen = ctx.new_render_pass(color, Some(depth));
        let crossing = Mesh::new(&mut *ctx, &CROSSING, SHADE, Vec::new());
        let screen = Mesh::new(&mut *ctx, &SCREEN, TILE, vec![color]);
        Self { ctx, offscreen, crossing, screen }
    }
}

impl EventHandler for Stage {
    fn update(&mut self) {}

    fn draw(&mut self) {
        self.crossing.draw(&mut *self.ctx, Some(self.offscreen));
        self.screen.draw(&mut *self.ctx, None);
        self.ctx.commit_frame();
    }
}

fn main() {
    let platform = Platform { linux_x11_gl: LinuxX11Gl::EGLOnly, ..Default::default() };
    start(Conf { window_width: 300, window_height: 300, platform, ..Default::default() }, || Box::new(Stage::new()));
}
