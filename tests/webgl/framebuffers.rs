//! Framebuffer and renderbuffer objects: completeness, queries, fresh storage, deletion and feedback loops.

use stencil_gl::{Object, Profile, Value, gl};

use crate::fixture::*;

#[test]
fn completeness_names_what_is_wrong() {
    let mut ctx = Gl::new();
    ctx.empty_framebuffer();
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    ctx.attach_storage(gl::COLOR_ATTACHMENT0, gl::RGBA4, 0);
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    ctx.renderbuffer_storage(gl::RENDERBUFFER, gl::RGBA4, 4, 4);
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_COMPLETE);
    ctx.attach_storage(gl::DEPTH_ATTACHMENT, gl::STENCIL_INDEX8, 4);
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    ctx.attach_storage(gl::DEPTH_ATTACHMENT, gl::DEPTH_COMPONENT16, 2);
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_INCOMPLETE_DIMENSIONS);
    ctx.attach_storage(gl::DEPTH_ATTACHMENT, gl::DEPTH_COMPONENT16, 4);
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_COMPLETE);
    ctx.attach_storage(gl::DEPTH_STENCIL_ATTACHMENT, gl::DEPTH_STENCIL, 4);
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_UNSUPPORTED);
}

#[test]
fn an_incomplete_framebuffer_can_be_neither_written_nor_read() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    let texture = ctx.empty_texture(gl::TEXTURE_2D);
    ctx.image(2, gl::LUMINANCE, gl::UNSIGNED_BYTE, None);
    ctx.render_to(texture);
    ctx.solid_texture(2, RED);
    let calls: [fn(&mut Gl); 4] = [
        Gl::draw_quad,
        |ctx| ctx.fill(RED),
        |ctx| ctx.read_pixels(0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, &mut [0; 4]),
        |ctx| ctx.copy_tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1),
    ];
    for call in calls {
        ctx.refuses(gl::INVALID_FRAMEBUFFER_OPERATION, call);
    }
}

#[test]
fn attachments_and_renderbuffers_describe_themselves() {
    let mut ctx = Gl::new();
    let query =
        |ctx: &mut Gl, name| ctx.get_framebuffer_attachment_parameter(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, name);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| query(ctx, gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE));
    ctx.empty_framebuffer();
    assert_eq!(query(&mut ctx, gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), Value::UInt(gl::NONE));
    ctx.refuses(gl::INVALID_ENUM, |ctx| query(ctx, gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME));
    let renderbuffer = ctx.attach_storage(gl::COLOR_ATTACHMENT0, gl::RGB565, 3);
    assert_eq!(query(&mut ctx, gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME), Value::Object(Object::from(renderbuffer)));
    ctx.refuses(gl::INVALID_ENUM, |ctx| query(ctx, gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL));
    for (name, expected) in [
        (gl::RENDERBUFFER_WIDTH, Value::Int(3)),
        (gl::RENDERBUFFER_INTERNAL_FORMAT, Value::UInt(gl::RGB565)),
        (gl::RENDERBUFFER_ALPHA_SIZE, Value::Int(0)),
    ] {
        assert_eq!(ctx.get_renderbuffer_parameter(gl::RENDERBUFFER, name), expected);
    }
    assert_eq!((ctx.int(gl::ALPHA_BITS), ctx.int(gl::DEPTH_BITS)), (0, 0));
}

#[test]
fn fresh_storage_has_zero_colour_and_the_farthest_depth() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.enable(gl::DEPTH_TEST);
    ctx.empty_framebuffer();
    for (format, blank) in [(gl::RGBA4, CLEAR), (gl::RGB5_A1, CLEAR), (gl::RGB565, BLACK)] {
        ctx.attach_storage(gl::COLOR_ATTACHMENT0, format, SIZE);
        ctx.attach_storage(gl::DEPTH_ATTACHMENT, gl::DEPTH_COMPONENT16, SIZE);
        assert_eq!(ctx.corners(), [blank; 4]);
        assert_eq!(ctx.drawn(), WHITE);
        ctx.renderbuffer_storage(gl::RENDERBUFFER, gl::DEPTH_COMPONENT16, SIZE, SIZE);
        ctx.fill(CLEAR);
        assert_eq!(ctx.drawn(), WHITE);
    }
}

#[test]
fn a_rendered_texture_is_the_same_way_up_as_the_screen() {
    let mut ctx = Gl::new();
    let texture = ctx.solid_texture(SIZE, CLEAR);
    ctx.render_to(texture);
    ctx.shade("", "vec4(step(0.5, uv), 0, 1)");
    ctx.draw_quad();
    ctx.back_to_screen();
    ctx.show_texture();
    assert_eq!(ctx.drawn_corners(), [BLACK, RED, GREEN, [255, 255, 0, 255]]);
}

#[test]
fn deleting_an_image_detaches_it_from_the_bound_framebuffer_only() {
    let mut ctx = Gl::new();
    let texture = ctx.solid_texture(2, GREEN);
    let other = ctx.render_to(texture);
    ctx.render_to(texture);
    ctx.delete_texture(texture);
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    ctx.bind_framebuffer(gl::FRAMEBUFFER, Some(other));
    assert_eq!(ctx.pixel(0, 0), GREEN);
    ctx.delete_framebuffer(other);
    assert!(ctx.get_parameter(gl::FRAMEBUFFER_BINDING).is_null());
    assert_eq!(ctx.pixel(0, 0), CLEAR);
}

#[test]
fn sampling_the_texture_being_drawn_to_is_refused() {
    let mut ctx = Gl::new();
    let texture = ctx.solid_texture(SIZE, GREEN);
    ctx.render_to(texture);
    ctx.show_texture();
    ctx.refuses(gl::INVALID_OPERATION, Gl::draw_quad);
    ctx.shade("", "vec4(1.0)");
    assert_eq!(ctx.drawn(), WHITE, "bound but not sampled is fine");
}

#[test]
fn a_face_of_a_complete_cube_can_be_drawn_to() {
    let mut ctx = Gl::new();
    let cube = ctx.empty_texture(gl::TEXTURE_CUBE_MAP);
    (0..6).for_each(|face| ctx.solid(gl::TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 2, RED));
    ctx.empty_framebuffer();
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.attach(gl::COLOR_ATTACHMENT0, cube));
    ctx.framebuffer_texture_2d(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::TEXTURE_CUBE_MAP_NEGATIVE_Y, Some(cube), 0);
    ctx.fill(GREEN);
    ctx.back_to_screen();
    ctx.shade("uniform samplerCube cube;", "textureCube(cube, vec3(0, uv.y - 0.5, 0))");
    assert_eq!(ctx.drawn_corners(), [GREEN, GREEN, RED, RED]);
}

#[test]
fn only_gles_takes_one_aspect_of_a_packed_image() {
    for (profile, packed, status) in [
        (Profile::WebGl1, gl::DEPTH_STENCIL, gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT),
        (Profile::Gles2, gl::DEPTH24_STENCIL8_OES, gl::FRAMEBUFFER_COMPLETE),
    ] {
        let mut ctx = Gl::in_profile(profile);
        for point in [gl::DEPTH_ATTACHMENT, gl::STENCIL_ATTACHMENT] {
            ctx.empty_framebuffer();
            ctx.attach_storage(point, packed, SIZE);
            assert_eq!(ctx.status(), status);
        }
    }
}

#[test]
fn in_gles_depth_and_stencil_are_one_image_which_their_joint_point_names() {
    let mut ctx = Gl::in_profile(Profile::Gles2);
    ctx.empty_framebuffer();
    let point = gl::DEPTH_STENCIL_ATTACHMENT;
    let packed = ctx.attach_storage(point, gl::DEPTH24_STENCIL8_OES, SIZE);
    let named =
        ctx.get_framebuffer_attachment_parameter(gl::FRAMEBUFFER, point, gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
    assert_eq!(named, Value::Object(Object::from(packed)));
    ctx.attach_storage(gl::STENCIL_ATTACHMENT, gl::DEPTH24_STENCIL8_OES, SIZE);
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_UNSUPPORTED);
}

#[test]
fn in_webgl_a_face_is_drawn_to_only_once_its_cube_is_complete() {
    let mut ctx = Gl::new();
    let cube = ctx.empty_texture(gl::TEXTURE_CUBE_MAP);
    ctx.empty_framebuffer();
    let first = gl::TEXTURE_CUBE_MAP_POSITIVE_X;
    ctx.framebuffer_texture_2d(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, first, Some(cube), 0);
    for face in first..first + 6 {
        assert_eq!(ctx.status(), gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
        ctx.solid(face, 0, 2, RED);
    }
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_COMPLETE);
}

#[test]
fn a_deleted_image_is_no_object_though_it_is_still_attached() {
    let mut ctx = Gl::new();
    let texture = ctx.solid_texture(1, RED);
    ctx.render_to(texture);
    let renderbuffer = ctx.attach_storage(gl::DEPTH_ATTACHMENT, gl::DEPTH_COMPONENT16, 1);
    ctx.back_to_screen();
    ctx.delete_texture(texture);
    ctx.delete_renderbuffer(renderbuffer);
    assert!(!ctx.is_texture(texture) && !ctx.is_renderbuffer(renderbuffer));
}

#[test]
fn only_the_first_draw_buffer_starts_selected() {
    let mut ctx = Gl::with(&["WEBGL_draw_buffers"]);
    let selected = |ctx: &mut Gl| [0, 1].map(|index| ctx.int(gl::DRAW_BUFFER0_WEBGL + index) as u32);
    assert_eq!(selected(&mut ctx), [gl::BACK, gl::NONE]);
    ctx.empty_framebuffer();
    assert_eq!(selected(&mut ctx), [gl::COLOR_ATTACHMENT0, gl::NONE]);
}
