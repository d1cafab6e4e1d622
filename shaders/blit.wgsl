// Copies between images that a copy command cannot do. All of them load texels and none samples,
// so they work on formats that the adapter cannot filter.

struct Varyings {
    @builtin(position) position: vec4<f32>,
    // The source texel of a pixel is position.xy * mapping.xy + mapping.zw.
    @location(0) @interpolate(flat) mapping: vec4<f32>,
    // x: the channels to keep. y: 1 to decode sRGB, for a target that will encode it again;
    // -1 to encode it, for a source that was decoded when it was read.
    @location(1) @interpolate(flat) options: vec4<f32>,
}

const RGB: i32 = 1;
const LUMINANCE: i32 = 2;
const LUMINANCE_ALPHA: i32 = 3;
const ALPHA: i32 = 4;

@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var stencil_samples: texture_multisampled_2d<u32>;

@vertex
fn cover(@builtin(vertex_index) corner: u32, @location(0) mapping: vec4<f32>, @location(1) options: vec4<f32>) -> Varyings {
    let xy: vec2<f32> = vec2<f32>(f32(corner & 1u), f32(corner >> 1u)) * 4.0 - 1.0;
    return Varyings(vec4<f32>(xy, 0.0, 1.0), mapping, options);
}

fn source_texel(in: Varyings) -> vec2<i32> {
    return vec2<i32>(floor(in.position.xy * in.mapping.xy + in.mapping.zw));
}

fn fetch(texel: vec2<i32>) -> vec4<f32> {
    return textureLoad(source, clamp(texel, vec2<i32>(0), vec2<i32>(textureDimensions(source)) - 1), 0);
}

fn decode_srgb(color: vec3<f32>) -> vec3<f32> {
    return select(pow((color + 0.055) / 1.055, vec3<f32>(2.4)), color / 12.92, color <= vec3<f32>(0.04045));
}

fn encode_srgb(color: vec3<f32>) -> vec3<f32> {
    return select(1.055 * pow(color, vec3<f32>(1.0 / 2.4)) - 0.055, color * 12.92, color <= vec3<f32>(0.0031308));
}

// copyTexImage2D, and presenting.
@fragment
fn copy(in: Varyings) -> @location(0) vec4<f32> {
    var color: vec4<f32> = fetch(source_texel(in));
    if in.options.y > 0.0 {
        color = vec4<f32>(decode_srgb(color.rgb), color.a);
    } else if in.options.y < 0.0 {
        color = vec4<f32>(encode_srgb(color.rgb), color.a);
    }
    switch i32(in.options.x) {
        case RGB: { return vec4<f32>(color.rgb, 1.0); }
        case LUMINANCE: { return vec4<f32>(color.rrr, 1.0); }
        case LUMINANCE_ALPHA: { return color.rrra; }
        case ALPHA: { return vec4<f32>(0.0, 0.0, 0.0, color.a); }
        default: { return color; }
    }
}

// One mipmap level from the level above: a bilinear sample, which for even sides is the mean of four.
@fragment
fn downsample(in: Varyings) -> @location(0) vec4<f32> {
    let texel: vec2<i32> = source_texel(in);
    let weight: vec2<f32> = fract(in.position.xy * in.mapping.xy + in.mapping.zw);
    let near: vec4<f32> = fetch(texel) * (1.0 - weight.x) + fetch(texel + vec2<i32>(1, 0)) * weight.x;
    let far: vec4<f32> = fetch(texel + vec2<i32>(0, 1)) * (1.0 - weight.x) + fetch(texel + 1) * weight.x;
    return near * (1.0 - weight.y) + far * weight.y;
}

// Sample 0 of a multisampled stencil buffer, as a red byte.
@fragment
fn first_stencil_sample(in: Varyings) -> @location(0) vec4<f32> {
    return vec4<f32>(f32(textureLoad(stencil_samples, source_texel(in), 0).r) / 255.0, 0.0, 0.0, 1.0);
}

// Depth values from a texture of floats: a copy command cannot write a 24-bit depth buffer.
@fragment
fn write_depth(in: Varyings) -> @builtin(frag_depth) f32 {
    return fetch(source_texel(in)).r;
}
