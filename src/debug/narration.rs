//! A pixel's history in words. It says only what was observed, or follows from that and the state.

use crate::state::{Compare, Faces, GlEnum, State, StencilFace, StencilOp};

pub(super) const NO_FRAGMENT: &str = "no fragment reaches the pixel";
const FACE_NAMES: [&str; 2] = ["front", "back"];

/// The fragments of one draw at the pixel.
#[derive(Clone, Copy)]
pub(super) struct Fragments {
    /// Front and back, before culling. 255 means that many or more.
    pub counts: [u8; 2],
    pub culled: Option<Faces>,
    /// Whether alpha to coverage may have dropped some of them.
    pub uncertain: bool,
}

impl Fragments {
    fn after_culling(self) -> [u8; 2] {
        let [front, back] = self.counts;
        match self.culled {
            None => [front, back],
            Some(Faces::Front) => [0, back],
            Some(Faces::Back) => [front, 0],
            Some(Faces::Both) => [0, 0],
        }
    }

    pub fn tested(self) -> Option<u32> {
        let count = self.after_culling().into_iter().map(u32::from).sum();
        (count == 0 || !self.uncertain).then_some(count)
    }
}

pub(super) fn clear(state: &State, stencil: Option<i32>) -> String {
    let value = match stencil.map(|given| (given, given as u8)) {
        None if state.api().is_es3() => return "it is not a clear of the stencil buffer".into(),
        None => return "STENCIL_BUFFER_BIT is not in the mask".into(),
        Some((given, stored)) if given == i32::from(stored) => given.to_string(),
        Some((given, stored)) => format!("{given}, which wraps to {stored}"),
    };
    format!("clears to {value}{}", under_mask(&state.stencil().front))
}

pub(super) fn draw(state: &State, has_depth: bool, fragments: Fragments, before: u8, after: u8) -> String {
    let counts = fragments.after_culling();
    let faces = [&state.stencil().front, &state.stencil().back];
    let present = || (0..2).filter(|&face| counts[face] > 0);
    let depth = if has_depth && state.depth().enabled { state.depth().func } else { Compare::Always };
    match (counts, fragments.tested()) {
        ([0, 0], _) if fragments.counts == [0, 0] => NO_FRAGMENT.into(),
        ([0, 0], _) => format!("only culled faces cover the pixel ({})", tally(fragments.counts)),
        _ if !state.stencil().enabled => "the stencil test is off".into(),
        ([front, _], Some(1)) => {
            let face = usize::from(front == 0);
            format!(
                "{} {}{}",
                FACE_NAMES[face],
                comparison(faces[face], before),
                outcome(faces[face], depth, before, after)
            )
        }
        (_, tested) => {
            let rule = |face: usize| {
                let StencilFace { fail, depth_fail, pass, .. } = *faces[face];
                let operations =
                    format!("fail {}, depth fail {}, pass {}", fail.name(), depth_fail.name(), pass.name());
                format!(
                    "{} {} at first, with {operations}{}",
                    FACE_NAMES[face],
                    comparison(faces[face], before),
                    under_mask(faces[face])
                )
            };
            let rules: Vec<_> = present().map(rule).collect();
            let doubt = if tested.is_none() { " before alpha to coverage" } else { "" };
            format!("{} fragments{doubt}; {}", tally(counts), rules.join("; "))
        }
    }
}

fn tally(counts: [u8; 2]) -> String {
    let present = counts.into_iter().zip(FACE_NAMES).filter(|&(count, _)| count > 0);
    let parts =
        present.map(|(count, face)| format!("{count}{} {face}", if count == u8::MAX { " or more" } else { "" }));
    parts.collect::<Vec<_>>().join(" and ")
}

fn comparison(face: &StencilFace, stencil: u8) -> String {
    let (reference, mask) = (face.reference8(), face.value_mask8());
    format!("({reference} & 0x{mask:02X}) {} ({stencil} & 0x{mask:02X}) is {}", face.func.name(), face.passes(stencil))
}

/// What followed for a lone fragment. The depth test is not observed, but its effect may be.
fn outcome(face: &StencilFace, depth: Compare, before: u8, after: u8) -> String {
    let does = |op: StencilOp| {
        format!("{}{}", op.name(), if op == StencilOp::Keep { String::new() } else { under_mask(face) })
    };
    let explains = |op| face.apply(op, before) == after;
    let can_pass = depth != Compare::Never && explains(face.pass);
    let can_fail = depth != Compare::Always && explains(face.depth_fail);
    match (can_pass, can_fail) {
        _ if !face.passes(before) => format!(", so {}", does(face.fail)),
        _ if depth == Compare::Always => format!(", so {}", does(face.pass)),
        (true, false) => format!(" and the depth test passes, so {}", does(face.pass)),
        (false, true) => format!(" but the depth test fails, so {}", does(face.depth_fail)),
        _ if face.pass == face.depth_fail => format!(", so {} whatever the depth test says", does(face.pass)),
        _ => format!(", so {} if the depth test passes and {} if not", does(face.pass), does(face.depth_fail)),
    }
}

fn under_mask(face: &StencilFace) -> String {
    match face.write_mask8() {
        0xFF => String::new(),
        mask => format!(" under the write mask 0x{mask:02X}"),
    }
}
