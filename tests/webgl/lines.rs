//! Lines: which pixels they light, how often, and with which values. The stencil buffer counts their fragments.

use fastrand::Rng;
use stencil_gl::{Context, gl, wgpu};

use crate::common;
use crate::fixture::*;
use crate::line_model::{self as model, Point};

const SIDE: i32 = 32;
const MODES: [u32; 3] = [gl::LINES, gl::LINE_STRIP, gl::LINE_LOOP];
const WHITE_FRAGMENTS: &str = "void main() { gl_FragColor = vec4(1); }";

fn counting(mut ctx: Gl) -> Gl {
    ctx.program("attribute vec4 position; void main() { gl_Position = position; }", WHITE_FRAGMENTS);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR);
    ctx
}

fn canvas() -> Gl {
    counting(Gl::of(common::webgl(SIDE as u32, SIDE as u32)))
}

fn device(point: Point) -> [f32; 2] {
    point.map(|at| (at * 2.0 / f64::from(SIDE) - 1.0) as f32)
}

fn index([x, y]: [i32; 2]) -> usize {
    (y * SIDE + x) as usize
}

/// How many fragments `draw` puts on each pixel.
fn count(ctx: &mut Gl, draw: impl FnOnce(&mut Gl)) -> Vec<u8> {
    ctx.clear(gl::COLOR_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
    draw(ctx);
    common::stencil(ctx, SIDE, SIDE)
}

fn hits(ctx: &mut Gl, mode: u32, points: &[Point]) -> Vec<u8> {
    ctx.attribute(0, &points.iter().copied().map(device).collect::<Vec<_>>());
    count(ctx, |ctx| ctx.draw_arrays(mode, 0, points.len() as i32))
}

fn counts_of(pixels: impl IntoIterator<Item = [i32; 2]>) -> Vec<u8> {
    let mut counts = vec![0; (SIDE * SIDE) as usize];
    pixels.into_iter().for_each(|pixel| counts[index(pixel)] += 1);
    counts
}

fn block(columns: std::ops::Range<i32>, rows: std::ops::Range<i32>) -> Vec<u8> {
    counts_of(columns.flat_map(|x| rows.clone().map(move |y| [x, y])))
}

fn expected(mode: u32, points: &[Point], width: i32) -> Vec<u8> {
    let closing = (mode == gl::LINE_LOOP).then(|| [points[points.len() - 1], points[0]]);
    let pairs = points.windows(2).step_by(if mode == gl::LINES { 2 } else { 1 }).map(|pair| [pair[0], pair[1]]);
    counts_of(pairs.chain(closing).flat_map(|[a, b]| model::fragments(a, b, width, SIDE)))
}

#[track_caller]
fn assert_counts(actual: &[u8], expected: &[u8], what: impl std::fmt::Debug) {
    let wrong: Vec<_> = (0..SIDE * SIDE)
        .filter(|&at| actual[at as usize] != expected[at as usize])
        .map(|at| format!("({}, {}) has {}", at % SIDE, at / SIDE, actual[at as usize]))
        .collect();
    assert!(wrong.is_empty(), "{what:?}: {wrong:?}");
}

/// Whether the 4 bits below a pixel that GL promises are enough to draw the segment in one way only.
fn is_decided(a: Point, b: Point, width: i32) -> bool {
    let minor = model::minor_axis(a, b);
    let moved = |by: f64| {
        let [mut a, mut b] = [a, b];
        a[minor] += by;
        b[minor] += by;
        model::fragments(a, b, width, SIDE)
    };
    let exact = moved(0.0);
    moved(-1.0 / 24.0) == exact && moved(1.0 / 24.0) == exact
}

/// Points in 256ths of a pixel, with every segment between neighbours decided, and that from the last to the first.
fn random_path(random: &mut Rng, length: usize, width: i32) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::new();
    while points.len() < length {
        let reach = [2.0, 8.0, 32.0][random.usize(..3)];
        let from = points.last().copied().unwrap_or([16.0; 2]);
        let next = from.map(|at| ((at + (random.f64() * 2.0 - 1.0) * reach) * 256.0).round() / 256.0);
        let inside = next.iter().all(|at| (0.0..f64::from(SIDE)).contains(at));
        let closes = || points.len() + 1 < length || is_decided(next, points[0], width);
        if inside && is_decided(from, next, width) && closes() {
            points.push(next);
        } else if random.u8(..50) == 0 {
            // No segment is decided that starts at a diamond's tip.
            points.pop();
        }
    }
    points
}

#[test]
fn a_slanted_line_lights_one_pixel_a_column() {
    let counts = hits(&mut canvas(), gl::LINES, &[[2.3, 2.6], [29.4, 26.4]]);
    let in_column = |x| (0..SIDE).map(|y| counts[index([x, y])]).sum::<u8>();
    assert_eq!(
        Vec::from_iter((0..SIDE).map(in_column)),
        Vec::from_iter((0..SIDE).map(|x| u8::from((2..29).contains(&x))))
    );
}

#[test]
fn a_loop_hits_each_pixel_of_its_outline_once() {
    let counts = hits(&mut canvas(), gl::LINE_LOOP, &[[4.5, 4.5], [20.5, 4.5], [20.5, 14.5], [4.5, 14.5]]);
    let outline: Vec<u8> =
        block(4..21, 4..15).iter().zip(block(5..20, 5..14)).map(|(all, inner)| all - inner).collect();
    assert_counts(&counts, &outline, "the loop");
}

#[test]
fn a_width_is_rounded_and_clamped_to_the_stated_range() {
    let mut ctx = canvas();
    for (width, rows) in [(5.0, 14..19), (4.6, 14..19), (3.4, 15..18), (0.2, 16..17), (f32::INFINITY, 0..SIDE)] {
        ctx.line_width(width);
        assert_counts(&hits(&mut ctx, gl::LINES, &[[2.0, 16.5], [22.0, 16.5]]), &block(2..22, rows), width);
    }
    let stencil_gl::Value::Floats(range) = ctx.get_parameter(gl::ALIASED_LINE_WIDTH_RANGE) else { panic!("no range") };
    // The line is so far below the target that only its top four rows show.
    ctx.viewport(0, 4 - range[1] as i32 / 2 - SIDE / 2, SIDE, 1024);
    ctx.attribute(0, &[[-1.0, -1.0 + 1.0 / 32.0], [1.0, -1.0 + 1.0 / 32.0]]);
    assert_counts(&count(&mut ctx, |ctx| ctx.draw_arrays(gl::LINES, 0, 2)), &block(0..SIDE, 0..4), range);
}

#[test]
fn random_segments_light_the_pixels_whose_diamonds_they_exit() {
    let mut ctx = canvas();
    let mut random = Rng::with_seed(1);
    for round in 0..150 {
        let mode = MODES[round % 3];
        let width = [1, 1, 2, 3, 6][round % 5];
        let points = random_path(&mut random, 7, width);
        ctx.line_width(width as f32);
        assert_counts(&hits(&mut ctx, mode, &points), &expected(mode, &points, width), (mode, width, &points));
    }
}

#[test]
fn a_line_between_two_rows_or_columns_takes_the_lower() {
    let mut ctx = canvas();
    for points in
        [[[3.0, 8.0], [9.0, 8.0]], [[9.0, 8.0], [3.0, 8.0]], [[8.0, 3.0], [8.0, 9.0]], [[8.0, 9.0], [8.0, 3.0]]]
    {
        assert_counts(&hits(&mut ctx, gl::LINES, &points), &expected(gl::LINES, &points, 1), points);
    }
}

#[test]
fn every_column_has_the_full_width_also_where_a_line_is_clipped() {
    const WIDE: i32 = 1024;
    let mut ctx = counting(Gl::of(common::webgl(WIDE as u32, SIDE as u32)));
    let mut random = Rng::with_seed(2);
    for width in (1..=3).cycle().take(24) {
        let ends = [-1.0_f32, 1.0].map(|side| [side * [1.0, 1.7, 1e6][random.usize(..3)], random.f32() * 1.6 - 0.8]);
        ctx.line_width(width.into());
        ctx.attribute(0, &ends);
        ctx.clear(gl::STENCIL_BUFFER_BIT);
        ctx.draw_arrays(gl::LINES, 0, 2);
        let counts = common::stencil(&mut ctx, WIDE, SIDE);
        for x in 1..WIDE as usize - 1 {
            assert_eq!(counts[x..].iter().step_by(WIDE as usize).sum::<u8>(), width, "column {x} of {ends:?}");
        }
    }
}

#[test]
fn the_viewport_and_the_scissor_cut_a_wide_line() {
    let mut ctx = canvas();
    ctx.viewport(8, 8, 16, 16);
    ctx.line_width(7.0);
    ctx.attribute(0, &[[-3.0, -0.8125], [3.0, -0.8125], [-3.0, 1.05], [3.0, 1.05]]);
    let draw = |ctx: &mut Gl| ctx.draw_arrays(gl::LINES, 0, 4);
    assert_counts(&count(&mut ctx, draw), &block(8..24, 8..13), "the viewport");
    ctx.clear(gl::STENCIL_BUFFER_BIT);
    ctx.enable(gl::SCISSOR_TEST);
    ctx.scissor(0, 10, 12, 20);
    assert_counts(&count(&mut ctx, draw), &block(8..12, 10..13), "the scissor");
}

#[test]
fn varyings_and_depth_are_interpolated_along_the_clipped_segment() {
    let mut ctx = canvas();
    ctx.program(
        "attribute vec4 position; attribute float value; varying float v;
        void main() { gl_Position = position; v = value; }",
        "varying float v; void main() { gl_FragColor = vec4(v, gl_FragCoord.z, gl_FragCoord.w / 2.0, 1); }",
    );
    let values = [0.2, 0.8];
    ctx.attribute(1, &values.map(|value| [value as f32]));
    let mut random = Rng::with_seed(3);
    let mut checked = 0;
    while checked < 60 {
        let mut end = || [(); 4].map(|()| f64::from(random.f32() * 4.0 - 2.0));
        let [mut a, mut b] = [end(), end()];
        a[3] += 1.5;
        b[3] += 1.5;
        ctx.attribute(0, &[a, b].map(|end| end.map(|at| at as f32)));
        let Some(range) = model::clip(a, b) else {
            assert_counts(&count(&mut ctx, |ctx| ctx.draw_arrays(gl::LINES, 0, 2)), &counts_of([]), [a, b]);
            continue;
        };
        let ends = range.map(|s| [0, 1, 2, 3].map(|axis| a[axis] + s * (b[axis] - a[axis])));
        let [from, to] = ends.map(|end| [0, 1].map(|axis| (end[axis] / end[3] + 1.0) * f64::from(SIDE) / 2.0));
        let fragments = model::fragments(from, to, 1, SIDE);
        let w = ends.map(|end| end[3]);
        if fragments.len() < 8 || w[0].min(w[1]) < 0.6 || !is_decided(from, to, 1) {
            continue;
        }
        let counts = count(&mut ctx, |ctx| ctx.draw_arrays(gl::LINES, 0, 2));
        assert_counts(&counts, &counts_of(fragments.iter().copied()), [a, b]);
        let colors = common::pixels(&mut ctx, SIDE, SIDE);
        let depths = ends.map(|end| (end[2] / end[3] + 1.0) / 2.0);
        // At the near or the far plane, the depth may be that of a point up to a pixel further along.
        let cut = depths.iter().any(|depth| !(0.1..0.9).contains(depth));
        let slack = if cut { 255.0 * (depths[1] - depths[0]).abs() / fragments.len() as f64 } else { 0.0 };
        let color_at = |t| {
            let value = model::interpolate(range.map(|s| values[0] + s * (values[1] - values[0])), w, t);
            let [depth, inverse_w] = [depths, w.map(|w| 0.5 / w)].map(|ends| model::interpolate(ends, [1.0; 2], t));
            [value, depth, inverse_w].map(|channel| channel.clamp(0.0, 1.0) * 255.0)
        };
        // GL promises 4 bits below a pixel.
        let subpixel = 1.0 / 16.0 / (to[0] - from[0]).hypot(to[1] - from[1]);
        for pixel in fragments {
            let t = model::along(from, to, pixel);
            let [before, after] = [t - subpixel, t + subpixel].map(color_at);
            for (channel, slack) in [0.0, slack, 0.0].into_iter().enumerate() {
                let least = (before[channel].min(after[channel]) - slack).floor();
                let most = (before[channel].max(after[channel]) + slack).ceil();
                let actual = f64::from(colors[index(pixel)][channel]);
                assert!(
                    (least..=most).contains(&actual),
                    "channel {channel} of {pixel:?} is {actual}, on {a:?} to {b:?}"
                );
            }
        }
        checked += 1;
    }
}

#[test]
fn a_wide_line_repeats_its_values_over_each_column() {
    let mut ctx = canvas();
    ctx.shade("", "vec4(uv, 0, 1)");
    ctx.line_width(5.0);
    let counts = hits(&mut ctx, gl::LINES, &[[2.3, 6.6], [29.4, 24.4]]);
    let colors = common::pixels(&mut ctx, SIDE, SIDE);
    for x in 2..29 {
        let column: Vec<_> =
            (0..SIDE).map(|y| index([x, y])).filter(|&at| counts[at] > 0).map(|at| colors[at]).collect();
        assert_eq!(column, [column[0]; 5]);
    }
}

#[test]
fn lines_face_the_front_and_are_neither_culled_nor_offset() {
    let mut ctx = canvas();
    ctx.shade("", "vec4(gl_FrontFacing)");
    ctx.stencil_op_separate(gl::BACK, gl::KEEP, gl::KEEP, gl::KEEP);
    ctx.enable(gl::CULL_FACE);
    ctx.cull_face(gl::FRONT_AND_BACK);
    ctx.enable(gl::POLYGON_OFFSET_FILL);
    ctx.polygon_offset(1.0, 1e6);
    ctx.enable(gl::DEPTH_TEST);
    ctx.depth_func(gl::LEQUAL);
    ctx.clear_depth(0.501);
    ctx.clear(gl::DEPTH_BUFFER_BIT);
    let points = [[4.5, 4.5], [20.5, 4.5], [20.5, 14.5], [4.5, 14.5]];
    for winding in [gl::CW, gl::CCW] {
        ctx.front_face(winding);
        let counts = hits(&mut ctx, gl::LINE_LOOP, &points);
        assert_counts(&counts, &expected(gl::LINE_LOOP, &points, 1), winding);
        let white = common::pixels(&mut ctx, SIDE, SIDE).into_iter().map(|color| u8::from(color == WHITE));
        assert_counts(&white.collect::<Vec<_>>(), &counts, winding);
    }
}

#[test]
fn any_layout_of_vertices_and_indices_gives_the_same_lines() {
    let mut ctx = canvas();
    // Each end starts with globals of its own.
    ctx.program(
        "attribute vec2 position; vec2 sum; void main() { sum += position; gl_Position = vec4(sum / 4096.0 - 1.0, 0, 1); }",
        WHITE_FRAGMENTS,
    );
    let mut random = Rng::with_seed(4);
    for (stride, offset, first) in [(4, 0, 0), (4, 0, 3), (6, 2, 1), (12, 4, 2), (252, 8, 1)] {
        let points = random_path(&mut random, 5, 1);
        let mut bytes = vec![0; offset + stride * (first + points.len() - 1) + 4];
        for (at, point) in (first..).zip(&points) {
            bytes[offset + stride * at..][..4]
                .copy_from_slice(bytemuck::bytes_of(&point.map(|at| (at * 256.0) as u16)));
        }
        ctx.buffer(gl::ARRAY_BUFFER, &bytes);
        ctx.vertex_attrib_pointer(0, 2, gl::UNSIGNED_SHORT, false, stride as i32, offset as i64);
        ctx.enable_vertex_attrib_array(0);
        ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &Vec::from_iter((first as u8..).take(5)));
        for mode in MODES {
            let wanted = expected(mode, &points, 1);
            assert_counts(&count(&mut ctx, |ctx| ctx.draw_arrays(mode, first as i32, 5)), &wanted, (mode, stride));
            assert_counts(
                &count(&mut ctx, |ctx| ctx.draw_elements(mode, 5, gl::UNSIGNED_BYTE, 0)),
                &wanted,
                (mode, stride),
            );
        }
    }
}

#[test]
fn indexed_lines_follow_changes_to_their_vertices_and_indices() {
    let mut ctx = canvas();
    let mut points = random_path(&mut Rng::with_seed(5), 100, 1);
    ctx.attribute(0, &points.iter().copied().map(device).collect::<Vec<_>>());
    ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &Vec::from_iter(0..100_u8));
    let check = |ctx: &mut Gl, points: &[Point]| {
        for mode in MODES.repeat(3) {
            let counts = count(ctx, |ctx| ctx.draw_elements(mode, 100, gl::UNSIGNED_BYTE, 0));
            assert_counts(&counts, &expected(mode, points, 1), mode);
        }
    };
    check(&mut ctx, &points);
    points = random_path(&mut Rng::with_seed(6), 100, 1);
    ctx.buffer_sub_data(
        gl::ARRAY_BUFFER,
        0,
        bytemuck::cast_slice(&points.iter().copied().map(device).collect::<Vec<_>>()),
    );
    check(&mut ctx, &points);
    points.reverse();
    ctx.buffer_sub_data(gl::ELEMENT_ARRAY_BUFFER, 0, &Vec::from_iter((0..100_u8).rev()));
    check(&mut ctx, &points);
}

#[test]
fn each_instance_draws_all_of_its_segments() {
    let mut ctx = canvas();
    ctx.extend("ANGLE_instanced_arrays");
    ctx.program(
        "attribute vec2 position; attribute vec2 shift; void main() { gl_Position = vec4(position + shift / 16.0, 0, 1); }",
        WHITE_FRAGMENTS,
    );
    let points = [[0.0, 0.0], [2.5, 2.5], [9.5, 2.5], [9.5, 7.5], [4.5, 7.5]];
    let shifts = [[0.0, 1.0], [12.0, 3.0], [5.0, 20.0]];
    ctx.attribute(0, &points.map(device));
    ctx.attribute(1, &shifts);
    ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &[1_u16, 2, 3, 4]);
    for (mode, (divisor, instances)) in
        MODES.into_iter().flat_map(|mode| [(1, 3), (2, 5), (1, 1)].map(|how| (mode, how)))
    {
        ctx.vertex_attrib_divisor(1, divisor);
        let mut wanted = counts_of([]);
        for shift in (0..instances).map(|instance| shifts[instance as usize / divisor as usize]) {
            let shifted = points.map(|point| [0, 1].map(|axis| point[axis] + f64::from(shift[axis])));
            wanted.iter_mut().zip(expected(mode, &shifted[1..], 1)).for_each(|(sum, count)| *sum += count);
        }
        assert_counts(
            &count(&mut ctx, |ctx| ctx.draw_arrays_instanced(mode, 1, 4, instances)),
            &wanted,
            (mode, divisor),
        );
        let counts = count(&mut ctx, |ctx| ctx.draw_elements_instanced(mode, 4, gl::UNSIGNED_SHORT, 0, instances));
        assert_counts(&counts, &wanted, (mode, divisor));
    }
}

/// Draws a line 3 wide whose colour is the sum of all arrays but the first.
fn line_of_many_arrays(ctx: Context, arrays: u32) -> Vec<u8> {
    let mut ctx = counting(Gl::of(ctx));
    let names: Vec<_> = (1..arrays).map(|at| format!("a{at}")).collect();
    ctx.program(
        &format!(
            "attribute vec4 position, {}; varying vec4 sum; void main() {{ gl_Position = position; sum = {}; }}",
            names.join(", "),
            names.join(" + ")
        ),
        "varying vec4 sum; void main() { gl_FragColor = sum; }",
    );
    for at in 1..arrays {
        ctx.attribute(
            at,
            &[[0.0, 1.0, 0.0, 1.0], [1.0, 0.0, 0.0, 1.0]].map(|color| color.map(|c| c / (arrays - 1) as f32)),
        );
    }
    ctx.line_width(3.0);
    let counts = hits(&mut ctx, gl::LINES, &[[2.5, 8.5], [22.5, 8.5]]);
    assert_near(ctx.pixel(7, 8), [64, 191, 0, 255], 1);
    counts
}

#[test]
fn wide_lines_take_half_as_many_arrays_as_the_device_has_attributes() {
    let plain = || {
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
        let adapter = pollster::block_on(wgpu::util::initialize_adapter_from_env_or_default(&instance, None)).unwrap();
        let (device, queue) = pollster::block_on(adapter.request_device(&Default::default())).unwrap();
        common::build(Context::builder(SIDE as u32, SIDE as u32).device(&device, &queue))
    };
    assert_counts(&line_of_many_arrays(plain(), 8), &block(2..22, 7..10), "8 of 16");
    let thin = line_of_many_arrays(plain(), 9);
    assert_eq!([7, 8, 9].map(|y| thin[index([10, y])]), [0, 1, 0]);

    let own = common::webgl(SIDE as u32, SIDE as u32);
    let arrays = (own.device().limits().max_vertex_attributes / 2).min(16);
    assert_counts(&line_of_many_arrays(own, arrays), &block(2..22, 7..10), arrays);
}

#[test]
fn a_multisampled_line_is_a_rectangle_of_the_given_width() {
    let mut ctx = counting(Gl::of(common::build(Context::builder(SIDE as u32, SIDE as u32).antialias(true))));
    ctx.line_width(4.5);
    hits(&mut ctx, gl::LINES, &[[6.0, 8.0], [22.0, 20.0]]);
    let colors = common::pixels(&mut ctx, SIDE, SIDE);
    for pixel in (0..SIDE).flat_map(|x| (0..SIDE).map(move |y| [x, y])) {
        let [x, y] = [f64::from(pixel[0]) + 0.5 - 14.0, f64::from(pixel[1]) + 0.5 - 14.0];
        let outside = ((0.8 * x + 0.6 * y).abs() - 10.0).max((0.8 * y - 0.6 * x).abs() - 2.25);
        if outside.abs() > 0.7 {
            assert_eq!(colors[index(pixel)], if outside > 0.0 { CLEAR } else { WHITE }, "{pixel:?}");
        }
    }
    let area: f64 = colors.iter().map(|color| f64::from(color[0]) / 255.0).sum();
    assert!((area - 20.0 * 4.5).abs() < 3.0, "{area}");
}

#[test]
fn a_segment_without_length_or_without_a_position_draws_nothing() {
    let mut ctx = canvas();
    ctx.line_width(3.0);
    let inside = [0.1, 0.2, 0.0, 1.0];
    for other in [inside, [0.2, 0.4, 0.5, 2.0], [f32::NAN; 4], [0.0; 4]] {
        ctx.attribute(0, &[inside, other]);
        assert_counts(&count(&mut ctx, |ctx| ctx.draw_arrays(gl::LINE_LOOP, 0, 2)), &counts_of([]), other);
    }
}
