//! Configs, and choosing among them.

use std::ptr::null;

use khronos_egl::*;

use crate::api::*;
use crate::fixture::*;

fn sizes(egl: Egl, config: Handle) -> [i32; 4] {
    [ALPHA_SIZE, SAMPLES, DEPTH_SIZE, STENCIL_SIZE].map(|name| egl.query(eglGetConfigAttrib, config, name))
}

#[test]
fn every_config_gives_the_buffers_that_it_says() {
    let egl = Egl::surfaceless();
    let configs = egl.choose(&[]);
    assert_eq!(configs.len(), 16);
    for config in configs {
        let gl = Egl { config, ..egl }.start();
        let bits = [glow::ALPHA_BITS, glow::SAMPLES, glow::DEPTH_BITS, glow::STENCIL_BITS].map(|name| gl.integer(name));
        assert_eq!(bits, sizes(egl, config));
        gl.fill([0, 255, 0, 0]);
        assert_eq!(gl.pixel(7, 7), [0, 255, 0, if bits[0] == 0 { 255 } else { 0 }]);
    }
}

#[test]
fn smaller_buffers_come_first_but_more_of_the_colours_that_were_asked_for() {
    let egl = Egl::surfaceless();
    let chosen = |wanted| egl.choose(wanted).into_iter().map(|config| sizes(egl, config)).collect::<Vec<_>>();
    let all = chosen(&[RED_SIZE, 5, ALPHA_SIZE, DONT_CARE]);
    assert!(all.is_sorted() && all[0] == [0; 4], "{all:?}");
    assert_eq!(chosen(&[ALPHA_SIZE, 1, STENCIL_SIZE, 1]), [[8, 0, 0, 8], [8, 0, 24, 8], [8, 4, 0, 8], [8, 4, 24, 8]]);
    assert_eq!(chosen(&[SAMPLES, 2, DEPTH_SIZE, 16])[0], [0, 4, 24, 0]);
}

#[test]
fn a_config_id_overrides_all_else_and_what_no_config_has_gives_none() {
    let egl = Egl::surfaceless();
    let id = egl.query(eglGetConfigAttrib, egl.config, CONFIG_ID);
    assert_eq!(egl.choose(&[RED_SIZE, 99, CONFIG_ID, id]), [egl.config]);
    for wanted in [[RED_SIZE, 9], [LEVEL, 1], [SURFACE_TYPE, WINDOW_BIT], [RENDERABLE_TYPE, OPENGL_BIT]] {
        assert_eq!(egl.choose(&wanted), [], "{wanted:X?}");
    }
}

#[test]
fn no_more_configs_are_written_than_fit() {
    let egl = Egl::surfaceless();
    let mut configs = [NOTHING; 3];
    let mut count = 0;
    ok!(eglGetConfigs(egl.display, configs.as_mut_ptr().cast(), 2, (&raw mut count).cast()));
    assert_eq!((count, configs.map(Handle::is_null)), (2, [false, false, true]));
    ok!(eglGetConfigs(egl.display, NOTHING, 0, (&raw mut count).cast()));
    assert_eq!(count, 16);
}

#[test]
fn a_bad_list_or_config_is_refused_and_writes_nothing() {
    let Egl { display, config } = Egl::surfaceless();
    let mut value = -7;
    let out = (&raw mut value).cast();
    for [name, bad] in [[WIDTH, 1], [RED_SIZE, -2], [LEVEL, DONT_CARE], [COLOR_BUFFER_TYPE, 0], [NATIVE_RENDERABLE, 2]]
    {
        assert_fails!(eglChooseConfig(display, list![name, bad], NOTHING, 0, out), BAD_ATTRIBUTE);
    }
    assert_fails!(eglChooseConfig(display, null(), NOTHING, 0, NOTHING), BAD_PARAMETER);
    assert_fails!(eglGetConfigAttrib(display, STRAY, RED_SIZE, out), BAD_CONFIG);
    assert_fails!(eglGetConfigAttrib(display, config, MATCH_NATIVE_PIXMAP, out), BAD_ATTRIBUTE);
    assert_eq!(value, -7);
}

#[test]
fn a_list_that_names_no_api_finds_the_es_2_configs() {
    let egl = Egl::surfaceless();
    let mut count = 0;
    ok!(eglChooseConfig(egl.display, list![SURFACE_TYPE, PBUFFER_BIT], NOTHING, 0, (&raw mut count).cast()));
    assert_eq!(count, 16);
}
