//! The wgpu draws that give GL's pixels, where the faces may differ in their reference and their masks.

use arrayvec::ArrayVec;

use super::face_function::{Common, FaceFunction};
use super::stencil::{Coverage, Reduced, StencilKey, StencilPass};
use crate::state::{Compare, Faces, StencilOp, StencilState};

/// A bit is kept, set or cleared by each face, and five passes hold all combinations.
pub(crate) const MOST_PASSES: usize = 5;
type Passes = ArrayVec<StencilPass, MOST_PASSES>;

/// How a plan's passes follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sequence {
    /// Each draws all triangles.
    Whole,
    /// The first is for front faces and the second for back faces, and each triangle goes through both before the next.
    InOrder,
    /// The same with one pipeline, whose fragment shader discards the other face.
    InOrderByShader,
}

/// It has no pass if both faces are culled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StencilPlan {
    passes: [StencilPass; MOST_PASSES],
    len: u8,
    pub sequence: Sequence,
}

impl StencilPlan {
    pub const NOTHING: Self = Self { passes: [StencilPass::OFF; MOST_PASSES], len: 0, sequence: Sequence::Whole };

    #[inline]
    fn of(passes: &[StencilPass], sequence: Sequence) -> Self {
        let mut plan = Self { len: passes.len() as u8, sequence, ..Self::NOTHING };
        plan.passes[..passes.len()].copy_from_slice(passes);
        plan
    }

    #[inline]
    pub fn passes(&self) -> &[StencilPass] {
        &self.passes[..self.len.into()]
    }

    /// The plan, where a look at the state shows that one pass will do.
    #[inline]
    pub fn plain(state: &StencilState, coverage: Coverage) -> Option<Self> {
        let reduce = |face| {
            if state.enabled && coverage.has_stencil { Reduced::new(face, coverage.depth) } else { Reduced::IGNORE }
        };
        let pass = match coverage.culled {
            _ if !coverage.triangles => reduce(&state.front).alone(None),
            Some(Faces::Both) => return Some(Self::NOTHING),
            Some(Faces::Back) => reduce(&state.front).alone(Some(wgpu::Face::Back)),
            Some(Faces::Front) => reduce(&state.back).alone(Some(wgpu::Face::Front)),
            None if state.front == state.back => reduce(&state.front).alone(None),
            None => {
                let [front, back] = [&state.front, &state.back].map(reduce);
                front.merges_with(&back).then(|| front.merged(&back, None))?
            }
        };
        Some(Self::of(&[pass], Sequence::Whole))
    }

    /// The plan where there is no [`plain`](Self::plain) one. It takes some tens of microseconds.
    #[cold]
    pub fn search(state: &StencilState, coverage: Coverage) -> Self {
        let search = Search::new(state, coverage);
        let [front, back] = [&state.front, &state.back].map(|face| Reduced::new(face, coverage.depth));
        let each_face = [front.alone(Some(wgpu::Face::Back)), back.alone(Some(wgpu::Face::Front))];
        if let Some(pass) = search.pass(search.changed_bits) {
            Self::of(&[pass], Sequence::Whole)
        } else if search.commutes(coverage.writes_color || coverage.depth.write) {
            Self::of(&each_face, Sequence::Whole)
        } else if let Some(passes) = search.bit_planes().or_else(|| search.colors_apart(each_face)) {
            Self::of(&passes, Sequence::Whole)
        } else if front.shares_masks_with(&back) {
            let shared = front.merged(&back, None);
            let passes = each_face.map(|own| StencilPass { reference: own.reference, ..shared });
            Self::of(&passes, Sequence::InOrderByShader)
        } else {
            Self::of(&each_face, Sequence::InOrder)
        }
    }
}

struct Search {
    /// Front and back.
    faces: [FaceFunction; 2],
    coverage: Coverage,
    changed_bits: u8,
    /// The bits that either face sets by `REPLACE`.
    set_bits: u8,
    /// The references and read masks under which each face has a comparison that acts as its own.
    tests: Vec<(Common, [Compare; 2])>,
}

impl Search {
    fn new(state: &StencilState, coverage: Coverage) -> Self {
        let given = [state.front, state.back];
        let faces = given.each_ref().map(|face| FaceFunction::new(face, coverage.depth));
        let replacing =
            given.iter().filter(|face| [face.fail, face.depth_fail, face.pass].contains(&StencilOp::Replace));
        // `LESS` is `LEQUAL` with the next reference.
        let near = given
            .iter()
            .flat_map(|face| [0, 1, 255].map(|step| (face.reference8().wrapping_add(step), face.value_mask8())));
        let tests = [(0, 0)].into_iter().chain(near).filter_map(|(reference, read_mask)| {
            let common = Common { reference, read_mask, write_mask: 0 };
            Some((common, [faces[0].comparison(common)?, faces[1].comparison(common)?]))
        });
        Self {
            tests: tests.collect(),
            changed_bits: faces[0].changed_bits() | faces[1].changed_bits(),
            set_bits: replacing.fold(0, |bits, face| bits | face.reference8() & face.write_mask8()),
            faces,
            coverage,
        }
    }

    fn both(&self, holds: impl Fn(&FaceFunction) -> bool) -> bool {
        self.faces.iter().all(holds)
    }

    fn commutes(&self, drawing_shows: bool) -> bool {
        self.faces[0].commutes_with(&self.faces[1], drawing_shows)
    }

    /// One pass that tests as both faces do, and does to `bits` what they do.
    fn pass(&self, bits: u8) -> Option<StencilPass> {
        self.tests.iter().find_map(|&(Common { reference, read_mask, .. }, compares)| {
            let reference = reference & read_mask | self.set_bits & !read_mask;
            let common = Common { reference, read_mask, write_mask: bits };
            let key = StencilKey {
                front: self.faces[0].key(compares[0], common)?,
                back: self.faces[1].key(compares[1], common)?,
                read_mask: if read_mask == 0 { 0xFF } else { read_mask },
                write_mask: bits,
            };
            Some(StencilPass { key, reference, ..StencilPass::OFF })
        })
    }

    /// Whether the tests say the same before and after any write to `bits`, and so in any pass.
    fn keeps_tests(&self, bits: u8) -> bool {
        self.both(|writer| self.both(|tester| writer.keeps_test(bits, tester)))
    }

    /// Whether `bits` come out the same when the depth buffer already has all that the draw writes to it.
    fn ignores_depth_writes(&self, bits: u8) -> bool {
        let depth = self.coverage.depth;
        !depth.write || depth.compare == Compare::Equal || self.both(|face| face.ignores_depth(bits))
    }

    /// The same, or only the last fragment that is drawn counts and is still the last to pass.
    fn can_follow(&self, bits: u8) -> bool {
        let keeps_last = matches!(self.coverage.depth.compare, Compare::LessEqual | Compare::GreaterEqual);
        self.ignores_depth_writes(bits) || (keeps_last && self.both(|face| face.overwrites_when_drawn(bits)))
    }

    /// A pass of both faces for each group of bits. The first also writes colour and depth.
    fn bit_planes(&self) -> Option<Passes> {
        let plane = |bits| {
            let is_apart = self.both(|face| face.treats_alone(bits)) && self.keeps_tests(bits);
            is_apart.then(|| self.pass(bits)).flatten()
        };
        let mut passes = Passes::new();
        for bit in (0..8).map(|at| 1 << at).filter(|bit| self.changed_bits & bit != 0) {
            match (0..).zip(&passes).find_map(|(index, pass)| Some((index, plane(pass.key.write_mask | bit)?))) {
                Some((index, wider)) => passes[index] = wider,
                None => passes.try_push(plane(bit)?).ok()?,
            }
        }
        passes.sort_by_key(|pass| self.can_follow(pass.key.write_mask));
        let (_, later) = passes.split_first_mut()?;
        later.iter_mut().for_each(|pass| pass.stencil_only = true);
        later.iter().all(|pass| self.can_follow(pass.key.write_mask)).then_some(passes)
    }

    /// Colour and depth with both faces, then the stencil values of each.
    fn colors_apart(&self, each_face: [StencilPass; 2]) -> Option<Passes> {
        let is_apart = self.keeps_tests(0xFF) && self.ignores_depth_writes(0xFF) && self.commutes(false);
        let colors = self.pass(0).filter(|_| is_apart)?;
        Some([colors].into_iter().chain(each_face.map(|pass| StencilPass { stencil_only: true, ..pass })).collect())
    }
}
