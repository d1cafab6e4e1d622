//! Call sequences on wgpu's `noop` back end, which validates everything and executes nothing. That
//! spares it a software GPU's compiles; `tests/robustness` runs the same driver on a real one.

#![no_main]

#[path = "../../tests/robustness/driver.rs"]
mod driver;
#[path = "../../tests/robustness/es3_driver.rs"]
mod es3_driver;
#[path = "../../tests/robustness/es3_vocabulary.rs"]
mod es3_vocabulary;
#[path = "../../tests/robustness/input.rs"]
mod input;
#[path = "../../tests/robustness/vocabulary.rs"]
mod vocabulary;

use wgpu::Features;

libfuzzer_sys::fuzz_target!(init: env_logger::init(), |bytes: &[u8]| {
    let Some((&kind, bytes)) = bytes.split_first() else { return };
    let mut descriptor = wgpu::DeviceDescriptor::default();
    if kind % 2 == 0 {
        descriptor.required_features = Features::IMMEDIATES | Features::FLOAT32_FILTERABLE | Features::TIMESTAMP_QUERY;
        descriptor.required_limits.max_immediate_size = 128;
        descriptor.required_limits.max_color_attachment_bytes_per_sample = 64;
    }
    let (device, queue) = wgpu::Device::noop(&descriptor);
    driver::run(stencil_gl::Context::builder(8, 8).device(&device, &queue), bytes);
});
