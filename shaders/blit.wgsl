// Copies between images that a copy command cannot do. All of them load texels and none samples,
// so they work on formats that the adapter cannot filter.
//
// src/gpu/pipeline/builtin.rs adds the alias `Scalar`, the texture `source`, which is flat or a volume, and
// `load`, which reads a texel of one of its slices.

struct Varyings {
    @builtin(position) position: vec4<f32>,
    // The source texel of a pixel is position.xy * mapping.xy + mapping.zw.
    @location(0) @interpolate(flat) mapping: vec4<f32>,
    // Each channel of the result, as an index into (red, green, blue, alpha, 0, 1) of the texel.
    @location(1) @interpolate(flat) swizzle: vec4<f32>,
    // x: 1 to decode sRGB, for a target that will encode it again; -1 to encode it, for a source
    // that was decoded when it was read. y: a stencil bit. z: a position among the slices of a volume.
    @location(2) @interpolate(flat) options: vec4<f32>,
}

@group(1) @binding(1) var source_samples: texture_multisampled_2d<f32>;
@group(1) @binding(2) var stencil: texture_2d<u32>;
@group(1) @binding(3) var stencil_samples: texture_multisampled_2d<u32>;

@vertex
fn triangle(
    @builtin(vertex_index) corner: u32,
    @location(0) mapping: vec4<f32>,
    @location(1) swizzle: vec4<f32>,
    @location(2) options: vec4<f32>,
) -> Varyings {
    let xy: vec2<f32> = vec2<f32>(f32(corner & 1u), f32(corner >> 1u)) * 4.0 - 1.0;
    return Varyings(vec4<f32>(xy, 0.0, 1.0), mapping, swizzle, options);
}

fn source_texel(in: Varyings) -> vec2<i32> {
    return vec2<i32>(floor(in.position.xy * in.mapping.xy + in.mapping.zw));
}

fn fetch_from(slice: i32, texel: vec2<i32>) -> vec4<Scalar> {
    return load(clamp(texel, vec2<i32>(0), vec2<i32>(textureDimensions(source).xy) - 1), slice);
}

fn fetch(in: Varyings) -> vec4<Scalar> {
    return fetch_from(i32(in.options.z), source_texel(in));
}

fn decode_srgb(color: vec3<f32>) -> vec3<f32> {
    return select(pow((color + 0.055) / 1.055, vec3<f32>(2.4)), color / 12.92, color <= vec3<f32>(0.04045));
}

fn encode_srgb(color: vec3<f32>) -> vec3<f32> {
    return select(1.055 * pow(color, vec3<f32>(1.0 / 2.4)) - 0.055, color * 12.92, color <= vec3<f32>(0.0031308));
}

fn recode(in: Varyings, color: vec4<f32>) -> vec4<f32> {
    if in.options.x > 0.0 {
        return vec4<f32>(decode_srgb(color.rgb), color.a);
    } else if in.options.x < 0.0 {
        return vec4<f32>(encode_srgb(color.rgb), color.a);
    }
    return color;
}

fn rearrange(in: Varyings, color: vec4<Scalar>) -> vec4<Scalar> {
    var result: vec4<Scalar> = vec4<Scalar>(in.swizzle == vec4<f32>(5.0));
    result = select(result, color.rrrr, in.swizzle == vec4<f32>(0.0));
    result = select(result, color.gggg, in.swizzle == vec4<f32>(1.0));
    result = select(result, color.bbbb, in.swizzle == vec4<f32>(2.0));
    return select(result, color.aaaa, in.swizzle == vec4<f32>(3.0));
}

@fragment
fn copy(in: Varyings) -> @location(0) vec4<Scalar> {
    return rearrange(in, fetch(in));
}

// A copy between an image that is sRGB and one that is not, which keeps the bytes.
@fragment
fn convert(in: Varyings) -> @location(0) vec4<Scalar> {
    return rearrange(in, vec4<Scalar>(recode(in, vec4<f32>(fetch(in)))));
}

// A copy of the mean of four samples. Unlike a pass's own resolve, it costs only the pixels asked for.
@fragment
fn resolve(in: Varyings) -> @location(0) vec4<Scalar> {
    let texel: vec2<i32> = source_texel(in);
    let first: vec4<f32> = textureLoad(source_samples, texel, 0) + textureLoad(source_samples, texel, 1);
    let second: vec4<f32> = textureLoad(source_samples, texel, 2) + textureLoad(source_samples, texel, 3);
    return rearrange(in, vec4<Scalar>(recode(in, (first + second) * 0.25)));
}

fn between_columns(slice: i32, texel: vec2<i32>, weight: f32) -> vec4<f32> {
    let left: vec4<f32> = vec4<f32>(fetch_from(slice, texel));
    return left * (1.0 - weight) + vec4<f32>(fetch_from(slice, texel + vec2<i32>(1, 0))) * weight;
}

fn bilinear(in: Varyings, slice: i32) -> vec4<f32> {
    let texel: vec2<i32> = source_texel(in);
    let weight: vec2<f32> = fract(in.position.xy * in.mapping.xy + in.mapping.zw);
    let near: vec4<f32> = between_columns(slice, texel, weight.x);
    return near * (1.0 - weight.y) + between_columns(slice, texel + vec2<i32>(0, 1), weight.x) * weight.y;
}

// A bilinear sample. For a mipmap level below one of even sides, that is the mean of four.
@fragment
fn downsample(in: Varyings) -> @location(0) vec4<f32> {
    return bilinear(in, i32(in.options.z));
}

// The same between two slices.
@fragment
fn downsample_volume(in: Varyings) -> @location(0) vec4<f32> {
    let weight: f32 = fract(in.options.z);
    return bilinear(in, i32(in.options.z)) * (1.0 - weight) + bilinear(in, i32(ceil(in.options.z))) * weight;
}

// Stencil values as red bytes.
@fragment
fn read_stencil(in: Varyings) -> @location(0) vec4<f32> {
    return vec4<f32>(f32(textureLoad(stencil, source_texel(in), 0).r) / 255.0, 0.0, 0.0, 1.0);
}

@fragment
fn read_first_stencil_sample(in: Varyings) -> @location(0) vec4<f32> {
    return vec4<f32>(f32(textureLoad(stencil_samples, source_texel(in), 0).r) / 255.0, 0.0, 0.0, 1.0);
}

// Depth values from the red floats of a texture: a copy command cannot write a 24-bit depth buffer.
@fragment
fn write_depth(in: Varyings) -> @builtin(frag_depth) f32 {
    return f32(fetch(in).r);
}

// Lets through the pixels whose green float has the bit: a shader cannot write a stencil value.
@fragment
fn write_stencil_bit(in: Varyings) {
    if (u32(fetch(in).g) & u32(in.options.y)) == 0u {
        discard;
    }
}

@fragment
fn copy_first_depth_sample(in: Varyings) -> @builtin(frag_depth) f32 {
    return textureLoad(source_samples, source_texel(in), 0).r;
}

// As write_stencil_bit, from a stencil buffer.
@fragment
fn copy_stencil_bit(in: Varyings) {
    let texel: vec2<i32> = clamp(source_texel(in), vec2<i32>(0), vec2<i32>(textureDimensions(stencil)) - 1);
    if (textureLoad(stencil, texel, 0).r & u32(in.options.y)) == 0u {
        discard;
    }
}

@fragment
fn copy_first_stencil_sample_bit(in: Varyings) {
    if (textureLoad(stencil_samples, source_texel(in), 0).r & u32(in.options.y)) == 0u {
        discard;
    }
}
