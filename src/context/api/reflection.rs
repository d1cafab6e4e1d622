//! The attributes, uniforms and outputs of a linked program.

use crate::context::scope::{Context, Scope};
use crate::gl;
use crate::glsl;
use crate::object::{ActiveUniform, Executable, check_name, gl_type};
use crate::state::{Program, Result};

/// An attribute or a uniform that a program uses.
#[doc(alias = "WebGLActiveInfo")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ActiveInfo {
    /// Its name; that of an array ends in `[0]`.
    pub name: String,
    /// The length of an array, else 1.
    pub size: i32,
    /// Its type, such as `FLOAT_VEC4`.
    pub ty: u32,
}

impl Context {
    /// One of the attributes that a program uses.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past its `ACTIVE_ATTRIBUTES`.
    ///
    /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
    #[doc(alias = "getActiveAttrib", alias = "glGetActiveAttrib")]
    pub fn get_active_attrib(&mut self, program: Program, index: u32) -> Option<ActiveInfo> {
        self.call("getActiveAttrib", |ctx| {
            let linked = ctx.shared.programs.existing(program)?.last_link().map(Executable::interface);
            let built_in = linked.and_then(|linked| {
                linked.built_in_attributes.get((index as usize).checked_sub(linked.attributes.len())?)
            });
            if let Some(&name) = built_in {
                return Ok(Some(ActiveInfo { name: name.into(), size: 1, ty: gl::INT }));
            }
            let attribute = ctx.active(program, index, |linked| &linked.attributes)?;
            Ok(Some(ActiveInfo { name: attribute.name.clone(), size: 1, ty: gl_type(attribute.ty) }))
        })
    }

    /// One of the uniforms that a program uses.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past its `ACTIVE_UNIFORMS`.
    ///
    /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
    #[doc(alias = "getActiveUniform", alias = "glGetActiveUniform")]
    pub fn get_active_uniform(&mut self, program: Program, index: u32) -> Option<ActiveInfo> {
        self.call("getActiveUniform", |ctx| {
            let uniform = ctx.active_uniform(program, index)?;
            Ok(Some(ActiveInfo { name: uniform.name(), size: uniform.size() as i32, ty: gl_type(uniform.ty) }))
        })
    }

    /// The location of an attribute, or -1 if the program uses none of that name.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a program that is not linked; in WebGL, `INVALID_VALUE` for a name that
    /// GLSL cannot have.
    ///
    /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
    #[doc(alias = "getAttribLocation", alias = "glGetAttribLocation")]
    pub fn get_attrib_location(&mut self, program: Program, name: &str) -> i32 {
        let location = self.call("getAttribLocation", |ctx| {
            ctx.shared.programs.existing(program)?;
            check_name(name, ctx.api())?;
            let attributes = &ctx.shared.programs[program].linked()?.interface().attributes;
            Ok(attributes.iter().find(|attribute| attribute.name == name).map(|attribute| attribute.location as i32))
        });
        location.unwrap_or(-1)
    }

    /// The location of a fragment shader's output, or -1 if it has none of that name.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a program that is not linked.
    ///
    /// [WebGL 2.0, 3.7.7](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.7)
    #[doc(alias = "getFragDataLocation", alias = "glGetFragDataLocation")]
    pub fn get_frag_data_location(&mut self, program: Program, name: &str) -> i32 {
        let location = self.call("getFragDataLocation", |ctx| {
            ctx.api().require_es3()?;
            let outputs = &ctx.shared.programs.existing(program)?.linked()?.interface().outputs;
            check_name(name, ctx.api())?;
            Ok(outputs.iter().find_map(|output| {
                let element = match name.strip_prefix(&output.name)? {
                    "" => 0,
                    rest => rest
                        .strip_prefix('[')?
                        .strip_suffix(']')?
                        .parse()
                        .ok()
                        .filter(|&at| Some(at) < output.array_len)?,
                };
                Some((output.location + element) as i32)
            }))
        });
        location.unwrap_or(-1)
    }
}

impl Scope<'_> {
    pub(super) fn active_uniform(&self, program: Program, index: u32) -> Result<ActiveUniform<'_>> {
        let linked = self.shared.programs.existing(program)?.last_link().map(Executable::interface);
        let uniform = linked.and_then(|linked| ActiveUniform::at(linked, index as usize));
        uniform.ok_or_else(|| {
            error!(INVALID_VALUE, "index is {index}, but there are {}", linked.map_or(0, ActiveUniform::count))
        })
    }

    pub(super) fn active<T>(&self, program: Program, index: u32, list: fn(&glsl::Program) -> &Vec<T>) -> Result<&T> {
        let linked = self.shared.programs.existing(program)?.last_link();
        let all = linked.map_or(&[][..], |executable| list(executable.interface()));
        all.get(index as usize).ok_or_else(|| error!(INVALID_VALUE, "index is {index}, but there are {}", all.len()))
    }
}
