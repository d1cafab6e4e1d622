//! The emitter: one stage of a linked program as a naga module.
//!
//! Inputs, outputs and globals become private variables, which the entry point fills before it
//! calls the shader's `main` and reads afterwards. Uniforms are read where they are used.

mod attribute;
mod bits;
mod block;
mod branches;
mod builder;
mod call;
mod capture;
mod constructor;
mod entry;
mod expression;
mod fragment;
mod gradients;
mod line;
mod math;
mod matrix;
mod place;
mod statement;
mod store;
mod switch;
mod texture;
mod types;
mod uniform;
mod varying;
mod vertex;

use arrayvec::ArrayVec;
use naga::{Handle, Span};
use rustc_hash::FxHashMap;

use super::hir::{Unit, VariableId};
use super::interface::Manual;
use super::link::{Linked, Program};
use super::options::Stage;
use super::types::Type;
use builder::{Builder, Id};
pub(crate) use line::Lines;
use place::Place;
use types::Types;

/// The numbers that a pipeline fetches for an attribute.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Fetched {
    Float,
    Signed,
    Unsigned,
    /// Signed, with 16 bits after the point.
    Fixed,
    /// One `u32` with components of 10, 10, 10 and 2 bits, from the lowest on.
    Packed {
        signed: bool,
        normalized: bool,
    },
    /// 32-bit integers that are scaled to -1..=1 or 0..=1.
    Normalized {
        signed: bool,
    },
}

/// An attribute that wgpu has no format for.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Conversion {
    pub(crate) from: Fetched,
    /// How many components are the attribute's. The rest come from (0, 0, 0, 1).
    pub(crate) components: u8,
}

/// How a texture is filtered.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default, Debug)]
pub(crate) struct Filter {
    pub(crate) linear_mag: bool,
    pub(crate) linear_min: bool,
    pub(crate) mipmaps: bool,
    pub(crate) linear_mip: bool,
}

/// What a pipeline needs of a program's code beyond the shaders themselves.
#[derive(Clone, PartialEq, Eq, Hash, Default, Debug)]
pub(crate) struct Variant {
    /// The rows of the uniform block that are read from immediates, in this order; never an
    /// indexed one. The others are read from the buffer at group 0, binding 0.
    pub(crate) immediates: ArrayVec<u16, 16>,
    /// Draws each instance as a point: vertices 0 to 3 are a strip over its square. One more row
    /// then holds 1 / viewport width, 1 / viewport height and the largest point size.
    pub(crate) points: bool,
    /// Never together with `points`.
    pub(crate) lines: Option<Lines>,
    /// Maps z to (w - z) / 2, and not to (z + w) / 2.
    pub(crate) reverse_depth: bool,
    /// For each attribute location, how to make floats of what the pipeline fetches. For an attribute of integers it says
    /// whether those are signed, which may differ from the attribute; their bits are then kept.
    pub(crate) conversions: [Option<Conversion>; 16],
    /// The samplers whose channels are rearranged. Each of red, green, blue and alpha is an index
    /// into (red, green, blue, alpha, 0, 1) of the texel.
    pub(crate) swizzles: ArrayVec<(u8, [u8; 4]), 32>,
    /// A bit for each cube sampler whose texture is bound as an array of its faces.
    pub(crate) by_face: u32,
    /// A bit for each sampler that magnifies at a given level of up to 0.5. Section 3.7.8 of OpenGL ES 2.0 asks for that
    /// of a linear magnification with a minification that takes the nearest texel of mipmaps.
    pub(crate) magnifies_longer: u32,
    /// A bit for each shadow sampler of a texture of floats, whose reference is not clamped to 0..=1.
    pub(crate) float_depths: u32,
    /// The samplers that give only the nearest texel, with the filter that the shader makes of those. A cube map
    /// must also be read by face.
    pub(crate) filters: ArrayVec<(u8, Filter), 32>,
    /// One for each sampler of integers, and for each that compares in the shader.
    pub(crate) manual: ArrayVec<(u8, Manual), 32>,
    /// Where points or lines are quads and the program reads its ids: the locations at which the pipeline gives
    /// `gl_VertexID` and `gl_InstanceID` as a `vec2<i32>`, for the first and the second end. Without it they are
    /// wgpu's vertex index plus a bias, and its instance index. For a program that reads its ids, the fourth row after
    /// its own holds that bias and `gl_DrawID`, as `i32`.
    pub(crate) ids: Option<[u8; 2]>,
    /// As the program's.
    pub(crate) reads_ids: bool,
    /// Whether `flat` outputs of a segment that is a quad are those of its first end, and not of its second.
    pub(crate) first_provokes: bool,
    /// The vertex stage stores what the program captures into the `array<u32>` at group 3, binding 0, and gives a
    /// position outside the clip volume; the fragment stage does nothing, and has no bindings and no outputs. The first
    /// row after the program's own holds, as `u32`, wgpu's first vertex index, the vertices of one instance, and those
    /// of all. Vertex n of all has buffer b's words from `all * (sum of the strides before b) + n * stride` on.
    pub(crate) capture: bool,
    /// The samples that a fragment may cover, where the pipeline's mask has no effect.
    pub(crate) sample_mask: Option<u8>,
    /// If the program broadcasts, a bit for each location that gets `gl_FragColor`.
    pub(crate) color_targets: u8,
    /// The locations at which the fragment stage has no output, because their attachments hold another number type.
    pub(crate) dropped_outputs: u8,
    /// The target has no depth buffer, so `gl_FragDepthEXT` goes nowhere.
    pub(crate) no_depth: bool,
    /// Clamps each colour's red, green and blue to 0..=1, and multiplies them by the floats in the
    /// second row after the program's own.
    pub(crate) scale_color: bool,
    /// Discards fragments left of or below the point in the third row after the program's own.
    pub(crate) scissor_guard: bool,
    /// The fragment stage adds a polygon offset to triangles. The first row after the program's own holds the factor of
    /// the slope, and the constant term.
    pub(crate) offsets_depth: bool,
    /// Discards back faces if the third float of that row is 1, and front faces if it is 0.
    pub(crate) discards_a_face: bool,
    /// Keeps texture coordinates finite. lavapipe reads from a wild address if its optimiser finds
    /// that one is NaN.
    pub(crate) finite_coordinates: bool,
}

impl Variant {
    /// Whether the quads that it draws stand for points or lines.
    pub(crate) fn makes_quads(&self) -> bool {
        self.points || self.lines.is_some()
    }

    /// How many rows follow the program's own in the uniform block.
    pub(crate) fn added_rows(&self) -> u32 {
        [
            self.makes_quads() || self.capture || self.offsets_depth,
            self.scale_color,
            self.scissor_guard || self.discards_a_face,
            self.reads_ids,
        ]
        .iter()
        .rposition(|&needed| needed)
        .map_or(0, |last| last as u32 + 1)
    }
}

/// What may compile the text that naga writes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Compiler {
    /// Microsoft's compiler for DX12, which refuses some valid code. The ways round that cost time.
    Fxc,
    Other,
}

type Global = Handle<naga::GlobalVariable>;

struct Emitter<'a> {
    program: &'a Program,
    linked: &'a Linked,
    unit: &'a Unit,
    variant: &'a Variant,
    compiler: Compiler,
    module: naga::Module,
    types: Types<'a>,
    /// The function being built.
    code: Builder,
    /// Where its parameters and local variables are.
    locals: FxHashMap<VariableId, Place>,
    /// Its pointers that no plain store can write through.
    chosen_parts: FxHashMap<Id, store::ChosenPart>,
    /// How many of its loops are open.
    loops: usize,
    /// How many levels deeper than the checker counted its blocks may still nest.
    spare_depth: usize,
    functions: Vec<Option<Handle<naga::Function>>>,
    // Globals are declared when they are first used.
    privates: FxHashMap<VariableId, Global>,
    uniform_buffer: Option<Global>,
    immediates: Option<Global>,
    blocks: FxHashMap<u32, Global>,
    /// The texture and the sampler of each sampler number.
    textures: FxHashMap<u32, [Global; 2]>,
    /// The numbers of the samplers that the shader passes to its functions.
    passed_samplers: Vec<u32>,
}

impl Program {
    /// A measure of how much code it has.
    pub(crate) fn expressions(&self) -> usize {
        self.vertex.unit.expressions.len() + self.fragment.unit.expressions.len()
    }

    /// A valid module whose entry point is `main`.
    ///
    /// Sampler i is a texture at group 1, binding 2i, and a sampler at binding 2i + 1. Each
    /// colour output has four components of its own number type, and each attribute location that has no conversion is a `vec4<f32>`.
    pub(crate) fn emit_for(&self, compiler: Compiler, stage: Stage, variant: &Variant) -> naga::Module {
        let linked = match stage {
            Stage::Vertex => &self.vertex,
            Stage::Fragment => &self.fragment,
        };
        let unit = &*linked.unit;
        let draws_lines = stage == Stage::Vertex && variant.lines.is_some();
        let mut module = if draws_lines { line::geometry() } else { naga::Module::default() };
        let mut emitter = Emitter {
            program: self,
            linked,
            unit,
            variant,
            compiler,
            types: Types::new(&unit.structs, std::mem::take(&mut module.types)),
            module,
            code: Builder::default(),
            locals: FxHashMap::default(),
            chosen_parts: FxHashMap::default(),
            loops: 0,
            spare_depth: 0,
            functions: vec![None; unit.functions.len()],
            privates: FxHashMap::default(),
            uniform_buffer: None,
            immediates: None,
            blocks: FxHashMap::default(),
            textures: FxHashMap::default(),
            passed_samplers: texture::passed_samplers(linked),
        };
        let is_idle = variant.capture && stage == Stage::Fragment;
        for &id in unit.reachable.iter().filter(|_| !is_idle) {
            let function = emitter.function(&unit[id]);
            emitter.functions[id.index()] = Some(emitter.module.functions.append(function, Span::UNDEFINED));
        }
        let entry_point = emitter.entry_point();
        let mut module =
            naga::Module { types: emitter.types.into_arena(), entry_points: vec![entry_point], ..emitter.module };
        branches::split_if_many(&mut module);
        if compiler == Compiler::Fxc {
            gradients::make_explicit(&mut module);
        }
        module
    }
}

/// The module as text.
pub(super) fn wgsl(module: &naga::Module) -> Result<String, String> {
    use naga::back::wgsl::{WriterFlags, write_string};
    use naga::valid::{Capabilities, ValidationFlags, Validator};
    let mut validator = Validator::new(ValidationFlags::all(), Capabilities::all());
    let info = validator.validate(module).map_err(|error| error.to_string())?;
    write_string(module, &info, WriterFlags::empty()).map_err(|error| error.to_string())
}

fn global(
    name: &str,
    space: naga::AddressSpace,
    binding: Option<(u32, u32)>,
    ty: Handle<naga::Type>,
) -> naga::GlobalVariable {
    naga::GlobalVariable {
        name: Some(name.into()),
        space,
        binding: binding.map(|(group, binding)| naga::ResourceBinding { group, binding }),
        ty,
        init: None,
        memory_decorations: naga::MemoryDecorations::empty(),
    }
}

impl Emitter<'_> {
    fn add_global(
        &mut self,
        name: &str,
        space: naga::AddressSpace,
        binding: Option<(u32, u32)>,
        ty: Handle<naga::Type>,
    ) -> Global {
        self.module.global_variables.append(global(name, space, binding, ty), Span::UNDEFINED)
    }

    /// A pointer to a variable of global scope that is no uniform. naga starts it as zero.
    fn private(&mut self, variable: VariableId) -> Id {
        let global = self.privates.get(&variable).copied().unwrap_or_else(|| {
            let ty = self.types.get(self.unit[variable].ty);
            let global = self.add_global("global", naga::AddressSpace::Private, None, ty);
            self.privates.insert(variable, global);
            global
        });
        self.code.global(global)
    }

    /// A pointer to a new variable, which is zero when the function begins.
    fn temporary(&mut self, ty: Type) -> Id {
        self.code.local(self.types.get(ty))
    }

    /// A pointer to a new variable that is zero each time that control comes here.
    fn zeroed(&mut self, ty: Type) -> Id {
        let pointer = self.temporary(ty);
        if self.loops > 0 {
            let zero = self.zero(ty);
            self.code.store(pointer, zero);
        }
        pointer
    }

    /// A pointer to a new variable that holds `value`.
    fn spill(&mut self, value: Id, ty: Type) -> Id {
        let pointer = self.temporary(ty);
        self.code.store(pointer, value);
        pointer
    }

    fn zero(&mut self, ty: Type) -> Id {
        self.code.add(naga::Expression::ZeroValue(self.types.get(ty)))
    }

    /// Builds a nested block.
    fn block(&mut self, build: impl FnOnce(&mut Self)) -> naga::Block {
        self.code.open_block();
        build(self);
        self.code.close_block()
    }

    fn branch(&mut self, condition: Id, accept: impl FnOnce(&mut Self), reject: impl FnOnce(&mut Self)) {
        let (accept, reject) = (self.block(accept), self.block(reject));
        self.code.push(naga::Statement::If { condition, accept, reject });
    }
}
