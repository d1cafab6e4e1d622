//! The entry points, which join a shader's variables to the pipeline and turn GL's conventions
//! into wgpu's.

use naga::{BinaryOperator, Binding, BuiltIn, Expression, MathFunction};

use super::builder::Id;
use super::line::Shaded;
use super::{Conversion, Emitter, Fetched};
use crate::glsl::hir::{Facts, Special};
use crate::glsl::link::Varying;
use crate::glsl::options::Stage;
use crate::glsl::types::{Base, Scalar, Type};

const VEC2: Type = Type::floats(2);
const VEC4: Type = Type::floats(4);

type Output = (Id, Type, Binding);
/// The value at each location that has been read. Attributes that are bound to one location share its input.
type Inputs = rustc_hash::FxHashMap<u32, Id>;

fn location(location: u32) -> Binding {
    Binding::Location {
        location,
        interpolation: Some(naga::Interpolation::Perspective),
        sampling: Some(naga::Sampling::Center),
        blend_src: None,
        per_primitive: false,
    }
}

impl Emitter<'_> {
    pub(super) fn entry_point(&mut self) -> naga::EntryPoint {
        let (stage, outputs) = match self.unit.stage {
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

    fn input(&mut self, ty: Type, binding: Binding) -> Id {
        self.code.argument(self.types.get(ty), Some(binding))
    }

    fn run_main(&mut self) {
        for &(variable, value) in &self.unit.initializers {
            let pointer = self.private(variable);
            self.evaluate_into(pointer, value);
        }
        if let Some(&main) = self.unit.reachable.last() {
            self.call_with(main, Vec::new());
        }
    }

    /// A pointer to a built-in variable, if code that can run names it.
    fn special(&mut self, special: Special) -> Option<Id> {
        self.unit.special(special, Facts::ACTIVE).map(|variable| self.private(variable))
    }

    /// The final value of a built-in output.
    fn special_value(&mut self, special: Special, ty: Type) -> Id {
        let pointer = self.special(special).unwrap_or_else(|| self.temporary(ty));
        self.code.load(pointer)
    }

    /// A pointer to the `index`th vector of an attribute or varying.
    fn vector_in(&mut self, mut pointer: Id, ty: Type, index: u32) -> Id {
        let columns = u32::from(ty.columns());
        if ty.array.is_some() {
            pointer = self.code.part(pointer, index / columns);
        }
        if columns > 1 { self.code.part(pointer, index % columns) } else { pointer }
    }

    /// Copies the components from `column` on of each row into a variable's vectors.
    fn scatter(&mut self, rows: &[Id], column: u8, pointer: Id, ty: Type) {
        for (index, &row) in (0..).zip(rows) {
            let (target, value) = (self.vector_in(pointer, ty, index), self.code.slice(row, 4, column, ty.height()));
            self.code.store(target, value);
        }
    }

    fn varying_rows(&self) -> u32 {
        self.program.varyings.iter().map(|varying| varying.rows().end).max().unwrap_or(0)
    }

    fn passes_point_coord(&self) -> bool {
        self.variant.points && self.program.fragment.unit.special(Special::PointCoord, Facts::ACTIVE).is_some()
    }

    fn vertex_stage(&mut self) -> Vec<Output> {
        let mut inputs = Inputs::default();
        let mut vertex = self.shade_vertex(&mut inputs, |at| at);
        if let Some(lines) = self.variant.lines {
            self.reset_globals();
            let second = self.shade_vertex(&mut inputs, |at| lines.second_locations[at as usize].into());
            let corner = self.vertex_index();
            vertex = self.segment_corner(lines, [vertex, second], corner);
        }
        let Shaded { position, varyings } = vertex;
        let mut outputs: Vec<Output> = (0..).zip(varyings).map(|(row, value)| (value, VEC4, location(row))).collect();
        let [mut x, mut y, z, w] = [0_u8, 1, 2, 3].map(|index| self.code.part(position, index));
        if self.variant.points {
            let corner = self.point_corner();
            [x, y] = self.corner_position([x, y], w, corner);
            if self.passes_point_coord() {
                outputs.push((self.point_coord(corner), VEC2, location(self.varying_rows())));
            }
        }
        let y = self.code.add(Expression::Unary { op: naga::UnaryOperator::Negate, expr: y });
        let sum = self.code.binary(
            if self.variant.reverse_depth { BinaryOperator::Subtract } else { BinaryOperator::Add },
            w,
            z,
        );
        let z = self.with_float(BinaryOperator::Multiply, sum, 0.5);
        let position = self.vector(Scalar::Float, vec![x, y, z, w]);
        outputs.push((position, VEC4, Binding::BuiltIn(BuiltIn::Position { invariant: true })));
        outputs
    }

    pub(super) fn with_float(&mut self, op: BinaryOperator, left: Id, right: f32) -> Id {
        let right = self.code.float(right);
        self.code.binary(op, left, right)
    }

    /// Runs the shader once. `source` gives the pipeline's location for each of GL's.
    fn shade_vertex(&mut self, inputs: &mut Inputs, source: impl Fn(u32) -> u32) -> Shaded {
        self.read_attributes(inputs, source);
        self.run_main();
        let varyings = (0..self.varying_rows()).map(|row| self.varying_row(row)).collect();
        Shaded { position: self.special_value(Special::Position, VEC4), varyings }
    }

    fn read_attributes(&mut self, inputs: &mut Inputs, source: impl Fn(u32) -> u32) {
        for (attribute, &variable) in self.program.attributes.iter().zip(&self.program.attribute_variables) {
            let ty = self.unit[variable].ty;
            let locations = attribute.location..attribute.location + u32::from(ty.columns());
            let rows: Vec<Id> = locations
                .map(|at| *inputs.entry(source(at)).or_insert_with(|| self.attribute_input(at, source(at))))
                .collect();
            let pointer = self.private(variable);
            self.scatter(&rows, 0, pointer, ty);
        }
    }

    fn attribute_input(&mut self, at: u32, source: u32) -> Id {
        let Some(Conversion { from, components }) = self.variant.conversions[at as usize] else {
            return self.input(VEC4, location(source));
        };
        let scalar = match from {
            Fetched::Float => naga::Scalar::F32,
            Fetched::Signed | Fetched::Fixed | Fetched::Normalized { signed: true } => naga::Scalar::I32,
            Fetched::Unsigned | Fetched::Packed { .. } | Fetched::Normalized { signed: false } => naga::Scalar::U32,
        };
        let mut binding = location(source);
        if let Binding::Location { interpolation, sampling, .. } = &mut binding {
            *interpolation = Some(naga::Interpolation::Flat);
            *sampling = None;
        }
        let mut value = self.code.argument(self.types.vector(scalar, 4), Some(binding));
        if from != Fetched::Float {
            value = self.code.convert(value, naga::Scalar::F32);
        }
        if from == Fetched::Fixed {
            value = self.with_float(BinaryOperator::Multiply, value, 1.0 / 65536.0);
        }
        let defaults = [4, 4, 4, 5];
        self.rearrange(value, [0, 1, 2, 3].map(|at| if at < components { at } else { defaults[usize::from(at)] }))
    }

    /// The vectors that share a location, with zeros between them.
    fn varying_row(&mut self, row: u32) -> Id {
        let mut parts = Vec::new();
        let mut column = 0;
        while column < 4 {
            let starts_here = |varying: &&Varying| varying.cell.column == column && varying.rows().contains(&row);
            let Some(varying) = self.program.varyings.iter().find(starts_here) else {
                parts.push(self.code.float(0.0));
                column += 1;
                continue;
            };
            let variable = self.private(varying.in_vertex);
            let pointer = self.vector_in(variable, varying.ty, row - varying.cell.row);
            parts.push(self.code.load(pointer));
            column += varying.ty.height();
        }
        match parts[..] {
            [whole] => whole,
            _ => self.code.add(Expression::Compose { ty: self.types.get(VEC4), components: parts }),
        }
    }

    fn vertex_index(&mut self) -> Id {
        let ty = self.types.vector(naga::Scalar::U32, 1);
        self.code.argument(ty, Some(Binding::BuiltIn(BuiltIn::VertexIndex)))
    }

    /// Which corner of a point's square this vertex is: -0.5 or 0.5 on each of GL's axes.
    fn point_corner(&mut self) -> [Id; 2] {
        let index = self.vertex_index();
        [0, 1].map(|axis| {
            let shifted = self.with_uint(BinaryOperator::ShiftRight, index, axis);
            let bit = self.with_uint(BinaryOperator::And, shifted, 1);
            let side = self.code.convert(bit, naga::Scalar::F32);
            self.with_float(BinaryOperator::Subtract, side, 0.5)
        })
    }

    fn corner_position(&mut self, centre: [Id; 2], w: Id, corner: [Id; 2]) -> [Id; 2] {
        let settings = self.added_row(0, 4);
        let bounded =
            [self.special_value(Special::PointSize, Type::FLOAT), self.code.float(1.0), self.code.part(settings, 2_u8)];
        let size = self.code.math(MathFunction::Clamp, &bounded);
        // Clip space is 2w wide.
        let doubled = self.with_float(BinaryOperator::Multiply, size, 2.0);
        [0_u8, 1].map(|axis| {
            let factors = [corner[usize::from(axis)], self.code.part(settings, axis), w];
            let offset = factors
                .into_iter()
                .fold(doubled, |product, factor| self.code.binary(BinaryOperator::Multiply, product, factor));
            self.code.binary(BinaryOperator::Add, centre[usize::from(axis)], offset)
        })
    }

    /// Its origin is the point's top left corner.
    fn point_coord(&mut self, [x, y]: [Id; 2]) -> Id {
        let half = self.code.float(0.5);
        let components =
            vec![self.code.binary(BinaryOperator::Add, half, x), self.code.binary(BinaryOperator::Subtract, half, y)];
        self.vector(Scalar::Float, components)
    }

    fn fragment_stage(&mut self) -> Vec<Output> {
        let rows: Vec<Id> = (0..self.varying_rows()).map(|row| self.input(VEC4, location(row))).collect();
        for varying in &self.program.varyings {
            let pointer = self.private(varying.in_fragment);
            self.scatter(
                &rows[varying.rows().start as usize..varying.rows().end as usize],
                varying.cell.column,
                pointer,
                varying.ty,
            );
        }
        let reads_position =
            self.unit.special(Special::FragCoord, Facts::ACTIVE).is_some() || self.variant.scissor_guard;
        let position =
            reads_position.then(|| self.input(VEC4, Binding::BuiltIn(BuiltIn::Position { invariant: false })));
        self.read_fragment_built_ins(position);
        self.run_main();
        if let Some(position) = position.filter(|_| self.variant.scissor_guard) {
            self.discard_outside_scissor(position);
        }
        let mut outputs = self.colors();
        if self.program.writes_depth && !self.variant.no_depth {
            let depth = self.special_value(Special::FragDepth, Type::FLOAT);
            outputs.push((
                self.code.math(MathFunction::Saturate, &[depth]),
                Type::FLOAT,
                Binding::BuiltIn(BuiltIn::FragDepth),
            ));
        }
        if let Some(mask) = self.variant.sample_mask {
            // A sampler is the one type that the emitter holds as an unsigned integer.
            let unsigned = Type::of(Base::Sampler { cube: false });
            outputs.push((self.code.uint(mask.into()), unsigned, Binding::BuiltIn(BuiltIn::SampleMask)));
        }
        outputs
    }

    /// Comes after `main`, so that its derivatives still have every fragment of a quad.
    fn discard_outside_scissor(&mut self, position: Id) {
        let (point, corner) = (self.code.slice(position, 4, 0, 2), self.added_row(2, 2));
        let argument = self.code.binary(BinaryOperator::Less, point, corner);
        let outside = self.code.add(Expression::Relational { fun: naga::RelationalFunction::Any, argument });
        self.branch(outside, |this| this.code.push(naga::Statement::Kill), |_| {});
    }

    fn read_fragment_built_ins(&mut self, position: Option<Id>) {
        if self.passes_point_coord()
            && let Some(pointer) = self.special(Special::PointCoord)
        {
            let value = self.input(VEC2, location(self.varying_rows()));
            self.code.store(pointer, value);
        }
        if let Some((pointer, value)) = self.special(Special::FragCoord).zip(position) {
            self.code.store(pointer, value);
        }
        if let Some(pointer) = self.special(Special::FrontFacing) {
            let value = if self.variant.makes_quads() {
                self.code.boolean(true)
            } else {
                self.input(Type::BOOL, Binding::BuiltIn(BuiltIn::FrontFacing))
            };
            self.code.store(pointer, value);
        }
    }

    fn colors(&mut self) -> Vec<Output> {
        let targets = if self.program.broadcasts { self.variant.color_targets } else { self.program.color_outputs };
        (0..u8::BITS)
            .filter(|target| (targets >> target) & 1 == 1)
            .map(|target| (self.color(target), VEC4, location(target)))
            .collect()
    }

    fn color(&mut self, target: u32) -> Id {
        let color = match self.special(Special::FragData) {
            Some(data) => {
                let element = self.code.part(data, target);
                self.code.load(element)
            }
            None => self.special_value(Special::FragColor, VEC4),
        };
        if !self.variant.scale_color {
            return color;
        }
        let rgb = self.code.slice(color, 4, 0, 3);
        let (clamped, factors) = (self.code.math(MathFunction::Saturate, &[rgb]), self.added_row(1, 3));
        let parts = vec![self.code.binary(BinaryOperator::Multiply, clamped, factors), self.code.part(color, 3_u8)];
        self.compose(VEC4, Type::floats(3), parts)
    }
}
