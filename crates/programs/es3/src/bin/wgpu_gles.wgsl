@group(0) @binding(0) var<uniform> shape: vec4f;
@group(0) @binding(1) var layers: texture_2d_array<f32>;
@group(0) @binding(2) var smoothly: sampler;

struct Varyings {
    @builtin(position) position: vec4f,
    @location(0) place: vec2f,
    @location(1) @interpolate(flat, either) layer: u32,
}

// A fan over a star of five points, and the same again for each instance, smaller and turned.
@vertex fn star(@builtin(vertex_index) vertex: u32, @builtin(instance_index) instance: u32) -> Varyings {
    let corner = select(vertex / 3 + vertex % 3, 0, vertex % 3 == 0);
    let angle = f32(corner) * shape.x + shape.y * f32(instance + 1);
    let place = vec2f(sin(angle), cos(angle)) * (shape.z - shape.w * f32(instance));
    return Varyings(vec4f(place, 0.5, 1), place, instance);
}

@fragment fn paint(in: Varyings) -> @location(0) vec4f {
    return textureSample(layers, smoothly, in.place * 0.5 + 0.5, in.layer);
}
