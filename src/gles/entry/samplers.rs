//! Sampler objects.

use super::objects::{delete, exists, generate};
use crate::Context;
use crate::gles::memory::input;

entry_points! {
    api;
    fn glGenSamplers(n: i32, names: *mut u32) {
        // SAFETY: by GL's contract, `names` has room for `n`.
        unsafe { generate(api, n, names, Context::create_sampler) }?;
    }

    fn glDeleteSamplers(n: i32, names: *const u32) {
        // SAFETY: by GL's contract, `names` holds `n`.
        unsafe { delete(api, n, names, Context::delete_sampler) }?;
    }

    fn glIsSampler(name: u32) -> u8 {
        exists(api, name, Context::is_sampler)
    }

    fn glBindSampler(unit: u32, name: u32) {
        api.ctx.bind_sampler(unit, api.optional(name)?);
    }

    fn glSamplerParameteri(name: u32, pname: u32, value: i32) {
        api.ctx.sampler_parameteri(api.existing(name)?, pname, value);
    }

    fn glSamplerParameterf(name: u32, pname: u32, value: f32) {
        api.ctx.sampler_parameterf(api.existing(name)?, pname, value);
    }

    fn glSamplerParameteriv(name: u32, pname: u32, values: *const i32) {
        // SAFETY: by GL's contract, `values` holds the parameter, and each is one number.
        api.ctx.sampler_parameteri(api.existing(name)?, pname, unsafe { input("param", values, 1) }?[0]);
    }

    fn glSamplerParameterfv(name: u32, pname: u32, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds the parameter, and each is one number.
        api.ctx.sampler_parameterf(api.existing(name)?, pname, unsafe { input("param", values, 1) }?[0]);
    }

    fn glGetSamplerParameteriv(name: u32, pname: u32, out: *mut i32) {
        let sampler = api.existing(name)?;
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_sampler_parameter(sampler, pname)) };
    }

    fn glGetSamplerParameterfv(name: u32, pname: u32, out: *mut f32) {
        let sampler = api.existing(name)?;
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| ctx.get_sampler_parameter(sampler, pname)) };
    }
}
