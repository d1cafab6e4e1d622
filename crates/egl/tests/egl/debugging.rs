//! Stencil debugging of a program that knows nothing of it.

use std::path::PathBuf;

use glow::HasContext;

use crate::api::*;
use crate::fixture::*;
use crate::libraries::run_tests;

/// The program. In frame N, two draws raise the stencil value of N columns of 8 pixels to 2, and a third tests for 1.
#[test]
fn a_clip_with_the_wrong_reference_draws_nothing() {
    let egl = Egl::surfaceless();
    let surface = egl.pbuffer(8, 8);
    let gl = egl.bind(surface, egl.context(NOTHING));
    gl.prepare(gl.texture_program());
    for frame in 1..=3 {
        unsafe {
            gl.clear(glow::STENCIL_BUFFER_BIT);
            gl.enable(glow::STENCIL_TEST);
            gl.stencil_func(glow::ALWAYS, 300, 0xFF);
            gl.stencil_op(glow::KEEP, glow::KEEP, glow::INCR);
            gl.viewport(0, 0, frame, 8);
            gl.texture(RED);
            gl.draw();
            gl.draw();
            gl.stencil_func(glow::EQUAL, 1, 0xFF);
            gl.texture(GREEN);
            gl.draw();
            assert_eq!((gl.pixel(0, 0), gl.error()), (RED, glow::NO_ERROR));
            gl.stencil_op(glow::KEEP, glow::KEEP, glow::LESS);
        }
        ok!(eglSwapBuffers(egl.display, surface));
        assert_eq!(gl.error(), glow::INVALID_ENUM);
    }
}

/// A program of version 3. Its four draws raise the stencil value, while it reads from a framebuffer that has none.
#[test]
fn ranged_and_multiple_draws_raise_the_stencil_value() {
    let egl = Egl::surfaceless();
    let surface = egl.pbuffer(8, 8);
    let context = ok!(eglCreateContext(egl.display, egl.config, NOTHING, list![khronos_egl::CONTEXT_MAJOR_VERSION, 3]));
    let gl = egl.bind(surface, context);
    gl.prepare(gl.texture_program());
    unsafe {
        let read = gl.create_framebuffer().ok();
        gl.bind_framebuffer(glow::READ_FRAMEBUFFER, read);
        gl.clear_buffer_i32_slice(glow::STENCIL, 0, &[10]);
        gl.enable(glow::STENCIL_TEST);
        gl.stencil_op(glow::KEEP, glow::KEEP, glow::INCR);
        glDrawRangeElements(glow::TRIANGLES, 0, 2, 3, glow::UNSIGNED_BYTE, [0, 1, 2].as_ptr());
        glMultiDrawArraysANGLE(glow::TRIANGLES, [0; 2].as_ptr(), [3; 2].as_ptr(), 2);
        gl.draw_arrays_instanced(glow::TRIANGLES, 0, 3, 10);
        assert_eq!((gl.get_parameter_framebuffer(glow::READ_FRAMEBUFFER_BINDING), gl.error()), (read, glow::NO_ERROR));
    }
    ok!(eglSwapBuffers(egl.display, surface));
}

#[test]
fn the_picture_and_the_history_number_the_draws_of_version_3_alike() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/version-3.png");
    let said = run_tests(&["--pixel", "0,0", "--picture", path, "--draw", "3"], &["ranged_and_multiple_draws"]);
    let lines: Vec<_> = said.lines().skip_while(|line| !line.contains("frame 1, draw 3")).collect();
    assert!(lines[0].ends_with("from 12 to 13") && lines[1].contains("after draw 3: wrote"), "{said}");
    assert!(lines[2..].iter().take_while(|line| !line.contains("draw 4")).any(|line| line.contains("13")), "{said}");
}

/// The lines that the library says.
fn debug(options: &[&str]) -> Vec<String> {
    let said = run_tests(options, &["a_clip_with_the_wrong_reference"]);
    said.lines().filter_map(|line| line.strip_prefix("stencil-gl: ")).map(str::to_owned).collect()
}

/// The colours of a row of the picture that the options ask for.
fn picture(name: &str, options: &[&str]) -> Option<Vec<[u8; 4]>> {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_file(&path);
    let said = debug(&[&["--picture", path.to_str().unwrap()], options].concat());
    assert_eq!(said.len(), 1, "{said:#?}");
    let mut reader = png::Decoder::new(std::io::Cursor::new(std::fs::read(path).ok()?)).read_info().unwrap();
    let row = reader.next_row().unwrap().unwrap();
    Some(row.data().as_chunks().0[..8].to_vec())
}

#[test]
fn nothing_is_said_unless_it_is_asked_for() {
    assert_eq!(debug(&[]), [""; 0]);
}

#[test]
fn refusals_and_warnings_are_explained() {
    let said = debug(&["--explain"]);
    assert!(said.iter().any(|line| line.contains("the reference 300 is clamped")), "{said:#?}");
    assert!(said.iter().any(|line| line.starts_with("stencilOp: INVALID_ENUM")), "{said:#?}");
}

#[test]
fn a_pixels_history_is_that_of_the_chosen_frame() {
    let said = debug(&["--frame", "2", "--pixel", "1,0"]);
    let expected = [
        ("frame 2, clear 1", "stays 0"),
        ("frame 2, draw 1", "from 0 to 1"),
        ("frame 2, draw 2", "from 1 to 2"),
        ("frame 2, draw 3", "is false, so KEEP; stencil stays 2"),
    ];
    assert_eq!(said.len(), expected.len(), "{said:#?}");
    assert!(
        said.iter().zip(expected).all(|(line, (start, end))| line.starts_with(start) && line.ends_with(end)),
        "{said:#?}"
    );
}

#[test]
fn the_picture_is_that_of_the_chosen_frame_and_draw() {
    const ZERO: [u8; 4] = [0, 0, 0, 255];
    let last = picture("frame-3.png", &["--frame", "3"]).unwrap();
    let first = picture("draw-1.png", &["--frame", "2", "--draw", "1"]).unwrap();
    assert_eq!(last, [&[last[0]; 3][..], &[ZERO; 5]].concat());
    assert_eq!(first, [&[first[0]; 2][..], &[ZERO; 6]].concat());
    assert_ne!(first[0], last[0]);
    assert_eq!(picture("draw-4.png", &["--draw", "4"]), None);
}
