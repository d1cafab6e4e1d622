//! Frames of egui, painted by egui_glow.

use std::sync::Arc;

use egui::{Pos2, RawInput, Rect, ScrollArea, Slider, Ui, vec2};

use super::{HEIGHT, WIDTH};
use crate::driver::Load;

/// A window with text, widgets and a clipped scroll area. It takes a few frames to settle, and
/// each brings new glyphs, so the font atlas is updated between them.
pub fn window(load: Load) {
    let glow = unsafe { egui_glow::glow::Context::from_loader_function(load) };
    let mut painter = egui_glow::Painter::new(Arc::new(glow), "", None, false).unwrap();
    let egui = egui::Context::default();
    let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(WIDTH as f32, HEIGHT as f32)));
    for (second, title) in ["Loading", "Just a moment", "Quick!", "Stencil settings"].into_iter().enumerate() {
        let input = RawInput { screen_rect, time: Some(second as f64), ..RawInput::default() };
        let mut output = egui.run_ui(input, |ui| {
            egui::Window::new(title).id(egui::Id::unique("window")).default_pos([24.0, 16.0]).show(ui.ctx(), contents);
        });
        let primitives = egui.tessellate(output.shapes, 1.0);
        painter.clear([WIDTH, HEIGHT], [0.25, 0.35, 0.5, 1.0]);
        painter.paint_and_update_textures([WIDTH, HEIGHT], 1.0, &primitives, &mut output.textures_delta);
    }
    painter.destroy();
}

fn contents(ui: &mut Ui) {
    ui.label("A fragment passes when the test holds.");
    ui.horizontal(|ui| {
        ui.checkbox(&mut true, "Enabled");
        ui.radio_value(&mut 0, 0, "Front");
        ui.add(egui::Button::new("Clear"));
    });
    ui.add(Slider::new(&mut 96, 0..=255).text("reference"));
    ui.add(egui::ProgressBar::new(0.6).desired_width(240.0).show_percentage());
    ui.separator();
    ScrollArea::vertical().max_height(95.0).vertical_scroll_offset(43.0).show(ui, |ui| {
        for draw in 0..30 {
            ui.monospace(format!("draw {draw:2}: stencil {:#04X}, KEEP", draw * 7));
        }
    });
}
