// A clear inside a pass, or under a scissor or a mask.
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

// `edges` are the least x and y, and the greatest. Bit n of a mask says on which side corner n lies.
@vertex
fn rectangle(
    @builtin(vertex_index) corner: u32,
    @location(0) color: vec4<f32>,
    @location(1) edges: vec4<f32>,
) -> Varyings {
    let far: vec2<bool> = ((vec2<u32>(0x32u, 0x2Cu) >> vec2<u32>(corner)) & vec2<u32>(1u)) != vec2<u32>(0u);
    return Varyings(vec4<f32>(select(edges.xy, edges.zw, far), 0.0, 1.0), color);
}

// Depth and stencil need no vertex data: one triangle covers the viewport.
@vertex
fn triangle(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4<f32> {
    return vec4<f32>(vec2<f32>(f32(corner & 1u), f32(corner >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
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
