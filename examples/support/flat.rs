//! Flat shapes in pixels, with y upwards.

use std::f32::consts::TAU;

use glam::{Vec2, vec2};
use stencil_gl::{Buffer, Context, Program, gl};

use super::{HEIGHT, WIDTH, program, rgb};

pub struct Flat {
    program: Program,
    buffer: Buffer,
}

impl Flat {
    pub fn new(ctx: &mut Context) -> Self {
        let vertex = format!(
            "attribute vec2 position; void main() {{ gl_Position = vec4(position / vec2({WIDTH}, {HEIGHT}) * 2.0 - 1.0, 0, 1); }}"
        );
        let fragment = "uniform lowp vec3 color; void main() { gl_FragColor = vec4(color, 1); }";
        Self { program: program(ctx, &vertex, fragment, &["position"]), buffer: ctx.create_buffer() }
    }

    /// Draws a fan of triangles from the first point. That fills an outline if it is convex.
    pub fn fan(&self, ctx: &mut Context, points: &[Vec2], color: u32) {
        let points: Vec<[f32; 2]> = points.iter().map(|point| point.to_array()).collect();
        ctx.use_program(Some(self.program));
        ctx.bind_buffer(gl::ARRAY_BUFFER, Some(self.buffer));
        ctx.buffer_data(gl::ARRAY_BUFFER, bytemuck::cast_slice(&points), gl::STREAM_DRAW);
        ctx.vertex_attrib_pointer(0, 2, gl::FLOAT, false, 0, 0);
        ctx.enable_vertex_attrib_array(0);
        let location = ctx.get_uniform_location(self.program, "color");
        ctx.uniform3fv(location, &rgb(color));
        ctx.draw_arrays(gl::TRIANGLE_FAN, 0, points.len() as i32);
    }

    /// Covers everything with slanted stripes.
    pub fn stripes(&self, ctx: &mut Context, colors: &[u32]) {
        let top = HEIGHT as f32;
        for (left, &color) in (-400..WIDTH as i32).step_by(24).map(|left| left as f32).zip(colors.iter().cycle()) {
            self.fan(
                ctx,
                &[vec2(left, 0.0), vec2(left + 24.0, 0.0), vec2(left + 424.0, top), vec2(left + 400.0, top)],
                color,
            );
        }
    }
}

pub fn rectangle(left: f32, bottom: f32, right: f32, top: f32) -> Vec<Vec2> {
    vec![vec2(left, bottom), vec2(right, bottom), vec2(right, top), vec2(left, top)]
}

/// Joins every `step`th of `corners` points on a circle, starting at the top.
pub fn polygon(center: Vec2, radius: f32, corners: u32, step: u32) -> Vec<Vec2> {
    let corner = |index| center + Vec2::from_angle(TAU * (index * step) as f32 / corners as f32).perp() * radius;
    (0..corners).map(corner).collect()
}

pub fn circle(center: Vec2, radius: f32) -> Vec<Vec2> {
    polygon(center, radius, 96, 1)
}

/// A fan for a five-pointed star.
pub fn star(center: Vec2, radius: f32, angle: f32) -> Vec<Vec2> {
    let corner =
        |index: u32| Vec2::from_angle(angle + TAU * index as f32 / 10.0).perp() * [1.0, 0.48][index as usize % 2];
    [center].into_iter().chain((0..=10).map(|index| center + corner(index) * radius)).collect()
}
