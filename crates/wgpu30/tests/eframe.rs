//! The eframe example, as an X server shows it.

#![cfg(target_os = "linux")]

#[path = "../../../tests/common/mod.rs"]
mod common;

use std::process::{Child, Command};
use std::time::Duration;

use common::cargo::cargo;
use common::xvfb::{Xvfb, screen_pixel};

/// Where the scene begins, to the right of egui's controls.
const LEFT: usize = 160;
const BACKGROUND: [u8; 4] = [0x1B, 0x20, 0x30, 255];
const STRIPES: [[u8; 4]; 3] = [[0x9B, 0x5D, 0xE5, 255], [0xF1, 0x5B, 0xB5, 255], [0xFE, 0xE4, 0x40, 255]];
/// `egui::Visuals::dark().panel_fill`.
const PANEL: [u8; 4] = [27, 27, 27, 255];

/// Ends the application when the test ends.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

fn example(subcommand: &str) -> Command {
    let mut command = cargo();
    command.args([subcommand, "--quiet", "--package", "stencil-gl-wgpu30", "--example", "eframe"]);
    command
}

#[test]
fn the_panel_shows_stripes_within_the_upright_star_alone() {
    assert!(example("build").status().unwrap().success());
    let server = Xvfb::start("example-eframe");
    let environment = [("DISPLAY", server.display.as_str()), ("WINIT_X11_SCALE_FACTOR", "1")];
    let mut app = Running(example("run").envs(environment).spawn().unwrap());

    let shows = |(x, y), colors: &[[u8; 4]]| {
        let pixel = screen_pixel(&server.screen, x, y);
        colors.iter().any(|color| color.iter().zip(pixel).all(|(a, b)| a.abs_diff(b) <= 1))
    };
    // A frame reaches the screen from the top, so it is all there once its last pixel is.
    for _ in 0..1200 {
        if shows((LEFT + 639, 399), &[BACKGROUND]) {
            break;
        }
        assert_eq!(app.0.try_wait().unwrap(), None, "the example has ended");
        std::thread::sleep(Duration::from_millis(100));
    }

    let expect = |place: (usize, usize), colors: &[[u8; 4]]| {
        assert!(shows(place, colors), "{place:?} is {:?}", screen_pixel(&server.screen, place.0, place.1));
    };
    for (x, y) in [(320, 60), (325, 215), (180, 170)] {
        expect((LEFT + x, y), &STRIPES);
    }
    for (x, y) in [(320, 360), (220, 90), (420, 90), (0, 0), (639, 399)] {
        expect((LEFT + x, y), &[BACKGROUND]);
    }
    expect((LEFT - 10, 390), &[PANEL]);
}
