//! Each call that takes only integers, with each argument in turn replaced by every enum of
//! OpenGL ES 2.0, or by small numbers or names. The errors and the answers must be Mesa's, except
//! where the specification sides with this library or leaves the choice open.

use std::iter::repeat;
use std::mem::transmute;

use glow::*;
use stencil_gl::Profile;

use crate::driver::{Driver, NULL, SIZE};
use Argument::{Enum as E, Memory as M, Name, Number as N};

/// The values of all enums of OpenGL ES 2.0, in hexadecimal.
const ENUMS: &str = "
    0-6 100 200-207 300-308 400 404-405 408 500-502 505-506 900-901 B21 B44-B46 B70-B74 B90-B98 BA2 BD0 BE2 C10-C11
    C22-C23 CF5 D05 D33 D3A D50 D52-D57 DE1 1100-1102 1400-1406 140C 150A 1702 1902 1906-190A 1E00-1E03 1F00-1F03
    2600-2601 2700-2703 2800-2803 2901 2A00 4000 8001-8006 8009-800B 8033-8034 8037-8038 8056-8057 8069 809E 80A0
    80A8-80AB 80C8-80CB 812F 8192 81A5 8363 8370 846D-846E 84C0-84C1 84E0 84E8 8507-8508 8513-851A 851C 8622-8626
    8645 86A2-86A3 8764-8765 8800-8803 883D 8869-886A 8872 8892-8895 889F 88E0 88E4 88E8 8B30-8B31 8B4C-8B4D
    8B4F-8B5C 8B5E 8B60 8B80-8B8A 8B8C-8B8D 8B9A-8B9B 8CA3-8CA7 8CD0-8CD3 8CD5-8CD7 8CD9 8CDD 8CE0 8D00 8D20
    8D40-8D44 8D48 8D50-8D55 8D62 8DF0-8DF5 8DF8-8DFD";

#[derive(Clone, Copy)]
enum Argument {
    Enum(u32),
    Number(i32),
    Name(u32),
    /// Zeroed memory, large enough for any of the calls.
    Memory,
}

// The names that `furnish` binds. Each has a neighbour of another kind or state.
const OBJECT: Argument = Name(1);
const T2D: Argument = E(TEXTURE_2D);
const FB: Argument = E(FRAMEBUFFER);
const RB: Argument = E(RENDERBUFFER);
const COLOR0: Argument = E(COLOR_ATTACHMENT0);
const BYTES: Argument = E(UNSIGNED_BYTE);

const CALLS: &[(&str, &[Argument])] = &[
    ("glActiveTexture", &[E(TEXTURE0)]),
    ("glBindBuffer", &[E(ELEMENT_ARRAY_BUFFER), OBJECT]),
    ("glBindFramebuffer", &[FB, OBJECT]),
    ("glBindRenderbuffer", &[RB, OBJECT]),
    ("glBindTexture", &[T2D, OBJECT]),
    ("glBlendEquationSeparate", &[E(FUNC_ADD), E(FUNC_ADD)]),
    ("glBlendFunc", &[E(CONSTANT_COLOR), E(ZERO)]),
    ("glBlendFuncSeparate", &[E(ONE), E(ZERO), E(ONE), E(ZERO)]),
    ("glBufferData", &[E(ARRAY_BUFFER), N(4), M, E(STATIC_DRAW)]),
    ("glBufferSubData", &[E(ARRAY_BUFFER), N(30), N(2), M]),
    ("glCheckFramebufferStatus", &[FB]),
    ("glClear", &[E(0)]),
    ("glCopyTexImage2D", &[T2D, N(0), E(RGBA), N(0), N(0), N(2), N(2), N(0)]),
    ("glCopyTexSubImage2D", &[T2D, N(0), N(1), N(1), N(0), N(0), N(2), N(2)]),
    ("glCullFace", &[E(BACK)]),
    ("glDepthFunc", &[E(LESS)]),
    ("glDisable", &[E(BLEND)]),
    ("glDisableVertexAttribArray", &[N(1)]),
    ("glDrawArrays", &[E(TRIANGLES), N(0), N(0)]),
    ("glDrawElements", &[E(TRIANGLES), N(0), BYTES, M]),
    ("glFramebufferRenderbuffer", &[FB, COLOR0, RB, OBJECT]),
    ("glFramebufferTexture2D", &[FB, COLOR0, T2D, OBJECT, N(0)]),
    ("glFramebufferTexture2D", &[FB, COLOR0, T2D, Name(0), N(0)]),
    ("glFrontFace", &[E(CCW)]),
    ("glGenerateMipmap", &[T2D]),
    ("glGetBufferParameteriv", &[E(ARRAY_BUFFER), E(BUFFER_SIZE), M]),
    ("glGetFramebufferAttachmentParameteriv", &[FB, COLOR0, E(FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), M]),
    ("glGetFramebufferAttachmentParameteriv", &[FB, E(DEPTH_ATTACHMENT), E(FRAMEBUFFER_ATTACHMENT_OBJECT_NAME), M]),
    ("glGetIntegerv", &[E(VIEWPORT), M]),
    ("glGetRenderbufferParameteriv", &[RB, E(RENDERBUFFER_WIDTH), M]),
    ("glGetShaderPrecisionFormat", &[E(VERTEX_SHADER), E(HIGH_FLOAT), M, M]),
    ("glGetTexParameteriv", &[T2D, E(TEXTURE_WRAP_S), M]),
    ("glGetVertexAttribiv", &[N(0), E(VERTEX_ATTRIB_ARRAY_SIZE), M]),
    ("glGetVertexAttribPointerv", &[N(0), E(VERTEX_ATTRIB_ARRAY_POINTER), M]),
    ("glHint", &[E(GENERATE_MIPMAP_HINT), E(DONT_CARE)]),
    ("glIsEnabled", &[E(BLEND)]),
    ("glPixelStorei", &[E(PACK_ALIGNMENT), N(4)]),
    ("glReadPixels", &[N(0), N(0), N(1), N(1), E(RGBA), BYTES, M]),
    ("glRenderbufferStorage", &[RB, E(RGBA4), N(2), N(2)]),
    ("glScissor", &[N(0), N(0), N(8), N(8)]),
    ("glStencilFuncSeparate", &[E(BACK), E(ALWAYS), N(0), N(0)]),
    ("glStencilMaskSeparate", &[E(BACK), N(0)]),
    ("glStencilOpSeparate", &[E(BACK), E(KEEP), E(KEEP), E(KEEP)]),
    ("glTexImage2D", &[T2D, N(0), E(RGBA), N(2), N(2), N(0), E(RGBA), BYTES, M]),
    ("glTexImage2D", &[E(TEXTURE_CUBE_MAP_NEGATIVE_Y), N(1), E(RGB), N(3), N(3), N(0), E(RGB), BYTES, M]),
    ("glTexParameteri", &[T2D, E(TEXTURE_MIN_FILTER), E(LINEAR)]),
    ("glTexParameteri", &[T2D, E(TEXTURE_MAG_FILTER), E(LINEAR)]),
    ("glTexParameteri", &[T2D, E(TEXTURE_WRAP_T), E(REPEAT)]),
    ("glTexSubImage2D", &[T2D, N(0), N(1), N(1), N(2), N(2), E(RGBA), BYTES, M]),
    ("glVertexAttribPointer", &[N(1), N(2), E(FLOAT), N(0), N(0), N(0)]),
    ("glViewport", &[N(0), N(0), N(8), N(8)]),
];

impl Argument {
    fn value(&self) -> Option<isize> {
        match *self {
            E(given) | Name(given) => Some(given as isize),
            N(given) => Some(given as isize),
            M => None,
        }
    }

    fn alternatives(self) -> Vec<isize> {
        let hexadecimal = |digits| isize::from_str_radix(digits, 16).unwrap();
        let range = |word: &'static str| {
            let (first, last) = word.split_once('-').unwrap_or((word, word));
            hexadecimal(first)..=hexadecimal(last)
        };
        match self {
            E(_) => ENUMS.split_whitespace().flat_map(range).collect(),
            N(_) => vec![-1, 0, 1, 2, 3, 4, 5, 64],
            Name(_) => vec![0, 1, 2, 3, 4],
            M => Vec::new(),
        }
    }
}

/// Makes the objects anew, whatever the last call did to them. Texture 1 is a bound 4 by 4 image,
/// texture 2 a cube map, and texture 3 what framebuffer 1 draws into.
fn furnish(gl: &Driver, framebuffer: u32) {
    let names = [1_u32, 2, 3, 4];
    unsafe {
        c!(gl, glDeleteFramebuffers(4, &names));
        c!(gl, glDeleteRenderbuffers(4, &names));
        c!(gl, glDeleteTextures(4, &names));
        c!(gl, glDeleteBuffers(4, &names));
        gl.active_texture(TEXTURE0);
        gl.pixel_store_i32(PACK_ALIGNMENT, 4);
        c!(gl, glBindBuffer(ARRAY_BUFFER, 1));
        gl.buffer_data_size(ARRAY_BUFFER, 32, STREAM_DRAW);
        c!(gl, glBindRenderbuffer(RENDERBUFFER, 1));
        c!(gl, glBindTexture(TEXTURE_CUBE_MAP, 2));
        for name in [3, 1] {
            c!(gl, glBindTexture(TEXTURE_2D, name));
            c!(gl, glTexImage2D(TEXTURE_2D, 0, RGBA, 4, 4, 0, RGBA, UNSIGNED_BYTE, &[0_u8; 64]));
        }
        c!(gl, glBindFramebuffer(FRAMEBUFFER, 1));
        c!(gl, glFramebufferTexture2D(FRAMEBUFFER, COLOR_ATTACHMENT0, TEXTURE_2D, 3, 0));
        c!(gl, glBindFramebuffer(FRAMEBUFFER, framebuffer));
    }
    gl.expect_error(NO_ERROR);
}

/// The error of one call, and the start of what it wrote. Where an argument is `None`, and after
/// the last, the call gets zeroed memory.
///
/// On Linux every integer argument takes a whole word, and a function ignores any beyond its own.
pub fn attempt(gl: &Driver, name: &str, arguments: &[Option<isize>]) -> (u32, [i32; 4]) {
    type Function = unsafe extern "system" fn(isize, isize, isize, isize, isize, isize, isize, isize, isize);
    let mut memory = [0_i32; 1024];
    let address = memory.as_mut_ptr() as isize;
    let [a, b, c, d, e, f, g, h, i] =
        std::array::from_fn(|index| arguments.get(index).copied().flatten().unwrap_or(address));
    let function = (gl.load)(name);
    assert_ne!(function, NULL);
    unsafe {
        transmute::<*const std::ffi::c_void, Function>(function)(a, b, c, d, e, f, g, h, i);
        let error = gl.get_error();
        (error, if error == NO_ERROR { *memory.first_chunk().unwrap() } else { [0; 4] })
    }
}

/// Whether the specification lets this argument's result differ from Mesa's.
fn may_differ(name: &str, argument: usize, value: u32) -> bool {
    match (name, argument, value) {
        // Limits and precisions are the implementation's own.
        ("glActiveTexture", 0, TEXTURE31..) => true,
        ("glGetShaderPrecisionFormat", 1, LOW_FLOAT | MEDIUM_FLOAT | LOW_INT | MEDIUM_INT) => true,
        ("glGetIntegerv", 0, _) => IMPLEMENTATION_DEPENDENT.contains(&value),
        // Mesa has extensions that allow more: blend_func_extended and required_internalformat.
        ("glBlendFunc" | "glBlendFuncSeparate", 1 | 3, SRC_ALPHA_SATURATE) => true,
        ("glTexImage2D" | "glCopyTexImage2D", 2, RGBA4 | RGB5_A1 | RGB565) => true,
        // Mesa reads and converts between more formats than it must.
        ("glReadPixels", 4, ALPHA | RGB | LUMINANCE | LUMINANCE_ALPHA) => true,
        ("glReadPixels", 5, UNSIGNED_SHORT_4_4_4_4 | UNSIGNED_SHORT_5_5_5_1) => true,
        ("glTexSubImage2D", 7, FLOAT) => true,
        // What a negative first vertex or offset does is undefined. Here it is refused.
        ("glDrawArrays", 1, u32::MAX) | ("glVertexAttribPointer", 5, u32::MAX) => true,
        _ => false,
    }
}

const IMPLEMENTATION_DEPENDENT: &[u32] = &[
    ALIASED_LINE_WIDTH_RANGE,
    ALIASED_POINT_SIZE_RANGE,
    COMPRESSED_TEXTURE_FORMATS,
    IMPLEMENTATION_COLOR_READ_FORMAT,
    MAX_COMBINED_TEXTURE_IMAGE_UNITS,
    MAX_CUBE_MAP_TEXTURE_SIZE,
    MAX_FRAGMENT_UNIFORM_VECTORS,
    MAX_RENDERBUFFER_SIZE,
    MAX_TEXTURE_IMAGE_UNITS,
    MAX_TEXTURE_SIZE,
    MAX_VARYING_VECTORS,
    MAX_VERTEX_ATTRIBS,
    MAX_VERTEX_TEXTURE_IMAGE_UNITS,
    MAX_VERTEX_UNIFORM_VECTORS,
    MAX_VIEWPORT_DIMS,
    NUM_COMPRESSED_TEXTURE_FORMATS,
    NUM_SHADER_BINARY_FORMATS,
    SHADER_BINARY_FORMATS,
    SUBPIXEL_BITS,
];

/// Whether more than one error can apply, so that either may be raised: a bad enum is also a bad
/// combination, or the call also needs a framebuffer object.
fn has_two_errors(name: &str, argument: usize, framebuffer: u32) -> bool {
    match (name, argument) {
        ("glReadPixels", 4 | 5) | ("glTexImage2D" | "glTexSubImage2D", 7) => true,
        ("glTexImage2D" | "glCopyTexImage2D" | "glFramebufferTexture2D", 2) => true,
        _ => framebuffer == 0 && name.contains("Framebuffer"),
    }
}

#[test]
fn one_changed_argument_gives_mesas_error_and_answer() {
    let drivers = [Driver::ours(Profile::Gles2), Driver::mesa(SIZE, SIZE)];
    for gl in &drivers {
        gl.paint_program();
        // Mesa's masks start at 0xFF, where the specification has all ones.
        unsafe {
            gl.stencil_func(ALWAYS, 0, 0xFF);
            gl.stencil_mask(0xFF);
        }
    }
    let mut differences = Vec::new();
    for (framebuffer, (name, arguments)) in [1, 0].into_iter().flat_map(|bound| repeat(bound).zip(CALLS)) {
        drivers.iter().for_each(|gl| furnish(gl, framebuffer));
        let changes = arguments.iter().enumerate().flat_map(|(index, each)| repeat(index).zip(each.alternatives()));
        for (changed, value) in changes.filter(|&(changed, value)| !may_differ(name, changed, value as u32)) {
            let mut values: Vec<_> = arguments.iter().map(Argument::value).collect();
            values[changed] = Some(value);
            let [ours, mesa] = drivers.each_ref().map(|gl| attempt(gl, name, &values));
            let both_refuse = ours.0 != NO_ERROR && mesa.0 != NO_ERROR;
            if !both_refuse {
                drivers.iter().for_each(|gl| furnish(gl, framebuffer));
            }
            if ours != mesa && !(both_refuse && has_two_errors(name, changed, framebuffer)) {
                differences.push(format!(
                    "{name} with argument {changed} as {value:#X} and framebuffer {framebuffer}: {ours:X?}, not {mesa:X?}"
                ));
            }
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
