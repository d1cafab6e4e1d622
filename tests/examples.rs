//! Each example runs, and its picture has what its stencil work must put there.

mod common;

const BACKGROUND: u32 = 0x1B2030;

struct Picture {
    width: usize,
    rgba: Vec<u8>,
    printed: String,
}

fn run_with(name: &str, environment: &[(&str, &str)]) -> Picture {
    let path = format!("{}/{name}.png", env!("CARGO_TARGET_TMPDIR"));
    let mut command = common::cargo::cargo();
    let output =
        command.args(["run", "--quiet", "--example", name, "--", &path]).envs(environment.iter().copied()).output();
    let output = output.unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let mut reader = png::Decoder::new(std::io::Cursor::new(std::fs::read(path).unwrap())).read_info().unwrap();
    let mut rgba = vec![0; reader.output_buffer_size().unwrap()];
    let width = reader.next_frame(&mut rgba).unwrap().width as usize;
    Picture { width, rgba, printed: String::from_utf8(output.stdout).unwrap() }
}

fn run(name: &str) -> Picture {
    run_with(name, &[])
}

impl Picture {
    /// Red, green and blue, with y counted from the top.
    fn at(&self, x: usize, y: usize) -> [u8; 3] {
        self.rgba[4 * (y * self.width + x)..][..3].try_into().unwrap()
    }

    #[track_caller]
    fn assert_among(&self, places: &[(usize, usize)], colors: &[u32]) {
        for &(x, y) in places {
            let near =
                |color: &u32| color.to_be_bytes()[1..].iter().zip(self.at(x, y)).all(|(a, b)| a.abs_diff(b) <= 1);
            assert!(colors.iter().any(near), "({x}, {y}) is {:?}", self.at(x, y));
        }
    }

    /// The channel that is strongest at a place.
    fn hue(&self, x: usize, y: usize) -> &str {
        self.at(x, y).into_iter().zip(["red", "green", "blue"]).max().unwrap().1
    }
}

/// Places between the points of the upright star, and beside it.
const OUTSIDE_THE_STAR: [(usize, usize); 4] = [(320, 360), (220, 90), (420, 90), (10, 10)];

#[test]
fn the_mask_lets_stripes_through_the_star_alone() {
    let picture = run("mask");
    picture.assert_among(&[(320, 60), (325, 215), (180, 170)], &[0xFFB703, 0xFB5607, 0xFF3D8B]);
    picture.assert_among(&OUTSIDE_THE_STAR, &[BACKGROUND]);
}

#[test]
fn the_outline_borders_the_ring_inside_and_out_and_never_covers_it() {
    let picture = run("outline");
    let kind = |x| match picture.at(x, 200) {
        [0xFF, 0xB7, 0x03] => Some("outline"),
        [0x1B, 0x20, 0x30] => Some("background"),
        [red, green, blue] => (blue > 0x40 && blue > green && green > red && blue / 2 > red).then_some("ring"),
    };
    let mut across: Vec<_> = (0..640).filter_map(kind).collect();
    across.dedup();
    let arm = ["outline", "ring", "outline", "background"];
    assert_eq!(across, [&["background"][..], &arm, &arm].concat());
}

#[test]
fn the_reflection_ends_at_the_rim_of_the_mirror() {
    let picture = run("mirror");
    assert_eq!([picture.hue(240, 90), picture.hue(260, 275), picture.hue(360, 325)], ["red", "red", "blue"]);
    picture.assert_among(&[(250, 375), (200, 360), (425, 355)], &[BACKGROUND]);
}

#[test]
fn each_shadow_takes_away_its_own_lamp_and_the_hole_lets_it_through() {
    let picture = run("shadow_volumes");
    let (shadow, hole) = (picture.at(380, 320), picture.at(310, 290));
    assert!(shadow[1] + 30 < hole[1] && shadow[0].abs_diff(hole[0]) < 30, "the green lamp: {shadow:?} {hole:?}");
    let (shadow, beside) = (picture.at(545, 120), picture.at(545, 160));
    assert!(shadow[0] + 10 < beside[0], "the orange lamp: {shadow:?} {beside:?}");
    assert!(picture.printed.contains("adapter: ") && picture.printed.contains("shadow_volumes.png"));
}

#[test]
fn nested_clips_show_each_fill_within_all_its_clips() {
    let picture = run("nested_clips");
    picture.assert_among(&[(30, 80), (80, 30), (430, 380), (600, 230)], &[BACKGROUND]);
    picture.assert_among(&[(200, 225), (125, 300)], &[0x2F4B7C, 0x36568E]);
    picture.assert_among(&[(525, 230)], &[0x2A9D8F, 0x35B5A5]);
    picture.assert_among(&[(335, 200)], &[0xFFB703, 0xFFCB47]);
    picture.assert_among(&[(90, 90)], &[0xFF3D8B]);
}

#[test]
fn the_fill_rules_differ_where_the_winding_number_is_even() {
    let picture = run("path_fill");
    picture.assert_among(&[(165, 200), (165, 70)], &[0xFFB703]);
    picture.assert_among(&[(475, 70)], &[0x4CA3FF]);
    picture.assert_among(&[(475, 200), (205, 65), (515, 65)], &[BACKGROUND]);
}

#[test]
fn the_bug_shows_in_the_history_and_in_the_picture() {
    let picture = run("find_a_bug");
    assert!(picture.printed.contains("draw 3: front (1 & 0xFF) EQUAL (2 & 0xFF) is false, so KEEP; stencil stays 2"));
    let [outside, left, overlap, right] = [10, 150, 320, 490].map(|x| picture.at(x, 200));
    assert!(outside == [0; 3] && left == right && left != overlap && overlap != outside);
}

#[test]
fn the_embedded_frame_has_the_palette_upright_within_the_star() {
    let picture = run("embed");
    assert_eq!([picture.hue(230, 340), picture.hue(300, 90), picture.hue(450, 165)], ["red", "blue", "green"]);
    picture.assert_among(&OUTSIDE_THE_STAR, &[BACKGROUND]);
}

#[test]
fn femtovg_fills_the_fourfold_centre_under_one_rule_only() {
    let picture = run("femtovg");
    picture.assert_among(&[(165, 200)], &[0xFFCD5A]);
    picture.assert_among(&[(475, 200), (320, 20)], &[BACKGROUND]);
}

#[test]
#[cfg(target_os = "linux")]
fn the_window_example_draws_its_star() {
    let server = common::xvfb::Xvfb::start("example-window");
    let picture = run_with("window", &[("DISPLAY", &server.display), ("WINIT_X11_SCALE_FACTOR", "1")]);
    picture.assert_among(&[(325, 200)], &[0x4CA3FF, 0x35D5A5, 0xF5F5F5]);
    picture.assert_among(&[(10, 10), (320, 30)], &[BACKGROUND]);
}

#[test]
#[cfg(target_os = "linux")]
fn the_demo_builds_at_most_100_crates_and_no_c() {
    // One tree for each default member, with the features that they ask for together. The root's comes first.
    let output = common::cargo::cargo().args(["tree", "--prefix", "none"]).output().unwrap();
    let trees = String::from_utf8(output.stdout).unwrap();
    assert!(trees.starts_with("stencil-gl v"), "{}", String::from_utf8_lossy(&output.stderr));
    let lines = trees.lines().take_while(|line| !line.is_empty());
    let crates: std::collections::BTreeSet<_> = lines.map(|line| line.trim_end_matches(" (*)")).collect();
    assert!(crates.len() <= 100, "{} crates: {crates:#?}", crates.len());
    assert!(!crates.iter().any(|name| name.starts_with("cc v") || name.starts_with("cmake v")), "{crates:#?}");
}
