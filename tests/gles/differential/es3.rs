//! What OpenGL ES 3.0 adds to a sequence: blits, instances, restarts, discarding, and its own clears and uploads.

use fastrand::Rng;
use glow::{COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT, HasContext, STENCIL_BUFFER_BIT};

use super::call::{Call, Draw, RESTART, Vertices};
use super::look::pick;
use crate::driver::{Driver, NULL};

/// May change the last of `calls`, or add to them, while `framebuffer` is bound.
pub fn vary(random: &mut Rng, calls: &mut Vec<Call>, framebuffer: usize) {
    let last = calls.pop().expect("a sequence starts with its reset");
    match (last, random.u8(..8)) {
        (Call::Draw(draw), 0 | 1) => calls.push(Call::Instanced(draw, random.i32(0..4))),
        // A restart would close a loop of lines with a segment that may meet a tie.
        (Call::Draw(mut draw), 2..5) if draw.mode >= glow::TRIANGLES => {
            add_restarts(random, &mut draw);
            calls.extend(with(glow::PRIMITIVE_RESTART_FIXED_INDEX, Call::Instanced(draw, random.i32(1..3))));
        }
        (call @ (Call::Draw(_) | Call::Clear { .. }), 5) => calls.extend(with(glow::RASTERIZER_DISCARD, call)),
        (call @ Call::Draw(_), 6) => calls.push(Call::Newer(call.into())),
        (call @ (Call::Clear { .. } | Call::BufferSubData(..) | Call::TexSubImage(..)), 0..5) => {
            calls.push(Call::Newer(call.into()));
        }
        (call, _) => calls.push(call),
    }
    // The first two framebuffers have the same formats.
    if framebuffer < 2 && random.u8(..6) == 0 {
        calls.push(blit(random, 1 - framebuffer));
    }
}

fn with(capability: u32, call: Call) -> [Call; 3] {
    [Call::Enable(capability, true), call, Call::Enable(capability, false)]
}

fn add_restarts(random: &mut Rng, draw: &mut Draw) {
    if let Vertices::Indexed { indices, .. } = &mut draw.vertices {
        for _ in 0..random.u8(1..3) {
            indices.insert(random.usize(..=indices.len()), RESTART);
        }
    }
}

/// It magnifies by a whole number or shrinks by three, so no pixel's centre falls between two of the source's.
fn blit(random: &mut Rng, from: usize) -> Call {
    let [[source_x, x], [source_y, y]] = [(); 2].map(|()| {
        let length = random.i32(1..=8);
        pick(random, &[[1, 1], [3, 3], [1, 2], [1, 3], [3, 1]]).map(|scale| {
            let start = random.i32(0..=8);
            let end = start + scale * length;
            if random.u8(..4) == 0 { [end, start] } else { [start, end] }
        })
    });
    let corners = |x: [i32; 2], y: [i32; 2]| [x[0], y[0], x[1], y[1]];
    let mask = (COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT) & (random.u32(..) | random.u32(..));
    Call::Blit { from, source: corners(source_x, source_y), destination: corners(x, y), mask }
}

/// Plays what is inside a `Call::Newer`, unless it is a draw.
pub unsafe fn play(gl: &Driver, older: &Call) {
    unsafe {
        match *older {
            Call::Clear { mask, color, depth, stencil } => {
                if mask & COLOR_BUFFER_BIT != 0 {
                    gl.clear_buffer_f32_slice(glow::COLOR, 0, &color);
                }
                match mask & !COLOR_BUFFER_BIT {
                    0 => {}
                    DEPTH_BUFFER_BIT => gl.clear_buffer_f32_slice(glow::DEPTH, 0, &[depth]),
                    STENCIL_BUFFER_BIT => gl.clear_buffer_i32_slice(glow::STENCIL, 0, &[stencil]),
                    _ => gl.clear_buffer_depth_stencil(glow::DEPTH_STENCIL, 0, depth, stencil),
                }
            }
            Call::BufferSubData(offset, ref bytes) => {
                let staging = gl.buffer(glow::COPY_READ_BUFFER, &bytes.0);
                gl.copy_buffer_sub_data(glow::COPY_READ_BUFFER, glow::ARRAY_BUFFER, 0, offset, bytes.0.len() as i32);
                gl.delete_buffer(staging);
            }
            Call::TexSubImage([x, y, width, height], ref texels) => {
                let staging = gl.buffer(glow::PIXEL_UNPACK_BUFFER, &texels.0);
                c!(
                    gl,
                    glTexSubImage2D(glow::TEXTURE_2D, 0, x, y, width, height, glow::RGBA, glow::UNSIGNED_BYTE, NULL)
                );
                gl.delete_buffer(staging);
            }
            _ => unreachable!("{older:?} has no newer form"),
        }
    }
}
