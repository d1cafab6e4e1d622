//! The result of a link, with its uniform locations and values.

use rustc_hash::FxHashMap;

use super::value_type::gl_type;
use crate::gl;
use crate::glsl::{self, ValueType};
use crate::gpu::GpuProgram;
use crate::state::{Api, MAX_TEXTURE_UNITS, MAX_UNIFORM_BINDINGS, Result, unique_id};

/// A uniform, or an element of a uniform array, in one link of one program.
#[doc(alias = "WebGLUniformLocation")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UniformLocation {
    link: u64,
    index: u32,
}

impl UniformLocation {
    /// The location as GLES numbers it.
    pub(crate) fn number(self) -> i32 {
        self.index as i32
    }
}

/// What a location stands for.
#[derive(Clone, Copy)]
struct Element {
    ty: ValueType,
    /// A word of the uniform block, or the index of a sampler.
    offset: u32,
    element_stride: u32,
    column_stride: u32,
    /// Elements from here to the end of the array; `None` if it is no array.
    remaining: Option<u32>,
}

/// A number that a `uniform` call takes.
pub(crate) trait UniformScalar: Copy + PartialEq + Default + bytemuck::Pod {}

impl UniformScalar for f32 {}
impl UniformScalar for i32 {}
impl UniformScalar for u32 {}

fn is_sampler(ty: ValueType) -> bool {
    matches!(ty, ValueType::Sampler(_))
}

pub(crate) struct Executable {
    gpu: GpuProgram,
    /// The texture unit of each sampler.
    units: Vec<u8>,
    link: u64,
    revision: u64,
    elements: Vec<Element>,
    /// The first element of each uniform.
    by_name: FxHashMap<String, u32>,
}

impl Executable {
    pub(super) fn new(gpu: GpuProgram) -> Self {
        let mut elements = Vec::new();
        let mut by_name = FxHashMap::default();
        for uniform in &gpu.linked.uniforms {
            by_name.insert(uniform.name.clone(), elements.len() as u32);
            elements.extend((0..uniform.array_len.unwrap_or(1)).map(|element| Element {
                ty: uniform.ty,
                offset: uniform.offset + element * uniform.element_stride,
                element_stride: uniform.element_stride,
                column_stride: uniform.column_stride,
                remaining: uniform.array_len.map(|len| len - element),
            }));
        }
        let link = unique_id();
        Self { units: vec![0; gpu.linked.samplers.len()], link, revision: link, elements, by_name, gpu }
    }

    /// A number that no other executable has, and that changes with all but the values in the uniform block.
    #[inline]
    pub fn revision(&self) -> u64 {
        self.revision
    }

    #[inline]
    pub fn interface(&self) -> &glsl::Program {
        &self.gpu.linked
    }

    /// A bit for each attribute location that it reads.
    #[inline]
    pub fn locations(&self) -> u16 {
        self.gpu.reads.locations
    }

    #[inline]
    pub fn gpu_mut(&mut self) -> &mut GpuProgram {
        &mut self.gpu
    }

    #[inline]
    pub fn block_bindings(&self) -> &[u8] {
        &self.gpu.block_bindings
    }

    pub fn block(&self, index: u32) -> Result<&glsl::Block> {
        let blocks = &self.interface().blocks;
        let count = blocks.len();
        blocks
            .get(index as usize)
            .ok_or_else(|| error!(INVALID_VALUE, "the block's index is {index}, but there are {count}"))
    }

    pub fn bind_block(&mut self, index: u32, binding: u32) -> Result<()> {
        self.block(index)?;
        ensure!(
            (binding as usize) < MAX_UNIFORM_BINDINGS,
            INVALID_VALUE,
            "the binding is {binding}, but must be below MAX_UNIFORM_BUFFER_BINDINGS, {MAX_UNIFORM_BINDINGS}"
        );
        self.gpu.block_bindings[index as usize] = binding as u8;
        Ok(())
    }

    pub fn set_label(&mut self, label: &str) {
        self.gpu.set_label(label);
        self.revision = unique_id();
    }

    /// Each sampler, with its texture unit.
    #[inline]
    pub fn sampler_bindings(&self) -> impl Iterator<Item = (usize, &glsl::Sampler)> {
        self.units.iter().map(|&unit| usize::from(unit)).zip(&self.gpu.linked.samplers)
    }

    #[inline]
    pub fn check_sampler_units(&self) -> Result<()> {
        let mut types = [None; MAX_TEXTURE_UNITS];
        for (unit, sampler) in self.sampler_bindings() {
            let first = *types[unit].get_or_insert(sampler.ty);
            ensure!(
                first == sampler.ty,
                INVALID_OPERATION,
                "a {} and a {} both use texture unit {unit}; give each its own with uniform1i",
                gl::describe(gl_type(ValueType::Sampler(first))),
                gl::describe(gl_type(ValueType::Sampler(sampler.ty)))
            );
        }
        Ok(())
    }

    pub fn locate(&self, name: &str) -> Option<UniformLocation> {
        let index = self.by_name.get(name).copied().or_else(|| {
            let (array, digits) = name.strip_suffix(']')?.rsplit_once('[')?;
            let first = *self.by_name.get(array)?;
            let len =
                self.elements[first as usize].remaining.filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
            digits.parse::<u32>().ok().filter(|&at| at < len).map(|at| first + at)
        })?;
        Some(UniformLocation { link: self.link, index })
    }

    /// The location that GLES gives this number.
    #[inline]
    pub fn location_numbered(&self, number: i32) -> Option<UniformLocation> {
        let index = u32::try_from(number).ok().filter(|&index| (index as usize) < self.elements.len())?;
        Some(UniformLocation { link: self.link, index })
    }

    #[inline]
    fn element(&self, location: UniformLocation) -> Result<Element> {
        ensure!(
            location.link == self.link,
            INVALID_OPERATION,
            "the location is of another program, or from before this one was linked again"
        );
        Ok(self.elements[location.index as usize])
    }

    /// The type and the words of a uniform. A sampler is its texture unit.
    pub fn uniform(&self, location: UniformLocation) -> Result<(ValueType, Vec<u32>)> {
        let element = self.element(location)?;
        if is_sampler(element.ty) {
            return Ok((ValueType::Int(1), vec![self.units[element.offset as usize].into()]));
        }
        let (columns, size) = element.ty.shape();
        let column =
            |column| &self.gpu.uniforms.words()[(element.offset + column * element.column_stride) as usize..][..size];
        Ok((element.ty, (0..columns as u32).flat_map(column).copied().collect()))
    }

    /// Sets elements from `location` on, with a call for the type `given`.
    #[inline(always)]
    pub fn set_uniform<T: UniformScalar>(
        &mut self,
        api: Api,
        location: UniformLocation,
        given: ValueType,
        values: &[T],
    ) -> Result<()> {
        let element = self.element(location)?;
        let (columns, size) = given.shape();
        let len = values.len();
        let per_element = columns * size;
        ensure!(
            len.is_multiple_of(per_element) && (len > 0 || !api.webgl),
            INVALID_VALUE,
            "{len} values were given, but each element needs {per_element}"
        );
        let to_bools = columns == 1 && element.ty == ValueType::Bool(size as u8);
        let to_sampler = given == ValueType::Int(1) && is_sampler(element.ty);
        ensure!(
            element.ty == given || to_bools || to_sampler,
            INVALID_OPERATION,
            "the uniform is a {}, but this call sets a {}",
            gl::describe(gl_type(element.ty)),
            gl::describe(gl_type(given))
        );
        ensure!(
            len <= per_element || element.remaining.is_some(),
            INVALID_OPERATION,
            "{} elements were given, but the uniform is no array",
            len / per_element
        );
        let values = &values[..len.min(element.remaining.unwrap_or(1) as usize * per_element)];
        if to_sampler {
            return self.set_units(element.offset as usize, bytemuck::cast_slice(values));
        }
        let has_no_gaps = size == 4 && element.element_stride as usize == per_element;
        if len > 16 && has_no_gaps && !to_bools {
            self.gpu.uniforms.write_run(element.offset, bytemuck::cast_slice(values));
            return Ok(());
        }
        let word = |&value: &T| if to_bools { u32::from(value != T::default()) } else { bytemuck::cast(value) };
        for (index, values) in (0..).zip(values.chunks_exact(per_element)) {
            for (column, values) in (0..).zip(values.chunks_exact(size)) {
                let offset = element.offset + index * element.element_stride + column * element.column_stride;
                self.gpu.uniforms.write(offset, values.iter().map(word));
            }
        }
        Ok(())
    }

    fn set_units(&mut self, first: usize, units: &[i32]) -> Result<()> {
        if let Some(unit) = units.iter().find(|&&unit| !(0..MAX_TEXTURE_UNITS as i32).contains(&unit)) {
            return Err(error!(INVALID_VALUE, "there is no texture unit {unit}; there are {MAX_TEXTURE_UNITS}"));
        }
        for (old, &unit) in self.units[first..].iter_mut().zip(units).filter(|(old, unit)| i32::from(**old) != **unit) {
            *old = unit as u8;
            self.revision = unique_id();
        }
        Ok(())
    }
}
