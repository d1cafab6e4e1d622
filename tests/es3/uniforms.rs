//! Uniform blocks, and the plain uniforms of version 3.

use stencil_gl::{Profile, gl};

use crate::fixture::{GREEN, Gl, centre};
use crate::shorthand::*;

const TINTED: &str = "uniform Tint { uvec4 tint; }; void main() { color = vec4(tint) / 255.0; }";

#[test]
fn each_draw_sees_its_range_as_it_was_then_and_all_share_a_pass() {
    each_profile(|ctx| {
        program(ctx, PLACED, TINTED);
        ctx.attribute(0, &(0..8).map(|x| centre(x, 0)).collect::<Vec<_>>());
        for ranges in [2, 64] {
            let buffer = Some(ctx.buffer(gl::UNIFORM_BUFFER, &vec![[7u32; 64]; ranges]));
            let passes = ctx.stats().render_passes;
            for x in 0..8i32 {
                let offset = 256 * i64::from(x % 2);
                ctx.buffer_sub_data(gl::UNIFORM_BUFFER, offset, &x.to_ne_bytes());
                ctx.bind_buffer_range(gl::UNIFORM_BUFFER, 0, buffer, offset, 16);
                ctx.draw_arrays(gl::POINTS, x, 1);
            }
            assert_eq!(ctx.stats().render_passes, passes + 1);
            assert!((0..8).all(|x| ctx.pixel(x, 0) == [x as u8, 7, 7, 7]));
        }
    });
}

#[test]
fn all_24_blocks_can_be_bound_at_offsets() {
    each_profile(|ctx| {
        let sum = |name: &str| (0..12).map(|index| format!("{name}[{index}].value")).collect::<Vec<_>>().join(" + ");
        let vertex = format!(
            "in vec4 position; uniform A {{ int value; }} a[12]; flat out int total;
            void main() {{ gl_Position = position; total = {}; }}",
            sum("a")
        );
        let fragment = format!(
            "uniform B {{ int value; }} b[12]; flat in int total; uniform int wanted;
            void main() {{ color = vec4(0, total == 0xFFF && {} == wanted, 0, 1); }}",
            sum("b")
        );
        let program = program(ctx, &vertex, &fragment);
        let buffer =
            Some(ctx.buffer(gl::UNIFORM_BUFFER, &(0..24).map(|bit| [1 << bit; 64]).collect::<Vec<[i32; 64]>>()));
        for bit in 0..24 {
            let block =
                ctx.get_uniform_block_index(program, &format!("{}[{}]", ["A", "B"][bit as usize / 12], bit % 12));
            ctx.uniform_block_binding(program, block, 23 - bit);
            ctx.bind_buffer_range(gl::UNIFORM_BUFFER, 23 - bit, buffer, 256 * i64::from(bit), 16);
        }
        let wanted = ctx.location(program, "wanted");
        ctx.uniform1i(wanted, 0xFF_F000);
        ctx.quad_at(0.0);
        assert_eq!(ctx.drawn(), GREEN);
    });
}

#[test]
fn what_a_buffer_lacks_of_a_block_is_zeros_in_gles_and_refused_in_webgl() {
    for (profile, error, expected) in
        [(Profile::Gles3, gl::NO_ERROR, [1, 2, 3, 0]), (Profile::WebGl2, gl::INVALID_OPERATION, [0; 4])]
    {
        let mut ctx = Gl::in_profile(profile);
        program(&mut ctx, PLACED, TINTED);
        ctx.quad_at(0.0);
        ctx.refuses(error, Gl::draw_quad);
        let buffer = Some(ctx.buffer(gl::UNIFORM_BUFFER, &[1u32, 2, 3]));
        ctx.bind_buffer_base(gl::UNIFORM_BUFFER, 0, buffer);
        ctx.refuses(error, Gl::draw_quad);
        assert_eq!(ctx.pixel(0, 0), expected);
    }
}

#[test]
fn a_transposed_matrix_is_stored_by_columns() {
    each_profile(|ctx| {
        let program = program(ctx, PLACED, "uniform mat2x3 m; void main() { color = vec4(m * vec2(1), 1); }");
        let matrix = ctx.location(program, "m");
        ctx.uniform_matrix2x3fv(matrix, true, &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
        assert_eq!(ctx.get_uniform(program, matrix.unwrap()).as_f32s(), Some(&[1.0, 3.0, 5.0, 2.0, 4.0, 6.0][..]));
    });
}
