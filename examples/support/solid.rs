//! Solid shapes with flat faces, lit by one lamp. A point with `w` = 0 lies at infinity.

use std::f32::consts::TAU;

use glam::{Mat4, Vec3, Vec4, vec3, vec4};
use stencil_gl::{Buffer, Context, Program, gl};

use super::{HEIGHT, WIDTH, program, rgb};

/// Counter-clockwise, seen from outside.
pub type Triangle = [Vec4; 3];

const VERTEX: &str = "attribute vec4 position; attribute vec3 normal; uniform mat4 camera; varying vec3 place, facing;
    void main() { gl_Position = camera * position; place = position.xyz; facing = normal; }";
const FRAGMENT: &str = "precision highp float; uniform vec3 color, lamp, light, ambient; varying vec3 place, facing;
    void main() {
        vec3 way = lamp - place;
        float strength = max(dot(facing, normalize(way)), 0.0) / (0.6 + 0.012 * dot(way, way));
        gl_FragColor = vec4(color * (ambient + light * strength), 1);
    }";

pub struct Solid {
    program: Program,
    buffer: Buffer,
    pub camera: Mat4,
    pub lamp: Vec3,
    pub light: u32,
    pub ambient: u32,
}

impl Solid {
    /// Looks from `eye` at `center`, with no far plane.
    pub fn new(ctx: &mut Context, eye: Vec3, center: Vec3) -> Self {
        let (focal, near, slack) = (2.8, 0.5, 1e-5);
        let across = focal * HEIGHT as f32 / WIDTH as f32;
        let lens = Mat4::from_cols(
            Vec4::X * across,
            Vec4::Y * focal,
            vec4(0.0, 0.0, slack - 1.0, -1.0),
            Vec4::Z * (slack - 2.0) * near,
        );
        let back = (eye - center).normalize();
        let right = Vec3::Y.cross(back).normalize();
        let stance =
            Mat4::from_cols(right.extend(0.0), back.cross(right).extend(0.0), back.extend(0.0), eye.extend(1.0));
        let (program, buffer) = (program(ctx, VERTEX, FRAGMENT, &["position", "normal"]), ctx.create_buffer());
        Self {
            program,
            buffer,
            camera: lens * stance.inverse(),
            lamp: vec3(3.0, 6.0, 5.0),
            light: 0xD8D8D8,
            ambient: 0x505060,
        }
    }

    pub fn draw(&self, ctx: &mut Context, triangles: &[Triangle], color: u32) {
        let vertex = |point: Vec4, normal: Vec3| point.to_array().into_iter().chain(normal.to_array());
        let floats =
            triangles.iter().flat_map(|triangle| triangle.map(|point| vertex(point, normal(triangle)))).flatten();
        ctx.use_program(Some(self.program));
        ctx.bind_buffer(gl::ARRAY_BUFFER, Some(self.buffer));
        ctx.buffer_data(gl::ARRAY_BUFFER, bytemuck::cast_slice(&floats.collect::<Vec<f32>>()), gl::STREAM_DRAW);
        for (location, size, offset) in [(0, 4, 0), (1, 3, 16)] {
            ctx.vertex_attrib_pointer(location, size, gl::FLOAT, false, 28, offset);
            ctx.enable_vertex_attrib_array(location);
        }
        let camera = ctx.get_uniform_location(self.program, "camera");
        ctx.uniform_matrix4fv(camera, false, &self.camera.to_cols_array());
        for (name, value) in [
            ("color", rgb(color)),
            ("lamp", self.lamp.into()),
            ("light", rgb(self.light)),
            ("ambient", rgb(self.ambient)),
        ] {
            let location = ctx.get_uniform_location(self.program, name);
            ctx.uniform3fv(location, &value);
        }
        ctx.draw_arrays(gl::TRIANGLES, 0, 3 * triangles.len() as i32);
    }
}

pub fn normal([a, b, c]: &Triangle) -> Vec3 {
    (*b - *a).truncate().cross((*c - *a).truncate()).normalize_or_zero()
}

/// Turns a profile of (radius, height) points about the y axis, in `sides` steps, and puts it in its `place`.
pub fn lathe(profile: &[(f32, f32)], sides: u32, place: Mat4) -> Vec<Triangle> {
    let point = |(radius, height): (f32, f32), side: u32| {
        let (sin, cos) = (TAU * (side % sides) as f32 / sides as f32).sin_cos();
        place * vec4(radius * sin, height, radius * cos, 1.0)
    };
    let quads = profile.windows(2).flat_map(|edge| {
        (0..sides).map(move |side| {
            [point(edge[0], side), point(edge[0], side + 1), point(edge[1], side + 1), point(edge[1], side)]
        })
    });
    quads.flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]).filter(|triangle| normal(triangle) != Vec3::ZERO).collect()
}

/// A ring that stands on its rim at (`x`, `z`), with a tube of radius `thickness`.
pub fn ring(x: f32, z: f32, thickness: f32) -> Vec<Triangle> {
    let around = (0..=16).map(|step| (TAU * (step % 16) as f32 / 16.0).sin_cos());
    let profile: Vec<_> = around.map(|(sin, cos)| (1.0 + thickness * cos, thickness * sin)).collect();
    let upright = Mat4::from_rotation_y(0.5) * Mat4::from_rotation_x(TAU / 4.0);
    lathe(&profile, 40, Mat4::from_translation(vec3(x, 1.35, z)) * upright)
}

/// A closed prism or cone that stands at (`x`, `z`).
pub fn post(x: f32, z: f32, sides: u32, [bottom, top]: [f32; 2], height: f32) -> Vec<Triangle> {
    let place = Mat4::from_translation(vec3(x, 0.0, z)) * Mat4::from_rotation_y(0.4);
    lathe(&[(0.0, 0.0), (bottom, 0.0), (top, height), (0.0, height)], sides, place)
}

/// A disc on the ground that faces up.
pub fn disc(radius: f32) -> Vec<Triangle> {
    lathe(&[(radius, 0.0), (0.0, 0.0)], 96, Mat4::IDENTITY)
}
