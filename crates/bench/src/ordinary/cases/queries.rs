//! Questions to GL between draws. The answers colour the picture.

use glow::*;

use crate::ordinary::case::{Case, Draw};
use crate::ordinary::geometry::{SIDE, cell, color, square};
use crate::ordinary::kit::Gl;
use crate::ordinary::shader::Shader;

pub const CASES: &[Case] = &[
    Case::new("query/empty-binding", 10_000, "questions", |gl, count| ask(gl, count / 100, 100, empty_binding))
        .about("glGetIntegerv of a binding that is 0; a quad for every 100"),
    Case::new("query/save-state", 2000, "draws", |gl, count| ask(gl, count, 1, saved_state))
        .about("ask for the state that a library would restore, draw a quad"),
    Case::new("query/framebuffer-status", 2000, "draws", |gl, count| ask(gl, count, 1, framebuffer_status))
        .about("check the framebuffer's status, draw a quad"),
    Case::new("query/error", 2000, "draws", errors).about("draw a quad, with glGetError after each call"),
    Case::new("query/finished-timer", 200, "fills", finished_timer)
        .about("fill the picture, flush, poll the last frame's timer until it is available, read it"),
];

/// Draws `quads` quads, each after `questions` questions.
fn ask(gl: &Gl, quads: u32, questions: u32, question: fn(&Gl, u32) -> u32) -> Draw {
    let shader = Shader::solid(gl);
    gl.bind_unit_quad();
    gl.bind_buffer(ARRAY_BUFFER, None);
    Box::new(move |gl, _| {
        for index in 0..quads {
            let answers: u32 = (0..questions).map(|number| question(gl, number)).sum();
            shader.quad(gl, cell(index), color(index + answers));
        }
    })
}

fn empty_binding(gl: &Gl, number: u32) -> u32 {
    let names = [ARRAY_BUFFER_BINDING, ELEMENT_ARRAY_BUFFER_BINDING, TEXTURE_BINDING_2D, TEXTURE_BINDING_CUBE_MAP];
    gl.get_parameter_i32(names[number as usize % names.len()]) as u32
}

fn saved_state(gl: &Gl, _: u32) -> u32 {
    let mut viewport = [0; 4];
    gl.get_parameter_i32_slice(VIEWPORT, &mut viewport);
    let numbers = [ACTIVE_TEXTURE, BLEND_SRC_RGB, BLEND_DST_RGB, STENCIL_FUNC].map(|name| gl.get_parameter_i32(name));
    // Peers number their objects differently.
    let bound = [CURRENT_PROGRAM, FRAMEBUFFER_BINDING].map(|name| i32::from(gl.get_parameter_i32(name) != 0));
    let enabled = [BLEND, DITHER, SCISSOR_TEST].map(|name| i32::from(gl.is_enabled(name)));
    viewport.iter().chain(&numbers).chain(&bound).chain(&enabled).sum::<i32>() as u32
}

fn framebuffer_status(gl: &Gl, _: u32) -> u32 {
    gl.check_framebuffer_status(FRAMEBUFFER)
}

fn errors(gl: &Gl, count: u32) -> Draw {
    let shader = Shader::solid(gl);
    gl.bind_unit_quad();
    Box::new(move |gl, _| {
        let mut errors = 0;
        for index in 0..count {
            shader.set_place(gl, cell(index));
            errors |= gl.get_error();
            shader.set_value(gl, color(index + errors));
            errors |= gl.get_error();
            gl.draw_arrays(TRIANGLE_STRIP, 0, 4);
            errors |= gl.get_error();
        }
    })
}

/// A timer that is held up by later work shows as time spent polling.
fn finished_timer(gl: &Gl, fills: u32) -> Draw {
    let shader = Shader::solid(gl);
    gl.bind_unit_quad();
    let timer = gl.create_query();
    Box::new(move |gl, frame| {
        (0..fills).for_each(|index| shader.quad(gl, square([1, 1], SIDE), color(frame + index)));
        gl.flush();
        if frame > 0 {
            while gl.get_query_parameter_u32(timer, QUERY_RESULT_AVAILABLE) == 0 {}
            gl.get_query_parameter_u32(timer, QUERY_RESULT);
        }
        gl.begin_query(TIME_ELAPSED, timer);
        shader.quad(gl, cell(0), color(frame));
        gl.end_query(TIME_ELAPSED);
    })
}
