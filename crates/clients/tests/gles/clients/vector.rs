//! Frames of femtovg.

use std::f32::consts::TAU;

use femtovg::imgref::Img;
use femtovg::renderer::OpenGl;
use femtovg::rgb::RGBA8;
use femtovg::{
    Color, FillRule, ImageFilter, ImageFlags, LayerEffects, LineCap, LineJoin, Paint, Path, PixelFormat, RenderTarget,
};

use super::{HEIGHT, WIDTH};
use crate::driver::Load;

type Canvas = femtovg::Canvas<OpenGl>;

fn frame(load: Load, draw: impl FnOnce(&mut Canvas)) {
    let mut canvas = Canvas::new(unsafe { OpenGl::new_from_function(load) }.unwrap()).unwrap();
    canvas.set_size(WIDTH, HEIGHT, 1.0);
    canvas.clear_rect(0, 0, WIDTH, HEIGHT, Color::rgb(24, 28, 40));
    draw(&mut canvas);
    canvas.flush();
}

/// Joins every `step`th of `points` points on a circle, so that the outline crosses itself.
fn star(x: f32, y: f32, radius: f32, points: u8, step: u8) -> Path {
    let mut path = Path::new();
    path.move_to(x, y - radius);
    for corner in 1..points {
        let angle = TAU * f32::from(corner * step) / f32::from(points);
        path.line_to(x + radius * angle.sin(), y - radius * angle.cos());
    }
    path.close();
    path
}

fn tile(x: f32, y: f32) -> Path {
    let mut path = Path::new();
    path.rounded_rect(x, y, 110.0, 80.0, 14.0);
    path
}

fn ribbon(x: f32, y: f32) -> Path {
    let mut path = Path::new();
    path.move_to(x, y);
    path.bezier_to(x + 170.0, y - 90.0, x - 60.0, y - 90.0, x + 100.0, y);
    path.line_to(x + 10.0, y - 50.0);
    path
}

/// Concave and self-crossing fills under both rules, and translucent strokes that cross themselves.
pub fn fills(load: Load) {
    frame(load, |canvas| {
        for (rule, y) in [(FillRule::NonZero, 50.0), (FillRule::EvenOdd, 140.0)] {
            let paint = |color| Paint::color(color).with_fill_rule(rule);
            canvas.fill_path(&star(50.0, y, 44.0, 5, 2), &paint(Color::rgb(250, 190, 60)));
            canvas.fill_path(&star(145.0, y, 42.0, 11, 4), &paint(Color::rgba(90, 200, 250, 200)));
            canvas.fill_path(&ribbon(195.0, y + 35.0), &paint(Color::rgb(240, 100, 140)));
            let mut rings = Path::new();
            rings.circle(328.0, y - 8.0, 26.0);
            rings.circle(348.0, y + 10.0, 26.0);
            canvas.fill_path(&rings, &paint(Color::rgb(130, 220, 130)).with_anti_alias(false));
        }
        let stroke = Paint::color(Color::rgba(255, 255, 255, 130)).with_line_width(11.0);
        let round = stroke.clone().with_line_cap(LineCap::Round).with_line_join(LineJoin::Round);
        canvas.stroke_path(&ribbon(20.0, 272.0), &round.with_stencil_strokes(true));
        canvas.stroke_path(&ribbon(150.0, 272.0), &stroke.clone().with_stencil_strokes(false));
        canvas.stroke_path(&star(325.0, 240.0, 36.0, 7, 3), &stroke.with_line_width(4.0));
    });
}

/// Gradients, images with each filter and wrap, and text from the glyph atlas and as paths.
pub fn paints(load: Load) {
    let (warm, cool) = (Color::rgb(255, 150, 40), Color::rgb(50, 90, 230));
    frame(load, |canvas| {
        let stops = [(0.0, warm), (0.4, Color::white()), (1.0, cool)];
        canvas.fill_path(&tile(12.0, 10.0), &Paint::linear_gradient_stops(12.0, 10.0, 122.0, 90.0, stops));
        canvas.fill_path(&star(192.0, 52.0, 48.0, 7, 2), &Paint::radial_gradient(192.0, 52.0, 5.0, 45.0, warm, cool));
        canvas.fill_path(&tile(262.0, 10.0), &Paint::box_gradient(280.0, 25.0, 74.0, 50.0, 10.0, 20.0, warm, cool));

        let texel = |index: u8| RGBA8::new(index % 16 * 17, index / 16 * 17, (index / 4 + index / 64) % 2 * 255, 255);
        let texels: Vec<_> = (0..=255).map(texel).collect();
        let repeat = ImageFlags::REPEAT_X | ImageFlags::REPEAT_Y;
        let images = [
            (12.0, 96.0, ImageFlags::empty()),
            (137.0, 37.0, repeat | ImageFlags::NEAREST),
            (262.0, 11.0, repeat | ImageFlags::GENERATE_MIPMAPS),
        ];
        for (x, side, flags) in images {
            let image = canvas.create_image(Img::new(&texels[..], 16, 16), flags).unwrap();
            canvas.fill_path(&tile(x, 104.0), &Paint::image(image, x, 104.0, side, side, 0.2, 1.0));
        }

        let fonts = egui::FontDefinitions::default().font_data;
        let font = canvas.add_font_mem((*fonts["Ubuntu-Light"].font).as_ref()).unwrap();
        let text = |size| Paint::color(Color::white()).with_font(&[font]).with_font_size(size);
        canvas.fill_text(12.0, 215.0, "Sphinx of black quartz,", &text(18.0)).unwrap();
        canvas.stroke_text(12.0, 265.0, "judge my vow", &text(32.0)).unwrap();
        canvas.fill_text(235.0, 275.0, "&8", &text(110.0)).unwrap();
    });
}

/// A stencil fill into an image, which is then drawn twice, once under a scissor.
pub fn layers(load: Load) {
    frame(load, |canvas| {
        let flags = ImageFlags::FLIP_Y | ImageFlags::PREMULTIPLIED;
        let image = canvas.create_image_empty(150, 130, PixelFormat::Rgba8, flags).unwrap();
        canvas.set_render_target(RenderTarget::Image(image));
        canvas.clear_rect(0, 0, 150, 130, Color::rgbaf(0.1, 0.2, 0.3, 0.5));
        let gold = Paint::color(Color::rgb(250, 190, 60)).with_fill_rule(FillRule::EvenOdd);
        canvas.fill_path(&star(75.0, 68.0, 62.0, 5, 2), &gold);
        canvas.stroke_path(&ribbon(25.0, 120.0), &Paint::color(Color::rgba(255, 80, 120, 170)).with_line_width(7.0));
        canvas.set_render_target(RenderTarget::Screen);

        let mut sheet = Path::new();
        sheet.rect(0.0, 0.0, 150.0, 130.0);
        let paint = Paint::image(image, 0.0, 0.0, 150.0, 130.0, 0.0, 1.0);
        canvas.translate(10.0, 10.0);
        canvas.fill_path(&sheet, &paint);
        canvas.translate(190.0, 20.0);
        canvas.rotate(0.4);
        canvas.scale(1.4, 1.4);
        canvas.scissor(10.0, 10.0, 110.0, 105.0);
        canvas.fill_path(&sheet, &paint);
    });
}

/// Nested clips, a shadow, blurs, and tiles of an image whose sides are no powers of two.
pub fn effects(load: Load) {
    frame(load, |canvas| {
        let texel = |index: u16| RGBA8::new((index % 21 * 12) as u8, (index / 21 * 19) as u8, 160, 255);
        let texels: Vec<_> = (0..21 * 13).map(texel).collect();
        let flags = ImageFlags::REPEAT_X | ImageFlags::REPEAT_Y | ImageFlags::GENERATE_MIPMAPS;
        let image = canvas.create_image(Img::new(&texels[..], 21, 13), flags).unwrap();
        let tiles = |width: f32| Paint::image(image, 0.0, 0.0, width, width * 0.6, 0.3, 1.0);
        canvas.fill_path(&tile(12.0, 20.0), &tiles(40.0));
        canvas.fill_path(&tile(137.0, 20.0), &tiles(8.0));
        canvas.blur_rect(90, 50, 80, 70, 3.0).unwrap();

        canvas.save_with(|canvas| {
            canvas.clip_path(&star(317.0, 65.0, 60.0, 7, 2), FillRule::NonZero);
            canvas.clip_path(&star(317.0, 65.0, 70.0, 5, 2), FillRule::EvenOdd);
            canvas.fill_path(&tile(262.0, 20.0), &tiles(25.0));
        });
        canvas.save_with(|canvas| {
            canvas.set_shadow_color(Color::rgb(60, 200, 255));
            canvas.set_shadow_blur(8.0);
            canvas.set_shadow_offset(8.0, 6.0);
            canvas.fill_path(&star(90.0, 205.0, 60.0, 5, 2), &Paint::color(Color::white()));
        });
        let blur = [ImageFilter::gaussian_blur(2.0)];
        assert!(canvas.begin_layer(&LayerEffects::new().with_opacity(0.7).with_filters(&blur)));
        canvas.stroke_path(&ribbon(225.0, 240.0), &Paint::color(Color::rgb(255, 150, 40)).with_line_width(14.0));
        canvas.end_layer();
    });
}
