//! The picture of the stencil buffer.

use stencil_gl::{Context, gl};

use crate::common::*;

/// 4x2: the bottom row holds 1, 1, 200, 0.
fn marked(antialias: bool) -> Context {
    let mut ctx = build(Context::builder(4, 2).antialias(antialias));
    ctx.enable(gl::SCISSOR_TEST);
    for (value, x, width) in [(1, 0, 2), (200, 2, 1)] {
        ctx.scissor(x, 0, width, 1);
        ctx.clear_stencil(value);
        ctx.clear(gl::STENCIL_BUFFER_BIT);
    }
    ctx
}

#[test]
fn the_legend_counts_each_value_and_gives_its_colour_in_the_picture() {
    for antialias in [false, true] {
        let picture = marked(antialias).stencil_picture().unwrap();
        let legend = picture.legend();
        assert_eq!(
            legend.iter().map(|entry| (entry.value, entry.pixels)).collect::<Vec<_>>(),
            [(0, 5), (1, 2), (200, 1)]
        );
        let top_row_first = [0, 0, 0, 0, 1, 1, 2, 0].map(|entry| legend[entry].color);
        assert_eq!(picture.to_rgba(), top_row_first.as_flattened());
        assert_eq!([picture.value_at(2, 0), picture.value_at(4, 0)], [Some(200), None]);
        assert!(
            picture.to_string().lines().any(|line| line.starts_with("  200 (0xC8)") && line.ends_with(" 1 pixels"))
        );
    }
}

#[test]
fn the_file_has_the_picture_and_a_swatch_of_each_colour() {
    let picture = marked(false).stencil_picture().unwrap();
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("stencil-picture.png");
    picture.save_png(&path).unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(std::fs::read(path).unwrap())).read_info().unwrap();
    let mut file = vec![0; reader.output_buffer_size().unwrap()];
    let row_bytes = reader.next_frame(&mut file).unwrap().line_size;
    assert_eq!(file[row_bytes..][..16], picture.to_rgba()[16..]);
    for entry in picture.legend() {
        assert!(file.chunks(4).filter(|pixel| *pixel == entry.color).count() > 100);
    }
}

#[test]
fn there_is_no_picture_without_a_stencil_buffer() {
    let mut ctx = build(Context::builder(1, 1).stencil(false));
    assert_eq!(ctx.stencil_picture(), None);
    assert_error(&mut ctx, gl::INVALID_OPERATION);
}
