//! `OES_mapbuffer` and `EXT_map_buffer_range`.

use glow::*;
use stencil_gl::Profile;

use crate::driver::{BLANK, Driver, GREEN, QUAD, SIZE};

fn map(gl: &Driver, offset: isize, len: isize, access: u32) -> *mut u8 {
    unsafe { c!(gl, glMapBufferRangeEXT(ARRAY_BUFFER, offset, len, access) -> *mut u8) }
}

fn unmap(gl: &Driver) -> u8 {
    unsafe { c!(gl, glUnmapBufferOES(ARRAY_BUFFER) -> u8) }
}

fn contents(gl: &Driver, offset: usize, len: usize) -> Vec<u8> {
    let bytes =
        unsafe { std::slice::from_raw_parts(map(gl, offset as isize, len as isize, MAP_READ_BIT), len) }.to_vec();
    assert_eq!(unmap(gl), 1);
    bytes
}

fn pointer(gl: &Driver) -> *mut u8 {
    let mut pointer = std::ptr::dangling_mut::<u8>();
    unsafe { c!(gl, glGetBufferPointervOES(ARRAY_BUFFER, BUFFER_MAP_POINTER, &mut pointer)) };
    pointer
}

#[test]
fn a_draw_sees_what_was_written_before_it_and_not_after() {
    let gl = Driver::gles2();
    gl.paint_program();
    gl.quad_buffer();
    let write = |quad: [f32; 8]| unsafe {
        let mapped = c!(gl, glMapBufferOES(ARRAY_BUFFER, WRITE_ONLY) -> *mut u8);
        assert_eq!((pointer(&gl), gl.get_buffer_parameter_i32(ARRAY_BUFFER, BUFFER_MAPPED)), (mapped, 1));
        mapped.cast::<[f32; 8]>().write(quad);
        assert_eq!(unmap(&gl), 1);
    };
    write(QUAD.map(|value| value.min(0.0)));
    unsafe { gl.draw_arrays(TRIANGLE_STRIP, 0, 4) };
    write(QUAD.map(|value| value.max(0.0)));
    assert_eq!([gl.pixel(0, 0), gl.pixel(7, 7)], [GREEN, BLANK]);
    unsafe { gl.draw_arrays(TRIANGLE_STRIP, 0, 4) };
    assert_eq!([gl.pixel(7, 7), gl.pixel(0, 7)], [GREEN, BLANK]);
    assert!(pointer(&gl).is_null());
    gl.expect_error(NO_ERROR);
}

#[test]
fn bytes_that_a_mapping_neither_writes_nor_invalidates_stay() {
    let gl = Driver::gles2();
    gl.paint_program();
    let mut random = fastrand::Rng::with_seed(1);
    for size in [37, 5001, 3_000_001] {
        gl.quad_buffer();
        let mut model: Vec<u8> = (0..size).map(|at| (at % 61) as u8).collect();
        unsafe { gl.buffer_data_u8_slice(ARRAY_BUFFER, &model, DYNAMIC_DRAW) };
        for round in 0..40 {
            let len = random.usize(1..30);
            let start = if round % 5 == 0 { size - len } else { random.usize(..=size - len) };
            let extra = [0, MAP_READ_BIT, MAP_INVALIDATE_RANGE_BIT, MAP_FLUSH_EXPLICIT_BIT][round % 4];
            let skipped = if extra == MAP_INVALIDATE_RANGE_BIT { 0 } else { random.usize(..len) };
            unsafe {
                gl.draw_arrays(TRIANGLES, 0, 3);
                let mapped = map(&gl, start as isize, len as isize, MAP_WRITE_BIT | extra);
                mapped.add(skipped).write_bytes(round as u8, len - skipped);
                if extra == MAP_FLUSH_EXPLICIT_BIT {
                    c!(gl, glFlushMappedBufferRangeEXT(ARRAY_BUFFER, skipped, len - skipped));
                }
            }
            assert_eq!(unmap(&gl), 1);
            model[start + skipped..start + len].fill(round as u8);
        }
        assert!(contents(&gl, 0, size) == model, "{size}");
    }
    gl.expect_error(NO_ERROR);
}

#[test]
fn long_ranges_that_are_mapped_in_turn_each_show_their_own_bytes() {
    let gl = Driver::gles2();
    let mut random = fastrand::Rng::with_seed(2);
    let mut model = vec![0; 600_000];
    gl.buffer(ARRAY_BUFFER, &model);
    for round in 0..24 {
        let len = random.usize(60_000..300_000);
        let start = random.usize(..=model.len() - len);
        let (access, skipped) = if round % 2 == 0 { (MAP_INVALIDATE_RANGE_BIT, 0) } else { (0, len / 2) };
        let mapped = map(&gl, start as isize, len as isize, MAP_WRITE_BIT | access);
        unsafe { mapped.add(skipped).write_bytes(round + 1, len - skipped) };
        assert_eq!(unmap(&gl), 1);
        model[start + skipped..start + len].fill(round + 1);
    }
    assert!(contents(&gl, 0, model.len()) == model);
}

#[test]
fn mapping_refuses_what_its_specification_names() {
    let gl = Driver::gles2();
    assert!(map(&gl, 0, 4, MAP_WRITE_BIT).is_null());
    gl.expect_error(INVALID_OPERATION);
    gl.quad_buffer();
    for (offset, len, access, error) in [
        (-1, 4, MAP_WRITE_BIT, INVALID_VALUE),
        (0, -1, MAP_WRITE_BIT, INVALID_VALUE),
        (30, 3, MAP_WRITE_BIT, INVALID_VALUE),
        (0, 4, MAP_WRITE_BIT | 0x1000, INVALID_VALUE),
        (0, 0, MAP_WRITE_BIT, INVALID_OPERATION),
        (0, 4, MAP_UNSYNCHRONIZED_BIT, INVALID_OPERATION),
        (0, 4, MAP_READ_BIT | MAP_INVALIDATE_RANGE_BIT, INVALID_OPERATION),
        (0, 4, MAP_READ_BIT | MAP_INVALIDATE_BUFFER_BIT, INVALID_OPERATION),
        (0, 4, MAP_READ_BIT | MAP_UNSYNCHRONIZED_BIT, INVALID_OPERATION),
        (0, 4, MAP_READ_BIT | MAP_FLUSH_EXPLICIT_BIT, INVALID_OPERATION),
    ] {
        assert!(map(&gl, offset, len, access).is_null());
        assert_eq!(unsafe { gl.get_error() }, error, "{offset} {len} {access:#X}");
    }
    assert_eq!(unmap(&gl), 0);
    gl.expect_error(INVALID_OPERATION);
    assert!(unsafe { c!(gl, glMapBufferOES(ARRAY_BUFFER, READ_ONLY) -> *mut u8) }.is_null());
    gl.expect_error(INVALID_ENUM);

    let flush = |offset: isize, len: isize, error| {
        unsafe { c!(gl, glFlushMappedBufferRangeEXT(ARRAY_BUFFER, offset, len)) };
        gl.expect_error(error);
    };
    flush(0, 4, INVALID_OPERATION);
    map(&gl, 8, 8, MAP_WRITE_BIT);
    flush(0, 4, INVALID_OPERATION);
    unmap(&gl);
    map(&gl, 8, 8, MAP_WRITE_BIT | MAP_FLUSH_EXPLICIT_BIT);
    flush(5, 4, INVALID_VALUE);
    flush(-1, 4, INVALID_VALUE);
    flush(4, 4, NO_ERROR);
}

#[test]
fn a_mapped_buffer_is_out_of_use_until_it_is_unmapped_or_replaced() {
    let gl = Driver::gles2();
    gl.paint_program();
    gl.quad_buffer();
    map(&gl, 4, 8, MAP_WRITE_BIT);
    let state = || {
        [BUFFER_MAPPED, BUFFER_MAP_OFFSET, BUFFER_MAP_LENGTH, BUFFER_ACCESS_FLAGS]
            .map(|name| unsafe { gl.get_buffer_parameter_i32(ARRAY_BUFFER, name) })
    };
    assert_eq!(state(), [1, 4, 8, MAP_WRITE_BIT as i32]);
    assert!(map(&gl, 16, 4, MAP_WRITE_BIT).is_null());
    gl.expect_error(INVALID_OPERATION);
    unsafe {
        gl.buffer_sub_data_u8_slice(ARRAY_BUFFER, 4, &[0; 4]);
        gl.expect_error(INVALID_OPERATION);
        // Mesa does not check this.
        if gl.is_ours() {
            gl.draw_arrays(TRIANGLE_STRIP, 0, 4);
            gl.expect_error(INVALID_OPERATION);
        }
        gl.buffer_data_u8_slice(ARRAY_BUFFER, bytemuck::cast_slice(&QUAD), STATIC_DRAW);
        gl.draw_arrays(TRIANGLE_STRIP, 0, 4);
    }
    assert_eq!((state(), gl.pixel(0, 0)), ([0; 4], GREEN));
    gl.expect_error(NO_ERROR);
}

#[test]
fn a_mapping_takes_the_memory_of_its_range_and_not_of_its_buffer() {
    #[cfg(target_os = "linux")]
    crate::mesa::prepare_environment();
    let builder = stencil_gl::Context::builder(SIZE, SIZE).profile(Profile::Gles2).memory_budget(9 << 20);
    let gl = Driver::of(builder.build().unwrap());
    gl.buffer(ARRAY_BUFFER, &vec![7; 8 << 20]);
    assert_eq!(contents(&gl, 5 << 20, 3), [7; 3]);
    assert!(map(&gl, 0, 8 << 20, MAP_READ_BIT).is_null());
    gl.expect_error(OUT_OF_MEMORY);
}

#[test]
fn mapped_memory_outlives_the_loss_of_the_context() {
    let gl = Driver::ours(Profile::Gles2);
    // The allocator gives a block of this size back to the system, so a write to it after that would fault.
    let len = 40 << 20;
    gl.buffer(ARRAY_BUFFER, &[]);
    unsafe {
        gl.buffer_data_size(ARRAY_BUFFER, len as i32, STREAM_DRAW);
        let mapped = map(&gl, 0, len as isize, MAP_WRITE_BIT | MAP_INVALIDATE_BUFFER_BIT);
        gl.current().with(|ctx| ctx.lose_context());
        mapped.write_bytes(1, len);
    }
    assert_eq!(unmap(&gl), 0);
}
