//! Sampler objects.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::object::{Parameter, SamplerObject, with_parameter};
use crate::state::{Api, Extension, MAX_TEXTURE_UNITS, Result, Sampler, Sampling, unknown_name};

impl Context {
    /// Makes a sampler: filters, wrap modes and a comparison that stand in for those of a texture.
    ///
    /// [WebGL 2.0, 3.7.13](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.13)
    #[doc(alias = "createSampler", alias = "glGenSamplers")]
    pub fn create_sampler(&mut self) -> Sampler {
        self.create("createSampler", |ctx| {
            ctx.api().require_es3()?;
            Ok(ctx.shared.samplers.insert(SamplerObject::default()))
        })
    }

    /// Deletes a sampler, and unbinds it from all units.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a sampler of another context.
    ///
    /// [WebGL 2.0, 3.7.13](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.13)
    #[doc(alias = "deleteSampler", alias = "glDeleteSamplers")]
    pub fn delete_sampler(&mut self, sampler: Sampler) {
        self.call("deleteSampler", |ctx| {
            if ctx.shared.samplers.needs_deleting(sampler)? {
                for unit in 0..MAX_TEXTURE_UNITS {
                    if ctx.state.sampler(unit) == Some(sampler) {
                        ctx.shared.samplers.rebind(ctx.state.bind_sampler(unit, None), None);
                    }
                }
                ctx.shared.samplers.delete(sampler);
            }
            Ok(())
        });
    }

    /// Whether this is a sampler of this context that has not been deleted.
    ///
    /// [WebGL 2.0, 3.7.13](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.13)
    #[doc(alias = "isSampler", alias = "glIsSampler")]
    pub fn is_sampler(&mut self, sampler: Sampler) -> bool {
        self.scope(|ctx| ctx.shared.samplers.live(sampler).is_ok())
    }

    /// Binds a sampler to the texture unit of this number. With `None` its textures use their own parameters again.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a unit past `MAX_COMBINED_TEXTURE_IMAGE_UNITS`, `INVALID_OPERATION` for a deleted sampler.
    ///
    /// [WebGL 2.0, 3.7.13](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.13)
    #[doc(alias = "bindSampler", alias = "glBindSampler")]
    pub fn bind_sampler(&mut self, unit: u32, sampler: Option<Sampler>) {
        self.call("bindSampler", |ctx| {
            ctx.api().require_es3()?;
            sampler.map(|sampler| ctx.shared.samplers.live(sampler)).transpose()?;
            let unit = unit as usize;
            ensure!(unit < MAX_TEXTURE_UNITS, INVALID_VALUE, "unit is {unit}, but must be below {MAX_TEXTURE_UNITS}");
            ctx.shared.samplers.rebind(ctx.state.bind_sampler(unit, sampler), sampler);
            Ok(())
        });
    }

    /// Sets a filter, a wrap mode, a limit of the level of detail, the comparison or the anisotropy.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `pname` or `value`, `INVALID_OPERATION` for a deleted sampler.
    ///
    /// [WebGL 2.0, 3.7.13](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.13)
    #[doc(alias = "samplerParameteri", alias = "glSamplerParameteri")]
    pub fn sampler_parameteri(&mut self, sampler: Sampler, pname: u32, value: i32) {
        self.call("samplerParameteri", |ctx| ctx.set_sampler_parameter(sampler, pname, value.into()));
    }

    /// As [`sampler_parameteri`](Self::sampler_parameteri), from a float.
    ///
    /// [WebGL 2.0, 3.7.13](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.13)
    #[doc(alias = "samplerParameterf", alias = "glSamplerParameterf")]
    pub fn sampler_parameterf(&mut self, sampler: Sampler, pname: u32, value: f32) {
        self.call("samplerParameterf", |ctx| ctx.set_sampler_parameter(sampler, pname, value.into()));
    }

    /// What [`sampler_parameteri`](Self::sampler_parameteri) sets.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `pname`, `INVALID_OPERATION` for a deleted sampler.
    ///
    /// [WebGL 2.0, 3.7.13](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.13)
    #[doc(alias = "getSamplerParameter", alias = "glGetSamplerParameteriv", alias = "glGetSamplerParameterfv")]
    pub fn get_sampler_parameter(&mut self, sampler: Sampler, pname: u32) -> Value {
        self.call("getSamplerParameter", |ctx| {
            sampling_parameter(ctx.shared.samplers.live(sampler)?.sampling(), ctx.api(), pname)
        })
    }
}

impl Scope<'_> {
    fn set_sampler_parameter(&mut self, sampler: Sampler, pname: u32, value: Parameter) -> Result<()> {
        let old = *self.shared.samplers.live(sampler)?.sampling();
        let sampling = with_parameter(old, self.api(), pname, value)?;
        if sampling != old {
            self.shared.samplers[sampler].set_sampling(sampling);
        }
        Ok(())
    }
}

pub(super) fn sampling_parameter(sampling: &Sampling, api: Api, pname: u32) -> Result<Value> {
    Ok(match pname {
        gl::TEXTURE_MIN_FILTER => Value::named(sampling.min),
        gl::TEXTURE_MAG_FILTER => Value::named(sampling.mag),
        gl::TEXTURE_WRAP_S => Value::named(sampling.wrap_s),
        gl::TEXTURE_WRAP_T => Value::named(sampling.wrap_t),
        gl::TEXTURE_MAX_ANISOTROPY_EXT if api.has(Extension::Anisotropy) => Value::Float(sampling.anisotropy),
        _ if !api.is_es3() => return Err(unknown_name(pname)),
        gl::TEXTURE_WRAP_R => Value::named(sampling.wrap_r),
        gl::TEXTURE_MIN_LOD => Value::Float(sampling.min_lod),
        gl::TEXTURE_MAX_LOD => Value::Float(sampling.max_lod),
        gl::TEXTURE_COMPARE_MODE => Value::named(sampling.compare_mode),
        gl::TEXTURE_COMPARE_FUNC => Value::named(sampling.compare),
        _ => return Err(unknown_name(pname)),
    })
}
