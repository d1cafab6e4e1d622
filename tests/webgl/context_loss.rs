//! `WEBGL_lose_context`, and handles that belong to another context or to an earlier life of this one.

use stencil_gl::{Value, gl};

use crate::fixture::*;

#[test]
fn a_lost_context_reports_the_loss_once_and_then_ignores_calls() {
    let mut ctx = Gl::with(&["WEBGL_lose_context"]);
    let program = ctx.shade("", "vec4(1.0)");
    ctx.enable(gl::BLEND);
    ctx.refuses(gl::CONTEXT_LOST_WEBGL, |ctx| ctx.lose_context());
    assert!(ctx.is_context_lost());
    ctx.draw_quad();
    ctx.enable(gl::FLOAT);
    assert!(ctx.get_parameter(gl::VIEWPORT).is_null());
    assert!(ctx.get_context_attributes().is_none());
    assert!(!ctx.is_enabled(gl::BLEND) && !ctx.is_program(program));
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_UNSUPPORTED);
    assert_eq!(ctx.get_attrib_location(program, "position"), -1);
    let shader = ctx.create_shader(gl::VERTEX_SHADER).expect("creation gives dead objects");
    assert!(!ctx.is_shader(shader));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.lose_context());
}

#[test]
fn a_restored_context_starts_afresh() {
    let mut ctx = Gl::with(&["WEBGL_lose_context", "OES_texture_float"]);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.restore_context());
    let old = ctx.solid_texture(1, RED);
    ctx.fill(RED);
    ctx.refuses(gl::CONTEXT_LOST_WEBGL, |ctx| ctx.lose_context());
    ctx.restore_context();
    assert_eq!(ctx.pixel(0, 0), CLEAR);
    assert_eq!(ctx.get_parameter(gl::COLOR_CLEAR_VALUE), Value::Floats(vec![0.0; 4]));
    ctx.solid_texture(1, GREEN);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.bind_texture(gl::TEXTURE_2D, Some(old)));
    ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.image(1, gl::RGBA, gl::FLOAT, None));
    ctx.show_texture();
    assert_eq!(ctx.drawn(), GREEN);
}

#[test]
fn objects_of_another_context_are_refused() {
    let (mut ctx, mut other) = (Gl::new(), Gl::new());
    let own = ctx.solid_texture(1, RED);
    let (texture, program) = (other.solid_texture(1, RED), other.show_texture());
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.bind_texture(gl::TEXTURE_2D, Some(texture)));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.delete_texture(texture));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.link_program(program));
    assert!(ctx.is_texture(own) && !ctx.is_texture(texture) && other.is_texture(texture));
}
