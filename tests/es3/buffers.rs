//! Copies between buffers, and reading them back.

use stencil_gl::{Profile, gl};

use crate::fixture::{GREEN, Gl, SIZE};
use crate::shorthand::*;

const TARGETS: [u32; 2] = [gl::COPY_READ_BUFFER, gl::COPY_WRITE_BUFFER];

#[test]
fn writes_and_copies_at_any_alignment_agree_with_plain_memory() {
    let mut ctx = Gl::in_profile(Profile::Gles3);
    let mut random = fastrand::Rng::with_seed(1);
    for len in [23, 5000, 300_001, 2_500_002] {
        let mut model = [vec![0u8; len], vec![0; len]];
        for (bytes, target) in model.iter_mut().zip(TARGETS) {
            random.fill(bytes);
            ctx.buffer(target, bytes);
        }
        for step in 0..60 {
            let [from, to] = [0, 0].map(|_| random.usize(..2));
            let mask = if random.bool() { !3 } else { !0 };
            let size = random.usize(..=len / 2) >> random.choice([0, 0, 8]).unwrap() & mask;
            let [source, offset] = [0, 0].map(|_| random.usize(..=len - size) & mask);
            let bytes = model[from][source..][..size].to_vec();
            if step % 3 == 0 {
                ctx.buffer_sub_data(TARGETS[to], offset as i64, &bytes);
            } else {
                ctx.copy_buffer_sub_data(TARGETS[from], TARGETS[to], source as i64, offset as i64, size as i64);
                if from == to && source.abs_diff(offset) < size {
                    ctx.expect(gl::INVALID_VALUE);
                    continue;
                }
            }
            model[to][offset..][..size].copy_from_slice(&bytes);
            if step % 7 == 6 {
                assert!(contents::<u8>(&mut ctx, TARGETS[to]) == model[to], "{len} bytes, step {step}");
            }
        }
        assert!(TARGETS.map(|target| contents::<u8>(&mut ctx, target)) == model, "{len} bytes");
    }
}

#[test]
fn a_copy_waits_for_nothing_and_earlier_draws_see_the_old_bytes() {
    each_profile(|ctx| {
        program(ctx, PLACED, "void main() { color = vec4(0, 1, 0, 1); }");
        let strips = |left: f32| [[left, -1.0], [left + 0.5, -1.0], [left, 1.0], [left + 0.5, 1.0]].repeat(20_000);
        ctx.attribute(0, &strips(-1.0));
        ctx.buffer(gl::COPY_READ_BUFFER, &[&[0][..], bytemuck::cast_slice::<_, u8>(&strips(0.5))].concat());
        ctx.draw_arrays(gl::TRIANGLE_STRIP, 0, 4);
        let submits = ctx.stats().submits;
        ctx.copy_buffer_sub_data(gl::COPY_READ_BUFFER, gl::ARRAY_BUFFER, 1, 0, 32 * 20_000);
        ctx.draw_arrays(gl::TRIANGLE_STRIP, 0, 4);
        assert_eq!(ctx.stats().submits, submits);
        let lit: Vec<_> = (0..SIZE).filter(|&x| ctx.pixel(x, 3) == GREEN).collect();
        assert_eq!(lit, [0, 1, 6, 7]);
    });
}

#[test]
fn webgl_keeps_indices_apart_from_other_data() {
    let mut ctx = Gl::in_profile(Profile::WebGl2);
    let indices = ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &[1u32]);
    ctx.buffer(gl::UNIFORM_BUFFER, &[2u32]);
    ctx.bind_buffer(gl::COPY_WRITE_BUFFER, Some(indices));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.bind_buffer_base(gl::UNIFORM_BUFFER, 0, Some(indices)));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| {
        ctx.copy_buffer_sub_data(gl::UNIFORM_BUFFER, gl::COPY_WRITE_BUFFER, 0, 0, 4)
    });
    assert_eq!(contents::<u32>(&mut ctx, gl::COPY_WRITE_BUFFER), [1]);
}

#[test]
fn version_2_has_none_of_it() {
    for profile in crate::fixture::PROFILES {
        let mut ctx = Gl::in_profile(profile);
        ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.bind_buffer(gl::UNIFORM_BUFFER, None));
        ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.enable(gl::RASTERIZER_DISCARD));
        ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.vertex_attrib_pointer(0, 4, gl::HALF_FLOAT, false, 0, 0));
        ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.fence_sync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0));
    }
}
