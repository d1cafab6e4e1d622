//! The extensions that bring entry points of their own.

use glow::HasContext;
use stencil_gl::Profile;

use crate::driver::{BLANK, Driver, GREEN, RED};

#[test]
fn gles2_lists_its_extensions_under_their_gles_names() {
    let gl = Driver::gles2();
    let names = "KHR_debug OES_vertex_array_object OES_element_index_uint OES_packed_depth_stencil OES_depth24
        OES_rgb8_rgba8 OES_standard_derivatives OES_depth_texture OES_texture_npot EXT_blend_minmax EXT_draw_buffers";
    for name in names.split_whitespace() {
        assert!(gl.supported_extensions().contains(&format!("GL_{name}")), "{name}");
    }
}

#[test]
fn only_gles2_lists_the_extensions_that_webgl_1_lacks() {
    let names = "EXT_texture_format_BGRA8888 EXT_read_format_bgra EXT_texture_rg EXT_texture_storage
        OES_required_internalformat EXT_unpack_subimage NV_pack_subimage OES_mapbuffer EXT_map_buffer_range
        OES_depth_texture_cube_map EXT_discard_framebuffer EXT_multisampled_render_to_texture
        ANGLE_framebuffer_multisample ANGLE_framebuffer_blit";
    for profile in [Profile::Gles2, Profile::WebGl1] {
        let gl = Driver::ours(profile);
        for name in names.split_whitespace() {
            assert_eq!(gl.supported_extensions().contains(&format!("GL_{name}")), profile == Profile::Gles2, "{name}");
        }
    }
}

#[test]
fn a_vertex_array_holds_its_attributes() {
    let gl = Driver::gles2();
    gl.paint_program();
    unsafe {
        let array = gl.create_vertex_array().unwrap();
        gl.bind_vertex_array(Some(array));
        gl.quad_buffer();
        for (bound, color) in [(None, BLANK), (Some(array), GREEN)] {
            gl.bind_vertex_array(bound);
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
            assert_eq!((gl.get_parameter_vertex_array(glow::VERTEX_ARRAY_BINDING), gl.pixel(0, 0)), (bound, color));
        }
        gl.delete_vertex_array(array);
        gl.expect_error(glow::NO_ERROR);
        gl.bind_vertex_array(Some(array));
        gl.expect_error(glow::INVALID_OPERATION);
    }
}

#[test]
fn in_webgl_an_extensions_calls_are_refused_until_it_is_asked_for() {
    let gl = Driver::ours(Profile::WebGl1);
    gl.paint_program();
    gl.quad_buffer();
    gl.buffer(glow::ELEMENT_ARRAY_BUFFER, &[0, 1, 2]);
    unsafe {
        gl.enable(glow::STENCIL_TEST);
        gl.stencil_op(glow::KEEP, glow::KEEP, glow::INCR);
        for (error, stencil) in [(glow::INVALID_OPERATION, 0), (glow::NO_ERROR, 3)] {
            gl.draw_elements_instanced(glow::TRIANGLES, 3, glow::UNSIGNED_BYTE, 0, 3);
            gl.expect_error(error);
            assert_eq!(gl.stencil(4)[0], stencil);
            gl.current().with(|ctx| ctx.get_extension("ANGLE_instanced_arrays"));
        }
    }
}

#[test]
fn draw_buffers_chooses_the_attachments_that_are_written() {
    let gl = Driver::gles2();
    let attach = |attachment: u32, name: u32| unsafe {
        c!(gl, glFramebufferTexture2D(glow::FRAMEBUFFER, attachment, glow::TEXTURE_2D, name, 0));
    };
    unsafe {
        c!(gl, glBindFramebuffer(glow::FRAMEBUFFER, 1));
        for name in [1, 2] {
            c!(gl, glBindTexture(glow::TEXTURE_2D, name));
            c!(gl, glTexImage2D(glow::TEXTURE_2D, 0, glow::RGBA, 1, 1, 0, glow::RGBA, glow::UNSIGNED_BYTE, &RED));
            attach(glow::COLOR_ATTACHMENT0 + name - 1, name);
        }
        gl.draw_buffers(&[glow::NONE, glow::COLOR_ATTACHMENT1]);
        gl.clear_color(0.0, 1.0, 0.0, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT);
    }
    assert_eq!(gl.pixel(0, 0), RED);
    attach(glow::COLOR_ATTACHMENT1, 0);
    attach(glow::COLOR_ATTACHMENT0, 2);
    assert_eq!(gl.pixel(0, 0), GREEN);
}

#[test]
fn asking_for_a_timers_result_waits_for_it_where_timers_are_offered() {
    let gl = Driver::gles2();
    let offered = gl.supported_extensions().contains("GL_EXT_disjoint_timer_query");
    let (mut name, mut active, mut nanoseconds, mut available) = (0_u32, 0_u32, u64::MAX, 0_u32);
    unsafe {
        c!(gl, glGenQueriesEXT(1, &mut name));
        c!(gl, glBeginQueryEXT(glow::TIME_ELAPSED, name));
        if !offered {
            return gl.expect_error(glow::INVALID_OPERATION);
        }
        c!(gl, glGetQueryivEXT(glow::TIME_ELAPSED, glow::CURRENT_QUERY, &mut active));
        gl.clear(glow::COLOR_BUFFER_BIT);
        c!(gl, glEndQueryEXT(glow::TIME_ELAPSED));
        c!(gl, glGetQueryObjectui64vEXT(name, glow::QUERY_RESULT, &mut nanoseconds));
        c!(gl, glGetQueryObjectuivEXT(name, glow::QUERY_RESULT_AVAILABLE, &mut available));
    }
    assert_eq!((active, available), (name, 1));
    assert!((1..u64::MAX).contains(&nanoseconds), "{nanoseconds}");
    gl.expect_error(glow::NO_ERROR);
}

#[test]
fn the_translated_source_is_as_long_as_its_query_says() {
    let gl = Driver::ours(Profile::Gles2);
    let shader = gl.shader(glow::FRAGMENT_SHADER, "void main() { gl_FragColor = vec4(1); }").0.get();
    let (mut room, mut length) = (0, 0);
    unsafe {
        c!(gl, glGetShaderiv(shader, stencil_gl::gl::TRANSLATED_SHADER_SOURCE_LENGTH_ANGLE, &mut room));
        let mut text = vec![0_u8; room as usize + 8];
        c!(gl, glGetTranslatedShaderSourceANGLE(shader, room + 8, &mut length, text.as_mut_ptr()));
        assert!(String::from_utf8(text).unwrap().contains("@fragment"));
    }
    assert_eq!(length + 1, room);
}
