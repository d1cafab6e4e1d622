//! Unmodified programs draw on the shared libraries what they draw on Mesa.
//!
//! The ignored tests need large packages or long builds. `scripts/programs` installs those, and runs them all.

#![cfg(target_os = "linux")]

#[path = "../../../../tests/common/cargo.rs"]
mod cargo;
mod desktop;
mod picture;
#[expect(dead_code, reason = "whole screens are read here, not single pixels")]
#[path = "../../../../tests/common/xvfb.rs"]
mod xvfb;

use std::path::Path;
use std::process::Command;

use stencil_gl_programs::{Gl, root};

use crate::desktop::{Desktop, assert_screens_agree, wait_for};
use crate::picture::Picture;

/// A command for which the time of day stands still, and with it the animation.
fn frozen(desktop: &Desktop, line: &str) -> Command {
    // `$LIB` is for the dynamic linker.
    let mut command = desktop.command(&format!("LD_PRELOAD=/usr/$LIB/faketime/libfaketime.so.1 {line}"));
    command.env("FAKETIME", "2020-01-01 00:00:07").env("TZ", "UTC").env("DONT_FAKE_MONOTONIC", "1");
    command
}

/// Debian names Mesa's demos after the architecture.
fn mesa_demo(name: &str) -> String {
    format!("{name}.{}-linux-gnu", std::env::consts::ARCH)
}

#[test]
fn es2gears_draws_its_gears() {
    let desktops = assert_screens_agree("es2gears", |desktop| {
        desktop.start(frozen(desktop, &mesa_demo("es2gears_x11")));
    });
    for desktop in desktops {
        desktop.assert_libraries();
        desktop.run(desktop.command(&mesa_demo("es2_info")));
        desktop.assert_renderer("GL_RENDERER:");
    }
}

#[test]
fn sdl2_renders_blended_sprites_and_lines() {
    let desktops = assert_screens_agree("sdl2", |desktop| {
        let folder = "/usr/libexec/installed-tests/SDL2";
        let options = "--renderer opengles2 --geometry 400x300 --blend blend --iterations 5 --vsync";
        let line = format!("SDL_VIDEO_X11_FORCE_EGL=1 {folder}/testsprite2 {options} 20 {folder}/icon.bmp");
        desktop.start(desktop.command(&line));
    });
    desktops.iter().for_each(Desktop::assert_libraries);
}

#[test]
fn glmark2_validates_every_scene_that_it_does_on_mesa() {
    let [ours, mesas] = [Gl::StencilGl, Gl::Mesa].map(|gl| {
        let desktop = Desktop::new("glmark2", gl);
        desktop.run(desktop.command("glmark2-es2 --validate"));
        desktop.assert_renderer("GL_RENDERER:");
        desktop.output()
    });
    let valid: Vec<_> = mesas.lines().filter(|line| line.ends_with("Validation: Success")).collect();
    assert!(valid.len() >= 27, "{mesas}");
    for scene in &valid {
        assert!(ours.contains(scene), "expected {scene}\n{ours}");
    }
    println!("glmark2: {} scenes", valid.len());
}

#[test]
#[ignore = "scripts/programs runs it"]
fn mpv_shows_a_scaled_video_frame() {
    let desktops = assert_screens_agree("mpv", |desktop| {
        let output = "--vo=gpu --gpu-context=x11egl --opengl-es=yes --gpu-sw --geometry=480x360";
        let input = "--pause --load-scripts=no --osc=no --ytdl=no av://lavfi:testsrc2";
        desktop.start(desktop.command(&format!("mpv --no-config --msg-level=vo=v {output} {input}")));
    });
    desktops.iter().for_each(|desktop| desktop.assert_renderer("GL_RENDERER="));
}

#[test]
#[ignore = "scripts/programs runs it"]
fn weston_composes_the_frames_of_an_egl_client() {
    let desktops = assert_screens_agree("weston", |desktop| {
        let socket = format!("stencil-gl-{}-{}", std::process::id(), desktop.name());
        let options = "--no-config --backend=x11-backend.so --shell=kiosk-shell.so --width=400 --height=300";
        // It takes OpenGL ES 3.0 where there is that.
        desktop.start(desktop.command(&format!("MESA_GLES_VERSION_OVERRIDE=3.0 weston {options} --socket={socket}")));
        let path = Path::new(&std::env::var_os("XDG_RUNTIME_DIR").unwrap()).join(&socket);
        wait_for(|| path.metadata().map_err(|_| desktop.output())).unwrap();
        desktop.start(frozen(desktop, &format!("WAYLAND_DISPLAY={socket} weston-simple-egl")));
    });
    for desktop in desktops {
        desktop.assert_renderer("GL renderer:");
        assert!(desktop.output().contains("GL version: OpenGL ES 3.0"), "{}", desktop.output());
        desktop.assert_libraries();
    }
}

fn assert_qt_agrees(scene: &str) {
    let desktops = assert_screens_agree(&format!("qt-{scene}"), |desktop| {
        // Debian's packages are for Debian's Python, whichever is first on the path.
        let mut command = desktop.command("/usr/bin/python3");
        command.arg(root().join("crates/programs/qt/clip.py")).arg(scene);
        desktop.start(command);
    });
    desktops.iter().for_each(|desktop| desktop.assert_renderer("GL_RENDERER:"));
}

#[test]
#[ignore = "scripts/programs runs it"]
fn qt_quick_clips_to_rotated_items() {
    assert_qt_agrees("quick");
}

#[test]
#[ignore = "scripts/programs runs it"]
fn qt_composes_an_opengl_widget_from_another_context() {
    assert_qt_agrees("widget");
}

fn assert_example_agrees(name: &str) {
    let build = ["build", "--package", "stencil-gl-programs", "--features", "clients", "--example", name];
    assert!(cargo::cargo().args(build).status().unwrap().success());
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("debug").join("examples").join(name);
    let desktops = assert_screens_agree(name, |desktop| {
        let mut command = desktop.command("");
        command.arg(&program);
        desktop.start(command);
    });
    desktops.iter().for_each(|desktop| desktop.assert_renderer("GL_RENDERER:"));
}

#[test]
#[ignore = "scripts/programs runs it"]
fn glutin_gets_a_window_with_a_stencil_buffer() {
    assert_example_agrees("glutin_clip");
}

#[test]
#[ignore = "scripts/programs runs it"]
fn miniquad_draws_through_a_texture() {
    assert_example_agrees("miniquad_texture");
}

/// Runs a program of `es3/`, which writes its one frame to a file.
fn assert_frame_agrees(name: &str) {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("es3-programs");
    let build = ["build", "--manifest-path", "crates/programs/es3/Cargo.toml", "--bins", "--target-dir"];
    assert!(cargo::cargo().args(build).arg(&target).status().unwrap().success());
    let [ours, mesas] = [Gl::StencilGl, Gl::Mesa].map(|gl| {
        let desktop = Desktop::new(name, gl);
        // wgpu would take Mesa's desktop OpenGL, if that were new enough.
        let mut command = desktop.command("MESA_GLES_VERSION_OVERRIDE=3.0 MESA_GL_VERSION_OVERRIDE=2.1");
        command.arg(target.join("debug").join(name));
        desktop.run(command);
        desktop.assert_renderer("GL_RENDERER:");
        Picture::from_png(&desktop.file("frame.png"))
    });
    println!("{name}: {}", ours.compare(&mesas).unwrap());
}

#[test]
#[ignore = "scripts/programs runs it"]
fn three_d_lights_and_shadows_a_scene() {
    assert_frame_agrees("three_d_scene");
}

#[test]
#[ignore = "scripts/programs runs it"]
fn pathfinder_fills_strokes_and_clips_paths() {
    assert_frame_agrees("pathfinder_paths");
}

#[test]
#[ignore = "scripts/programs runs it"]
fn wgpus_gles_back_end_fills_through_the_stencil_buffer() {
    assert_frame_agrees("wgpu_gles");
}

/// Records on one GL and replays on each. The scene draws its shadow with a depth texture.
fn assert_trace_replays(name: &str, recorder: Gl) {
    let recording = Desktop::new(name, recorder);
    let program = "glmark2-es2 --size 320x240 --benchmark shadow:nframes=3";
    recording.run(recording.command(&format!("apitrace trace --api egl --output glmark2.trace {program}")));
    recording.assert_renderer("GL_RENDERER:");
    let [ours, mesas] = [Gl::StencilGl, Gl::Mesa].map(|gl| {
        let desktop = Desktop::new(&format!("{name}/replay"), gl);
        let replay = |options| {
            let mut command = desktop.command(&format!("WAFFLE_PLATFORM=x11_egl eglretrace {options}"));
            command.arg(recording.file("glmark2.trace"));
            desktop.run(command);
        };
        replay("--snapshot-prefix=frame- --call-nos=false");
        replay("--dump-state=frame");
        desktop.assert_renderer("\"GL_RENDERER\":");
        Picture::from_png(&desktop.file("frame-0000000002.png"))
    });
    println!("{name}: {}", ours.compare(&mesas).unwrap());
}

#[test]
#[ignore = "scripts/programs runs it"]
fn apitrace_records_a_trace_that_replays_alike_on_both() {
    assert_trace_replays("apitrace-recorded-here", Gl::StencilGl);
}

#[test]
#[ignore = "scripts/programs runs it"]
fn apitrace_replays_a_trace_from_mesa() {
    assert_trace_replays("apitrace-recorded-on-mesa", Gl::Mesa);
}
