// sprite.vert and sprite.frag, for wgpu.
struct Varyings {
    @builtin(position) position: vec4<f32>,
    @location(0) tint: vec4<f32>,
}

@vertex
fn vertex(@location(0) position: vec2<f32>, @location(1) color: vec4<f32>) -> Varyings {
    return Varyings(vec4<f32>(position.x, -position.y, 0.5, 1.0), color);
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4<f32> {
    return in.tint;
}
