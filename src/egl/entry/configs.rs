//! Configs. EGL 1.5, 3.4.

use super::call::{store, store_handles};
use crate::egl::attributes;
use crate::egl::choice::choose;
use crate::egl::config::Config;
use crate::egl::display::with_display;
use crate::egl::handles::Handle;

entry_points! {
    fn eglGetConfigs(display: Handle, out: *mut Handle, room: i32, count: *mut i32) {
        let configs = with_display(display, |display| Ok(display.configs()))?;
        let handles: Vec<Handle> = configs.map(Config::handle).collect();
        // SAFETY: by EGL's contract.
        unsafe { store_handles(&handles, out, room, count) }
    }

    fn eglChooseConfig(display: Handle, list: *const i32, out: *mut Handle, room: i32, count: *mut i32) {
        let configs = with_display(display, |display| Ok(display.configs()))?;
        // SAFETY: by EGL's contract.
        let list = unsafe { attributes::read(list) }?;
        let handles: Vec<Handle> = choose(configs, &list)?.into_iter().map(Config::handle).collect();
        // SAFETY: by EGL's contract.
        unsafe { store_handles(&handles, out, room, count) }
    }

    fn eglGetConfigAttrib(display: Handle, config: Handle, name: i32, out: *mut i32) {
        let config = with_display(display, |display| display.config(config))?;
        let value = config.attribute(name).ok_or_else(|| attributes::unknown(name, "a config"))?;
        // SAFETY: by EGL's contract.
        unsafe { store("value", out, value) }
    }
}
