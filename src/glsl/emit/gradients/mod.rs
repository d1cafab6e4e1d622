//! Takes the GPU's own derivatives out of a fragment shader's loops, for FXC.
//!
//! FXC unrolls a loop that takes a derivative, also within a texture lookup, unless it can prove that all pixels make
//! the same rounds. That takes it long, and fails (error X3511) if it cannot count the rounds. naga cannot write the
//! `[loop]` attribute that would stop it.
//!
//! So the shader computes each value in three lanes: for its own pixel, and for the neighbours across and above in its
//! quad, whose inputs it works out at the start. Every lane takes the branches of the first. In a loop, a derivative is
//! then a difference between lanes, and equals the GPU's wherever GLSL defines that. The driver drops the parts of the
//! other lanes that no derivative needs.

mod lanes;
mod loops;

use naga::{AddressSpace, Module, Span, TypeInner};

use lanes::Shared;

/// Leaves a module as it is unless one of its loops takes a derivative.
pub(super) fn make_explicit(module: &mut Module) {
    let in_loops = loops::derivatives_in_loops(module);
    if in_loops.iter().all(|derivatives| derivatives.is_empty()) {
        return;
    }
    let shared = declare_shared(module);
    for (handle, function) in module.functions.iter_mut() {
        *function = lanes::function(function, handle, &shared, &in_loops[handle.index()]);
    }
    for entry_point in &mut module.entry_points {
        entry_point.function = lanes::entry_point(&entry_point.function, &shared, &module.types);
    }
}

fn declare_shared(module: &mut Module) -> Shared {
    let [vec2, vec4] = [naga::VectorSize::Bi, naga::VectorSize::Quad].map(|size| {
        let inner = TypeInner::Vector { size, scalar: naga::Scalar::F32 };
        module.types.insert(naga::Type { name: None, inner }, Span::UNDEFINED)
    });
    let globals = module.global_variables.iter().filter(|(_, global)| global.space == AddressSpace::Private);
    let privates: Vec<_> = globals.map(|(handle, global)| (handle, global.ty)).collect();
    let mut private = |ty| {
        module.global_variables.append(super::global("neighbour", AddressSpace::Private, None, ty), Span::UNDEFINED)
    };
    let results = module.functions.iter().filter_map(|(handle, function)| Some((handle, function.result.as_ref()?.ty)));
    Shared {
        privates: privates.into_iter().map(|(own, ty)| (own, [own, private(ty), private(ty)])).collect(),
        results: results.map(|(function, ty)| (function, [private(ty), private(ty)])).collect(),
        sides: private(vec2),
        vec4,
    }
}
