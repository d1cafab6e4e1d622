//! Small changes to textures that are in use, and many textures.

use glow::*;

use super::uploads::blocks;
use crate::ordinary::case::{Case, Draw};
use crate::ordinary::geometry::{CELL, SIDE, cell, color, noise, side_of, square, tile};
use crate::ordinary::kit::{Format, Gl, RGBA8};
use crate::ordinary::shader::Shader;

const GLYPH: u32 = 16;
const ALPHA8: Format = Format(ALPHA, UNSIGNED_BYTE, 1);

pub const CASES: &[Case] = &[
    Case::new("texture/atlas", 512 * 512, "texels", |gl, size| atlas(gl, size, RGBA8, 1))
        .about("100 times: add a glyph of 16x16 to an atlas, draw it")
        .same_work(),
    Case::new("texture/atlas-large", 2048 * 2048, "texels", |gl, size| atlas(gl, size, RGBA8, 1))
        .about("100 times: add a glyph of 16x16 to a large atlas, draw it")
        .same_work(),
    Case::new("texture/atlas-alpha", 1024 * 1024, "texels", |gl, size| atlas(gl, size, ALPHA8, 1))
        .about("100 times: add a glyph of 16x16 to an ALPHA atlas, draw it")
        .same_work(),
    Case::new("texture/overwrite", 2048 * 2048, "texels", |gl, size| atlas(gl, size, RGBA8, 0))
        .about("100 times: overwrite the 16x16 texels that the last draw read, draw them")
        .same_work(),
    Case::new("texture/atlas-dxt1", 2048 * 2048, "texels", compressed_atlas)
        .about("100 times: add a tile of 16x16 to a DXT1 atlas, draw it")
        .rounds_by(1)
        .same_work(),
    Case::new("texture/copy-part", 2048 * 2048, "texels", copy_part)
        .about("50 times: draw, copy 16x16 pixels into a texture, draw them")
        .same_work(),
    Case::new("texture/copy-whole", 20, "copies", copy_whole)
        .about("draw, define an RGB texture as a copy of the picture, draw a part of it"),
    Case::new("texture/in-turn", 1100, "textures", in_turn).about("bind a texture, draw a quad"),
    Case::new("texture/in-turn-many", 5000, "textures", in_turn).about("bind a texture, draw a quad"),
    Case::new("texture/parameters", 2000, "draws", parameters).about("change a texture's wrap mode, draw a quad"),
    Case::new("texture/churn", 500, "textures", churn).about("create a small texture, draw it, delete it"),
];

fn bind_textured_quad(gl: &Gl) -> Shader {
    gl.bind_unit_quad();
    Shader::textured(gl)
}

fn glyph_place(index: u32) -> [f32; 4] {
    square(tile(index, GLYPH, SIDE), GLYPH)
}

/// Each glyph lies `step` tiles after the last.
fn atlas(gl: &Gl, texels: u32, format: Format, step: u32) -> Draw {
    let shader = bind_textured_quad(gl);
    let side = side_of(texels);
    let noise = noise(side * side * 4, 0);
    gl.texture(TEXTURE_2D);
    gl.image(TEXTURE_2D, 0, [side; 2], format, Some(&noise));
    Box::new(move |gl, frame| {
        for index in 0..100 {
            let corner = tile((frame * 100 + index) * step, GLYPH, side);
            gl.sub_image(TEXTURE_2D, corner, [GLYPH; 2], format, &noise[(frame + index) as usize % 1024 * 4..]);
            shader.show(gl, glyph_place(index), corner, side);
        }
    })
}

fn compressed_atlas(gl: &Gl, texels: u32) -> Draw {
    const FORMAT: u32 = COMPRESSED_RGB_S3TC_DXT1_EXT;
    let shader = bind_textured_quad(gl);
    let side = side_of(texels);
    let blocks = blocks(side * side / 16, FORMAT, 0);
    gl.texture(TEXTURE_2D);
    gl.compressed_tex_image_2d(TEXTURE_2D, 0, FORMAT as i32, side as i32, side as i32, 0, blocks.len() as i32, &blocks);
    Box::new(move |gl, frame| {
        for index in 0..100 {
            let corner @ [x, y] = tile(frame * 100 + index, GLYPH, side);
            let data = CompressedPixelUnpackData::Slice(&blocks[(frame + index) as usize % 1024 * 8..][..128]);
            gl.compressed_tex_sub_image_2d(TEXTURE_2D, 0, x as i32, y as i32, 16, 16, FORMAT, data);
            shader.show(gl, glyph_place(index), corner, side);
        }
    })
}

fn copy_part(gl: &Gl, texels: u32) -> Draw {
    let solid = Shader::solid(gl);
    let textured = bind_textured_quad(gl);
    let side = side_of(texels);
    gl.square_texture(side, Some(&noise(side * side * 4, 0)));
    Box::new(move |gl, frame| {
        for index in 0..50 {
            solid.bind(gl);
            solid.quad(gl, cell(index % 4), color(frame + index));
            let corner @ [x, y] = tile(index, GLYPH, side);
            gl.copy_tex_sub_image_2d(TEXTURE_2D, 0, x as i32, y as i32, 0, 0, 16, 16);
            textured.bind(gl);
            textured.show(gl, glyph_place(index + 1), corner, side);
        }
    })
}

fn copy_whole(gl: &Gl, count: u32) -> Draw {
    let solid = Shader::solid(gl);
    let textured = bind_textured_quad(gl);
    gl.texture(TEXTURE_2D);
    Box::new(move |gl, frame| {
        for index in 0..count {
            solid.bind(gl);
            solid.quad(gl, cell(index % 4), color(frame + index));
            gl.copy_tex_image_2d(TEXTURE_2D, 0, RGB, 0, 0, SIDE as i32, SIDE as i32, 0);
            textured.bind(gl);
            textured.show(gl, glyph_place(index + 1), [0, 0], SIDE);
        }
    })
}

fn cell_texture(gl: &Gl, seed: u32) -> Texture {
    gl.square_texture(CELL, Some(&noise(CELL * CELL * 4, seed)))
}

fn in_turn(gl: &Gl, count: u32) -> Draw {
    let shader = bind_textured_quad(gl);
    let textures: Vec<_> = (0..count).map(|seed| cell_texture(gl, seed)).collect();
    Box::new(move |gl, _| {
        for (index, &texture) in (0..).zip(&textures) {
            gl.bind_texture(TEXTURE_2D, Some(texture));
            shader.show(gl, cell(index), [0, 0], CELL);
        }
    })
}

fn parameters(gl: &Gl, count: u32) -> Draw {
    let shader = bind_textured_quad(gl);
    cell_texture(gl, 0);
    Box::new(move |gl, _| {
        for (index, wrap) in (0..count).zip([REPEAT, CLAMP_TO_EDGE, MIRRORED_REPEAT].into_iter().cycle()) {
            gl.tex_parameter_i32(TEXTURE_2D, TEXTURE_WRAP_S, wrap as i32);
            shader.show(gl, cell(index), [2, 0], CELL);
        }
    })
}

fn churn(gl: &Gl, count: u32) -> Draw {
    let shader = bind_textured_quad(gl);
    Box::new(move |gl, frame| {
        for index in 0..count {
            let texture = cell_texture(gl, frame + index);
            shader.show(gl, cell(index), [0, 0], CELL);
            gl.delete_texture(texture);
        }
    })
}
