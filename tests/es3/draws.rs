//! Provoking vertices, primitive restart, ids and the attributes of version 3.

use stencil_gl::{Profile, gl};

use crate::common::{pixels, stencil};
use crate::fixture::{GREEN, Gl, SIZE, centre};
use crate::shorthand::*;

const SHOWS_ID: &str = "flat in ivec2 id; void main() { color = vec4(vec2(id) / 255.0, 0, 1); }";
const GIVES_ID: &str = "in vec4 position; flat out ivec2 id; void main() {
    id = ivec2(gl_VertexID, gl_InstanceID);
    gl_Position = position + vec4(0, float(gl_InstanceID) * 0.25, 0, 0);
    gl_PointSize = 1.0;
}";
const CORNERS: [[f32; 2]; 4] = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]];

/// OpenGL ES 3.0, table 2.12, and `WEBGL_provoking_vertex`.
#[test]
fn flat_outputs_come_from_the_provoking_vertex_and_the_winding_stays() {
    each_profile(|ctx| {
        program(ctx, GIVES_ID, SHOWS_ID);
        ctx.extend("WEBGL_provoking_vertex");
        ctx.enable(gl::CULL_FACE);
        for (mode, corners, last, first) in [
            (gl::TRIANGLES, &[0, 1, 2, 2, 1, 3][..], [2, 5], [0, 3]),
            (gl::TRIANGLE_STRIP, &[0, 1, 2, 3], [2, 3], [0, 1]),
            (gl::TRIANGLE_FAN, &[2, 0, 1, 3], [2, 3], [1, 2]),
        ] {
            let vertices: Vec<_> = [0].iter().chain(corners).map(|&corner: &usize| CORNERS[corner]).collect();
            ctx.attribute(0, &vertices);
            for (convention, expected) in
                [(gl::LAST_VERTEX_CONVENTION_WEBGL, last), (gl::FIRST_VERTEX_CONVENTION_WEBGL, first)]
            {
                ctx.provoking_vertex(convention);
                ctx.clear(gl::COLOR_BUFFER_BIT);
                ctx.draw_arrays(mode, 1, corners.len() as i32);
                assert_eq!(
                    [ctx.pixel(1, 1)[0], ctx.pixel(6, 6)[0]],
                    expected.map(|id| id + 1),
                    "{mode} {convention:#X}"
                );
            }
        }
    });
}

#[test]
fn points_and_lines_know_their_ids() {
    each_profile(|ctx| {
        program(ctx, GIVES_ID, SHOWS_ID);
        ctx.attribute(0, &[[9.0; 2], centre(0, 1), centre(3, 1), centre(6, 1)]);
        ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &[3u8, 1]);
        let drawn = |ctx: &mut Gl, draw: fn(&mut Gl), places: [(i32, i32); 2]| {
            ctx.clear(gl::COLOR_BUFFER_BIT);
            draw(ctx);
            places.map(|(x, y)| ctx.pixel(x, y)).map(|[vertex, instance, ..]| [vertex, instance])
        };
        assert_eq!(drawn(ctx, |ctx| ctx.draw_arrays(gl::POINTS, 2, 2), [(3, 1), (6, 1)]), [[2, 0], [3, 0]]);
        let indexed = |ctx: &mut Gl| ctx.draw_elements_instanced(gl::POINTS, 2, gl::UNSIGNED_BYTE, 0, 3);
        assert_eq!(drawn(ctx, indexed, [(6, 2), (0, 3)]), [[3, 1], [1, 2]]);
        assert_eq!(drawn(ctx, |ctx| ctx.draw_arrays(gl::LINE_STRIP, 1, 3), [(1, 1), (4, 1)]), [[2, 0], [3, 0]]);
        let instanced = |ctx: &mut Gl| ctx.draw_arrays_instanced(gl::LINE_STRIP, 1, 3, 3);
        assert_eq!(drawn(ctx, instanced, [(1, 3), (4, 2)]), [[2, 2], [3, 1]]);
    });
}

/// Faces that differ in their references make the order of the triangles count.
#[test]
fn a_restarted_draw_is_its_runs_one_after_another() {
    let mut ctx = Gl::in_profile(Profile::Gles3);
    let mut random = fastrand::Rng::with_seed(2);
    program(
        &mut ctx,
        &GIVES_ID.replace("flat ", "").replace("ivec2", "vec2"),
        &SHOWS_ID.replace("flat in ivec2", "in vec2"),
    );
    ctx.attribute(0, &[(); 30].map(|()| [random.f32() * 2.0 - 1.0, random.f32() * 2.0 - 1.0]));
    ctx.enable(gl::PRIMITIVE_RESTART_FIXED_INDEX);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_func_separate(gl::FRONT, gl::ALWAYS, 100, 0xFF);
    for (mode, front) in (gl::POINTS..=gl::TRIANGLE_FAN).flat_map(|mode| [(mode, gl::INCR), (mode, gl::REPLACE)]) {
        ctx.stencil_op_separate(gl::FRONT, gl::KEEP, gl::KEEP, front);
        ctx.stencil_op_separate(gl::BACK, gl::KEEP, gl::KEEP, gl::INCR);
        for (ty, bytes) in [(gl::UNSIGNED_BYTE, 1), (gl::UNSIGNED_SHORT, 2), (gl::UNSIGNED_INT, 4)] {
            let indices: Vec<u32> =
                (0..400).map(|_| if random.u8(..6) == 0 { u32::MAX } else { random.u32(..30) }).collect();
            let packed: Vec<u8> =
                indices.iter().flat_map(|index| index.to_le_bytes().into_iter().take(bytes)).collect();
            ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &packed);
            let mut picture = |runs: &[&[u32]]| {
                ctx.clear(gl::COLOR_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
                let mut first = 0;
                for run in runs {
                    ctx.draw_elements(mode, run.len() as i32, ty, (first * bytes) as i64);
                    first += run.len() + 1;
                }
                (
                    stencil(&mut ctx, SIZE, SIZE),
                    pixels(&mut ctx, SIZE, SIZE).iter().map(|pixel| pixel[3]).collect::<Vec<_>>(),
                )
            };
            let expected = picture(&indices.split(|&index| index == u32::MAX).collect::<Vec<_>>());
            assert!(expected.0.iter().any(|&value| value > 0));
            for _ in 0..3 {
                assert_eq!(picture(&[&indices]), expected, "mode {mode}, {bytes} bytes");
            }
        }
    }
}

#[test]
fn instances_with_faces_that_differ_keep_their_order() {
    let mut ctx = Gl::in_profile(Profile::Gles3);
    let mirrored =
        "in vec4 position; void main() { gl_Position = position; if (gl_InstanceID == 1) gl_Position.x *= -1.0; }";
    program(&mut ctx, mirrored, "void main() { color = vec4(1); }");
    ctx.attribute(0, &CORNERS);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_func_separate(gl::BACK, gl::ALWAYS, 40, 0xFF);
    ctx.stencil_op_separate(gl::BACK, gl::KEEP, gl::KEEP, gl::REPLACE);
    ctx.stencil_op_separate(gl::FRONT, gl::KEEP, gl::KEEP, gl::INCR);
    ctx.stencil_mask_separate(gl::FRONT, 0x0F);
    ctx.draw_arrays_instanced(gl::TRIANGLE_STRIP, 0, 4, 4);
    assert_eq!(stencil(&mut ctx, SIZE, SIZE), [42; 64]);
}

#[test]
fn each_new_type_of_attribute_reaches_the_shader() {
    each_profile(|ctx| {
        ctx.quad_at(0.0);
        let packed =
            |[x, y, z, w]: [i32; 4]| (x & 1023 | (y & 1023) << 10 | (z & 1023) << 20 | w << 30).to_ne_bytes().to_vec();
        let cases = [
            ("vec4", gl::INT_2_10_10_10_REV, 4, true, packed([-512, 511, 0, -2]), "-1, 1, 0, -1"),
            ("vec4", gl::UNSIGNED_INT_2_10_10_10_REV, 4, false, packed([1023, 2, 3, 3]), "1023, 2, 3, 3"),
            (
                "vec4",
                gl::HALF_FLOAT,
                3,
                false,
                bytemuck::bytes_of(&[0x3C00u16, 0xC000, 0x3800]).to_vec(),
                "1, -2, 0.5, 1",
            ),
            ("vec4", gl::INT, 2, true, bytemuck::bytes_of(&[i32::MAX, i32::MIN]).to_vec(), "1, -1, 0, 1"),
            ("ivec4", gl::BYTE, 3, false, vec![0x80, 5, 0xFF], "-128, 5, -1, 1"),
            ("uvec4", gl::UNSIGNED_INT, 1, false, vec![0xFF; 4], "0xFFFFFFFFu, 0, 0, 1"),
        ];
        for (glsl, ty, size, normalized, bytes, expected) in cases {
            let vertex = format!(
                "in vec4 position; layout(location = 1) in {glsl} value; out float same;
                void main() {{ gl_Position = position; same = float(value == {glsl}({expected})); }}"
            );
            program(ctx, &vertex, "in float same; void main() { color = vec4(1.0 - same, same, 0, 1); }");
            ctx.buffer(gl::ARRAY_BUFFER, &bytes.repeat(4));
            match glsl {
                "vec4" => ctx.vertex_attrib_pointer(1, size, ty, normalized, 0, 0),
                _ => ctx.vertex_attrib_i_pointer(1, size, ty, 0, 0),
            }
            ctx.enable_vertex_attrib_array(1);
            assert_eq!(ctx.drawn(), GREEN, "{expected}");
        }
        ctx.disable_vertex_attrib_array(1);
        ctx.draw_quad();
        let webgl = ctx.get_parameter(gl::VERSION).as_str().unwrap().starts_with("WebGL");
        ctx.expect(if webgl { gl::INVALID_OPERATION } else { gl::NO_ERROR });
        ctx.vertex_attrib_i4ui(1, u32::MAX, 0, 0, 1);
        assert_eq!(ctx.drawn(), GREEN);
    });
}

#[test]
fn a_multi_draw_numbers_its_draws_and_makes_all_or_none() {
    let mut ctx = Gl::with(&["WEBGL_multi_draw"]);
    let vertex = "#extension GL_ANGLE_multi_draw : require\nattribute vec4 position; varying float id;
        void main() { gl_Position = position; gl_PointSize = 1.0; id = float(gl_DrawID) / 255.0; }";
    ctx.program(vertex, "varying float id; void main() { gl_FragColor = vec4(id, 0, 0, 1); }");
    ctx.attribute(0, &[centre(0, 0), centre(1, 0), centre(2, 0)]);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.multi_draw_arrays(gl::POINTS, &[0, 3], &[1, 1]));
    assert_eq!(ctx.covered(), []);
    ctx.multi_draw_arrays(gl::POINTS, &[2, 0, 0], &[1, 0, 2]);
    assert_eq!([0, 1, 2].map(|x| ctx.pixel(x, 0)), [[2, 0, 0, 255], [2, 0, 0, 255], [0, 0, 0, 255]]);
}
