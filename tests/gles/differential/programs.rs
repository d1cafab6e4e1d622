//! Random walks through the lives of shaders and programs, with any name in any place: deleted
//! ones, those of the other kind, and 0. The errors and the answers must be Mesa's.

use fastrand::Rng;
use glow::HasContext;
use stencil_gl::Profile;

use super::arguments::attempt;
use super::look::pick;
use crate::driver::{Driver, SIZE};

/// Calls, each with the number of names that it takes, and the arguments that follow those.
const CALLS: &[(&str, usize, &[u32])] = &[
    ("glAttachShader", 2, &[]),
    ("glAttachShader", 2, &[]),
    ("glAttachShader", 2, &[]),
    ("glDetachShader", 2, &[]),
    ("glCompileShader", 1, &[]),
    ("glLinkProgram", 1, &[]),
    ("glUseProgram", 1, &[]),
    ("glUseProgram", 1, &[]),
    ("glDeleteShader", 1, &[]),
    ("glDeleteProgram", 1, &[]),
    ("glGetShaderiv", 1, &[glow::COMPILE_STATUS]),
    ("glGetShaderiv", 1, &[glow::DELETE_STATUS]),
    ("glGetShaderiv", 1, &[glow::SHADER_TYPE]),
    ("glGetShaderiv", 1, &[glow::SHADER_SOURCE_LENGTH]),
    ("glGetProgramiv", 1, &[glow::LINK_STATUS]),
    ("glGetProgramiv", 1, &[glow::DELETE_STATUS]),
    ("glGetProgramiv", 1, &[glow::ATTACHED_SHADERS]),
    ("glGetProgramiv", 1, &[glow::ACTIVE_UNIFORM_MAX_LENGTH]),
    ("glGetActiveUniform", 1, &[0, 0, 0, 0]),
    ("glGetAttribLocation", 1, &[]),
    ("glGetUniformLocation", 1, &[]),
];

/// A linked program and its two shaders, an empty program, a shader that does not compile, and 0.
fn cast(gl: &Driver) -> [u32; 6] {
    let vertex = "uniform int depth; void main() { gl_Position = vec4(depth); }";
    let (program, mut shaders) = (gl.program(vertex, "void main() {}").0.get(), [0_u32; 2]);
    unsafe {
        c!(gl, glGetAttachedShaders(program, 2, &mut 0, &mut shaders));
        shaders.sort_unstable_by_key(|&name| attempt(gl, "glGetShaderiv", &[Some(name as isize), SHADER_TYPE]));
        let broken = gl.create_shader(glow::FRAGMENT_SHADER).unwrap();
        gl.shader_source(broken, "broken");
        [program, shaders[0], shaders[1], gl.create_program().unwrap().0.get(), broken.0.get(), 0]
    }
}

const SHADER_TYPE: Option<isize> = Some(glow::SHADER_TYPE as isize);

#[test]
fn shaders_and_programs_live_and_end_as_on_mesa() {
    let drivers = [Driver::ours(Profile::Gles2), Driver::mesa(SIZE, SIZE)];
    for seed in 0..super::setting("DIFFERENTIAL_COUNT", 100).min(2000) {
        let (mut random, mut trace) = (Rng::with_seed(seed), Vec::new());
        let casts = drivers.each_ref().map(cast);
        for _ in 0..40 {
            let (call, names, rest) = pick(&mut random, CALLS);
            // Two wrong names could raise either error, so the first of two is a program's.
            let any = random.usize(..6);
            let roles = &[pick(&mut random, &[0, 3]), any][2 - names..];
            let [ours, mesa] = [0, 1].map(|side| {
                let arguments = roles.iter().map(|&role| casts[side][role]).chain(rest.iter().copied());
                attempt(&drivers[side], call, &arguments.map(|value| Some(value as isize)).collect::<Vec<_>>())
            });
            trace.push(format!("{call}{roles:?}{rest:X?}"));
            assert_eq!(ours, mesa, "seed {seed}: {}", trace.join(" "));
        }
    }
}
