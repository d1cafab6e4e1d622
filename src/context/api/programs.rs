//! Program objects.

use crate::context::scope::Context;
use crate::context::value::Value;
use crate::gl;
use crate::gpu::start_likely_pipeline;
use crate::object::{ActiveUniform, Executable, Lookup, ProgramObject, attribute_index, check_name};
use crate::state::{Api, Extension, Program, Shader, unknown_name};

impl Context {
    /// Makes a program with no shaders.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "createProgram", alias = "glCreateProgram")]
    pub fn create_program(&mut self) -> Program {
        self.create("createProgram", |ctx| Ok(ctx.shared.programs.insert(ProgramObject::default())))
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
            if ctx.shared.programs.needs_deleting(program)? {
                ctx.shared.delete_program(program);
                ctx.release_unused();
            }
            Ok(())
        });
    }

    /// Whether this is a program of this context that still exists.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "isProgram", alias = "glIsProgram")]
    pub fn is_program(&mut self, program: Program) -> bool {
        self.scope(|ctx| ctx.shared.programs.exists(program))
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
            ctx.shared.programs.existing_mut(program)?.attach(&mut ctx.shared.shaders, shader)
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
            ctx.shared.programs.existing_mut(program)?.detach(&mut ctx.shared.shaders, shader)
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
        self.call("getAttachedShaders", |ctx| Ok(Some(ctx.shared.programs.existing(program)?.shaders().collect())))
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
            ctx.shared.programs.existing(program)?;
            ensure!(check_name(name, ctx.api())?, INVALID_OPERATION, "{name:?} starts with a reserved prefix");
            attribute_index(index)?;
            ctx.shared.programs[program].bind_attribute(name, index);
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
            let label = ctx.shared.programs.label(program)?.replace('\0', " ");
            let keeps_running = !ctx.api().webgl && ctx.shared.programs.is_held(program);
            ctx.shared.programs[program].check_not_capturing()?;
            let options = ctx.shader_options();
            ctx.shared.programs[program].link(
                &ctx.shared.shaders,
                &options,
                &ctx.gpu.device().caps,
                &label,
                keeps_running,
            );
            let program = &mut ctx.shared.programs[program];
            let is_linked = program.last_link().is_some();
            if let Some(executable) = program.executable_mut().filter(|_| is_linked) {
                let attributes = ctx.own.vertex_array(ctx.state).attributes();
                // A fault has been logged, and the first draw will meet it again.
                let _ = start_likely_pipeline(ctx.gpu, ctx.state, attributes, executable.gpu_mut());
            }
            Ok(())
        });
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
                ctx.shared.programs.existing(program)?.linked()?;
            }
            if ctx.api().is_es3() {
                ctx.own.transform_feedback(ctx.state).check_not_capturing()?;
            }
            ctx.shared.rebind_program(ctx.state.bind_program(program), program);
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
        self.call("validateProgram", |ctx| ctx.shared.programs.existing_mut(program).map(ProgramObject::validate));
    }

    /// A program's `DELETE_STATUS`, `LINK_STATUS`, `VALIDATE_STATUS`, `ATTACHED_SHADERS`,
    /// `ACTIVE_ATTRIBUTES` or `ACTIVE_UNIFORMS`; in version 3 also `ACTIVE_UNIFORM_BLOCKS`,
    /// `TRANSFORM_FEEDBACK_VARYINGS` or `TRANSFORM_FEEDBACK_BUFFER_MODE`.
    ///
    /// With `KHR_parallel_shader_compile`, `COMPLETION_STATUS_KHR` is false while another thread compiles the program's
    /// likely pipeline, unless `LINK_STATUS` has been asked for since the link.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a program that no longer exists, `INVALID_ENUM` for any other `pname`.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "getProgramParameter", alias = "glGetProgramiv")]
    pub fn get_program_parameter(&mut self, program: Program, pname: u32) -> Value {
        self.call("getProgramParameter", |ctx| {
            let deleted = ctx.shared.programs.lookup(program) == Lookup::Lingering;
            let program = ctx.shared.programs.existing_mut(program)?;
            let compiling = program.executable_mut().map(Executable::gpu_mut).is_some_and(|gpu| {
                // The extension takes a link whose outcome has been told to be complete.
                if pname == gl::LINK_STATUS {
                    gpu.count_as_compiled();
                }
                gpu.is_compiling()
            });
            let linked = program.last_link().map(Executable::interface);
            Ok(match pname {
                gl::DELETE_STATUS => Value::Bool(deleted),
                gl::LINK_STATUS => Value::Bool(linked.is_some()),
                gl::VALIDATE_STATUS => Value::Bool(program.is_validated()),
                gl::ATTACHED_SHADERS => Value::Int(program.shaders().count() as i32),
                gl::ACTIVE_ATTRIBUTES => Value::Int(
                    linked.map_or(0, |linked| (linked.attributes.len() + linked.built_in_attributes.len()) as i32),
                ),
                gl::ACTIVE_UNIFORMS => Value::Int(linked.map_or(0, ActiveUniform::count) as i32),
                gl::COMPLETION_STATUS_KHR if ctx.state.api().has(Extension::ParallelCompile) => Value::Bool(!compiling),
                _ => es3_parameter(program, ctx.state.api(), pname).ok_or_else(|| unknown_name(pname))?,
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
        self.call("getProgramInfoLog", |ctx| Ok(Some(ctx.shared.programs.existing(program)?.log().to_owned())))
    }

    pub(crate) fn program_parameter(&mut self, program: Program, pname: u32, value: i32) {
        self.call("programParameteri", |ctx| {
            ctx.api().require_es3()?;
            let program = ctx.shared.programs.existing_mut(program)?;
            if pname != gl::PROGRAM_BINARY_RETRIEVABLE_HINT {
                return Err(unknown_name(pname));
            }
            ensure!(matches!(value, 0 | 1), INVALID_VALUE, "value is {value}, but must be FALSE or TRUE");
            program.binary_hint = value == 1;
            Ok(())
        });
    }
}

fn es3_parameter(program: &ProgramObject, api: Api, pname: u32) -> Option<Value> {
    let linked = program.last_link().map(Executable::interface);
    let blocks = linked.iter().flat_map(|linked| &linked.blocks).map(|block| &block.name);
    let captured = linked.iter().flat_map(|linked| &linked.captured).map(|captured| &captured.name);
    let with_nul = |name: &String| name.len() as i32 + 1;
    Some(match pname {
        _ if !api.is_es3() => return None,
        gl::ACTIVE_UNIFORM_BLOCKS => Value::Int(blocks.count() as i32),
        gl::TRANSFORM_FEEDBACK_VARYINGS => Value::Int(captured.count() as i32),
        gl::TRANSFORM_FEEDBACK_BUFFER_MODE if program.captures_separately() => Value::UInt(gl::SEPARATE_ATTRIBS),
        gl::TRANSFORM_FEEDBACK_BUFFER_MODE => Value::UInt(gl::INTERLEAVED_ATTRIBS),
        _ if api.webgl => return None,
        gl::ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH => Value::Int(blocks.map(with_nul).max().unwrap_or(0)),
        gl::TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH => Value::Int(captured.map(with_nul).max().unwrap_or(0)),
        gl::PROGRAM_BINARY_LENGTH => Value::Int(0),
        gl::PROGRAM_BINARY_RETRIEVABLE_HINT => Value::Bool(program.binary_hint),
        _ => return None,
    })
}
