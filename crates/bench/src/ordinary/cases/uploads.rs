//! Whole images, in each format that a program may have them in.

use glow::*;

use crate::ordinary::case::{Case, Draw};
use crate::ordinary::geometry::{cell, noise, square, tile};
use crate::ordinary::kit::{Format, Gl, RGBA8};
use crate::ordinary::shader::{Shader, source};

const WIDTH: u32 = 1920;
const HALF_FLOAT_OES: u32 = 0x8D61;
const ETC1_RGB8_OES: u32 = 0x8D64;

/// A case that overwrites a texture 1920 texels wide, as a video does.
macro_rules! video {
    ($name:literal, $format:expr) => {
        Case::new(concat!("upload/", $name), 1080, "rows", |gl, rows| video(gl, rows, $format, false)).about(concat!(
            "overwrite a texture 1920 wide as ",
            $name,
            ", draw it"
        ))
    };
}

pub const CASES: &[Case] = &[
    video!("rgba", RGBA8),
    video!("rgb", Format(RGB, UNSIGNED_BYTE, 3)),
    video!("565", Format(RGB, UNSIGNED_SHORT_5_6_5, 2)).rounds_by(1),
    video!("4444", Format(RGBA, UNSIGNED_SHORT_4_4_4_4, 2)),
    video!("5551", Format(RGBA, UNSIGNED_SHORT_5_5_5_1, 2)).rounds_by(1),
    video!("luminance", Format(LUMINANCE, UNSIGNED_BYTE, 1)),
    video!("luminance-alpha", Format(LUMINANCE_ALPHA, UNSIGNED_BYTE, 2)),
    video!("alpha", Format(ALPHA, UNSIGNED_BYTE, 1)),
    video!("rgba-half", Format(RGBA, HALF_FLOAT_OES, 8)),
    video!("rgb-half", Format(RGB, HALF_FLOAT_OES, 6)),
    video!("luminance-float", Format(LUMINANCE, FLOAT, 4)),
    Case::new("upload/redefine", 1080, "rows", |gl, rows| video(gl, rows, RGBA8, true))
        .about("define an RGBA texture 1920 wide anew, draw it"),
    Case::new("upload/dxt1", 1080, "rows", |gl, rows| compressed(gl, rows, COMPRESSED_RGB_S3TC_DXT1_EXT))
        .about("define a DXT1 texture 1920 wide, draw it")
        .rounds_by(1),
    Case::new("upload/etc1", 1080, "rows", |gl, rows| compressed(gl, rows, ETC1_RGB8_OES))
        .about("define an ETC1 texture 1920 wide, draw it"),
    Case::new("upload/mip-chain", 20, "textures", |gl, count| mipmaps(gl, count, false))
        .about("create a texture of 256x256, define each level, draw it, delete it"),
    Case::new("upload/generate-mipmap", 20, "textures", |gl, count| mipmaps(gl, count, true))
        .about("create a texture of 256x256, generate its levels, draw it, delete it")
        .rounds_by(2),
    Case::new("upload/cube", 20, "cube maps", cubes)
        .about("create a cube map of 128x128, define each face, draw it, delete it"),
];

/// Noise; for floats, between 0.25 and 1.
fn texels(count: u32, Format(_, ty, bytes): Format, seed: u32) -> Vec<u8> {
    let len = count * bytes;
    match ty {
        HALF_FLOAT_OES => {
            noise(len / 2, seed).iter().flat_map(|&n| (0x3401 + u16::from(n) * 7).to_ne_bytes()).collect()
        }
        FLOAT => noise(len / 4, seed).iter().flat_map(|&n| (f32::from(n | 64) / 255.0).to_ne_bytes()).collect(),
        _ => noise(len, seed),
    }
}

fn video(gl: &Gl, rows: u32, format: Format, redefine: bool) -> Draw {
    let shader = Shader::textured(gl);
    gl.bind_unit_quad();
    let size = [WIDTH, rows];
    let images = [0, 1].map(|seed| texels(WIDTH * rows, format, seed));
    gl.texture(TEXTURE_2D);
    gl.image(TEXTURE_2D, 0, size, format, None);
    Box::new(move |gl, frame| {
        let image = &images[usize::from(frame % 3 == 0)];
        if redefine {
            gl.image(TEXTURE_2D, 0, size, format, Some(image));
        } else {
            gl.sub_image(TEXTURE_2D, [0, 0], size, format, image);
        }
        shader.show_all(gl, size);
    })
}

/// Blocks of noise that every decoder reads alike, but for how it widens a colour of 5 or 6 bits to 8.
pub fn blocks(count: u32, format: u32, seed: u32) -> Vec<u8> {
    let mut blocks = noise(count * 8, seed);
    for block in blocks.chunks_mut(8) {
        match format {
            // The differential mode has sums that may overflow.
            ETC1_RGB8_OES => block[3] &= !2,
            // Only the two end colours: how those between them round is open.
            _ => block[4..].iter_mut().for_each(|codes| *codes &= 0x55),
        }
    }
    blocks
}

fn compressed(gl: &Gl, rows: u32, format: u32) -> Draw {
    let shader = Shader::textured(gl);
    gl.bind_unit_quad();
    let images = [0, 1].map(|seed| blocks(WIDTH * rows / 16, format, seed));
    gl.texture(TEXTURE_2D);
    Box::new(move |gl, frame| {
        let image = &images[usize::from(frame % 3 == 0)];
        let len = image.len() as i32;
        gl.compressed_tex_image_2d(TEXTURE_2D, 0, format as i32, WIDTH as i32, rows as i32, 0, len, image);
        shader.show_all(gl, [WIDTH, rows]);
    })
}

fn mipmaps(gl: &Gl, count: u32, generate: bool) -> Draw {
    let shader = Shader::textured(gl);
    gl.bind_unit_quad();
    let texels = noise(2 * 256 * 256 * 4, 0);
    Box::new(move |gl, frame| {
        for index in 0..count {
            let from = |level: u32| Some(&texels[(frame + index + level) as usize % 1024 * 4..]);
            let texture = gl.square_texture(256, from(0));
            gl.tex_parameter_i32(TEXTURE_2D, TEXTURE_MIN_FILTER, NEAREST_MIPMAP_NEAREST as i32);
            if generate {
                gl.generate_mipmap(TEXTURE_2D);
            } else {
                (1..=8).for_each(|level| gl.image(TEXTURE_2D, level, [256 >> level; 2], RGBA8, from(level)));
            }
            // Half of level 2 each way.
            shader.quad(gl, square(tile(index, 32, 256), 32), [0.0, 0.0, 0.5, 0.5]);
            gl.delete_texture(texture);
        }
    })
}

fn cubes(gl: &Gl, count: u32) -> Draw {
    let shader = Shader::plain(gl, source!("cube.frag"));
    gl.bind_unit_quad();
    let texels = noise(2 * 128 * 128 * 4, 0);
    Box::new(move |gl, frame| {
        for index in 0..count {
            let texture = gl.texture(TEXTURE_CUBE_MAP);
            for face in 0..6 {
                let texels = &texels[(frame + index * 6 + face) as usize % 1024 * 4..];
                gl.image(TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, [128; 2], RGBA8, Some(texels));
            }
            for face in 0..6 {
                let mut direction = [1.0 / 128.0; 4];
                direction[face as usize / 2] = if face % 2 == 0 { 1.0 } else { -1.0 };
                shader.quad(gl, cell(index * 6 + face), direction);
            }
            gl.delete_texture(texture);
        }
    })
}
