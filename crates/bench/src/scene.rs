//! The frames as plain data, so that the GL program and the hand-written wgpu draw the same thing.
//!
//! Positions lie on pixel corners and colours on 8-bit steps: no rounding rule decides a pixel.

use bytemuck::{Pod, Zeroable};
use fastrand::Rng;

use crate::Result;
use crate::workload::Workload;

/// The width and height of the picture.
pub const SIZE: u32 = 512;
pub const PICTURE_BYTES: usize = (SIZE * SIZE * 4) as usize;
/// Every frame starts from this stencil value, which is in the middle of the references.
pub const STENCIL_CLEAR: u8 = 4;
/// The triangle strip that most workloads draw.
pub const UNIT_QUAD: [[f32; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]];

/// A workload that is set up on a peer.
pub trait Frame {
    /// Draws a frame and reads it back as RGBA, bottom row first.
    fn draw(&mut self, pixels: &mut [u8]) -> Result<()>;
    fn renderer(&self) -> String;
}

/// Indices into the eight comparisons and the eight operations.
#[derive(Clone, Copy)]
pub struct StencilState {
    pub compare: usize,
    pub fail: usize,
    pub pass: usize,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct QuadUniforms {
    /// The lower left corner and the size, in clip space.
    pub rect: [f32; 4],
    pub color: [f32; 4],
}

pub struct Quad {
    pub state: usize,
    pub reference: u8,
    pub uniforms: QuadUniforms,
}

pub struct Quads {
    pub states: Vec<StencilState>,
    /// Drawn once, before any frame is measured.
    pub first: Quad,
    pub draws: Vec<Quad>,
}

impl Quads {
    pub fn of(workload: Workload) -> Self {
        let mut rng = Rng::with_seed(1);
        let (count, side, state_count) = match workload {
            Workload::Scale => (100_000, 4, 1),
            Workload::States => (10_000, 4, 64),
            Workload::Fill => (100, SIZE, 1),
            Workload::Cold => (128, 4, 129),
            _ => (10_000, 4, 1),
        };
        // Few draws crowd into a corner, so that they still meet each other's stencil values.
        let cells = (count as f32 / 2.0).sqrt().min(64.0) as u32;
        let states = stencil_states(state_count, &mut rng);
        let mut quad = |index: usize| {
            let mut place = || rng.u32(..cells) * 8 % (SIZE - side + 1);
            let rect = clip_rect(place(), place(), side);
            Quad {
                state: index % state_count,
                reference: (index % 7 + 1) as u8,
                uniforms: QuadUniforms { rect, color: color(&mut rng).map(|channel| f32::from(channel) / 255.0) },
            }
        };
        Self { states, first: quad(0), draws: (1..=count).map(quad).collect() }
    }
}

/// One state is "at least the reference, then replace"; more are a random choice out of all 512.
fn stencil_states(count: usize, rng: &mut Rng) -> Vec<StencilState> {
    let state = |code: usize| StencilState { compare: code >> 6, fail: code >> 3 & 7, pass: code & 7 };
    if count == 1 {
        return vec![state(0o602)];
    }
    let mut all: Vec<_> = (0..512).map(state).collect();
    rng.shuffle(&mut all);
    all.truncate(count);
    all
}

fn clip_rect(x: u32, y: u32, side: u32) -> [f32; 4] {
    let length = |pixels: u32| pixels as f32 * 2.0 / SIZE as f32;
    [length(x) - 1.0, length(y) - 1.0, length(side), length(side)]
}

fn anywhere(side: u32, rng: &mut Rng) -> [f32; 4] {
    clip_rect(rng.u32(..=SIZE - side), rng.u32(..=SIZE - side), side)
}

pub fn color(rng: &mut Rng) -> [u8; 4] {
    [rng.u8(..), rng.u8(..), rng.u8(..), 255]
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct SpriteVertex {
    pub position: [f32; 2],
    pub color: [u8; 4],
}

/// The size of the one buffer that every sprite is written to.
pub const STREAM_BUFFER_BYTES: usize = 4096;

/// Each sprite is a triangle strip.
pub fn sprites() -> Vec<[SpriteVertex; 4]> {
    let mut rng = Rng::with_seed(2);
    let sprite = |_| {
        let [x, y, width, height] = anywhere(8, &mut rng);
        let color = color(&mut rng);
        UNIT_QUAD.map(|[u, v]| SpriteVertex { position: [x + u * width, y + v * height], color })
    };
    (0..2000).map(sprite).collect()
}

pub const MATERIAL_PROGRAMS: usize = 8;
pub const MATERIAL_TEXTURES: usize = 32;
/// The side of a texture, and of the quad that shows it.
pub const MATERIAL_SIDE: u32 = 16;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct MaterialUniforms {
    pub transform: [f32; 16],
    pub grading: [f32; 16],
    pub tints: [f32; 32],
}

pub struct Material {
    pub program: usize,
    pub texture: usize,
    pub uniforms: MaterialUniforms,
}

/// Unsorted, and every uniform changes at every draw.
pub fn materials() -> Vec<Material> {
    let mut rng = Rng::with_seed(3);
    let material = |_| {
        let [x, y, width, height] = anywhere(MATERIAL_SIDE, &mut rng);
        let transform = [[width, 0.0, 0.0, 0.0], [0.0, height, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [x, y, 0.0, 1.0]];
        let mut shuffle = [0, 1, 2, 3];
        rng.shuffle(&mut shuffle);
        Material {
            program: rng.usize(..MATERIAL_PROGRAMS),
            texture: rng.usize(..MATERIAL_TEXTURES),
            uniforms: MaterialUniforms {
                transform: bytemuck::cast(transform),
                grading: std::array::from_fn(|at| f32::from(shuffle[at / 4] == at % 4)),
                tints: std::array::from_fn(|_| f32::from(rng.u8(..8)) / 255.0),
            },
        }
    };
    (0..5000).map(material).collect()
}

/// A square of RGBA noise.
pub fn texels(side: u32, seed: usize) -> Vec<u8> {
    let mut rng = Rng::with_seed(seed as u64);
    (0..side * side).flat_map(|_| color(&mut rng)).collect()
}
