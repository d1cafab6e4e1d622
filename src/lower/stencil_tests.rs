//! Seeded properties of stencil keys: a plan does to a pixel what the state would, whichever of the
//! states with that plan it came from.

use std::collections::HashMap;

use fastrand::Rng;

use super::{Coverage, DepthKey, Sequence, StencilPass, StencilPlan};
use crate::state::{Compare, Faces, GlEnum, StencilFace, StencilOp, StencilState};

/// A fragment: whether it faces the front, and whether it passes the depth test.
type Fragment = (bool, bool);

fn pick<T: Copy>(rng: &mut Rng, from: &[T]) -> T {
    from[rng.usize(..from.len())]
}

fn random_face(rng: &mut Rng) -> StencilFace {
    let masks = [0, 0, 1, 0x0F, 0xF0, 0xFF, 0x100, u32::MAX];
    let op = |rng: &mut Rng| if rng.bool() { StencilOp::Keep } else { pick(rng, StencilOp::ALL) };
    StencilFace {
        func: pick(rng, Compare::ALL),
        reference: pick(rng, &[-1, 0, 1, 0x11, 0xF0, 255, 300]),
        value_mask: pick(rng, &masks),
        write_mask: pick(rng, &masks),
        fail: op(rng),
        depth_fail: op(rng),
        pass: op(rng),
    }
}

fn random_state(rng: &mut Rng) -> (StencilState, Coverage) {
    let front = random_face(rng);
    let state =
        StencilState { enabled: rng.u8(..8) > 0, front, back: if rng.u8(..3) == 0 { front } else { random_face(rng) } };
    let coverage = Coverage {
        has_stencil: true,
        triangles: true,
        culled: pick(rng, &[None, None, None, Some(Faces::Front), Some(Faces::Back)]),
        depth: DepthKey { compare: pick(rng, &[Compare::Always, Compare::Never, Compare::Less]), write: false },
        writes_color: rng.bool(),
    };
    (state, coverage)
}

fn plan(state: &StencilState, coverage: Coverage) -> StencilPlan {
    StencilPlan::plain(state, coverage).unwrap_or_else(|| StencilPlan::search(state, coverage))
}

/// The fragments that can occur.
fn fragments(coverage: Coverage) -> Vec<Fragment> {
    let occurs = |&(front, depth): &Fragment| {
        coverage.culled != Some(if front { Faces::Front } else { Faces::Back })
            && coverage.depth.compare != if depth { Compare::Never } else { Compare::Always }
    };
    [(true, true), (true, false), (false, true), (false, false)].into_iter().filter(occurs).collect()
}

/// The new stencil value, and whether the fragment is drawn.
fn act(face: &StencilFace, depth_passes: bool, stencil: u8) -> (u8, bool) {
    let op = match (face.passes(stencil), depth_passes) {
        (false, _) => face.fail,
        (true, false) => face.depth_fail,
        (true, true) => face.pass,
    };
    (face.apply(op, stencil), face.passes(stencil) && depth_passes)
}

fn by_gl(state: &StencilState, (front, depth): Fragment, stencil: u8) -> (u8, bool) {
    let face = if front { state.front } else { state.back };
    act(&if state.enabled { face } else { StencilFace::default() }, depth, stencil)
}

/// What wgpu does with a pass; `None` if it culls the fragment.
fn by_wgpu(pass: StencilPass, (front, depth): Fragment, stencil: u8) -> Option<(u8, bool)> {
    let key = if front { pass.key.front } else { pass.key.back };
    let face = StencilFace {
        func: key.compare,
        reference: pass.reference.into(),
        value_mask: pass.key.read_mask.into(),
        write_mask: pass.key.write_mask.into(),
        fail: key.fail,
        depth_fail: key.depth_fail,
        pass: key.pass,
    };
    let face = if pass.key.to_wgpu().is_enabled() { face } else { StencilFace::default() };
    (pass.cull != Some(if front { wgpu::Face::Front } else { wgpu::Face::Back })).then(|| act(&face, depth, stencil))
}

#[derive(Clone, Debug, PartialEq)]
struct Pixel {
    stencil: u8,
    depth: u8,
    /// The fragments whose colour was written, in order.
    drawn: Vec<usize>,
}

impl Pixel {
    fn write(&mut self, coverage: Coverage, index: usize, depth: u8) {
        self.depth = if coverage.depth.write { depth } else { self.depth };
        self.drawn.extend(coverage.writes_color.then_some(index));
    }

    /// Each fragment is whether it faces the front, and its depth.
    fn by_gl(mut self, state: &StencilState, coverage: Coverage, fragments: &[(bool, u8)]) -> Self {
        for (index, &(front, depth)) in fragments.iter().enumerate() {
            if coverage.culled != Some(if front { Faces::Front } else { Faces::Back }) {
                let is_drawn;
                (self.stencil, is_drawn) =
                    by_gl(state, (front, coverage.depth.compare.holds(depth, self.depth)), self.stencil);
                if is_drawn {
                    self.write(coverage, index, depth);
                }
            }
        }
        self
    }

    fn by_plan(mut self, plan: &StencilPlan, coverage: Coverage, fragments: &[(bool, u8)]) -> Self {
        let steps = (0..plan.passes().len()).flat_map(|pass| (0..fragments.len()).map(move |index| (pass, index)));
        let mut steps: Vec<_> = steps.collect();
        if plan.sequence != Sequence::Whole {
            steps.sort_by_key(|&(_, index)| index);
        }
        for (number, index) in steps {
            let (pass, (front, depth)) = (plan.passes()[number], fragments[index]);
            let is_discarded = plan.sequence == Sequence::InOrderByShader && front != (number == 0);
            let acted = by_wgpu(pass, (front, coverage.depth.compare.holds(depth, self.depth)), self.stencil);
            if let Some((stencil, is_drawn)) = acted.filter(|_| !is_discarded) {
                self.stencil = stencil;
                if is_drawn && !pass.stencil_only {
                    self.write(coverage, index, depth);
                }
            }
        }
        self
    }
}

#[test]
fn a_plan_does_to_a_pixel_what_gl_does() {
    let mut rng = Rng::with_seed(1);
    let mut kinds = HashMap::<_, u32>::new();
    for round in 0..6000 {
        let (mut state, mut coverage) = random_state(&mut rng);
        coverage.depth = DepthKey { compare: pick(&mut rng, Compare::ALL), write: rng.bool() };
        if round % 2 == 0 {
            coverage.culled = None;
            state.back =
                StencilFace { func: state.front.func, value_mask: state.front.value_mask, ..random_face(&mut rng) };
        }
        if round % 4 == 0 {
            for face in [&mut state.front, &mut state.back] {
                face.value_mask &= 0x80;
                face.write_mask = rng.u32(..0x80);
                face.reference = rng.i32(0..256);
                face.pass = pick(&mut rng, &[face.pass, StencilOp::Replace]);
            }
        }
        let plan = plan(&state, coverage);
        let follows = plan.passes().iter().any(|pass| pass.stencil_only);
        *kinds.entry((plan.sequence as u8, plan.passes().len().min(3), follows)).or_default() += 1;
        for _ in 0..if plan.passes().len() > 1 { 150 } else { 30 } {
            let fragments: Vec<_> = (0..rng.usize(1..7)).map(|_| (rng.bool(), rng.u8(..4))).collect();
            let stencil = if rng.bool() { rng.u8(..) } else { pick(&mut rng, &[0, 1, 2, 0x11, 0xF0, 254, 255]) };
            let pixel = Pixel { stencil, depth: rng.u8(..4), drawn: Vec::new() };
            assert_eq!(
                pixel.clone().by_plan(&plan, coverage, &fragments),
                pixel.clone().by_gl(&state, coverage, &fragments),
                "{state:?} {coverage:?} {plan:?} {fragments:?} {pixel:?}"
            );
        }
    }
    assert!(kinds.len() == 6 && kinds.values().all(|&count| count > 20), "{kinds:?}");
}

#[test]
fn two_states_with_one_key_act_alike() {
    let mut rng = Rng::with_seed(2);
    let (mut first_with, mut pairs) = (HashMap::new(), 0);
    for (state, coverage) in (0..4000).map(|_| random_state(&mut rng)) {
        let &[pass] = plan(&state, coverage).passes() else { continue };
        let first = *first_with.entry((pass.key, pass.reference, pass.cull, coverage.depth)).or_insert(state);
        pairs += usize::from(first != state);
        for (fragment, stencil) in fragments(coverage).into_iter().flat_map(|f| (0..=255).map(move |s| (f, s))) {
            assert_eq!(by_gl(&first, fragment, stencil), by_gl(&state, fragment, stencil), "{first:?} {state:?}");
        }
    }
    assert!(pairs > 1000, "only {pairs} pairs shared a key");
}

/// `docs/architecture.md` quotes these shares, which `--nocapture` shows.
#[test]
fn a_share_of_random_faces_takes_a_constant_number_of_draws() {
    let mut rng = Rng::with_seed(3);
    let mut share = |functions: &[Compare], operations: &[StencilOp], writes_color| {
        let constant = (0..1000).filter(|_| {
            let [front, back] = [(); 2].map(|()| StencilFace {
                func: pick(&mut rng, functions),
                reference: rng.i32(0..256),
                value_mask: if rng.bool() { 0xFF } else { rng.u32(..256) },
                write_mask: if rng.bool() { 0xFF } else { rng.u32(..256) },
                fail: pick(&mut rng, operations),
                depth_fail: pick(&mut rng, operations),
                pass: pick(&mut rng, operations),
            });
            let depth = DepthKey { compare: Compare::Less, write: false };
            let coverage = Coverage { has_stencil: true, triangles: true, culled: None, depth, writes_color };
            plan(&StencilState { enabled: true, front, back }, coverage).sequence == Sequence::Whole
        });
        constant.count() as f64 / 10.0
    };
    let bitwise = [StencilOp::Keep, StencilOp::Zero, StencilOp::Replace, StencilOp::Invert];
    let shares = [
        share(&[Compare::Always], &bitwise, true),
        share(&[Compare::Always], StencilOp::ALL, true),
        share(Compare::ALL, StencilOp::ALL, true),
    ];
    println!("percent of faces that write bits, that only write, and of all: {shares:?}");
    assert!(shares[0] == 100.0 && shares[1] > 30.0 && shares[2] > 3.0, "{shares:?}");
}

#[test]
fn the_reference_never_changes_the_key_of_like_faces() {
    let mut rng = Rng::with_seed(4);
    for (state, coverage) in (0..1000).map(|_| random_state(&mut rng)) {
        let key = |reference| {
            let face = StencilFace { reference, ..state.front };
            plan(&StencilState { front: face, back: face, ..state }, coverage).passes()[0].key
        };
        assert!([0, 1, 255, 256].into_iter().all(|reference| key(reference) == key(7)));
    }
}
