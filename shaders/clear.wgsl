// A clear inside a pass, or under a scissor or a mask.
// The depth comes from the viewport's range and the stencil value from the reference.
//
// src/gpu/pipeline/builtin.rs adds the alias `Scalar`, and the entry point `clear_colors`, which gives the colour to
// each attachment that is cleared.

struct Varyings {
    @builtin(position) position: vec4<f32>,
    @location(0) @interpolate(flat) color: vec4<Scalar>,
}

// `edges` are the least x and y, and the greatest. Bit n of a mask says on which side corner n lies.
fn place(corner: u32, edges: vec4<f32>) -> vec4<f32> {
    let far: vec2<bool> = ((vec2<u32>(0x32u, 0x2Cu) >> vec2<u32>(corner)) & vec2<u32>(1u)) != vec2<u32>(0u);
    return vec4<f32>(select(edges.xy, edges.zw, far), 0.0, 1.0);
}

@vertex
fn rectangle(
    @builtin(vertex_index) corner: u32,
    @location(0) edges: vec4<f32>,
    @location(1) color: vec4<f32>,
) -> Varyings {
    return Varyings(place(corner, edges), vec4<Scalar>(color));
}

// Integers come as halves of 16 bits, which floats hold exactly.
@vertex
fn integer_rectangle(
    @builtin(vertex_index) corner: u32,
    @location(0) edges: vec4<f32>,
    @location(1) low: vec4<f32>,
    @location(2) high: vec4<f32>,
) -> Varyings {
    return Varyings(place(corner, edges), vec4<Scalar>((vec4<u32>(high) << vec4<u32>(16u)) | vec4<u32>(low)));
}

// Depth and stencil need no vertex data: one triangle covers the viewport.
@vertex
fn triangle(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4<f32> {
    return vec4<f32>(vec2<f32>(f32(corner & 1u), f32(corner >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn clear_none() {}
