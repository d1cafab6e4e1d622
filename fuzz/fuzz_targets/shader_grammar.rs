//! Every well-typed shader compiles, and naga takes it.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| stencil_gl_shader_fuzz::well_typed(data));
