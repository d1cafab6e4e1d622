// material.vert and material.frag, for wgpu.
struct Material {
    transform: mat4x4<f32>,
    grading: mat4x4<f32>,
    tints: array<vec4<f32>, 8>,
}

struct Varyings {
    @builtin(position) position: vec4<f32>,
    @location(0) uv: vec2<f32>,
}

override variant: u32;

@group(0) @binding(0) var<uniform> material: Material;
@group(0) @binding(1) var image: texture_2d<f32>;
@group(0) @binding(2) var nearest: sampler;

@vertex
fn vertex(@location(0) corner: vec2<f32>) -> Varyings {
    let position: vec4<f32> = material.transform * vec4<f32>(corner, 0.0, 1.0);
    return Varyings(vec4<f32>(position.x, -position.y, 0.5, position.w), corner);
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4<f32> {
    let low: vec4<f32> = material.tints[0] + material.tints[1] + material.tints[2] + material.tints[3];
    let high: vec4<f32> = material.tints[4] + material.tints[5] + material.tints[6] + material.tints[7];
    return material.grading * textureSample(image, nearest, in.uv) + low - high + material.tints[variant];
}
