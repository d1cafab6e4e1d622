//! Program objects.

use std::collections::BTreeMap;

use super::attributes::attribute_index;
use super::error::unknown_name;
use super::uniforms::Executable;
use super::{Context, Result, Value};
use crate::gl;
use crate::glsl::{self, ValueType};
use crate::gpu::GpuProgram;
use crate::state::{Dirty, Lookup, Program, Shader};

const MAX_WEBGL_NAME: usize = 256;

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

#[derive(Default)]
pub(super) struct ProgramObject {
    /// By [`glsl::Stage`].
    shaders: [Option<Shader>; 2],
    bindings: BTreeMap<String, u32>,
    /// Whether the last link succeeded.
    linked: bool,
    /// In GLES it outlives a failed link for as long as the program stays in use.
    pub executable: Option<Executable>,
    validated: bool,
    log: String,
}

impl ProgramObject {
    fn linked(&self) -> Option<&Executable> {
        self.executable.as_ref().filter(|_| self.linked)
    }
}

pub(super) fn gl_type(ty: ValueType) -> u32 {
    match ty {
        ValueType::Float(1) => gl::FLOAT,
        ValueType::Int(1) => gl::INT,
        ValueType::Float(size) => gl::FLOAT_VEC2 + u32::from(size) - 2,
        ValueType::Int(size) => gl::INT_VEC2 + u32::from(size) - 2,
        ValueType::Bool(size) => gl::BOOL + u32::from(size) - 1,
        ValueType::Matrix(size) => gl::FLOAT_MAT2 + u32::from(size) - 2,
        ValueType::Sampler2D => gl::SAMPLER_2D,
        ValueType::SamplerCube => gl::SAMPLER_CUBE,
    }
}

impl Context {
    /// Makes a program with no shaders.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "createProgram", alias = "glCreateProgram")]
    pub fn create_program(&mut self) -> Program {
        self.create("createProgram", |ctx| Ok(ctx.objects.programs.insert(ProgramObject::default())))
    }

    /// Deletes a program, as soon as it is not in use.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a program of another context.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "deleteProgram", alias = "glDeleteProgram")]
    pub fn delete_program(&mut self, program: Program) {
        self.call("deleteProgram", |ctx| {
            if ctx.objects.programs.needs_deleting(program)? {
                let gone = ctx.objects.programs.delete(program);
                ctx.release_shaders(gone);
            }
            Ok(())
        });
    }

    fn release_shaders(&mut self, gone: Option<ProgramObject>) {
        for shader in gone.iter().flat_map(|program| program.shaders).flatten() {
            self.objects.shaders.release(shader);
        }
    }

    /// Whether this is a program of this context that still exists.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "isProgram", alias = "glIsProgram")]
    pub fn is_program(&mut self, program: Program) -> bool {
        self.objects.programs.exists(program)
    }

    /// Adds a shader to a program.
    ///
    /// # Errors
    /// `INVALID_VALUE` if either no longer exists, `INVALID_OPERATION` if the program has a shader of
    /// that type already.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "attachShader", alias = "glAttachShader")]
    pub fn attach_shader(&mut self, program: Program, shader: Shader) {
        self.call("attachShader", |ctx| {
            let program = ctx.objects.programs.existing(program)?;
            let stage = ctx.objects.shaders.existing(shader)?.stage;
            let place = &mut program.shaders[stage as usize];
            ensure!(
                place.is_none(),
                INVALID_OPERATION,
                "the program has a shader of that type already; detach it first"
            );
            ctx.objects.shaders.assign(place, Some(shader));
            Ok(())
        });
    }

    /// Takes a shader from a program. What was linked stays as it is.
    ///
    /// # Errors
    /// `INVALID_VALUE` if either no longer exists, `INVALID_OPERATION` if the shader is not attached.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "detachShader", alias = "glDetachShader")]
    pub fn detach_shader(&mut self, program: Program, shader: Shader) {
        self.call("detachShader", |ctx| {
            let program = ctx.objects.programs.existing(program)?;
            let place = &mut program.shaders[ctx.objects.shaders.existing(shader)?.stage as usize];
            ensure!(*place == Some(shader), INVALID_OPERATION, "the shader is not attached to the program");
            ctx.objects.shaders.assign(place, None);
            Ok(())
        });
    }

    /// The shaders of a program.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a program that no longer exists.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "getAttachedShaders", alias = "glGetAttachedShaders")]
    pub fn get_attached_shaders(&mut self, program: Program) -> Option<Vec<Shader>> {
        self.call("getAttachedShaders", |ctx| {
            Ok(Some(ctx.objects.programs.existing(program)?.shaders.into_iter().flatten().collect()))
        })
    }

    /// Chooses the location of an attribute, from the next link on.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past `MAX_VERTEX_ATTRIBS` or a name that GLSL cannot have,
    /// `INVALID_OPERATION` for a reserved name.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "bindAttribLocation", alias = "glBindAttribLocation")]
    pub fn bind_attrib_location(&mut self, program: Program, index: u32, name: &str) {
        self.call("bindAttribLocation", |ctx| {
            ctx.objects.programs.check_exists(program)?;
            ensure!(ctx.check_name(name)?, INVALID_OPERATION, "{name:?} starts with a reserved prefix");
            attribute_index(index)?;
            ctx.objects.programs[program].bindings.insert(name.to_owned(), index);
            Ok(())
        });
    }

    /// Links a program's two shaders, and sets its uniforms to 0. The outcome is in its `LINK_STATUS`
    /// and its [info log](Self::get_program_info_log).
    ///
    /// # Errors
    /// `INVALID_VALUE` for a program that no longer exists.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "linkProgram", alias = "glLinkProgram")]
    pub fn link_program(&mut self, program: Program) {
        self.call("linkProgram", |ctx| {
            ctx.objects.programs.check_exists(program)?;
            let outcome = ctx.link(program);
            let keeps_running = !ctx.webgl() && ctx.state.program == Some(program);
            let object = &mut ctx.objects.programs[program];
            (object.linked, object.validated) = (outcome.is_ok(), false);
            match outcome {
                Ok(executable) => (object.executable, object.log) = (Some(executable), String::new()),
                Err(log) => {
                    log::info!("linkProgram failed:\n{log}");
                    object.log = log;
                    object.executable.take_if(|_| !keeps_running);
                }
            }
            ctx.state.dirty |= Dirty::PROGRAM;
            Ok(())
        });
    }

    fn link(&mut self, program: Program) -> std::result::Result<Executable, String> {
        let object = &self.objects.programs[program];
        let compiled = |index: usize, stage: &str| {
            let shader = object.shaders[index].ok_or_else(|| format!("ERROR: no {stage} shader is attached\n"))?;
            let compiled = self.objects.shaders[shader].compiled.as_ref();
            compiled.ok_or_else(|| format!("ERROR: the {stage} shader is not compiled; see its info log\n"))
        };
        let linked =
            glsl::link(compiled(0, "vertex")?, compiled(1, "fragment")?, &object.bindings, &self.shader_options())?;
        let caps = &self.gpu.device.caps;
        let (needed, limit) = (GpuProgram::block_bytes(&linked), caps.limits.max_uniform_buffer_binding_size);
        if needed > limit {
            return Err(format!("ERROR: the uniforms take {needed} bytes, and the device allows {limit}\n"));
        }
        Ok(Executable::new(GpuProgram::new(linked, caps, self.objects.programs.label_mut(program))))
    }

    /// Chooses the program for draws and for the `uniform` calls.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a program that no longer exists, `INVALID_OPERATION` for one that is not linked.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "useProgram", alias = "glUseProgram")]
    pub fn use_program(&mut self, program: Option<Program>) {
        self.call("useProgram", |ctx| {
            if let Some(program) = program {
                ctx.linked(program)?;
            }
            if ctx.state.program != program {
                let gone = ctx.objects.programs.assign(&mut ctx.state.program, program);
                ctx.release_shaders(gone);
                ctx.state.dirty |= Dirty::PROGRAM;
            }
            Ok(())
        });
    }

    /// Checks whether a draw with the program would be accepted. The outcome is in its
    /// `VALIDATE_STATUS` and its info log.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a program that no longer exists.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "validateProgram", alias = "glValidateProgram")]
    pub fn validate_program(&mut self, program: Program) {
        self.call("validateProgram", |ctx| {
            let program = ctx.objects.programs.existing(program)?;
            let outcome = program.linked().map(Executable::check_sampler_units);
            program.validated = matches!(outcome, Some(Ok(())));
            match outcome {
                Some(Err(error)) => program.log = format!("ERROR: {}\n", error.reason()),
                Some(Ok(())) => program.log.clear(),
                None if program.log.is_empty() => program.log = "ERROR: the program is not linked\n".into(),
                None => {}
            }
            Ok(())
        });
    }

    /// A program's `DELETE_STATUS`, `LINK_STATUS`, `VALIDATE_STATUS`, `ATTACHED_SHADERS`,
    /// `ACTIVE_ATTRIBUTES` or `ACTIVE_UNIFORMS`.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a program that no longer exists, `INVALID_ENUM` for any other `pname`.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "getProgramParameter", alias = "glGetProgramiv")]
    pub fn get_program_parameter(&mut self, program: Program, pname: u32) -> Value {
        self.call("getProgramParameter", |ctx| {
            let deleted = ctx.objects.programs.lookup(program) == Lookup::Lingering;
            let program = ctx.objects.programs.existing(program)?;
            let linked = program.linked().map(|executable| &executable.gpu.linked);
            Ok(match pname {
                gl::DELETE_STATUS => Value::Bool(deleted),
                gl::LINK_STATUS => Value::Bool(program.linked),
                gl::VALIDATE_STATUS => Value::Bool(program.validated),
                gl::ATTACHED_SHADERS => Value::Int(program.shaders.iter().flatten().count() as i32),
                gl::ACTIVE_ATTRIBUTES => Value::Int(linked.map_or(0, |linked| linked.attributes.len() as i32)),
                gl::ACTIVE_UNIFORMS => Value::Int(linked.map_or(0, |linked| linked.uniforms.len() as i32)),
                _ => return Err(unknown_name(pname)),
            })
        })
    }

    /// What the last link or validation of a program had to say.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a program that no longer exists.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "getProgramInfoLog", alias = "glGetProgramInfoLog")]
    pub fn get_program_info_log(&mut self, program: Program) -> Option<String> {
        self.call("getProgramInfoLog", |ctx| Ok(Some(ctx.objects.programs.existing(program)?.log.clone())))
    }

    /// One of the attributes that a program uses.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past its `ACTIVE_ATTRIBUTES`.
    ///
    /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
    #[doc(alias = "getActiveAttrib", alias = "glGetActiveAttrib")]
    pub fn get_active_attrib(&mut self, program: Program, index: u32) -> Option<ActiveInfo> {
        self.call("getActiveAttrib", |ctx| {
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
            let uniform = ctx.active(program, index, |linked| &linked.uniforms)?;
            let name = format!("{}{}", uniform.name, if uniform.array_len.is_some() { "[0]" } else { "" });
            Ok(Some(ActiveInfo { name, size: uniform.array_len.unwrap_or(1) as i32, ty: gl_type(uniform.ty) }))
        })
    }

    fn active<T>(&mut self, program: Program, index: u32, list: fn(&glsl::Program) -> &Vec<T>) -> Result<&T> {
        let linked = self.objects.programs.existing(program)?.linked();
        let all = linked.map_or(&[][..], |executable| list(&executable.gpu.linked));
        all.get(index as usize).ok_or_else(|| error!(INVALID_VALUE, "index is {index}, but there are {}", all.len()))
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
            ctx.objects.programs.check_exists(program)?;
            ctx.check_name(name)?;
            let attributes = &ctx.linked(program)?.gpu.linked.attributes;
            Ok(attributes.iter().find(|attribute| attribute.name == name).map(|attribute| attribute.location as i32))
        });
        location.unwrap_or(-1)
    }

    /// Checks a name from the caller, and returns whether a shader may declare it.
    pub(super) fn check_name(&self, name: &str) -> Result<bool> {
        if !self.webgl() {
            return Ok(!name.starts_with("gl_"));
        }
        let len = name.len();
        ensure!(len <= MAX_WEBGL_NAME, INVALID_VALUE, "the name is {len} long, but WebGL allows {MAX_WEBGL_NAME}");
        let is_foreign = |c: char| !matches!(c, ' '..='~' | '\t'..='\r') || "\"$'@\\`".contains(c);
        if let Some(foreign) = name.chars().find(|&c| is_foreign(c)) {
            return Err(error!(INVALID_VALUE, "the name has {foreign:?}, which is not in GLSL's character set"));
        }
        Ok(!["gl_", "webgl_", "_webgl_"].iter().any(|prefix| name.starts_with(prefix)))
    }

    /// The result of the last link of a program from the caller.
    #[inline]
    pub(super) fn linked(&self, program: Program) -> Result<&Executable> {
        self.objects.programs.check_exists(program)?;
        let linked = self.objects.programs[program].linked();
        linked.ok_or_else(|| error!(INVALID_OPERATION, "the program is not linked; see its info log"))
    }

    /// The executable of a program that is known to have one.
    #[inline]
    pub(super) fn executable(&self, program: Program) -> &Executable {
        self.objects.programs[program].executable.as_ref().expect("the program was linked")
    }
}
