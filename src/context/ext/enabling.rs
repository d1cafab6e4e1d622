//! Which extensions a device can have, and turning them on.

use wgpu::Features;

use crate::context::scope::Context;
use crate::gpu::Capabilities;
use crate::state::{Api, Extension, Profile};

fn is_supported(extension: Extension, caps: &Capabilities) -> bool {
    match extension {
        Extension::TimerQuery => caps.features.contains(Features::TIMESTAMP_QUERY),
        Extension::FloatBlend => caps.features.contains(Features::FLOAT32_BLENDABLE),
        Extension::TextureFloatLinear => caps.features.contains(Features::FLOAT32_FILTERABLE),
        Extension::DrawBuffers => caps.draw_buffers >= 4,
        _ => true,
    }
}

fn supported(api: Api, caps: &Capabilities) -> impl Iterator<Item = Extension> {
    Extension::ALL.iter().copied().filter(move |&extension| api.offers(extension) && is_supported(extension, caps))
}

/// OpenGL ES has every extension on from the start, and WebGL none.
pub(crate) fn initial_api(profile: Profile, caps: &Capabilities) -> Api {
    let api = Api::new(profile);
    supported(api, caps).filter(|_| !api.webgl).fold(api, Api::with)
}

impl Context {
    /// The WebGL names of the extensions that this adapter can have; none while the context is lost.
    ///
    /// [WebGL 1.0, 5.14.14](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.14)
    #[doc(alias = "getSupportedExtensions")]
    pub fn get_supported_extensions(&mut self) -> Vec<&'static str> {
        let api = self.api();
        supported(api, &self.origin.device.caps)
            .filter(|_| !self.lost)
            .map(|each| each.webgl_name(api.version))
            .collect()
    }

    /// Turns an extension on, and returns whether the adapter has it.
    ///
    /// The name is WebGL's or GLES's, in any case. An extension's methods are those of the context,
    /// without their suffix; its constants are in [`gl`](crate::gl).
    ///
    /// [WebGL 1.0, 5.14.14](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.14)
    #[doc(alias = "getExtension")]
    pub fn get_extension(&mut self, name: &str) -> bool {
        let is_named = |known: &&str| known.eq_ignore_ascii_case(name);
        let api = self.api();
        let mut offered = Extension::ALL.iter().filter(|&&each| api.offers(each));
        let named =
            offered.find(|each| is_named(&each.webgl_name(api.version)) || each.gles_names().iter().any(is_named));
        self.call("getExtension", |ctx| {
            let Some(&extension) = named else { return Ok(api.unswitched_extensions().any(|name| is_named(&name))) };
            for each in std::iter::successors(Some(extension), |each| each.implies()) {
                if is_supported(each, ctx.caps()) {
                    ctx.state.enable_extension(each);
                }
            }
            Ok(ctx.api().has(extension))
        })
    }
}
