//! The part of a vertex stage that draws a line segment as a quad. The geometry is in `shaders/line.wgsl`.

use std::sync::LazyLock;

use naga::{BinaryOperator, Expression};

use super::Emitter;
use super::builder::Id;
use crate::glsl::ast::Interpolation;

/// Draws segments: each four vertices are the corners of one, and run the shader for both of its ends. One more row then
/// holds the `settings` of `shaders/line.wgsl`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Lines {
    /// For each attribute location, where the segment's second end has that attribute.
    pub(crate) second_locations: [u8; 16],
    pub(crate) multisampled: bool,
}

/// What the vertex shader gives for one vertex.
pub(super) struct Shaded {
    pub position: Id,
    pub varyings: Vec<Id>,
}

/// The module to which the vertex stage is added.
pub(super) fn geometry() -> naga::Module {
    static MODULE: LazyLock<naga::Module> = LazyLock::new(|| {
        naga::front::wgsl::parse_str(include_str!("../../../shaders/line.wgsl")).expect("the line shader is valid")
    });
    MODULE.clone()
}

impl Emitter<'_> {
    /// Gives the shader's globals the zeros with which they began.
    pub(super) fn reset_globals(&mut self) {
        let mut variables: Vec<_> = self.privates.iter().map(|(&variable, &global)| (global, variable)).collect();
        variables.sort_unstable_by_key(|&(global, _)| global);
        for (global, variable) in variables {
            let pointer = self.code.global(global);
            let zero = self.zero(self.unit[variable].ty);
            self.code.store(pointer, zero);
        }
    }

    /// The corner with the vertex index `corner` of the quad between two ends.
    pub(super) fn segment_corner(&mut self, lines: Lines, [start, end]: [Shaded; 2], corner: Id) -> Shaded {
        let name = if lines.multisampled { "multisampled_corner" } else { "aliased_corner" };
        let function = self.module.functions.fetch_if(|function| function.name.as_deref() == Some(name));
        let function = function.expect("the line shader has it");
        let arguments = vec![start.position, end.position, corner, self.added_row(0, 4)];
        let result = self.code.add(Expression::CallResult(function));
        self.code.push(naga::Statement::Call { function, arguments, result: Some(result) });

        let weight = self.code.part(result, 1_u8);
        // Unlike `mix`, this leaves a value that both ends share as it is.
        let interpolate = |(row, (start, end))| {
            if self.interpolation(row) == Interpolation::Flat {
                return if self.variant.first_provokes { start } else { end };
            }
            let difference = self.code.binary(BinaryOperator::Subtract, end, start);
            let change = self.code.binary(BinaryOperator::Multiply, difference, weight);
            self.code.binary(BinaryOperator::Add, start, change)
        };
        let varyings = (0..).zip(start.varyings.into_iter().zip(end.varyings)).map(interpolate).collect();
        Shaded { position: self.code.part(result, 0_u8), varyings }
    }
}
