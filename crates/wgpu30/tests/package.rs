//! This package differs from `stencil-gl` in the version of wgpu alone.

#[path = "../../../tests/common/cargo.rs"]
mod cargo;

use serde_json::Value;

fn output(arguments: &[&str]) -> String {
    let output = cargo::cargo().args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn manifest(name: &str) -> Value {
    let metadata: Value = serde_json::from_str(&output(&["metadata", "--no-deps", "--format-version", "1"])).unwrap();
    metadata["packages"].as_array().unwrap().iter().find(|package| package["name"] == name).unwrap().clone()
}

/// The library's dependencies, less the versions of wgpu and naga.
fn dependencies(name: &str) -> Vec<Value> {
    let mut dependencies = manifest(name)["dependencies"].as_array().unwrap().clone();
    dependencies.retain(|dependency| dependency["kind"].is_null());
    for dependency in &mut dependencies {
        if dependency["name"] == "wgpu" || dependency["name"] == "naga" {
            dependency["req"] = Value::Null;
        }
    }
    dependencies
}

#[test]
fn both_packages_have_the_same_features_and_dependencies() {
    assert_eq!(manifest("stencil-gl-wgpu30")["features"], manifest("stencil-gl")["features"]);
    assert_eq!(dependencies("stencil-gl-wgpu30"), dependencies("stencil-gl"));
}

#[test]
fn no_other_wgpu_is_built() {
    let tree = output(&["tree", "--package", "stencil-gl-wgpu30", "--prefix", "none"]);
    let parts: Vec<_> = tree.lines().filter(|line| line.starts_with("wgpu") || line.starts_with("naga")).collect();
    assert!(!parts.is_empty() && parts.iter().all(|line| line.contains(" v30.")), "{parts:#?}");
}
