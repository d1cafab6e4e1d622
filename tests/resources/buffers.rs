//! A draw sees a buffer as it was at the call, whichever way its bytes take to the GPU.

use stencil_gl::{Context, Profile, gl};

use crate::common::*;

const SIDE: i32 = 32;

/// Shows its `value` in the pixel that the viewport is.
const VERTEX: &str = "attribute vec4 position; varying vec4 color;
    void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1.0; color = position; }";
const FRAGMENT: &str = "precision highp float; varying vec4 color; void main() { gl_FragColor = color; }";

/// A GL buffer beside a plain copy of what it must hold, and the picture that the draws must give.
struct Run {
    ctx: Context,
    random: fastrand::Rng,
    bytes: Vec<u8>,
    expected: Vec<[u8; 4]>,
}

impl Run {
    fn new(seed: u64, budget: u64) -> Self {
        let mut ctx = build(Context::builder(SIDE as u32, SIDE as u32).profile(Profile::Gles2).memory_budget(budget));
        program(&mut ctx, VERTEX, FRAGMENT);
        attribute(&mut ctx, 0, 4, &[]);
        let indices = ctx.create_buffer();
        ctx.bind_buffer(gl::ELEMENT_ARRAY_BUFFER, Some(indices));
        let mut run = Self { ctx, random: fastrand::Rng::with_seed(seed), bytes: Vec::new(), expected: Vec::new() };
        run.replace();
        run
    }

    fn noise(&mut self, len: usize) -> Vec<u8> {
        let mut bytes = vec![0; len];
        self.random.fill(&mut bytes);
        bytes
    }

    /// Lengths on each side of the sizes at which the library changes its ways.
    fn replace(&mut self) {
        let other = self.random.choice([61, 1_000, 1_030, 20_001, 300_002]).unwrap();
        let len = if self.bytes.is_empty() || self.random.bool() { other } else { self.bytes.len() };
        if self.random.bool() {
            self.bytes = vec![0; len];
            self.ctx.buffer_data_size(gl::ARRAY_BUFFER, len as i64, gl::DYNAMIC_DRAW);
        } else {
            self.bytes = self.noise(len);
            self.ctx.buffer_data(gl::ARRAY_BUFFER, &self.bytes, gl::DYNAMIC_DRAW);
        }
    }

    /// Often near one of a few places, so that writes and draws meet.
    fn place(&mut self, end: usize) -> usize {
        let near = end * self.random.usize(..4) / 3;
        near.saturating_sub(self.random.usize(..64)).min(end)
    }

    fn write(&mut self) {
        let most = self.random.choice([3, 40, 40, 5_000, 280_000]).unwrap();
        let len = self.random.usize(1..=most.min(self.bytes.len()));
        let offset = self.place(self.bytes.len() - len);
        let data = self.noise(len);
        self.ctx.buffer_sub_data(gl::ARRAY_BUFFER, offset as i64, &data);
        self.bytes[offset..][..len].copy_from_slice(&data);
    }

    /// The last point of a draw is the one that stays.
    fn draw(&mut self) {
        let size = self.random.usize(3..=4);
        let stride = self.random.choice([size, 4, 7, 8]).unwrap();
        let offset = self.random.usize(..5);
        let last = self.place((self.bytes.len() - offset - size) / stride);
        let most = self.random.choice([1, 20, 400, 6_000]).unwrap();
        let count = self.random.usize(1..=most.min(last + 1));
        let first = last + 1 - count;
        let at = self.expected.len() as i32;
        self.ctx.viewport(at % SIDE, at / SIDE, 1, 1);
        self.ctx.vertex_attrib_pointer(0, size as i32, gl::UNSIGNED_BYTE, true, stride as i32, offset as i64);
        if self.random.u8(..4) == 0 {
            let indices = [first as u32, last as u32];
            self.ctx.buffer_data(gl::ELEMENT_ARRAY_BUFFER, bytemuck::cast_slice(&indices), gl::STREAM_DRAW);
            self.ctx.draw_elements(gl::POINTS, 2, gl::UNSIGNED_INT, 0);
        } else {
            self.ctx.draw_arrays(gl::POINTS, first as i32, count as i32);
        }
        let mut color = [255; 4];
        color[..size].copy_from_slice(&self.bytes[offset + last * stride..][..size]);
        self.expected.push(color);
    }
}

#[test]
fn draws_among_random_writes_see_what_a_plain_array_would_hold() {
    // The small budget leaves no room for a mirror or a repacked copy of the largest buffer.
    for (seed, budget) in [(1, u64::MAX), (2, u64::MAX), (3, u64::MAX), (4, 400_000)] {
        let mut run = Run::new(seed, budget);
        while run.expected.len() < 600 {
            match run.random.u8(..100) {
                0..3 => run.replace(),
                3..6 => run.ctx.flush(),
                6..50 => run.write(),
                _ => run.draw(),
            }
        }
        assert_no_error(&mut run.ctx);
        let picture = pixels(&mut run.ctx, SIDE, SIDE);
        for (draw, (actual, expected)) in picture.iter().zip(&run.expected).enumerate() {
            assert_eq!(actual, expected, "draw {draw} of seed {seed}");
        }
    }
}

#[test]
fn small_changes_between_draws_leave_the_pass_open() {
    let mut ctx = webgl(4, 4);
    program(&mut ctx, VERTEX, FRAGMENT);
    attribute(&mut ctx, 0, 4, &vec![0.0; 1 << 20]);
    ctx.draw_arrays(gl::POINTS, 0, 1);
    ctx.finish();
    let before = ctx.stats().render_passes;
    for round in 0..50 {
        if round % 10 == 0 {
            ctx.buffer_data_size(gl::ARRAY_BUFFER, 4 << 20, gl::DYNAMIC_DRAW);
        }
        ctx.buffer_sub_data(gl::ARRAY_BUFFER, 0, bytemuck::cast_slice(&[round as f32 / 255.0, 0.0, 0.0, 1.0]));
        ctx.viewport(0, 0, 1, 1);
        ctx.draw_arrays(gl::POINTS, 0, 1);
    }
    assert_eq!(pixel(&mut ctx, 0, 0), [49, 0, 0, 255]);
    assert_eq!(ctx.stats().render_passes, before + 1);
}
