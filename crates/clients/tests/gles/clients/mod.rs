//! femtovg and egui_glow, as published, held to the pictures that they draw on Mesa. SwiftShader has 4 bits below a
//! pixel where other drivers have 8, so there the pictures are those of ANGLE on SwiftShader.
//!
//! On Linux, `cargo test --test gles -- --ignored redraw` draws those pictures anew; `docs/drivers.md` says how for ANGLE.

mod vector;
mod widgets;

use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use stencil_gl::Profile;

use crate::driver::{Driver, Load, context};

const WIDTH: u32 = 384;
const HEIGHT: u32 = 288;

/// A picture's name, and what draws it into the current context.
type Scene = (&'static str, fn(Load));

const FILLS: Scene = ("femtovg-fills", vector::fills);
const PAINTS: Scene = ("femtovg-paints", vector::paints);
const LAYERS: Scene = ("femtovg-layers", vector::layers);
const EFFECTS: Scene = ("femtovg-effects", vector::effects);
const WINDOW: Scene = ("egui-window", widgets::window);

fn peer_picture(name: &str, renderer: &str) -> PathBuf {
    let suffix = if renderer.contains("SwiftShader") { "-swiftshader" } else { "" };
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/gles/clients/{name}{suffix}.png"))
}

/// RGBA8, top row first.
fn render(gl: &Driver, draw: fn(Load)) -> Vec<u8> {
    draw(gl.load);
    gl.expect_error(glow::NO_ERROR);
    gl.colors(WIDTH, HEIGHT).rchunks(WIDTH as usize * 4).flatten().copied().collect()
}

fn save(path: &Path, pixels: &[u8]) {
    let mut encoder = png::Encoder::new(File::create(path).unwrap(), WIDTH, HEIGHT);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header().unwrap().write_image_data(pixels).unwrap();
}

fn assert_matches_mesa(profile: Profile, (name, draw): Scene) {
    let mut ctx = context(profile, WIDTH, HEIGHT);
    for extension in ["OES_vertex_array_object", "OES_element_index_uint"] {
        assert!(ctx.get_extension(extension));
    }
    let peer = peer_picture(name, &ctx.adapter_info().name);
    let gl = Driver::of(ctx);
    let ours = render(&gl, draw);
    // Both clients read the error flag themselves in a debug build, which clears it.
    gl.current().with(|ctx| assert_eq!(ctx.last_refusal().map(ToString::to_string), None));

    let mut mesa = vec![0; ours.len()];
    let file = BufReader::new(File::open(peer).unwrap());
    png::Decoder::new(file).read_info().unwrap().next_frame(&mut mesa).unwrap();
    let apart = |(ours, mesa): &(&[u8], &[u8])| ours.iter().zip(*mesa).any(|(a, b)| a.abs_diff(*b) > 2);
    let differing = ours.chunks(4).zip(mesa.chunks(4)).filter(apart).count();
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{profile:?}.png"));
    save(&path, &ours);
    println!("{}: {differing} of {} pixels are more than 2 from the peer's", path.display(), WIDTH * HEIGHT);
    assert!(differing <= (WIDTH * HEIGHT / 1000) as usize);
}

#[test]
fn femtovg_fills_and_strokes_as_on_mesa() {
    assert_matches_mesa(Profile::Gles2, FILLS);
}

#[test]
fn femtovg_paints_gradients_images_and_text_as_on_mesa() {
    assert_matches_mesa(Profile::Gles2, PAINTS);
}

#[test]
fn femtovg_draws_into_an_image_as_on_mesa() {
    assert_matches_mesa(Profile::Gles2, LAYERS);
}

#[test]
fn femtovg_clips_blurs_and_tiles_as_on_mesa() {
    assert_matches_mesa(Profile::Gles2, EFFECTS);
}

#[test]
fn egui_draws_a_window_as_on_mesa() {
    assert_matches_mesa(Profile::Gles2, WINDOW);
}

#[test]
fn both_clients_also_run_under_webgls_rules() {
    assert_matches_mesa(Profile::WebGl1, FILLS);
    assert_matches_mesa(Profile::WebGl1, WINDOW);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "overwrites the checked-in pictures"]
fn redraw_the_pictures_on_mesa() {
    for (name, draw) in [FILLS, PAINTS, LAYERS, EFFECTS, WINDOW] {
        let gl = Driver::mesa(WIDTH, HEIGHT);
        let renderer = unsafe { glow::HasContext::get_parameter_string(&*gl, glow::RENDERER) };
        save(&peer_picture(name, &renderer), &render(&gl, draw));
    }
}
