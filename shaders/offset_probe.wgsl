// Shows what a pipeline's depth bias does. Each instance covers a viewport of one pixel, and gives the bits of the
// amount by which its depth was moved: 0 and 1 are level, at two depths, and 2 rises by 1/32 a pixel in x and in y.

struct Varyings {
    @builtin(position) position: vec4<f32>,
    @location(0) @interpolate(flat) centre: f32,
}

@vertex
fn plane(@builtin(vertex_index) vertex: u32, @builtin(instance_index) instance: u32) -> Varyings {
    let corner = vec2<f32>(f32(vertex & 1u), f32(vertex >> 1u)) * 4.0 - 1.0;
    let centre = select(0.75, 0.09375, instance == 1u);
    let rise = select(0.0, (corner.x + corner.y) / 64.0, instance == 2u);
    return Varyings(vec4<f32>(corner, centre + rise, 1.0), centre);
}

@fragment
fn moved(in: Varyings) -> @location(0) u32 {
    return bitcast<u32>(in.position.z - in.centre);
}
