//! naga's types for the language's. A sampler is its number, so that any value can hold one.

use std::num::NonZeroU32;

use naga::{Handle, Span, TypeInner, UniqueArena, VectorSize};
use rustc_hash::FxHashMap;

use crate::glsl::types::{Base, Scalar, Structs, Type};

type TypeId = Handle<naga::Type>;

/// Of a vector of 2 to 4 components.
pub(super) fn vector_size(size: u8) -> VectorSize {
    match size {
        2 => VectorSize::Bi,
        3 => VectorSize::Tri,
        _ => VectorSize::Quad,
    }
}

pub(super) fn naga_scalar(scalar: Scalar) -> naga::Scalar {
    match scalar {
        Scalar::Float => naga::Scalar::F32,
        Scalar::Int => naga::Scalar::I32,
        Scalar::UInt => naga::Scalar::U32,
        Scalar::Bool => naga::Scalar::BOOL,
    }
}

pub(super) struct Types<'a> {
    structs: &'a Structs,
    /// Holds only types. naga works out layouts from a module.
    module: naga::Module,
    layouter: naga::proc::Layouter,
    known: FxHashMap<Type, TypeId>,
}

impl<'a> Types<'a> {
    /// Adds to the types in `arena`.
    pub fn new(structs: &'a Structs, arena: UniqueArena<naga::Type>) -> Self {
        Self {
            structs,
            module: naga::Module { types: arena, ..naga::Module::default() },
            layouter: naga::proc::Layouter::default(),
            known: FxHashMap::default(),
        }
    }

    pub fn into_arena(self) -> UniqueArena<naga::Type> {
        self.module.types
    }

    pub fn add(&mut self, inner: TypeInner) -> TypeId {
        self.module.types.insert(naga::Type { name: None, inner }, Span::UNDEFINED)
    }

    pub fn get(&mut self, ty: Type) -> TypeId {
        if let Some(&known) = self.known.get(&ty) {
            return known;
        }
        let id = match (ty.array, ty.base) {
            (Some(length), base) => {
                let element = self.get(Type::of(base));
                self.array(element, length)
            }
            (None, Base::Vector(scalar, size)) => self.vector(naga_scalar(scalar), size),
            (None, Base::Matrix(columns, rows)) => self.add(TypeInner::Matrix {
                columns: vector_size(columns),
                rows: vector_size(rows),
                scalar: naga::Scalar::F32,
            }),
            (None, Base::Sampler(_) | Base::Void) => self.vector(naga::Scalar::U32, 1),
            (None, Base::Struct(_)) => {
                let members = self.structs.fields(ty).iter().map(|field| (self.get(field.ty), None)).collect();
                self.structure(members)
            }
        };
        self.known.insert(ty, id);
        id
    }

    pub fn vector(&mut self, scalar: naga::Scalar, size: u8) -> TypeId {
        self.add(if size == 1 {
            TypeInner::Scalar(scalar)
        } else {
            TypeInner::Vector { size: vector_size(size), scalar }
        })
    }

    pub fn array(&mut self, base: TypeId, length: NonZeroU32) -> TypeId {
        let stride = self.layout(base).to_stride();
        self.add(TypeInner::Array { base, size: naga::ArraySize::Constant(length), stride })
    }

    pub fn structure(&mut self, fields: Vec<(TypeId, Option<naga::Binding>)>) -> TypeId {
        let mut members = Vec::with_capacity(fields.len());
        let (mut end, mut alignment) = (0, naga::proc::Alignment::ONE);
        for (ty, binding) in fields {
            let layout = self.layout(ty);
            let offset = layout.alignment.round_up(end);
            members.push(naga::StructMember { name: Some(format!("m{}", members.len())), ty, binding, offset });
            (end, alignment) = (offset + layout.size, alignment.max(layout.alignment));
        }
        let inner = TypeInner::Struct { members, span: alignment.round_up(end) };
        self.module.types.insert(naga::Type { name: Some("Struct".into()), inner }, Span::UNDEFINED)
    }

    fn layout(&mut self, ty: TypeId) -> naga::proc::TypeLayout {
        self.layouter.update(self.module.to_ctx()).expect("the checker bounds the size of every type");
        self.layouter[ty]
    }
}
