//! No source text makes the compiler panic or hang, and naga takes whatever it accepts.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| stencil_gl_shader_fuzz::bytes(data));
