//! What the examples share, so that each can be about the stencil buffer alone: shapes, two small
//! programs, and writing the picture.

#![allow(dead_code, reason = "each example uses its own part")]

pub mod flat;
pub mod solid;

use std::path::PathBuf;

use stencil_gl::{Context, Program, gl};

pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

pub const WIDTH: u32 = 640;
pub const HEIGHT: u32 = 400;

/// A multisampled context, cleared to `background`, whose warnings go to standard error.
pub fn context(background: u32) -> Result<Context> {
    env_logger::Builder::from_env(env_logger::Env::default().default_filter_or("stencil_gl=warn")).init();
    // As text, because `main` would print the error's `Debug` form.
    let mut ctx = Context::builder(WIDTH, HEIGHT).antialias(true).build().map_err(|error| error.to_string())?;
    clear(&mut ctx, background);
    Ok(ctx)
}

pub fn clear(ctx: &mut Context, background: u32) {
    let [red, green, blue] = rgb(background);
    ctx.clear_color(red, green, blue, 1.0);
    ctx.clear(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
}

/// `0xRRGGBB` as floats.
pub fn rgb(color: u32) -> [f32; 3] {
    [16, 8, 0].map(|shift| (color >> shift & 0xFF) as f32 / 255.0)
}

pub fn write_color(ctx: &mut Context, on: bool) {
    ctx.color_mask(on, on, on, on);
}

/// Links a program whose attributes have the locations of their places in `attributes`.
pub fn program(ctx: &mut Context, vertex: &str, fragment: &str, attributes: &[&str]) -> Program {
    let program = ctx.create_program();
    for (ty, source) in [(gl::VERTEX_SHADER, vertex), (gl::FRAGMENT_SHADER, fragment)] {
        let shader = ctx.create_shader(ty).expect("the type is valid");
        ctx.shader_source(shader, source);
        ctx.compile_shader(shader);
        assert_eq!(ctx.get_shader_info_log(shader).as_deref(), Some(""));
        ctx.attach_shader(program, shader);
    }
    (0..).zip(attributes).for_each(|(location, name)| ctx.bind_attrib_location(program, location, name));
    ctx.link_program(program);
    program
}

/// The first argument, or `target/NAME.png`.
pub fn output_path(name: &str) -> Result<PathBuf> {
    let path = std::env::args_os().nth(1).map_or_else(|| format!("target/{name}.png").into(), PathBuf::from);
    path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
    Ok(std::path::absolute(path)?)
}

/// Writes the drawing buffer, unless a call was refused on the way.
pub fn save(ctx: &mut Context, name: &str) -> Result {
    let rgba = ctx.read_drawing_buffer();
    if let Some(refusal) = ctx.last_refusal() {
        return Err(refusal.to_string().into());
    }
    save_rgba(name, [ctx.drawing_buffer_width() as u32, ctx.drawing_buffer_height() as u32], &rgba)?;
    let adapter = ctx.adapter_info();
    println!("adapter: {} ({:?})", adapter.name, adapter.backend);
    Ok(())
}

pub fn save_rgba(name: &str, [width, height]: [u32; 2], rgba: &[u8]) -> Result {
    let path = output_path(name)?;
    let mut encoder = png::Encoder::new(std::fs::File::create(&path)?, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header()?.write_image_data(rgba)?;
    println!("picture: {}", path.display());
    Ok(())
}
