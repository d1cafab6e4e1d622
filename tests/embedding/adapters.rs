//! Choosing an adapter, and failing to.

use stencil_gl::{BuildError, Context, wgpu};

use crate::common::child::{in_child, is_child};
use crate::common::*;

#[test]
fn the_environment_steers_the_choice() {
    if is_child() {
        return match Context::builder(1, 1).build() {
            Ok(ctx) => println!("built on {}", ctx.adapter_info().name),
            Err(error) => println!("failed: {error}"),
        };
    }
    let outcome = |environment| in_child("adapters::the_environment_steers_the_choice", environment);
    let adapter = webgl(1, 1).adapter_info();
    let (part, backend) = (adapter.name[..4].to_uppercase(), adapter.backend.to_str());
    let chosen = [("WGPU_ADAPTER_NAME", part.as_str()), ("WGPU_BACKEND", backend)];
    assert!(outcome(&chosen).contains(&format!("built on {}", adapter.name)));

    let unknown = outcome(&[("WGPU_ADAPTER_NAME", "no such thing")]);
    assert!(unknown.contains("WGPU_ADAPTER_NAME is \"no such thing\"") && unknown.contains(&adapter.name), "{unknown}");
    let absent = outcome(&[("WGPU_BACKEND", "webgpu")]);
    assert!(absent.contains("WGPU_BACKEND is") && absent.contains("mesa-vulkan-drivers"), "{absent}");
}

#[test]
fn a_performance_caveat_fails_software_adapters_only() {
    let software = webgl(1, 1).adapter_info().device_type == wgpu::DeviceType::Cpu;
    let outcome = Context::builder(1, 1).fail_if_major_performance_caveat(true).build();
    assert_eq!(matches!(outcome, Err(BuildError::PerformanceCaveat)), software);
}
