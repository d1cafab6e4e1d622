// quad.vert and quad.frag, for wgpu.
struct Quad {
    rect: vec4<f32>,
    color: vec4<f32>,
}

var<immediate> quad: Quad;

@vertex
fn vertex(@location(0) corner: vec2<f32>) -> @builtin(position) vec4<f32> {
    let position: vec2<f32> = quad.rect.xy + corner * quad.rect.zw;
    return vec4<f32>(position.x, -position.y, 0.5, 1.0);
}

@fragment
fn fragment() -> @location(0) vec4<f32> {
    return quad.color;
}
