//! Drawing into textures, and reading back.

use glow::*;

use crate::ordinary::case::{Case, Draw};
use crate::ordinary::geometry::{CELL, SIDE, cell, cell_corner, color, side_of, square, to_floats};
use crate::ordinary::kit::{Format, Gl, Target};
use crate::ordinary::shader::{Shader, source};

pub const CASES: &[Case] = &[
    Case::new("framebuffer/skipped-sampler", 1024 * 1024, "pixels", skipped_sampler)
        .about("50 draws into a texture that is bound to a sampler that the shader skips")
        .same_work(),
    Case::new("framebuffer/sample-depth", 1024 * 1024, "pixels", sample_depth)
        .about("50 draws that sample the attached depth texture, which they test and do not write")
        .same_work(),
    Case::new("framebuffer/ping-pong", 300, "passes", ping_pong).about("draw one of two small targets into the other"),
    Case::new("framebuffer/switch", 2048 * 2048, "pixels", switch)
        .about("50 times: draw a quad into a target, draw that quad into the picture")
        .same_work(),
    Case::new("framebuffer/many", 500, "targets", |gl, count| many(gl, count, false))
        .about("draw into each small target, then draw them all"),
    Case::new("framebuffer/reattach", 500, "textures", |gl, count| many(gl, count, true))
        .about("attach each small texture to one framebuffer and draw into it, then draw them all"),
    Case::new("framebuffer/churn", 200, "targets", churn)
        .about("create a small target, draw into it, draw it, delete it"),
    Case::new("read/pixel", 2048 * 2048, "pixels", read_pixel)
        .about("10 times: draw a quad into a target, read one pixel")
        .same_work(),
    Case::new("read/multisampled-pixel", 2048 * 2048, "pixels", |gl, _| pick(gl, None, 2))
        .about("twice: draw a quad into a multisampled drawing buffer, read one pixel")
        .multisampled()
        .same_work(),
    Case::new("read/whole", 2048 * 2048, "pixels", read_whole).about("draw a quad into a target, read all of it"),
];

/// A solid and a textured shader, with the unit quad bound.
fn shaders(gl: &Gl) -> (Shader, Shader) {
    gl.bind_unit_quad();
    (Shader::solid(gl), Shader::textured(gl))
}

/// Draws a target's lower left corner into the picture.
fn present(gl: &Gl, textured: &Shader, target: Target) {
    gl.bind_picture();
    gl.bind_texture(TEXTURE_2D, Some(target.texture));
    textured.bind(gl);
    textured.show(gl, square([0, 0], target.side.min(SIDE)), [0, 0], target.side);
}

fn skipped_sampler(gl: &Gl, pixels: u32) -> Draw {
    let (_, textured) = shaders(gl);
    let optional = Shader::plain(gl, source!("optional.frag"));
    let target = gl.target(side_of(pixels));
    Box::new(move |gl, frame| {
        gl.bind_target(target);
        optional.bind(gl);
        (0..50).for_each(|index| optional.quad(gl, cell(index), color(frame + index)));
        present(gl, &textured, target);
    })
}

fn sample_depth(gl: &Gl, pixels: u32) -> Draw {
    let (_, textured) = shaders(gl);
    let gray = Shader::plain(gl, source!("depth.frag"));
    let target = gl.target(side_of(pixels));
    let depth = gl.texture(TEXTURE_2D);
    gl.image(TEXTURE_2D, 0, [target.side; 2], Format(DEPTH_COMPONENT, UNSIGNED_SHORT, 2), None);
    gl.attach(DEPTH_ATTACHMENT, depth);
    gl.clear(DEPTH_BUFFER_BIT);
    gl.enable(SCISSOR_TEST);
    for index in 0..64 {
        gl.scissor_square(cell_corner(index), CELL);
        gl.clear_depth_f32((index * 4 + 2) as f32 / 255.0);
        gl.clear(DEPTH_BUFFER_BIT);
    }
    gl.disable(SCISSOR_TEST);
    gl.depth_mask(false);
    Box::new(move |gl, frame| {
        gl.bind_target(target);
        gl.bind_texture(TEXTURE_2D, Some(depth));
        gl.enable(DEPTH_TEST);
        gray.bind(gl);
        (0..50).for_each(|index| gray.show(gl, cell(index), cell_corner((frame + index) % 64), target.side));
        gl.disable(DEPTH_TEST);
        present(gl, &textured, target);
    })
}

fn ping_pong(gl: &Gl, passes: u32) -> Draw {
    let (solid, textured) = shaders(gl);
    let mut targets = [gl.target(32), gl.target(32)];
    Box::new(move |gl, frame| {
        for pass in 0..passes {
            let [from, to] = targets;
            gl.bind_target(to);
            gl.bind_texture(TEXTURE_2D, Some(from.texture));
            textured.bind(gl);
            textured.show(gl, square([1, 1], 32), [0, 0], 32);
            solid.bind(gl);
            solid.quad(gl, cell(0), color(frame + pass));
            targets.reverse();
        }
        present(gl, &textured, targets[0]);
    })
}

fn switch(gl: &Gl, pixels: u32) -> Draw {
    let (solid, textured) = shaders(gl);
    let target = gl.target(side_of(pixels));
    Box::new(move |gl, frame| {
        for index in 0..50 {
            gl.bind_target(target);
            solid.bind(gl);
            solid.quad(gl, cell(0), color(frame + index));
            gl.bind_picture();
            textured.bind(gl);
            textured.show(gl, cell(index), [0, 0], target.side);
        }
    })
}

fn many(gl: &Gl, count: u32, reattach: bool) -> Draw {
    let (solid, textured) = shaders(gl);
    let targets: Vec<_> = (0..count).map(|_| gl.target(16)).collect();
    Box::new(move |gl, frame| {
        solid.bind(gl);
        gl.bind_target(targets[0]);
        for (index, &target) in (0..).zip(&targets) {
            if reattach {
                gl.attach(COLOR_ATTACHMENT0, target.texture);
            } else {
                gl.bind_target(target);
            }
            solid.quad(gl, cell(0), color(frame + index));
        }
        gl.bind_picture();
        textured.bind(gl);
        for (index, target) in (0..).zip(&targets) {
            gl.bind_texture(TEXTURE_2D, Some(target.texture));
            textured.show(gl, cell(index), [0, 0], target.side);
        }
    })
}

fn churn(gl: &Gl, count: u32) -> Draw {
    let (solid, textured) = shaders(gl);
    Box::new(move |gl, frame| {
        for index in 0..count {
            let target = gl.target(16);
            solid.bind(gl);
            solid.quad(gl, cell(0), color(frame + index));
            gl.bind_picture();
            textured.bind(gl);
            textured.show(gl, cell(index), [0, 0], target.side);
            gl.delete_framebuffer(target.framebuffer);
            gl.delete_texture(target.texture);
        }
    })
}

fn read_pixel(gl: &Gl, pixels: u32) -> Draw {
    pick(gl, Some(gl.target(side_of(pixels)).framebuffer), 10)
}

/// Reads pixels of a framebuffer one by one, and paints them in the picture.
fn pick(gl: &Gl, framebuffer: Option<Framebuffer>, reads: u32) -> Draw {
    gl.bind_unit_quad();
    let solid = Shader::solid(gl);
    Box::new(move |gl, frame| {
        gl.bind_framebuffer(FRAMEBUFFER, framebuffer);
        let read = |index| {
            solid.quad(gl, cell(index), color(frame + index));
            let mut pixel = [0; 4];
            gl.read(cell_corner(index).map(|at| at + 1), 1, &mut pixel);
            pixel
        };
        let picked: Vec<_> = (0..reads).map(read).collect();
        gl.bind_picture();
        (0..).zip(picked).for_each(|(index, pixel)| solid.quad(gl, cell(index), to_floats(pixel)));
    })
}

fn read_whole(gl: &Gl, pixels: u32) -> Draw {
    gl.bind_unit_quad();
    let solid = Shader::solid(gl);
    let target = gl.target(side_of(pixels));
    let mut read = vec![[0; 4]; target.side.pow(2) as usize];
    Box::new(move |gl, frame| {
        gl.bind_target(target);
        solid.quad(gl, cell(0), color(frame));
        gl.read([0, 0], target.side, read.as_flattened_mut());
        gl.bind_picture();
        solid.quad(gl, cell(0), to_floats(read[0]));
        solid.quad(gl, cell(1), to_floats(read[read.len() - 1]));
    })
}
