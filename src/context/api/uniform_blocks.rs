//! Uniform blocks, and what can be asked of their members.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::glsl::Member;
use crate::object::{ActiveUniform, Executable, check_name, gl_type};
use crate::state::{Program, Result, unknown_name};

impl Context {
    /// The index of each uniform among the active ones, or `INVALID_INDEX`.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a program that no longer exists.
    ///
    /// [WebGL 2.0, 3.7.16](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.16)
    #[doc(alias = "getUniformIndices", alias = "glGetUniformIndices")]
    pub fn get_uniform_indices(&mut self, program: Program, names: &[&str]) -> Option<Vec<u32>> {
        self.call("getUniformIndices", |ctx| {
            let linked = ctx.last_link(program)?.map(Executable::interface);
            let index = |name: &&str| {
                check_name(name, ctx.api())?;
                let index = linked.and_then(|linked| ActiveUniform::index_of(linked, name));
                Ok(index.map_or(gl::INVALID_INDEX, |index| index as u32))
            };
            names.iter().map(index).collect::<Result<_>>().map(Some)
        })
    }

    /// The `UNIFORM_TYPE`, `_SIZE`, `_BLOCK_INDEX`, `_OFFSET`, `_ARRAY_STRIDE`, `_MATRIX_STRIDE` or `_IS_ROW_MAJOR` of each
    /// of some active uniforms. Every block is laid out as `std140`.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an index past `ACTIVE_UNIFORMS`, `INVALID_ENUM` for any other `pname`.
    ///
    /// [WebGL 2.0, 3.7.16](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.16)
    #[doc(alias = "getActiveUniforms", alias = "glGetActiveUniformsiv")]
    pub fn get_active_uniforms(&mut self, program: Program, indices: &[u32], pname: u32) -> Value {
        self.call("getActiveUniforms", |ctx| {
            ctx.last_link(program)?;
            let uniforms = indices.iter().map(|&index| ctx.active_uniform(program, index));
            let uniforms = uniforms.collect::<Result<Vec<_>>>()?;
            let uniforms = || uniforms.iter();
            let of_members = |property: fn(&Member) -> u32| {
                Value::Ints(
                    uniforms().map(|uniform| uniform.member.map_or(-1, |member| property(member) as i32)).collect(),
                )
            };
            Ok(match pname {
                gl::UNIFORM_TYPE => Value::UInts(uniforms().map(|uniform| gl_type(uniform.ty)).collect()),
                gl::UNIFORM_SIZE => Value::UInts(uniforms().map(ActiveUniform::size).collect()),
                gl::UNIFORM_NAME_LENGTH if !ctx.api().webgl => {
                    Value::Ints(uniforms().map(|uniform| uniform.name().len() as i32 + 1).collect())
                }
                gl::UNIFORM_BLOCK_INDEX => of_members(|member| member.block),
                gl::UNIFORM_OFFSET => of_members(|member| member.offset),
                gl::UNIFORM_ARRAY_STRIDE => of_members(|member| member.array_stride),
                gl::UNIFORM_MATRIX_STRIDE => of_members(|member| member.matrix_stride),
                gl::UNIFORM_IS_ROW_MAJOR => Value::Bools(
                    uniforms().map(|uniform| uniform.member.is_some_and(|member| member.row_major)).collect(),
                ),
                _ => return Err(unknown_name(pname)),
            })
        })
    }

    /// The index of a block such as `Lights` or `Lights[1]`, or `INVALID_INDEX`.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a program that no longer exists.
    ///
    /// [WebGL 2.0, 3.7.16](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.16)
    #[doc(alias = "getUniformBlockIndex", alias = "glGetUniformBlockIndex")]
    pub fn get_uniform_block_index(&mut self, program: Program, name: &str) -> u32 {
        let index = self.call("getUniformBlockIndex", |ctx| {
            let blocks = ctx.last_link(program)?.map_or(&[][..], |linked| &linked.interface().blocks);
            check_name(name, ctx.api())?;
            Ok(blocks.iter().position(|block| block.name == name || block.name.strip_suffix("[0]") == Some(name)))
        });
        index.map_or(gl::INVALID_INDEX, |index| index as u32)
    }

    /// A block's `UNIFORM_BLOCK_BINDING`, `_DATA_SIZE`, `_ACTIVE_UNIFORMS`, `_ACTIVE_UNIFORM_INDICES`,
    /// `_REFERENCED_BY_VERTEX_SHADER` or `_REFERENCED_BY_FRAGMENT_SHADER`.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past `ACTIVE_UNIFORM_BLOCKS`, `INVALID_ENUM` for any other `pname`.
    ///
    /// [WebGL 2.0, 3.7.16](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.16)
    #[doc(alias = "getActiveUniformBlockParameter", alias = "glGetActiveUniformBlockiv")]
    pub fn get_active_uniform_block_parameter(&mut self, program: Program, index: u32, pname: u32) -> Value {
        self.call("getActiveUniformBlockParameter", |ctx| {
            let executable = ctx.with_blocks(program)?;
            let block = executable.block(index)?;
            let plain = executable.interface().uniforms.len();
            Ok(match pname {
                gl::UNIFORM_BLOCK_BINDING => Value::UInt(executable.block_bindings()[index as usize].into()),
                gl::UNIFORM_BLOCK_DATA_SIZE => Value::UInt(block.bytes),
                gl::UNIFORM_BLOCK_NAME_LENGTH if !ctx.api().webgl => Value::Int(block.name.len() as i32 + 1),
                gl::UNIFORM_BLOCK_ACTIVE_UNIFORMS => Value::UInt(block.members.len() as u32),
                gl::UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES => {
                    Value::UInts(block.members.clone().map(|member| (plain + member) as u32).collect())
                }
                gl::UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER => Value::Bool(block.vertex),
                gl::UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER => Value::Bool(block.fragment),
                _ => return Err(unknown_name(pname)),
            })
        })
    }

    /// A block's name.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past `ACTIVE_UNIFORM_BLOCKS`.
    ///
    /// [WebGL 2.0, 3.7.16](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.16)
    #[doc(alias = "getActiveUniformBlockName", alias = "glGetActiveUniformBlockName")]
    pub fn get_active_uniform_block_name(&mut self, program: Program, index: u32) -> Option<String> {
        self.call("getActiveUniformBlockName", |ctx| Ok(Some(ctx.with_blocks(program)?.block(index)?.name.clone())))
    }

    /// Has a block read the buffer at an index of `UNIFORM_BUFFER`. A link sets all to 0.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past `ACTIVE_UNIFORM_BLOCKS`, or a `binding` past `MAX_UNIFORM_BUFFER_BINDINGS`.
    ///
    /// [WebGL 2.0, 3.7.16](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.16)
    #[doc(alias = "uniformBlockBinding", alias = "glUniformBlockBinding")]
    pub fn uniform_block_binding(&mut self, program: Program, index: u32, binding: u32) {
        self.call("uniformBlockBinding", |ctx| {
            ctx.with_blocks(program)?;
            ctx.shared.programs[program].executable_mut().expect("the program is linked").bind_block(index, binding)
        });
    }
}

impl Scope<'_> {
    fn last_link(&self, program: Program) -> Result<Option<&Executable>> {
        self.api().require_es3()?;
        Ok(self.shared.programs.existing(program)?.last_link())
    }

    /// In GLES a program that is not linked has no blocks, and in WebGL it may not be asked.
    fn with_blocks(&self, program: Program) -> Result<&Executable> {
        match self.last_link(program)? {
            None if !self.api().webgl => Err(error!(INVALID_VALUE, "the program is not linked, and so has no blocks")),
            _ => self.shared.programs[program].linked(),
        }
    }
}
