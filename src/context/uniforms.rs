//! Uniform locations and values.

use super::programs::gl_type;
use super::{Context, Result, Value};
use crate::gl;
use crate::glsl::ValueType;
use crate::gpu::{GpuProgram, unique_id};
use crate::state::{Dirty, MAX_TEXTURE_UNITS, Program};

/// A uniform, or an element of a uniform array, in one link of one program.
#[doc(alias = "WebGLUniformLocation")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UniformLocation {
    link: u64,
    index: u32,
}

/// What a location stands for.
#[derive(Clone, Copy)]
struct Place {
    ty: ValueType,
    /// A word of the uniform block, or the index of a sampler.
    offset: u32,
    element_stride: u32,
    column_stride: u32,
    /// Elements from here to the end of the array; `None` if it is no array.
    remaining: Option<u32>,
}

/// The result of a link, with its uniform values.
pub(super) struct Executable {
    pub gpu: GpuProgram,
    /// The texture unit of each sampler.
    pub units: Vec<u8>,
    link: u64,
    places: Vec<Place>,
}

fn is_sampler(ty: ValueType) -> bool {
    matches!(ty, ValueType::Sampler2D | ValueType::SamplerCube)
}

impl Executable {
    pub fn new(gpu: GpuProgram) -> Self {
        let places = gpu.linked.uniforms.iter().flat_map(|uniform| {
            let element_stride = if is_sampler(uniform.ty) { 1 } else { uniform.element_stride };
            (0..uniform.array_len.unwrap_or(1)).map(move |element| Place {
                ty: uniform.ty,
                offset: uniform.offset + element * element_stride,
                element_stride,
                column_stride: uniform.column_stride,
                remaining: uniform.array_len.map(|len| len - element),
            })
        });
        Self { units: vec![0; gpu.linked.samplers.len()], link: unique_id(), places: places.collect(), gpu }
    }

    fn locate(&self, name: &str) -> Option<UniformLocation> {
        let subscript = name.strip_suffix(']').and_then(|name| name.rsplit_once('['));
        let subscript = subscript.filter(|(_, digits)| digits.bytes().all(|byte| byte.is_ascii_digit()));
        let mut first = 0;
        for uniform in &self.gpu.linked.uniforms {
            let element = match (subscript, uniform.array_len) {
                _ if uniform.name == name => Some(0),
                (Some((array, digits)), Some(len)) if uniform.name == array => {
                    digits.parse().ok().filter(|&at| at < len)
                }
                _ => None,
            };
            if let Some(element) = element {
                return Some(UniformLocation { link: self.link, index: first + element });
            }
            first += uniform.array_len.unwrap_or(1);
        }
        None
    }

    #[inline]
    fn place(&self, location: UniformLocation) -> Result<Place> {
        ensure!(
            location.link == self.link,
            INVALID_OPERATION,
            "the location is of another program, or from before this one was linked again"
        );
        Ok(self.places[location.index as usize])
    }

    pub fn check_sampler_units(&self) -> Result<()> {
        let mut used = [0u32; 2];
        for (sampler, unit) in self.gpu.linked.samplers.iter().zip(&self.units) {
            used[usize::from(sampler.cube)] |= 1 << unit;
        }
        let shared = used[0] & used[1];
        ensure!(
            shared == 0,
            INVALID_OPERATION,
            "a sampler2D and a samplerCube both use texture unit {}; give each its own with uniform1i",
            shared.trailing_zeros()
        );
        Ok(())
    }
}

/// A number that a `uniform` call takes.
trait Scalar: Copy + PartialEq + Default + bytemuck::Pod {}

impl Scalar for f32 {}
impl Scalar for i32 {}

/// The columns of a type, and the components of each.
#[inline]
fn shape(ty: ValueType) -> (usize, usize) {
    match ty {
        ValueType::Float(size) | ValueType::Int(size) | ValueType::Bool(size) => (1, size.into()),
        ValueType::Matrix(size) => (size.into(), size.into()),
        ValueType::Sampler2D | ValueType::SamplerCube => (1, 1),
    }
}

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
            self.light_call(stringify!($scalars), |ctx| ctx.set_uniform(location, ValueType::$kind($size), &[$($value),*]));
        }

        #[doc = concat!("As [`", stringify!($scalars), "`](Self::", stringify!($scalars), "), for one or more elements.")]
        ///
        /// # Errors
        /// Also `INVALID_VALUE` unless the values make whole elements, and `INVALID_OPERATION` for
        /// several elements of a uniform that is no array.
        #[doc(alias = $gl_v)]
        #[inline]
        pub fn $slice(&mut self, location: Option<UniformLocation>, values: &[$ty]) {
            self.light_call(stringify!($slice), |ctx| ctx.set_uniform(location, ValueType::$kind($size), values));
        }
    )*};
}

macro_rules! matrix_setters {
    ($($size:literal: $method:ident $name:literal $gl:literal;)*) => {$(
        /// Sets one or more matrices of the program in use, column by column.
        ///
        /// # Errors
        /// As [`uniform4fv`](Self::uniform4fv), and `INVALID_VALUE` if `transpose` is true.
        ///
        /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
        #[doc(alias = $name, alias = $gl)]
        pub fn $method(&mut self, location: Option<UniformLocation>, transpose: bool, values: &[f32]) {
            self.light_call($name, |ctx| {
                ensure!(!transpose || location.is_none(), INVALID_VALUE, "transpose must be false");
                ctx.set_uniform(location, ValueType::Matrix($size), values)
            });
        }
    )*};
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
            ctx.objects.programs.check_exists(program)?;
            let declarable = ctx.check_name(name)?;
            Ok(ctx.linked(program)?.locate(name).filter(|_| declarable))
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
            let executable = ctx.linked(program)?;
            let place = executable.place(location)?;
            if is_sampler(place.ty) {
                return Ok(Value::Int(executable.units[place.offset as usize].into()));
            }
            let (columns, size) = shape(place.ty);
            let column = |column| executable.gpu.uniforms.read(place.offset + column * place.column_stride, size);
            let words: Vec<u32> = (0..columns as u32).flat_map(column).copied().collect();
            Ok(match place.ty {
                ValueType::Float(1) => Value::Float(f32::from_bits(words[0])),
                ValueType::Int(1) => Value::Int(words[0] as i32),
                ValueType::Bool(1) => Value::Bool(words[0] != 0),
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
    }

    matrix_setters! {
        2: uniform_matrix2fv "uniformMatrix2fv" "glUniformMatrix2fv";
        3: uniform_matrix3fv "uniformMatrix3fv" "glUniformMatrix3fv";
        4: uniform_matrix4fv "uniformMatrix4fv" "glUniformMatrix4fv";
    }

    #[inline(always)]
    fn set_uniform<T: Scalar>(
        &mut self,
        location: Option<UniformLocation>,
        given: ValueType,
        values: &[T],
    ) -> Result<()> {
        let Some(location) = location else { return Ok(()) };
        let webgl = self.webgl();
        let executable = self.state.program.and_then(|program| self.objects.programs[program].executable.as_mut());
        let executable = executable.ok_or_else(|| error!(INVALID_OPERATION, "no linked program is in use"))?;
        let place = executable.place(location)?;
        let (columns, size) = shape(given);
        let (len, per_element) = (values.len(), columns * size);
        ensure!(
            len.is_multiple_of(per_element) && (len > 0 || !webgl),
            INVALID_VALUE,
            "{len} values were given, but each element needs {per_element}"
        );
        let to_bools = columns == 1 && place.ty == ValueType::Bool(size as u8);
        let to_sampler = given == ValueType::Int(1) && is_sampler(place.ty);
        ensure!(
            place.ty == given || to_bools || to_sampler,
            INVALID_OPERATION,
            "the uniform is a {}, but this call sets a {}",
            gl::describe(gl_type(place.ty)),
            gl::describe(gl_type(given))
        );
        ensure!(
            len <= per_element || place.remaining.is_some(),
            INVALID_OPERATION,
            "{} elements were given, but the uniform is no array",
            len / per_element
        );
        let values = &values[..len.min(place.remaining.unwrap_or(1) as usize * per_element)];

        if to_sampler {
            let units: &[i32] = bytemuck::cast_slice(values);
            if let Some(unit) = units.iter().find(|&&unit| !(0..MAX_TEXTURE_UNITS as i32).contains(&unit)) {
                return Err(error!(INVALID_VALUE, "there is no texture unit {unit}; there are {MAX_TEXTURE_UNITS}"));
            }
            for (old, &unit) in executable.units[place.offset as usize..].iter_mut().zip(units) {
                if std::mem::replace(old, unit as u8) != unit as u8 {
                    self.state.dirty |= Dirty::TEXTURES;
                }
            }
            return Ok(());
        }
        let word = |&value: &T| if to_bools { u32::from(value != T::default()) } else { bytemuck::cast(value) };
        for (element, values) in (0..).zip(values.chunks_exact(per_element)) {
            for (column, values) in (0..).zip(values.chunks_exact(size)) {
                let offset = place.offset + element * place.element_stride + column * place.column_stride;
                executable.gpu.uniforms.write(offset, values.iter().map(word));
            }
        }
        Ok(())
    }

    /// A location as GLES numbers it.
    pub(crate) fn uniform_index(&self, location: UniformLocation) -> i32 {
        location.index as i32
    }

    /// The location of that number in a program, by default the one in use.
    #[inline(always)]
    pub(crate) fn uniform_at(&self, program: Option<Program>, index: i32) -> Option<UniformLocation> {
        let program = program.or(self.state.program).filter(|&program| self.objects.programs.exists(program))?;
        let executable = self.objects.programs[program].executable.as_ref()?;
        let index = u32::try_from(index).ok().filter(|&index| (index as usize) < executable.places.len())?;
        Some(UniformLocation { link: executable.link, index })
    }
}
