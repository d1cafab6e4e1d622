//! Programs, uniforms and fixed state that change between draws.

use glow::*;

use crate::ordinary::case::{Case, Draw};
use crate::ordinary::geometry::{CELL, SIDE, cell, cell_corner, color, square};
use crate::ordinary::kit::Gl;
use crate::ordinary::shader::{Shader, source};

pub const CASES: &[Case] = &[
    Case::new("program/in-turn", 30, "programs", in_turn)
        .about("2,000 times: use the next program, draw a quad")
        .same_work(),
    Case::new("uniform/array-element", 200, "elements", |gl, count| palette(gl, count, false))
        .about("2,000 times: change one element of an array, draw a quad")
        .same_work(),
    Case::new("uniform/array-whole", 200, "elements", |gl, count| palette(gl, count, true))
        .about("2,000 times: change a whole array, draw a quad"),
    Case::new("uniform/locations", 200, "uniforms", locations)
        .about("10,000 times: look a uniform up by its name and set it; then draw")
        .same_work(),
    Case::new("state/blend", 2000, "draws", blend).about("change the blend function, draw a quad"),
    Case::new("state/scissor-viewport", 2000, "draws", scissor_and_viewport)
        .about("move the scissor and the viewport, draw a quad"),
    Case::new("state/redundant", 2000, "draws", redundant).about("set all state to what it is, draw a quad"),
    Case::new("state/flush", 200, "draws", flush).about("draw a quad, flush"),
];

fn in_turn(gl: &Gl, count: u32) -> Draw {
    gl.bind_unit_quad();
    let shader = |index| {
        let body = format!("gl_FragColor = vec4({index}.0 / 255.0, value.gba);");
        Shader::plain(gl, &format!("uniform highp vec4 value; void main() {{ {body} }}"))
    };
    let shaders: Vec<_> = (0..count).map(shader).collect();
    Box::new(move |gl, frame| {
        for (index, shader) in (0..2000).zip(shaders.iter().cycle()) {
            shader.bind(gl);
            shader.quad(gl, cell(index), color(frame + index));
        }
    })
}

fn palette(gl: &Gl, count: u32, whole: bool) -> Draw {
    gl.bind_unit_quad();
    let vertex = format!("#define COUNT {count}\n{}", source!("palette.vert"));
    let shader = Shader::new(gl, &vertex, source!("colored.frag"));
    let elements: Vec<_> = (0..count).map(|index| shader.location(gl, &format!("palette[{index}]"))).collect();
    let colors: Vec<_> = (0..count + 2000).map(color).collect();
    Box::new(move |gl, frame| {
        for index in 0..2000 {
            let element = index % count;
            let colors = &colors[(frame + index) as usize % 2000..];
            if whole {
                gl.uniform_4_f32_slice(elements[0].as_ref(), colors[..count as usize].as_flattened());
            } else {
                gl.uniform_4_f32_slice(elements[element as usize].as_ref(), &colors[0]);
            }
            shader.quad(gl, cell(index), [element as f32; 4]);
        }
    })
}

/// The colour is the sum of all uniforms, of which one is not zero.
fn locations(gl: &Gl, count: u32) -> Draw {
    gl.bind_unit_quad();
    let names: Vec<_> = (0..count).map(|index| format!("material_parameter_{index}")).collect();
    let source =
        format!("uniform highp vec4 {}; void main() {{ gl_FragColor = {}; }}", names.join(","), names.join("+"));
    let shader = Shader::plain(gl, &source);
    Box::new(move |gl, frame| {
        for (index, name) in (0..10_000).zip(names.iter().cycle()) {
            let value = if index % count == frame % count { color(frame) } else { [0.0; 4] };
            gl.uniform_4_f32_slice(shader.location(gl, name).as_ref(), &value);
        }
        shader.quad(gl, cell(0), [0.0; 4]);
    })
}

/// Draws `count` quads, each after `before`.
fn quads_after(gl: &Gl, count: u32, before: impl Fn(&Gl, &Shader, u32) + 'static) -> Draw {
    let shader = Shader::solid(gl);
    gl.bind_unit_quad();
    Box::new(move |gl, frame| {
        for index in 0..count {
            before(gl, &shader, index);
            shader.quad(gl, cell(index), color(frame + index));
        }
    })
}

fn blend(gl: &Gl, count: u32) -> Draw {
    gl.enable(BLEND);
    quads_after(gl, count, |gl, _, index| {
        let (source, destination) = [(SRC_ALPHA, ONE_MINUS_SRC_ALPHA), (ONE, ONE), (ZERO, ONE)][index as usize % 3];
        gl.blend_func(source, destination);
    })
}

fn scissor_and_viewport(gl: &Gl, count: u32) -> Draw {
    let shader = Shader::solid(gl);
    gl.bind_unit_quad();
    Box::new(move |gl, frame| {
        gl.enable(SCISSOR_TEST);
        for index in 0..count {
            let [x, y] = cell_corner(index);
            gl.viewport(x as i32, y as i32, CELL as i32, CELL as i32);
            gl.scissor_square([x + 1, y + 1], CELL);
            shader.quad(gl, square([0, 0], SIDE), color(frame + index));
        }
        gl.disable(SCISSOR_TEST);
    })
}

fn redundant(gl: &Gl, count: u32) -> Draw {
    let texture = gl.square_texture(CELL, None);
    quads_after(gl, count, move |gl, shader, _| {
        gl.bind_picture();
        gl.viewport(0, 0, SIDE as i32, SIDE as i32);
        shader.bind(gl);
        gl.bind_texture(TEXTURE_2D, Some(texture));
        gl.tex_parameter_i32(TEXTURE_2D, TEXTURE_MIN_FILTER, NEAREST as i32);
        gl.point_layout();
        gl.enable(BLEND);
        gl.blend_func(ONE, ONE);
        gl.disable(DEPTH_TEST);
        gl.color_mask(true, true, true, true);
    })
}

fn flush(gl: &Gl, count: u32) -> Draw {
    quads_after(gl, count, |gl, _, _| gl.flush())
}
