// A clear inside a pass, or under a scissor or a mask: one triangle over the viewport.
// The depth comes from the viewport's range and the stencil value from the reference.

struct Varyings {
    @builtin(position) position: vec4<f32>,
    @location(0) @interpolate(flat) color: vec4<f32>,
}

struct Four {
    @location(0) c0: vec4<f32>,
    @location(1) c1: vec4<f32>,
    @location(2) c2: vec4<f32>,
    @location(3) c3: vec4<f32>,
}

struct Eight {
    @location(0) c0: vec4<f32>,
    @location(1) c1: vec4<f32>,
    @location(2) c2: vec4<f32>,
    @location(3) c3: vec4<f32>,
    @location(4) c4: vec4<f32>,
    @location(5) c5: vec4<f32>,
    @location(6) c6: vec4<f32>,
    @location(7) c7: vec4<f32>,
}

fn corner_position(corner: u32) -> vec4<f32> {
    return vec4<f32>(vec2<f32>(f32(corner & 1u), f32(corner >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@vertex
fn triangle(@builtin(vertex_index) corner: u32, @location(0) color: vec4<f32>) -> Varyings {
    return Varyings(corner_position(corner), color);
}

// Depth and stencil need no vertex data.
@vertex
fn bare_triangle(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4<f32> {
    return corner_position(corner);
}

@fragment
fn clear_none() {}

@fragment
fn clear_one(in: Varyings) -> @location(0) vec4<f32> {
    return in.color;
}

@fragment
fn clear_four(in: Varyings) -> Four {
    return Four(in.color, in.color, in.color, in.color);
}

@fragment
fn clear_eight(in: Varyings) -> Eight {
    return Eight(in.color, in.color, in.color, in.color, in.color, in.color, in.color, in.color);
}
