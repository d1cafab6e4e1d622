//! The context's strings.

use std::ffi::CString;

use crate::gl;
use crate::gles::api::Api;
use crate::gles::fault::{Fault, Outcome};
use crate::gles::hosting::ContextFlags;

entry_points! {
    api;
    fn glGetString(name: u32) -> *const u8 {
        let string = string(api, name)?;
        keep(api, &string)
    }

    fn glGetStringi(name: u32, index: u32) -> *const u8 {
        api.require_es3()?;
        if name != gl::EXTENSIONS {
            return Err(Fault::enumerant("name", name, "EXTENSIONS"));
        }
        let names = extensions(api);
        let reason = || format!("index is {index}, but must be less than NUM_EXTENSIONS, which is {}", names.len());
        keep(api, names.get(index as usize).ok_or_else(|| Fault::value(reason()))?)
    }
}

/// The context's extensions, and those that only C has.
pub(super) fn extensions(api: &Api) -> Vec<&'static str> {
    let mut names = api.ctx.api().gles_extensions();
    names.push("GL_KHR_debug");
    names.extend(api.client.egl.iter().flat_map(|_| ContextFlags::EXTENSIONS));
    names.sort_unstable();
    names.dedup();
    names
}

fn string(api: &mut Api, name: u32) -> Outcome<String> {
    let (version, language) = if api.is_es3() { ("3.0", "3.00") } else { ("2.0", "1.00") };
    Ok(match name {
        // Programs parse these, so they have OpenGL ES's form in every profile.
        gl::VERSION => format!("OpenGL ES {version} stencil-gl {}", env!("CARGO_PKG_VERSION")),
        gl::SHADING_LANGUAGE_VERSION => format!("OpenGL ES GLSL ES {language}"),
        gl::VENDOR | gl::RENDERER => api.ctx.get_parameter(name).as_str().unwrap_or_default().into(),
        gl::EXTENSIONS => extensions(api).join(" "),
        _ => {
            let allowed = "VENDOR, RENDERER, VERSION, SHADING_LANGUAGE_VERSION or EXTENSIONS";
            return Err(Fault::enumerant("name", name, allowed));
        }
    })
}

/// The address of a copy of `string` that lives as long as the context.
fn keep(api: &mut Api, string: &str) -> *const u8 {
    let kept = &mut api.client.strings;
    let index = kept.iter().position(|other| other.to_bytes() == string.as_bytes()).unwrap_or_else(|| {
        kept.push(CString::new(string).unwrap_or_default());
        kept.len() - 1
    });
    kept[index].as_ptr().cast()
}
