//! Twenty shaders of the kinds that games and tools ship, for the start and compile workloads.

use fastrand::Rng;
use glow::HasContext;

use super::Calls;
use crate::Result;
use crate::scene::{self, SIZE};

macro_rules! sources {
    ($($name:literal),*) => {
        [$([
            include_str!(concat!("../shaders/corpus/", $name, ".vert")),
            include_str!(concat!("../shaders/corpus/", $name, ".frag")),
        ]),*]
    };
}

const PROGRAMS: [[&str; 2]; 10] =
    sources!("lights", "metal", "skinned", "shadow", "water", "terrain", "text", "blur", "grade", "sky");
const ATTRIBUTES: [&str; 5] = ["position", "normal", "uv", "joints", "weights"];
/// The cells along each side of the mesh.
const CELLS: u16 = 8;

fn link_all(gl: &glow::Context) -> Result<Vec<glow::Program>> {
    PROGRAMS.iter().map(|&sources| super::program(gl, sources, &ATTRIBUTES)).collect()
}

pub struct Compile;

impl Calls for Compile {
    fn draw(&mut self, gl: &glow::Context) -> Result<()> {
        link_all(gl).map(drop)
    }
}

/// Loads everything, then draws a tile with each program.
pub struct Start;

impl Calls for Start {
    fn draw(&mut self, gl: &glow::Context) -> Result<()> {
        const TILE: i32 = SIZE as i32 / 4;
        let programs = link_all(gl)?;
        let indices = bind_mesh(gl)?;
        bind_textures(gl)?;
        super::clear(gl);
        for (tile, program) in (0..).zip(programs) {
            // SAFETY: see the parent module.
            unsafe {
                gl.use_program(Some(program));
                set_uniforms(gl, program)?;
                gl.viewport(tile % 4 * TILE, tile / 4 * TILE, TILE, TILE);
                gl.draw_elements(glow::TRIANGLES, indices, glow::UNSIGNED_SHORT, 0);
            }
        }
        Ok(())
    }
}

/// Binds a square with a dome's normals, and returns the number of its indices.
fn bind_mesh(gl: &glow::Context) -> Result<i32> {
    const ROW: u16 = CELLS + 1;
    fn feed<const N: usize>(gl: &glow::Context, location: u32, value: impl Fn(f32, f32) -> [f32; N]) -> Result<()> {
        let step = |index: u16| f32::from(index) / f32::from(CELLS);
        let values = (0..ROW * ROW).map(|at| value(step(at % ROW), step(at / ROW)));
        super::float_attribute(gl, location, &values.collect::<Vec<_>>())
    }
    feed(gl, 0, |u, v| [u * 1.5 - 0.75, v * 1.5 - 0.75, 0.0])?;
    feed(gl, 1, |u, v| [u - 0.5, v - 0.5, 0.7])?;
    feed(gl, 2, |u, v| [u, v])?;
    feed(gl, 3, |u, v| [(u * 7.0).floor(), (v * 7.0).floor(), 8.0, 9.0])?;
    feed(gl, 4, |u, _| [u / 2.0, 0.5 - u / 2.0, 0.25, 0.25])?;
    let indices: Vec<u16> = (0..CELLS * CELLS)
        .map(|cell| cell / CELLS * ROW + cell % CELLS)
        .flat_map(|at| [at, at + 1, at + ROW, at + ROW, at + 1, at + ROW + 1])
        .collect();
    let bytes = bytemuck::cast_slice(&indices);
    super::buffer(gl, glow::ELEMENT_ARRAY_BUFFER, bytes, glow::STATIC_DRAW)?;
    Ok(indices.len() as i32)
}

/// Binds a cube map to unit 1 and a flat texture to unit 0.
fn bind_textures(gl: &glow::Context) -> Result<()> {
    const SIDE: u32 = 8;
    // SAFETY: see the parent module.
    let select = |unit| unsafe { gl.active_texture(unit) };
    select(glow::TEXTURE1);
    super::texture(gl, glow::TEXTURE_CUBE_MAP, glow::LINEAR)?;
    // Faces of one colour: whether filtering crosses their edges differs between GL versions.
    let face_texels = [90, 140, 220, 255].repeat((SIDE * SIDE) as usize);
    for face in glow::TEXTURE_CUBE_MAP_POSITIVE_X..=glow::TEXTURE_CUBE_MAP_NEGATIVE_Z {
        super::image(gl, face, SIDE, Some(&face_texels));
    }
    select(glow::TEXTURE0);
    super::texture(gl, glow::TEXTURE_2D, glow::LINEAR)?;
    super::image(gl, glow::TEXTURE_2D, SIDE, Some(&scene::texels(SIDE, 0)));
    Ok(())
}

/// Makes every matrix the identity, and gives every other uniform values that follow from its name.
fn set_uniforms(gl: &glow::Context, program: glow::Program) -> Result<()> {
    // SAFETY: see the parent module.
    unsafe {
        for index in 0..gl.get_active_uniforms(program) {
            let active = gl.get_active_uniform(program, index).ok_or("no uniform")?;
            let location = super::uniform(gl, program, &active.name)?;
            let (at, count) = (Some(&location), active.size as usize);
            let mut rng = Rng::with_seed(active.name.bytes().map(u64::from).sum());
            let mut values = |width| -> Vec<f32> { (0..count * width).map(|_| 0.25 + rng.f32() / 2.0).collect() };
            let identities = |side: usize| -> Vec<f32> {
                let cells = (0..side * side).map(|cell| f32::from(cell % (side + 1) == 0));
                cells.collect::<Vec<_>>().repeat(count)
            };
            match active.utype {
                glow::FLOAT => gl.uniform_1_f32_slice(at, &values(1)),
                glow::FLOAT_VEC2 => gl.uniform_2_f32_slice(at, &values(2)),
                glow::FLOAT_VEC3 => gl.uniform_3_f32_slice(at, &values(3)),
                glow::FLOAT_VEC4 => gl.uniform_4_f32_slice(at, &values(4)),
                glow::FLOAT_MAT3 => gl.uniform_matrix_3_f32_slice(at, false, &identities(3)),
                glow::FLOAT_MAT4 => gl.uniform_matrix_4_f32_slice(at, false, &identities(4)),
                glow::SAMPLER_2D => gl.uniform_1_i32(at, 0),
                glow::SAMPLER_CUBE | glow::BOOL => gl.uniform_1_i32(at, 1),
                other => return Err(format!("no value for a uniform of type {other:#X}").into()),
            }
        }
    }
    Ok(())
}
