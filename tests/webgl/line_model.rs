//! Lines as OpenGL ES 2.0 defines them, in sections 2.13 and 3.4, worked out pixel by pixel.

pub type Point = [f64; 2];

/// The specification's ε. With coordinates in 256ths of a pixel, no smaller one gives another result.
const EPSILON: f64 = 1.0 / (1 << 22) as f64;

/// Whether the segment, moved by (-ε, -ε²), passes through the diamond of `pixel` and does not end in it.
fn exits(a: Point, b: Point, pixel: [i32; 2]) -> bool {
    let moved = |point: Point| {
        [point[0] - f64::from(pixel[0]) - 0.5 - EPSILON, point[1] - f64::from(pixel[1]) - 0.5 - EPSILON * EPSILON]
    };
    let [a, b] = [a, b].map(moved);
    let distance = |t: f64| (a[0] + t * (b[0] - a[0])).abs() + (a[1] + t * (b[1] - a[1])).abs();
    // The distance is least at an end, or where the segment crosses an axis.
    let crossings = [0, 1].map(|axis| a[axis] / (a[axis] - b[axis]));
    let enters = crossings.into_iter().filter(|t| (0.0..=1.0).contains(t)).chain([0.0]).any(|t| distance(t) < 0.5);
    enters && distance(1.0) >= 0.5
}

pub fn minor_axis(a: Point, b: Point) -> usize {
    usize::from((b[0] - a[0]).abs() >= (b[1] - a[1]).abs())
}

/// The fragments of a segment in window coordinates that fall on a square of `side` pixels.
pub fn fragments(mut a: Point, mut b: Point, width: i32, side: i32) -> Vec<[i32; 2]> {
    let minor = minor_axis(a, b);
    a[minor] -= f64::from(width - 1) / 2.0;
    b[minor] -= f64::from(width - 1) / 2.0;
    let span = |axis: usize| a[axis].min(b[axis]) as i32 - 2..=a[axis].max(b[axis]) as i32 + 1;
    let roots = span(0).flat_map(|x| span(1).map(move |y| [x, y])).filter(|&pixel| exits(a, b, pixel));
    let column = |root: [i32; 2]| {
        (0..width).map(move |step| {
            let mut pixel = root;
            pixel[minor] += step;
            pixel
        })
    };
    roots.flat_map(column).filter(|pixel| pixel.iter().all(|at| (0..side).contains(at))).collect()
}

/// The part of a segment in clip coordinates that lies in the clip volume, as fractions of the way from `a` to `b`.
pub fn clip(a: [f64; 4], b: [f64; 4]) -> Option<[f64; 2]> {
    let mut range = [0.0_f64, 1.0];
    for (axis, sign) in (0..3).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
        let [from, to] = [a, b].map(|end| end[3] + sign * end[axis]);
        match [from < 0.0, to < 0.0] {
            [true, true] => return None,
            [true, false] => range[0] = range[0].max(from / (from - to)),
            [false, true] => range[1] = range[1].min(from / (from - to)),
            [false, false] => {}
        }
    }
    (range[0] < range[1]).then_some(range)
}

/// Equation 3.1: how far the centre of `pixel` is along the segment.
pub fn along(a: Point, b: Point, pixel: [i32; 2]) -> f64 {
    let delta = [b[0] - a[0], b[1] - a[1]];
    let [x, y] = [0, 1].map(|axis| f64::from(pixel[axis]) + 0.5 - a[axis]);
    (x * delta[0] + y * delta[1]) / (delta[0] * delta[0] + delta[1] * delta[1])
}

/// Equation 3.2: the value at `t` of a varying.
pub fn interpolate(values: [f64; 2], w: [f64; 2], t: f64) -> f64 {
    ((1.0 - t) * values[0] / w[0] + t * values[1] / w[1]) / ((1.0 - t) / w[0] + t / w[1])
}
