//! Seeded properties of stencil keys: a plan does to a pixel what the state would, whichever of the
//! states with that plan it came from.

use std::collections::HashMap;

use fastrand::Rng;

use super::{Coverage, DepthKey, StencilPass, StencilPlan};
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

#[test]
fn exactly_one_pass_does_to_each_fragment_what_gl_does() {
    let mut rng = Rng::with_seed(1);
    for (state, coverage) in (0..3000).map(|_| random_state(&mut rng)) {
        let passes = StencilPlan::new(&state, coverage).passes().to_vec();
        for (fragment, stencil) in fragments(coverage).into_iter().flat_map(|f| (0..=255).map(move |s| (f, s))) {
            let results = passes.iter().filter_map(|&pass| by_wgpu(pass, fragment, stencil));
            assert!(results.eq([by_gl(&state, fragment, stencil)]), "{state:?} {coverage:?} {fragment:?} {stencil}");
        }
    }
}

#[test]
fn two_states_with_one_key_act_alike() {
    let mut rng = Rng::with_seed(2);
    let (mut first_with, mut pairs) = (HashMap::new(), 0);
    for (state, coverage) in (0..4000).map(|_| random_state(&mut rng)) {
        let StencilPlan::Once(pass) = StencilPlan::new(&state, coverage) else { continue };
        let first = *first_with.entry((pass.key, pass.reference, pass.cull, coverage.depth)).or_insert(state);
        pairs += usize::from(first != state);
        for (fragment, stencil) in fragments(coverage).into_iter().flat_map(|f| (0..=255).map(move |s| (f, s))) {
            assert_eq!(by_gl(&first, fragment, stencil), by_gl(&state, fragment, stencil), "{first:?} {state:?}");
        }
    }
    assert!(pairs > 1000, "only {pairs} pairs shared a key");
}

#[test]
fn faces_are_drawn_out_of_order_only_where_order_cannot_show() {
    let mut rng = Rng::with_seed(3);
    let mut seen = 0;
    for (state, coverage) in (0..40_000).map(|_| random_state(&mut rng)) {
        let StencilPlan::Twice(_) = StencilPlan::new(&state, coverage) else { continue };
        seen += 1;
        let (fronts, backs): (Vec<_>, Vec<_>) = fragments(coverage).into_iter().partition(|(front, _)| *front);
        for (&front, &back) in fronts.iter().flat_map(|front| backs.iter().map(move |back| (front, back))) {
            let in_order = |first, second, stencil| {
                let (stencil, first_drawn) = by_gl(&state, first, stencil);
                let (stencil, second_drawn) = by_gl(&state, second, stencil);
                let on_top = second_drawn.then_some(second).or(first_drawn.then_some(first));
                (stencil, on_top.filter(|_| coverage.writes_color))
            };
            assert!((0..=255).all(|s| in_order(front, back, s) == in_order(back, front, s)), "{state:?} {coverage:?}");
        }
    }
    assert!(seen > 100, "only {seen} states were drawn twice");
}

#[test]
fn the_reference_never_changes_the_key_of_like_faces() {
    let mut rng = Rng::with_seed(4);
    for (state, coverage) in (0..1000).map(|_| random_state(&mut rng)) {
        let key = |reference| {
            let face = StencilFace { reference, ..state.front };
            StencilPlan::new(&StencilState { front: face, back: face, ..state }, coverage).passes()[0].key
        };
        assert!([0, 1, 255, 256].into_iter().all(|reference| key(reference) == key(7)));
    }
}
