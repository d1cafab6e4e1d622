//! The scenes of `tests/data/scenes`, whose results come from Chromium, ANGLE and Mesa.

use serde_json::Value as Json;
use stencil_gl::{Context, Profile, Value, gl};

use crate::common::*;

const SIZE: i32 = 16;

fn constant(name: &str) -> u32 {
    macro_rules! among {
        ($($name:ident)*) => {
            match name {
                $(stringify!($name) => gl::$name,)*
                _ => panic!("unknown constant {name}"),
            }
        };
    }
    among! {
        ALWAYS BACK CCW COLOR_BUFFER_BIT CULL_FACE CW DECR DECR_WRAP DEPTH_BUFFER_BIT DEPTH_TEST EQUAL FRONT
        FRONT_AND_BACK GEQUAL GREATER INCR INCR_WRAP INVERT KEEP LEQUAL LESS NEVER NOTEQUAL REPLACE SCISSOR_TEST
        STENCIL_BACK_FAIL STENCIL_BACK_FUNC STENCIL_BACK_PASS_DEPTH_FAIL STENCIL_BACK_PASS_DEPTH_PASS
        STENCIL_BACK_REF STENCIL_BITS STENCIL_BUFFER_BIT STENCIL_CLEAR_VALUE STENCIL_FAIL STENCIL_FUNC
        STENCIL_PASS_DEPTH_FAIL STENCIL_PASS_DEPTH_PASS STENCIL_REF STENCIL_TEST STENCIL_VALUE_MASK TRIANGLES
        TRIANGLE_FAN TRIANGLE_STRIP ZERO
    }
}

/// An argument as GL takes it: a constant, a list of constants or a number.
fn bits(argument: &Json) -> u32 {
    match argument {
        Json::String(name) => constant(name),
        Json::Array(names) => names.iter().map(bits).fold(0, |all, bit| all | bit),
        number => number.as_i64().unwrap() as u32,
    }
}

fn floats(list: &Json) -> Vec<f32> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap() as f32).collect()
}

fn attach_images(ctx: &mut Context, attachment: &str) {
    let (framebuffer, texture, renderbuffer) =
        (ctx.create_framebuffer(), ctx.create_texture(), ctx.create_renderbuffer());
    ctx.bind_framebuffer(gl::FRAMEBUFFER, Some(framebuffer));
    ctx.bind_texture(gl::TEXTURE_2D, Some(texture));
    ctx.tex_image_2d(gl::TEXTURE_2D, 0, gl::RGBA, SIZE, SIZE, 0, gl::RGBA, gl::UNSIGNED_BYTE, None);
    ctx.framebuffer_texture_2d(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::TEXTURE_2D, Some(texture), 0);
    let (format, points): (u32, &[u32]) = match (attachment, ctx.profile()) {
        ("depth-stencil", Profile::WebGl1) => (gl::DEPTH_STENCIL, &[gl::DEPTH_STENCIL_ATTACHMENT]),
        ("depth-stencil", _) => (gl::DEPTH24_STENCIL8_OES, &[gl::DEPTH_ATTACHMENT, gl::STENCIL_ATTACHMENT]),
        ("stencil", _) => (gl::STENCIL_INDEX8, &[gl::STENCIL_ATTACHMENT]),
        _ => (gl::DEPTH_COMPONENT16, &[gl::DEPTH_ATTACHMENT]),
    };
    ctx.bind_renderbuffer(gl::RENDERBUFFER, Some(renderbuffer));
    ctx.renderbuffer_storage(gl::RENDERBUFFER, format, SIZE, SIZE);
    for &point in points {
        ctx.framebuffer_renderbuffer(gl::FRAMEBUFFER, point, gl::RENDERBUFFER, Some(renderbuffer));
    }
}

/// Makes one call, and returns its answer if it is a query.
fn call(ctx: &mut Context, painter: &Painter, call: &[Json]) -> Option<Json> {
    let uint = |index: usize| bits(&call[index]);
    let int = |index| uint(index) as i32;
    let flag = |index: usize| call[index].as_bool().unwrap();
    match call[0].as_str().unwrap() {
        "clear" => ctx.clear(uint(1)),
        "clearDepth" => ctx.clear_depth(call[1].as_f64().unwrap() as f32),
        "clearStencil" => ctx.clear_stencil(int(1)),
        "colorMask" => ctx.color_mask(flag(1), flag(2), flag(3), flag(4)),
        "cullFace" => ctx.cull_face(uint(1)),
        "depthFunc" => ctx.depth_func(uint(1)),
        "depthMask" => ctx.depth_mask(flag(1)),
        "disable" => ctx.disable(uint(1)),
        "enable" => ctx.enable(uint(1)),
        "frontFace" => ctx.front_face(uint(1)),
        "scissor" => ctx.scissor(int(1), int(2), int(3), int(4)),
        "stencilFunc" => ctx.stencil_func(uint(1), int(2), uint(3)),
        "stencilFuncSeparate" => ctx.stencil_func_separate(uint(1), uint(2), int(3), uint(4)),
        "stencilMask" => ctx.stencil_mask(uint(1)),
        "stencilMaskSeparate" => ctx.stencil_mask_separate(uint(1), uint(2)),
        "stencilOp" => ctx.stencil_op(uint(1), uint(2), uint(3)),
        "stencilOpSeparate" => ctx.stencil_op_separate(uint(1), uint(2), uint(3), uint(4)),
        "viewport" => ctx.viewport(int(1), int(2), int(3), int(4)),
        "draw" => {
            let z = call[3].as_f64().unwrap() as f32;
            let vertices: Vec<_> =
                floats(&call[2]).chunks(2).map(|xy| [xy[0] / 8.0 - 1.0, xy[1] / 8.0 - 1.0, z]).collect();
            let color = floats(&call[4]);
            painter.draw(ctx, uint(1), &vertices, std::array::from_fn(|channel| color[channel] as u8));
        }
        "getError" => return Some(ctx.get_error().into()),
        "getParameter" => {
            return Some(match ctx.get_parameter(uint(1)) {
                Value::Int(value) => value.into(),
                Value::UInt(value) => value.into(),
                Value::Bool(value) => value.into(),
                other => panic!("unexpected answer {other:?}"),
            });
        }
        other => panic!("unknown call {other}"),
    }
    None
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn run_all(profile: Profile, scenes: &str, expected_count: usize) {
    let mut ctx = context(profile, SIZE as u32, SIZE as u32);
    let mut wrong = Vec::new();
    for scene in scenes.lines().map(|line| serde_json::from_str::<Json>(line).unwrap()) {
        // The quickest way to default state.
        ctx.lose_context();
        ctx.restore_context();
        ctx.disable(gl::DITHER);
        attach_images(&mut ctx, scene["attachment"].as_str().unwrap());
        let painter = Painter::new(&mut ctx);
        let calls = scene["calls"].as_array().unwrap();
        let answers: Vec<_> =
            calls.iter().filter_map(|each| call(&mut ctx, &painter, each.as_array().unwrap())).collect();
        let has_stencil = ctx.get_parameter(gl::STENCIL_BITS) == Value::Int(8);
        let results = [
            ("answers", Json::from(answers)),
            ("color", hex(pixels(&mut ctx, SIZE, SIZE).as_flattened()).into()),
            ("stencil", has_stencil.then(|| hex(&stencil(&mut ctx, SIZE, SIZE))).into()),
        ];
        let differing = results.into_iter().filter(|(what, actual)| *actual != scene["expected"][what]);
        wrong.extend(differing.map(|(what, _)| format!("{}: {what}", scene["name"])));
        assert_eq!(ctx.stats().device_errors, 0, "{}", scene["name"]);
    }
    assert_eq!(wrong, Vec::<String>::new());
    assert_eq!(scenes.lines().count(), expected_count);
}

#[test]
fn webgl_scenes_match_chromium_and_mesa() {
    run_all(Profile::WebGl1, include_str!("../data/scenes/webgl1.jsonl"), 121);
}

#[test]
fn gles_scenes_match_angle_and_mesa() {
    run_all(Profile::Gles2, include_str!("../data/scenes/gles2.jsonl"), 122);
}
