//! The C entry points. On Linux, `GLES_DRIVER=mesa3` checks the tests that start with `gles3()` against Mesa.

// Each pointer here is null, an offset into a bound buffer, or comes from a live value of the size that the call needs.
#![allow(unsafe_code)]

#[macro_use]
#[allow(dead_code, reason = "each test program uses its own part")]
#[path = "../gles/driver.rs"]
mod driver;

mod draws;
mod loader;
#[cfg(target_os = "linux")]
#[path = "../gles/mesa.rs"]
mod mesa;
mod objects;
mod pixels;
mod programs;

use driver::{Driver, SIZE};
use glow::HasContext;
use stencil_gl::{Context, Profile};

fn ours(profile: Profile) -> Driver {
    Driver::of(Context::builder(SIZE, SIZE).profile(profile).build().unwrap())
}

fn gles3() -> Driver {
    #[cfg(target_os = "linux")]
    if mesa::is_version_3() {
        return Driver::mesa(SIZE, SIZE);
    }
    ours(Profile::Gles3)
}

/// Links and uses a program of GLSL ES 3.00, which captures `varyings`.
fn program(gl: &Driver, vertex: &str, fragment: &str, varyings: &[&str]) -> glow::Program {
    unsafe {
        let program = gl.create_program().unwrap();
        for (ty, source) in [(glow::VERTEX_SHADER, vertex), (glow::FRAGMENT_SHADER, fragment)] {
            gl.attach_shader(program, gl.shader(ty, &format!("#version 300 es\nprecision highp float;\n{source}")));
        }
        gl.transform_feedback_varyings(program, varyings, glow::INTERLEAVED_ATTRIBS);
        gl.link_program(program);
        assert!(gl.get_program_link_status(program), "{}", gl.get_program_info_log(program));
        gl.use_program(Some(program));
        program
    }
}

/// The start of the buffer at `target`.
fn contents<T: bytemuck::Pod>(gl: &Driver, target: u32) -> T {
    unsafe {
        let value = gl.map_buffer_range(target, 0, size_of::<T>() as i32, glow::MAP_READ_BIT);
        assert!(!value.is_null());
        let value = value.cast::<T>().read_unaligned();
        gl.unmap_buffer(target);
        value
    }
}
