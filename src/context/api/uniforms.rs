//! Uniform locations and values.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::glsl::ValueType;
use crate::object::{UniformLocation, UniformScalar, check_name};
use crate::state::{Program, Result};

macro_rules! vector_setters {
    ($($kind:ident($size:literal) $ty:ty: $scalars:ident $gl:literal ($($value:ident),*), $slice:ident $gl_v:literal;)*) => {$(
        /// Sets a uniform of the program in use. With `None` it does nothing.
        ///
        /// # Errors
        /// `INVALID_OPERATION` if the location is not of that program, or the uniform is of another type.
        /// `INVALID_VALUE` if a sampler is given a texture unit that does not exist.
        ///
        /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
        #[doc(alias = $gl)]
        #[inline]
        pub fn $scalars(&mut self, location: Option<UniformLocation>, $($value: $ty),*) {
            self.call(stringify!($scalars), |ctx| ctx.set_uniform(location, ValueType::$kind($size), &[$($value),*]));
        }

        #[doc = concat!("As [`", stringify!($scalars), "`](Self::", stringify!($scalars), "), for one or more elements.")]
        ///
        /// # Errors
        /// Also `INVALID_VALUE` unless the values make whole elements, and `INVALID_OPERATION` for
        /// several elements of a uniform that is no array.
        #[doc(alias = $gl_v)]
        #[inline]
        pub fn $slice(&mut self, location: Option<UniformLocation>, values: &[$ty]) {
            self.call(stringify!($slice), |ctx| ctx.set_uniform(location, ValueType::$kind($size), values));
        }
    )*};
}

macro_rules! matrix_setters {
    ($($columns:literal $rows:literal: $method:ident $name:literal $gl:literal;)*) => {$(
        /// Sets one or more matrices of the program in use, column by column, or with `transpose` row by row.
        ///
        /// # Errors
        /// As [`uniform4fv`](Self::uniform4fv), and in version 2 `INVALID_VALUE` if `transpose` is true.
        ///
        /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
        #[doc(alias = $name, alias = $gl)]
        pub fn $method(&mut self, location: Option<UniformLocation>, transpose: bool, values: &[f32]) {
            self.call($name, |ctx| {
                let ty = ValueType::Matrix($columns, $rows);
                if !transpose || location.is_none() {
                    return ctx.set_uniform(location, ty, values);
                }
                ensure!(ctx.api().is_es3(), INVALID_VALUE, "transpose must be false");
                ctx.set_uniform(location, ty, &transposed(values, $columns, $rows))
            });
        }
    )*};
}

/// Matrices that are given row by row, column by column. What makes no whole matrix stays as it is.
fn transposed(values: &[f32], columns: usize, rows: usize) -> Vec<f32> {
    let mut out = values.to_vec();
    for (out, matrix) in out.chunks_exact_mut(columns * rows).zip(values.chunks_exact(columns * rows)) {
        for (index, out) in out.iter_mut().enumerate() {
            *out = matrix[index % rows * columns + index / rows];
        }
    }
    out
}

impl Context {
    /// The location of a uniform such as `color`, `lights[2].position` or `weights[3]`; `None` if the
    /// program uses none of that name. It is valid until the program is linked again.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a program that is not linked; in WebGL, `INVALID_VALUE` for a name that
    /// GLSL cannot have.
    ///
    /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
    #[doc(alias = "getUniformLocation", alias = "glGetUniformLocation")]
    pub fn get_uniform_location(&mut self, program: Program, name: &str) -> Option<UniformLocation> {
        self.call("getUniformLocation", |ctx| {
            let program = ctx.shared.programs.existing(program)?;
            let declarable = check_name(name, ctx.api())?;
            Ok(program.linked()?.locate(name).filter(|_| declarable))
        })
    }

    /// The value of a uniform.
    ///
    /// # Errors
    /// `INVALID_OPERATION` if the program is not linked, or the location is not of its last link.
    ///
    /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
    #[doc(alias = "getUniform", alias = "glGetUniformfv", alias = "glGetUniformiv")]
    pub fn get_uniform(&mut self, program: Program, location: UniformLocation) -> Value {
        self.call("getUniform", |ctx| {
            let (ty, words) = ctx.shared.programs.existing(program)?.linked()?.uniform(location)?;
            Ok(match ty {
                ValueType::Float(1) => Value::Float(f32::from_bits(words[0])),
                ValueType::Int(1) => Value::Int(words[0] as i32),
                ValueType::Bool(1) => Value::Bool(words[0] != 0),
                ValueType::UInt(1) => Value::UInt(words[0]),
                ValueType::UInt(_) => Value::UInts(words),
                ValueType::Int(_) => Value::Ints(bytemuck::cast_slice(&words).to_vec()),
                ValueType::Bool(_) => Value::Bools(words.iter().map(|&word| word != 0).collect()),
                _ => Value::Floats(bytemuck::cast_slice(&words).to_vec()),
            })
        })
    }

    vector_setters! {
        Float(1) f32: uniform1f "glUniform1f" (x), uniform1fv "glUniform1fv";
        Float(2) f32: uniform2f "glUniform2f" (x, y), uniform2fv "glUniform2fv";
        Float(3) f32: uniform3f "glUniform3f" (x, y, z), uniform3fv "glUniform3fv";
        Float(4) f32: uniform4f "glUniform4f" (x, y, z, w), uniform4fv "glUniform4fv";
        Int(1) i32: uniform1i "glUniform1i" (x), uniform1iv "glUniform1iv";
        Int(2) i32: uniform2i "glUniform2i" (x, y), uniform2iv "glUniform2iv";
        Int(3) i32: uniform3i "glUniform3i" (x, y, z), uniform3iv "glUniform3iv";
        Int(4) i32: uniform4i "glUniform4i" (x, y, z, w), uniform4iv "glUniform4iv";
        UInt(1) u32: uniform1ui "glUniform1ui" (x), uniform1uiv "glUniform1uiv";
        UInt(2) u32: uniform2ui "glUniform2ui" (x, y), uniform2uiv "glUniform2uiv";
        UInt(3) u32: uniform3ui "glUniform3ui" (x, y, z), uniform3uiv "glUniform3uiv";
        UInt(4) u32: uniform4ui "glUniform4ui" (x, y, z, w), uniform4uiv "glUniform4uiv";
    }

    matrix_setters! {
        2 2: uniform_matrix2fv "uniformMatrix2fv" "glUniformMatrix2fv";
        3 3: uniform_matrix3fv "uniformMatrix3fv" "glUniformMatrix3fv";
        4 4: uniform_matrix4fv "uniformMatrix4fv" "glUniformMatrix4fv";
        2 3: uniform_matrix2x3fv "uniformMatrix2x3fv" "glUniformMatrix2x3fv";
        2 4: uniform_matrix2x4fv "uniformMatrix2x4fv" "glUniformMatrix2x4fv";
        3 2: uniform_matrix3x2fv "uniformMatrix3x2fv" "glUniformMatrix3x2fv";
        3 4: uniform_matrix3x4fv "uniformMatrix3x4fv" "glUniformMatrix3x4fv";
        4 2: uniform_matrix4x2fv "uniformMatrix4x2fv" "glUniformMatrix4x2fv";
        4 3: uniform_matrix4x3fv "uniformMatrix4x3fv" "glUniformMatrix4x3fv";
    }
}

impl Scope<'_> {
    #[inline(always)]
    fn set_uniform<T: UniformScalar>(
        &mut self,
        location: Option<UniformLocation>,
        given: ValueType,
        values: &[T],
    ) -> Result<()> {
        let Some(location) = location else { return Ok(()) };
        let executable = self.state.program().and_then(|program| self.shared.programs[program].executable_mut());
        let executable = executable.ok_or_else(|| error!(INVALID_OPERATION, "no linked program is in use"))?;
        executable.set_uniform(self.state.api(), location, given, values)
    }
}
