//! The pipeline cache on disk.

use std::path::Path;

use crate::api::SHARED;
use crate::fixture::*;
use crate::libraries::with_gl;

/// The program. It ends without `eglTerminate`, and with a link that nobody has waited for.
#[test]
fn a_program_draws() {
    let gl = Egl::surfaceless().start();
    gl.prepare(gl.texture_program());
    gl.texture(GREEN);
    gl.draw();
    assert_eq!(gl.pixel(0, 0), GREEN);
    gl.texture_program();
}

/// Runs the program, and returns the folder's files with their bytes.
fn run_with(folder: &Path) -> Vec<(std::path::PathBuf, Vec<u8>)> {
    let mut command = with_gl(&[]);
    command.arg(std::env::current_exe().unwrap()).arg("a_program_draws").env(SHARED, "1");
    let output = command.env("STENCIL_GL_PIPELINE_CACHE", folder).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let files = std::fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    files.map(|file| (file.clone(), std::fs::read(file).unwrap())).collect()
}

#[test]
fn the_file_is_written_at_exit_and_a_damaged_or_foreign_one_is_replaced() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pipeline-cache");
    let _ = std::fs::remove_dir_all(&folder);
    let [(file, good)] = &run_with(&folder)[..] else { panic!("there must be one file") };
    let header = good.iter().position(|&byte| byte == b'\n').unwrap();
    let mut flipped = good.clone();
    *flipped.last_mut().unwrap() ^= 1;
    let foreign = [b"stencil-gl 0.0.0 pipelines", &good[header..]].concat();
    for bad in [flipped, foreign, good[..header + 5].to_vec(), Vec::new()] {
        std::fs::write(file, &bad).unwrap();
        let [(_, new)] = &run_with(&folder)[..] else { panic!("there must be one file") };
        assert!(*new != bad && new.starts_with(&good[..=header]));
    }
    // A folder that cannot be made costs nothing but the cache.
    assert_eq!(run_with(&file.join("below")), []);
}
