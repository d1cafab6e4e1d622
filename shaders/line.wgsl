// Turns a line segment into a quad. A program's vertex stage calls one of the last two functions for each corner.
//
// `start` and `end` are in GL's clip space. Bit 0 of `corner` chooses the end, and bit 1 the side. `settings` holds half
// of the width and of the height of GL's viewport, the line's width, and by how many pixels wgpu's viewport is larger on
// each side. Points in pixels count from the corner of GL's viewport.

struct Corner {
    // In GL's clip space, but for wgpu's viewport.
    position: vec4f,
    // The varyings are those of `start` at 0, and of `end` at 1.
    weight: f32,
}

struct End {
    pixels: vec2f,
    depth: f32,
    inverse_w: f32,
    // How much of the segment, from the other end on, clipping at this end leaves.
    kept: f32,
    // False if both ends are outside one plane.
    visible: bool,
}

// Rasterisers keep at most 8 bits below a pixel.
fn snap(pixels: vec2f) -> vec2f {
    return round(pixels * 256.0) / 256.0;
}

// For each of three planes, how much of the way from `other` to `own` is inside it. Both are distances from the planes.
fn kept_by(own: vec3f, other: vec3f) -> vec3f {
    return select(vec3f(1.0), other / (other - own), own < vec3f(0.0));
}

fn clip(own: vec4f, other: vec4f, half_viewport: vec2f) -> End {
    let low = own.www + own.xyz;
    let high = own.www - own.xyz;
    let other_low = other.www + other.xyz;
    let other_high = other.www - other.xyz;
    let by_low = kept_by(low, other_low);
    let by_high = kept_by(high, other_high);
    let by_axis = min(by_low, by_high);
    let kept = min(by_axis.x, min(by_axis.y, by_axis.z));
    let clipped = select(own, other + kept * (own - other), kept < 1.0);
    // The plane that cut the segment gives its coordinate exactly, however far outside the end was.
    let on_plane = select(vec3f(1.0), vec3f(-1.0), by_low < by_high);
    let cut = (by_axis == vec3f(kept)) & (by_axis < vec3f(1.0));
    let device = select(clamp(clipped.xyz / clipped.w, vec3f(-1.0), vec3f(1.0)), on_plane, cut);
    let visible = all(min(max(low, other_low), max(high, other_high)) >= vec3f(0.0)) & (clipped.w > 0.0);
    return End(snap(device.xy * half_viewport + half_viewport), device.z, 1.0 / clipped.w, kept, visible);
}

// The corner at `pixels`, with the values that the segment has at `along`, which runs from 0 to 1 on the screen.
fn corner_at(a: End, b: End, pixels: vec2f, along: f32, settings: vec4f) -> Corner {
    // A corner can lie a little past its end, where w must stay positive and the depth within the clip volume.
    let extended = a.inverse_w + along * (b.inverse_w - a.inverse_w);
    let inverse_w = max(extended, 0.5 * min(a.inverse_w, b.inverse_w));
    let t = select(along, (inverse_w - a.inverse_w) / (b.inverse_w - a.inverse_w), extended < inverse_w);
    let depth = clamp(a.depth + t * (b.depth - a.depth), -1.0, 1.0);
    let device = (pixels - settings.xy) / (settings.xy + settings.w);
    let length = a.kept + b.kept - 1.0;
    let visible = a.visible & b.visible & (length >= 0.0) & any(a.pixels != b.pixels);
    return Corner(
        select(vec4f(0.0, 0.0, 0.0, 1.0), vec4f(device, depth, 1.0) / inverse_w, visible),
        1.0 - a.kept + length * t * b.inverse_w / inverse_w,
    );
}

// Where the quad is cut off at an end, on the major axis, which is x here. The cut lies as near to the end as it can
// while it keeps the columns whose diamonds the segment leaves, and no other.
fn cut_at(end: vec2f, x_major: bool, backwards: bool) -> f32 {
    let pixel = ceil(end) - 1.0;
    let offset = end - pixel - 0.5;
    let distance = abs(offset.x) + abs(offset.y);
    // The specification moves a point on a diamond's edge to the left. A tip on the major axis stays outside, as on other
    // GLs, or a line across the viewport would lack its last pixel.
    let moves_in = (select(offset.y, offset.x, x_major) > 0.0) & (offset.x < 0.5);
    let inside = (distance < 0.5) | ((distance == 0.5) & moves_in);
    let boundary = pixel.x + select(0.0, 1.0, select(offset.x > 0.0, backwards, inside));
    return clamp(end.x, boundary - 0.4375, boundary + 0.5);
}

// OpenGL ES 2.0, 3.4.1 and 3.4.2: a parallelogram that holds `width` pixel centres in each column that the diamond-exit
// rule lights. The rasteriser's top-left rule breaks ties as the specification does.
fn aliased_corner(start: vec4f, end: vec4f, corner: u32, settings: vec4f) -> Corner {
    let a = clip(start, end, settings.xy);
    let b = clip(end, start, settings.xy);
    let x_major = abs(b.pixels.x - a.pixels.x) >= abs(b.pixels.y - a.pixels.y);
    let origin = select(a.pixels.yx, a.pixels, x_major);
    let delta = select(b.pixels.yx, b.pixels, x_major) - origin;
    let width = settings.z;

    let own = select(origin, origin + delta, (corner & 1u) != 0u);
    let major = cut_at(own - vec2f(0.0, 0.5 * (width - 1.0)), x_major, delta.x < 0.0);
    let middle = snap(vec2f(major, own.y + (major - own.x) * delta.y / delta.x));
    let placed = middle + vec2f(0.0, select(-0.5, 0.5, (corner & 2u) != 0u) * width);

    // A wide line repeats one fragment's values over its column.
    let direction = select(delta, vec2f(delta.x, 0.0), width > 1.0);
    let along = dot(placed - origin, direction) / dot(direction, direction);
    // A rasteriser with fewer bits must round both sides alike, so no corner may lie halfway between two of its steps.
    return corner_at(a, b, select(placed.yx, placed, x_major) - 1.0 / 1024.0, along, settings);
}

// OpenGL ES 2.0, 3.4.3: on a multisampled target, a rectangle.
fn multisampled_corner(start: vec4f, end: vec4f, corner: u32, settings: vec4f) -> Corner {
    let a = clip(start, end, settings.xy);
    let b = clip(end, start, settings.xy);
    let direction = normalize(b.pixels - a.pixels);
    let across = vec2f(-direction.y, direction.x) * select(-0.5, 0.5, (corner & 2u) != 0u) * settings.z;
    let at_end = (corner & 1u) != 0u;
    return corner_at(a, b, select(a.pixels, b.pixels, at_end) + across, select(0.0, 1.0, at_end), settings);
}
