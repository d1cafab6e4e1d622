//! The entry points, which join a shader's variables to the pipeline and turn GL's conventions
//! into wgpu's.

use naga::{BinaryOperator, Binding, Expression, Sampling};

use super::Emitter;
use super::builder::Id;
use crate::glsl::ast::Interpolation;
use crate::glsl::hir::{Facts, Special, Storage};
use crate::glsl::options::Stage;
use crate::glsl::types::{Scalar, Type};

pub(super) const VEC2: Type = Type::floats(2);
pub(super) const VEC4: Type = Type::floats(4);

pub(super) type Output = (Id, Type, Binding);

/// The binding of an attribute or a colour. naga wants an interpolation that suits its type, though none takes place.
pub(super) fn outer_location(at: u32, scalar: Scalar) -> Binding {
    location(at, if scalar == Scalar::Float { Interpolation::Smooth } else { Interpolation::Flat })
}

pub(super) fn location(location: u32, interpolation: Interpolation) -> Binding {
    let (interpolation, sampling) = match interpolation {
        Interpolation::Smooth => (naga::Interpolation::Perspective, Some(Sampling::Center)),
        Interpolation::Centroid => (naga::Interpolation::Perspective, Some(Sampling::Centroid)),
        Interpolation::Flat => (naga::Interpolation::Flat, None),
    };
    Binding::Location { location, interpolation: Some(interpolation), sampling, blend_src: None, per_primitive: false }
}

impl Emitter<'_> {
    pub(super) fn entry_point(&mut self) -> naga::EntryPoint {
        let (stage, outputs) = match self.unit.stage {
            Stage::Vertex if self.variant.capture => (naga::ShaderStage::Vertex, self.capturing_stage()),
            Stage::Fragment if self.variant.capture => (naga::ShaderStage::Fragment, Vec::new()),
            Stage::Vertex => (naga::ShaderStage::Vertex, self.vertex_stage()),
            Stage::Fragment => (naga::ShaderStage::Fragment, self.fragment_stage()),
        };
        let value = (!outputs.is_empty()).then(|| self.gather(outputs));
        self.code.push(naga::Statement::Return { value });
        naga::EntryPoint {
            name: "main".into(),
            stage,
            early_depth_test: None,
            workgroup_size: [0; 3],
            workgroup_size_overrides: None,
            function: std::mem::take(&mut self.code).finish(),
            mesh_info: None,
            task_payload: None,
            incoming_ray_payload: None,
        }
    }

    /// Makes the outputs the function's result.
    fn gather(&mut self, outputs: Vec<Output>) -> Id {
        let (components, members) =
            outputs.into_iter().map(|(value, ty, binding)| (value, (self.types.get(ty), Some(binding)))).unzip();
        let ty = self.types.structure(members);
        self.code.function.result = Some(naga::FunctionResult { ty, binding: None });
        self.code.add(Expression::Compose { ty, components })
    }

    pub(super) fn input(&mut self, ty: Type, binding: Binding) -> Id {
        self.code.argument(self.types.get(ty), Some(binding))
    }

    pub(super) fn run_main(&mut self) {
        for &(variable, value) in &self.unit.initializers {
            if self.unit[variable].storage == Storage::Table && !self.unit[variable].is(Facts::ACTIVE) {
                continue;
            }
            let pointer = self.private(variable);
            self.evaluate_into(pointer, value);
        }
        if let Some(&main) = self.unit.reachable.last() {
            self.call_with(main, Vec::new());
        }
    }

    /// A pointer to a built-in variable, if code that can run names it.
    pub(super) fn special(&mut self, special: Special) -> Option<Id> {
        self.unit.special(special, Facts::ACTIVE).map(|variable| self.private(variable))
    }

    /// The final value of a built-in output.
    pub(super) fn special_value(&mut self, special: Special, ty: Type) -> Id {
        let pointer = self.special(special).unwrap_or_else(|| self.temporary(ty));
        self.code.load(pointer)
    }

    /// A pointer to the `index`th vector of an attribute or varying.
    pub(super) fn vector_in(&mut self, mut pointer: Id, ty: Type, index: u32) -> Id {
        let columns = u32::from(ty.columns());
        if ty.array.is_some() {
            pointer = self.code.part(pointer, index / columns);
        }
        if columns > 1 { self.code.part(pointer, index % columns) } else { pointer }
    }

    pub(super) fn passes_point_coord(&self) -> bool {
        self.variant.points && self.program.fragment.unit.special(Special::PointCoord, Facts::ACTIVE).is_some()
    }

    pub(super) fn with_float(&mut self, op: BinaryOperator, left: Id, right: f32) -> Id {
        let right = self.code.float(right);
        self.code.binary(op, left, right)
    }
}
