//! Filters that wgpu's samplers lack: within one face of a cube map, and between depths.
//!
//! OpenGL ES 2.0, sections 3.7.5 to 3.7.8.

use glow::{HasContext, TEXTURE_2D, TEXTURE_CUBE_MAP};
use stencil_gl::Profile;

use crate::driver::{Driver, SIZE};

const WRAPS: [u32; 3] = [glow::CLAMP_TO_EDGE, glow::REPEAT, glow::MIRRORED_REPEAT];

/// Table 3.21: for each face, the directions of s, of t and of its centre.
const FACES: [[[f32; 3]; 3]; 6] = [
    [[0.0, 0.0, -1.0], [0.0, -1.0, 0.0], [1.0, 0.0, 0.0]],
    [[0.0, 0.0, 1.0], [0.0, -1.0, 0.0], [-1.0, 0.0, 0.0]],
    [[1.0, 0.0, 0.0], [0.0, 0.0, 1.0], [0.0, 1.0, 0.0]],
    [[1.0, 0.0, 0.0], [0.0, 0.0, -1.0], [0.0, -1.0, 0.0]],
    [[1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, 1.0]],
    [[-1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, -1.0]],
];

/// Sets up a quad of the colour `lookup`, which may use `uv` in 0..1, and `to` across the face in the matrix `face`.
fn show(gl: &Driver, lookup: &str) -> glow::Program {
    gl.quad_buffer();
    gl.program(
        "attribute vec4 position; uniform mat3 face; varying vec2 uv; varying vec3 to;
         void main() { gl_Position = position; uv = position.xy * 0.5 + 0.5; to = face * vec3(position.xy, 1); }",
        &format!(
            "uniform sampler2D image; uniform samplerCube cube; varying vec2 uv; varying vec3 to;
             void main() {{ gl_FragColor = {lookup}; }}"
        ),
    )
}

/// Sets up a quad of the colour `lookup`, which the vertex shader works out.
fn show_from_vertices(gl: &Driver, lookup: &str) {
    gl.quad_buffer();
    gl.program(
        &format!(
            "attribute vec4 position; uniform sampler2D image; uniform samplerCube cube; varying vec4 found;
             void main() {{ gl_Position = position; found = {lookup}; }}"
        ),
        "varying vec4 found; void main() { gl_FragColor = found; }",
    );
}

fn turn_to(gl: &Driver, program: glow::Program, face: u32) {
    let axes = FACES[face as usize].as_flattened();
    unsafe { gl.uniform_matrix_3_f32_slice(gl.get_uniform_location(program, "face").as_ref(), false, axes) };
}

fn bind(gl: &Driver, target: u32) {
    unsafe { gl.bind_texture(target, Some(gl.create_texture().unwrap())) };
}

fn set_sampling(gl: &Driver, target: u32, [min, mag, wrap]: [u32; 3]) {
    let names = [glow::TEXTURE_MIN_FILTER, glow::TEXTURE_MAG_FILTER, glow::TEXTURE_WRAP_S, glow::TEXTURE_WRAP_T];
    for (name, value) in names.into_iter().zip([min, mag, wrap, wrap]) {
        unsafe { gl.tex_parameter_i32(target, name, value as i32) };
    }
}

/// Defines a square image of depths, or of greys, from values of 0 to 255.
fn define(gl: &Driver, target: u32, level: i32, format: u32, values: &[u8]) {
    let side = values.len().isqrt() as i32;
    let ty = if format == glow::DEPTH_COMPONENT { glow::UNSIGNED_INT } else { glow::UNSIGNED_BYTE };
    let texels: Vec<[u8; 4]> = values.iter().map(|&value| [value; 4]).collect();
    unsafe { c!(gl, glTexImage2D(target, level, format, side, side, 0, format, ty, texels.as_ptr())) };
}

/// Levels of 32x32 and less, each of which holds 40 times its number.
fn define_numbered_levels(gl: &Driver, target: u32, format: u32) {
    for level in 0..6 {
        define(gl, target, level, format, &vec![40 * level as u8; 1024 >> (2 * level)]);
    }
}

/// Draws, and compares each pixel's red with `expected(x, y)`. A filter's weights may have as few as 8 bits.
#[track_caller]
fn assert_draws(gl: &Driver, case: impl std::fmt::Debug, expected: impl Fn(u32, u32) -> f32) {
    unsafe { gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4) };
    gl.expect_error(glow::NO_ERROR);
    for (at, pixel) in (0..).zip(gl.colors(SIZE, SIZE).chunks(4)) {
        let expected = expected(at % SIZE, at / SIZE);
        assert!((f32::from(pixel[0]) - expected).abs() <= 1.5, "{case:?}: pixel {at} is {pixel:?}, not {expected}");
    }
}

/// How much of the second of two texels a pixel has, when they span the viewport.
fn share_of_second(pixel: u32, wrap: u32) -> f32 {
    let shares = match wrap {
        glow::REPEAT => [3, 1, 1, 3, 5, 7, 7, 5],
        _ => [0, 0, 1, 3, 5, 7, 8, 8],
    };
    shares[pixel as usize] as f32 / 8.0
}

/// An image of 2x2 that rises by 40 to the right and by 80 upwards.
fn slope(start: u8) -> [u8; 4] {
    [0, 40, 80, 120].map(|rise| start + rise)
}

fn filtered_slope(start: u8, wrap: u32) -> impl Fn(u32, u32) -> f32 {
    move |x, y| f32::from(start) + 40.0 * share_of_second(x, wrap) + 80.0 * share_of_second(y, wrap)
}

fn assert_faces_are_filtered_alone(gl: &Driver, format: u32) {
    let program = show(gl, "textureCube(cube, to)");
    bind(gl, TEXTURE_CUBE_MAP);
    for face in 0..6 {
        define(gl, glow::TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, format, &slope(25 * face as u8));
    }
    for wrap in WRAPS {
        set_sampling(gl, TEXTURE_CUBE_MAP, [glow::LINEAR, glow::LINEAR, wrap]);
        for face in 0..6 {
            turn_to(gl, program, face);
            assert_draws(gl, (wrap, face), filtered_slope(25 * face as u8, wrap));
        }
    }
}

/// Mesa cannot vouch for this: it has the seamless cube maps of ES 3.0 in every context.
#[test]
fn a_cube_map_is_filtered_within_each_face_under_its_wrap_mode() {
    assert_faces_are_filtered_alone(&Driver::ours(Profile::Gles2), glow::RGBA);
}

#[test]
fn a_cube_map_of_depths_is_filtered_too() {
    assert_faces_are_filtered_alone(&Driver::ours(Profile::Gles2), glow::DEPTH_COMPONENT);
}

#[test]
fn a_cube_map_s_level_follows_the_size_on_its_face() {
    let gl = Driver::gles2();
    for format in [glow::RGBA, glow::DEPTH_COMPONENT] {
        bind(&gl, TEXTURE_CUBE_MAP);
        (0..6).for_each(|face| define_numbered_levels(&gl, glow::TEXTURE_CUBE_MAP_POSITIVE_X + face, format));
        set_sampling(&gl, TEXTURE_CUBE_MAP, [glow::LINEAR_MIPMAP_NEAREST, glow::LINEAR, glow::CLAMP_TO_EDGE]);
        for (lookup, level) in [
            ("textureCube(cube, to * 7.0)", 2.0),
            ("textureCube(cube, to, 1.0)", 3.0),
            // The direction grows, and stays the same.
            ("textureCube(cube, vec3(0.9, 1, 0.9) * exp2(uv.x * 4.0))", 0.0),
            // A seam runs between the two columns of a quad of pixels.
            ("textureCube(cube, vec3(1.0 + (gl_FragCoord.x - 3.0) / 64.0, 0, 1))", 0.0),
        ] {
            let program = show(&gl, lookup);
            for face in 0..6 {
                turn_to(&gl, program, face);
                assert_draws(&gl, (format, lookup, face), |_, _| 40.0 * level);
            }
        }
        show_from_vertices(&gl, "textureCubeLod(cube, vec3(0, -1, 0), 4.0)");
        assert_draws(&gl, format, |_, _| 160.0);
    }
}

/// GL leaves all but the corner open, but no lookup may read outside its texture.
#[test]
fn a_corner_and_a_direction_without_a_face_read_the_texture() {
    let gl = Driver::ours(Profile::Gles2);
    for format in [glow::RGBA, glow::DEPTH_COMPONENT] {
        bind(&gl, TEXTURE_CUBE_MAP);
        (0..6).for_each(|face| define(&gl, glow::TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, format, &[90]));
        set_sampling(&gl, TEXTURE_CUBE_MAP, [glow::LINEAR, glow::LINEAR, glow::CLAMP_TO_EDGE]);
        for direction in ["vec3(1, -1, 1)", "vec3(0)", "to"] {
            show(&gl, &format!("textureCube(cube, {direction})"));
            assert_draws(&gl, (format, direction), |_, _| 90.0);
        }
    }
}

#[test]
fn linear_filters_a_depth_texture_under_its_wrap_mode() {
    let gl = Driver::gles2();
    show(&gl, "texture2D(image, uv)");
    bind(&gl, TEXTURE_2D);
    define(&gl, TEXTURE_2D, 0, glow::DEPTH_COMPONENT, &slope(60));
    for wrap in WRAPS {
        set_sampling(&gl, TEXTURE_2D, [glow::LINEAR, glow::LINEAR, wrap]);
        assert_draws(&gl, wrap, filtered_slope(60, wrap));
    }
}

#[test]
fn depth_takes_one_filter_when_magnified_and_the_other_when_minified() {
    let gl = Driver::gles2();
    bind(&gl, TEXTURE_2D);
    define(&gl, TEXTURE_2D, 0, glow::DEPTH_COMPONENT, &slope(0));
    // The whole turns that are added make each step larger than a texel.
    for (lookup, minified) in [("texture2D(image, uv)", false), ("texture2D(image, uv + floor(gl_FragCoord.xy))", true)]
    {
        show(&gl, lookup);
        for [min, mag] in [[glow::LINEAR, glow::NEAREST], [glow::NEAREST, glow::LINEAR]] {
            set_sampling(&gl, TEXTURE_2D, [min, mag, glow::REPEAT]);
            match if minified { min } else { mag } {
                glow::LINEAR => assert_draws(&gl, (lookup, min), filtered_slope(0, glow::REPEAT)),
                _ => assert_draws(&gl, (lookup, min), |x, y| (x / 4 * 40 + y / 4 * 80) as f32),
            }
        }
    }
}

#[test]
fn depth_has_mipmaps_and_is_filtered_between_and_within_them() {
    let gl = Driver::gles2();
    bind(&gl, TEXTURE_2D);
    define_numbered_levels(&gl, TEXTURE_2D, glow::DEPTH_COMPONENT);
    for (min, detail, level) in [
        (glow::NEAREST_MIPMAP_NEAREST, 1.25, 1.0),
        (glow::LINEAR_MIPMAP_NEAREST, 1.25, 1.0),
        (glow::LINEAR_MIPMAP_NEAREST, 1.75, 2.0),
        (glow::NEAREST_MIPMAP_LINEAR, 1.5, 1.5),
        (glow::LINEAR_MIPMAP_LINEAR, 3.5, 3.5),
        (glow::LINEAR_MIPMAP_LINEAR, 9.5, 5.0),
        (glow::LINEAR_MIPMAP_LINEAR, -1.5, 0.0),
    ] {
        set_sampling(&gl, TEXTURE_2D, [min, glow::NEAREST, glow::CLAMP_TO_EDGE]);
        show_from_vertices(&gl, &format!("texture2DLod(image, vec2(0.5), {detail})"));
        assert_draws(&gl, (min, detail), |_, _| 40.0 * level);
    }
    define(&gl, TEXTURE_2D, 4, glow::DEPTH_COMPONENT, &slope(10));
    show(&gl, "texture2D(image, uv, 2.0)");
    assert_draws(&gl, "level 4", filtered_slope(10, glow::CLAMP_TO_EDGE));
}

#[test]
fn a_level_of_a_face_of_depths_can_be_drawn_to() {
    let gl = Driver::gles2();
    let face = glow::TEXTURE_CUBE_MAP_NEGATIVE_Y;
    unsafe {
        c!(gl, glBindTexture(TEXTURE_CUBE_MAP, 1));
        (0..6).for_each(|face| {
            define_numbered_levels(&gl, glow::TEXTURE_CUBE_MAP_POSITIVE_X + face, glow::DEPTH_COMPONENT);
        });
        c!(gl, glBindFramebuffer(glow::FRAMEBUFFER, 1));
        c!(gl, glFramebufferTexture2D(glow::FRAMEBUFFER, glow::DEPTH_ATTACHMENT, face, 1, 2));
        gl.enable(glow::DEPTH_TEST);
        gl.depth_func(glow::ALWAYS);
        gl.depth_range_f32(0.6, 1.0);
        gl.paint_program();
        gl.quad_buffer();
        gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        gl.bind_framebuffer(glow::FRAMEBUFFER, None);
    }
    set_sampling(&gl, TEXTURE_CUBE_MAP, [glow::NEAREST_MIPMAP_NEAREST, glow::NEAREST, glow::CLAMP_TO_EDGE]);
    for (place, expected) in
        [("vec3(0, -1, 0), 2.0", 204.0), ("vec3(0, -1, 0), 1.0", 40.0), ("vec3(0, 1, 0), 2.0", 80.0)]
    {
        show_from_vertices(&gl, &format!("textureCubeLod(cube, {place})"));
        assert_draws(&gl, place, |_, _| expected);
    }
}
