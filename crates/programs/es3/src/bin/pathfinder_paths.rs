//! Pathfinder's GL back end: fills by both rules, a dashed stroke, a gradient and a clip.

use pathfinder_canvas::{Canvas, CanvasFontContext, FillRule, Path2D, RectF, rgbau, rgbf, rgbu, vec2f, vec2i};
use pathfinder_content::gradient::Gradient;
use pathfinder_gl::{GLDevice, GLVersion};
use pathfinder_renderer::concurrent::executor::SequentialExecutor;
use pathfinder_renderer::concurrent::scene_proxy::SceneProxy;
use pathfinder_renderer::gpu::options::{DestFramebuffer, RendererOptions};
use pathfinder_renderer::gpu::renderer::Renderer;
use pathfinder_renderer::options::BuildOptions;
use pathfinder_resources::embedded::EmbeddedResourceLoader;
use stencil_gl_es3_programs::{Pbuffer, Result, SIDE};

fn star(x: f32, y: f32, radius: f32) -> Path2D {
    let corner = |index: u8| {
        let (sin, cos) = (f32::from(index) * 2.5133 + 0.1).sin_cos();
        vec2f(x + radius * sin, y - radius * cos)
    };
    let mut path = Path2D::new();
    path.move_to(corner(0));
    (1..5).for_each(|index| path.line_to(corner(index)));
    path.close_path();
    path
}

fn main() -> Result {
    let pbuffer = Pbuffer::new()?;
    let size = vec2i(SIDE as i32, SIDE as i32);
    let mut canvas = Canvas::new(size.to_f32()).get_context_2d(CanvasFontContext::from_system_source());
    canvas.set_fill_style(rgbu(240, 190, 40));
    canvas.fill_path(star(85.0, 90.0, 75.0), FillRule::Winding);
    canvas.set_fill_style(rgbau(230, 60, 110, 200));
    canvas.fill_path(star(200.0, 100.0, 90.0), FillRule::EvenOdd);

    let mut curve = Path2D::new();
    curve.move_to(vec2f(15.0, 290.0));
    curve.bezier_curve_to(vec2f(60.0, 90.0), vec2f(120.0, 380.0), vec2f(170.0, 190.0));
    canvas.set_stroke_style(rgbu(120, 230, 200));
    canvas.set_line_width(7.0);
    canvas.set_line_dash(vec![18.0, 7.0]);
    canvas.stroke_path(curve);

    let mut gradient = Gradient::linear_from_points(vec2f(170.0, 170.0), vec2f(310.0, 310.0));
    gradient.add_color_stop(rgbu(60, 120, 255), 0.0);
    gradient.add_color_stop(rgbu(255, 255, 255), 1.0);
    canvas.clip_path(star(240.0, 245.0, 75.0), FillRule::Winding);
    canvas.set_fill_style(gradient);
    canvas.fill_rect(RectF::new(vec2f(180.0, 180.0), vec2f(120.0, 115.0)));

    let options = RendererOptions { background_color: Some(rgbf(0.1, 0.15, 0.25)) };
    let device = GLDevice::new(GLVersion::GLES3, 0);
    let mut renderer = Renderer::new(device, &EmbeddedResourceLoader, DestFramebuffer::full_window(size), options);
    let scene = SceneProxy::from_scene(canvas.into_canvas().into_scene(), SequentialExecutor);
    scene.build_and_render(&mut renderer, BuildOptions::default());
    pbuffer.save()
}
