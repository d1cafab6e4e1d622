//! The functions that read textures.

use super::{BuiltIn, Entry};
use crate::glsl::interface::{Dimension, Gives, SamplerType};
use crate::glsl::options::{Extensions, Stage};
use crate::glsl::types::{Base, SAMPLER_2D, SAMPLER_CUBE, SAMPLERS, Scalar, Type};
use crate::glsl::version::Version;

/// The arguments are the sampler, the coordinate, the level or gradients, the offset and the bias.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(in crate::glsl) struct Lookup {
    pub projective: bool,
    pub level: Level,
    pub offset: bool,
    /// The names of GLSL ES 1.00 each take one type of sampler.
    only_for: Option<SamplerType>,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(in crate::glsl) enum Level {
    /// With a bias, if there is one more argument.
    Implicit,
    Explicit,
    Gradients,
    /// `texelFetch`
    Fetch,
    /// `textureSize`, which has no coordinate.
    Size,
}

type Parameters = arrayvec::ArrayVec<Type, 5>;

pub(super) fn in_100(name: &str) -> Option<Entry> {
    let families =
        [("texture2DProj", SAMPLER_2D, true), ("texture2D", SAMPLER_2D, false), ("textureCube", SAMPLER_CUBE, false)];
    let (suffix, sampler, projective) = families
        .into_iter()
        .find_map(|(family, sampler, projective)| Some((name.strip_prefix(family)?, sampler, projective)))?;
    let (level, only_in, extension) = match suffix {
        "" => (Level::Implicit, None, Extensions::empty()),
        "Lod" => (Level::Explicit, Some(Stage::Vertex), Extensions::empty()),
        "LodEXT" => (Level::Explicit, Some(Stage::Fragment), Extensions::SHADER_TEXTURE_LOD),
        "GradEXT" => (Level::Gradients, None, Extensions::SHADER_TEXTURE_LOD),
        _ => return None,
    };
    let function = BuiltIn::Texture(Lookup { projective, level, offset: false, only_for: Some(sampler) });
    Some(Entry { function, only_in, extension, version: Version::Es100 })
}

pub(super) fn in_300(name: &str) -> Option<BuiltIn> {
    let stem = name.strip_suffix("Offset");
    let (projective, level) = match stem.unwrap_or(name) {
        "texture" => (false, Level::Implicit),
        "textureLod" => (false, Level::Explicit),
        "textureGrad" => (false, Level::Gradients),
        "textureProj" => (true, Level::Implicit),
        "textureProjLod" => (true, Level::Explicit),
        "textureProjGrad" => (true, Level::Gradients),
        "texelFetch" => (false, Level::Fetch),
        "textureSize" if stem.is_none() => (false, Level::Size),
        _ => return None,
    };
    Some(BuiltIn::Texture(Lookup { projective, level, offset: stem.is_some(), only_for: None }))
}

impl Dimension {
    /// The components of a coordinate without its layer, of a gradient and of an offset.
    pub(in crate::glsl) fn axes(self) -> u8 {
        if matches!(self, Self::Cube | Self::Volume) { 3 } else { 2 }
    }
}

impl Gives {
    pub(in crate::glsl) fn scalar(self) -> Scalar {
        match self {
            Self::Float | Self::Shadow => Scalar::Float,
            Self::Int => Scalar::Int,
            Self::UInt => Scalar::UInt,
        }
    }
}

impl Lookup {
    fn level_count(self) -> usize {
        match self.level {
            Level::Implicit => 0,
            Level::Gradients => 2,
            _ => 1,
        }
    }

    pub fn offset_argument(self) -> Option<usize> {
        self.offset.then(|| 2 + self.level_count())
    }

    /// Of a call's arguments, the level, the gradients or the bias.
    pub fn level_arguments<T>(self, arguments: &[T]) -> &[T] {
        match self.level {
            Level::Size => &arguments[1..],
            Level::Implicit => &arguments[2 + usize::from(self.offset)..],
            _ => &arguments[2..2 + self.level_count()],
        }
    }

    pub fn gives(self, sampler: SamplerType) -> Type {
        match (self.level, sampler.dimension, sampler.gives) {
            (Level::Size, Dimension::Flat | Dimension::Cube, _) => Type::vector(Scalar::Int, 2),
            (Level::Size, ..) => Type::vector(Scalar::Int, 3),
            (_, _, Gives::Shadow) => Type::FLOAT,
            (_, _, gives) => Type::vector(gives.scalar(), 4),
        }
    }

    fn takes(self, sampler: SamplerType) -> bool {
        let SamplerType { dimension, gives } = sampler;
        let (cube, array, shadow) =
            (dimension == Dimension::Cube, dimension == Dimension::Array, gives == Gives::Shadow);
        let has_level = match self.level {
            Level::Implicit => !(shadow && array && self.offset),
            Level::Explicit => !(shadow && (cube || array)),
            Level::Fetch => !(shadow || cube),
            Level::Gradients | Level::Size => true,
        };
        let has_form = !(self.projective && (cube || array) || self.offset && cube);
        has_level && has_form && self.only_for.is_none_or(|only| only == sampler)
    }

    fn overloads(self, sampler: SamplerType, stage: Stage) -> impl Iterator<Item = Parameters> {
        let (axes, array, shadow) =
            (sampler.dimension.axes(), sampler.dimension == Dimension::Array, sampler.gives == Gives::Shadow);
        let least = axes + u8::from(array) + u8::from(shadow) + u8::from(self.projective);
        let sizes = least..=if self.projective { 4 } else { least };
        let may_have_bias = self.level == Level::Implicit && stage == Stage::Fragment && !(shadow && array);
        let biases = [false, true].into_iter().filter(move |&bias| self.takes(sampler) && (may_have_bias || !bias));
        biases.flat_map(move |bias| {
            sizes.clone().map(move |size| {
                let mut parameters = Parameters::from_iter([Type::of(Base::Sampler(sampler))]);
                match self.level {
                    Level::Implicit => parameters.push(Type::floats(size)),
                    Level::Explicit => parameters.extend([Type::floats(size), Type::FLOAT]),
                    Level::Gradients => parameters.extend([size, axes, axes].map(Type::floats)),
                    Level::Fetch => parameters.extend([Type::vector(Scalar::Int, size), Type::INT]),
                    Level::Size => parameters.push(Type::INT),
                }
                parameters.extend(self.offset.then_some(Type::vector(Scalar::Int, axes)));
                parameters.extend(bias.then_some(Type::FLOAT));
                parameters
            })
        })
    }

    pub(super) fn result(self, arguments: &[Type], stage: Stage) -> Option<Type> {
        let Base::Sampler(sampler) = arguments.first()?.base else { return None };
        self.overloads(sampler, stage).any(|parameters| parameters[..] == *arguments).then(|| self.gives(sampler))
    }

    /// The lists for the sampler that was given, if it has any, or else for every sampler of floats.
    pub(super) fn nearest_overloads(self, found: &[Type], stage: Stage) -> Vec<Parameters> {
        let given = match found.first().map(|ty| ty.base) {
            Some(Base::Sampler(sampler)) if self.takes(sampler) => Some(sampler),
            _ => None,
        };
        let samplers = SAMPLERS.iter().map(|&(_, sampler)| sampler);
        let shown = samplers.filter(|&sampler| given.map_or(sampler.gives == Gives::Float, |given| given == sampler));
        shown.flat_map(|sampler| self.overloads(sampler, stage)).collect()
    }
}
