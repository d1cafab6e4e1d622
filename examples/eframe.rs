//! A stencil scene in a panel of an eframe application, on eframe's device. eframe is on wgpu 30, so this is built with
//! the package for that version:
//!
//! ```sh
//! cargo run --package stencil-gl-wgpu30 --example eframe
//! ```

mod support;

use eframe::egui;
use eframe::egui_wgpu::RenderState;
use glam::vec2;
use stencil_gl::{Context, gl, wgpu};
use support::flat::{Flat, star};
use support::{HEIGHT, WIDTH};

const CONTROLS_WIDTH: f32 = 160.0;

struct App {
    ctx: Context,
    flat: Flat,
    /// What GL presents to and egui samples.
    frame: wgpu::Texture,
    image: egui::TextureId,
    degrees: f32,
    inverted: bool,
}

impl App {
    fn new(eframe: &RenderState) -> Result<Self, stencil_gl::BuildError> {
        let mut ctx = Context::builder(WIDTH, HEIGHT).device(&eframe.device, &eframe.queue).antialias(true).build()?;
        let flat = Flat::new(&mut ctx);
        let frame = eframe.device.create_texture(&wgpu::TextureDescriptor {
            label: Some("GL's frame"),
            size: wgpu::Extent3d { width: WIDTH, height: HEIGHT, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: wgpu::TextureFormat::Rgba8Unorm,
            usage: wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING,
            view_formats: &[],
        });
        let view = frame.create_view(&Default::default());
        let image = eframe.renderer.write().register_native_texture(&eframe.device, &view, wgpu::FilterMode::Linear);
        Ok(Self { ctx, flat, frame, image, degrees: 0.0, inverted: false })
    }

    fn draw_scene(&mut self) {
        let ctx = &mut self.ctx;
        support::clear(ctx, 0x1B2030);
        ctx.enable(gl::STENCIL_TEST);
        ctx.stencil_func(gl::NEVER, 1, 0xFF);
        ctx.stencil_op(gl::REPLACE, gl::KEEP, gl::KEEP);
        self.flat.fan(ctx, &star(vec2(320.0, 185.0), 195.0, self.degrees.to_radians()), 0);
        ctx.stencil_func(if self.inverted { gl::NOTEQUAL } else { gl::EQUAL }, 1, 0xFF);
        ctx.stencil_op(gl::KEEP, gl::KEEP, gl::KEEP);
        self.flat.stripes(ctx, &[0x9B5DE5, 0xF15BB5, 0xFEE440]);
        // This submits GL's work, so it is on the queue ahead of the frame that eframe is about to paint.
        ctx.present_to(&self.frame).expect("the texture is a render attachment");
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        egui::Panel::left("controls").exact_size(CONTROLS_WIDTH).resizable(false).show(ui, |ui| {
            ui.heading("Stencil mask");
            ui.label("Angle");
            ui.add(egui::Slider::new(&mut self.degrees, 0.0..=72.0).suffix("°").integer());
            ui.checkbox(&mut self.inverted, "Draw outside it");
        });
        self.draw_scene();
        egui::CentralPanel::no_frame().show(ui, |ui| ui.image((self.image, ui.available_size())));
    }
}

fn main() -> eframe::Result {
    let viewport = egui::ViewportBuilder::default().with_inner_size([CONTROLS_WIDTH + WIDTH as f32, HEIGHT as f32]);
    eframe::run_native(
        "stencil-gl in eframe",
        eframe::NativeOptions { viewport, ..Default::default() },
        Box::new(|creation| {
            creation.egui_ctx.set_theme(egui::Theme::Dark);
            let eframe = creation.wgpu_render_state.as_ref().ok_or("eframe is not on wgpu")?;
            Ok(Box::new(App::new(eframe)?))
        }),
    )
}
