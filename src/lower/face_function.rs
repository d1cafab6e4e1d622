//! A face's stencil state as a function on the 256 values, so that questions about it are settled by trying them all.

use super::depth::DepthKey;
use super::stencil::FaceKey;
use crate::state::{Compare, GlEnum, StencilFace, StencilOp};

const VALUES: std::ops::RangeInclusive<u8> = 0..=255;

pub(super) struct FaceFunction {
    passes: [bool; 256],
    /// The new values where the depth test fails, and where it passes. If only one can happen, both are that one's.
    results: [[u8; 256]; 2],
    depth: Compare,
}

/// What wgpu has once for both faces.
#[derive(Clone, Copy)]
pub(super) struct Common {
    pub reference: u8,
    pub read_mask: u8,
    pub write_mask: u8,
}

impl Common {
    fn with(self, func: Compare) -> StencilFace {
        StencilFace {
            func,
            reference: self.reference.into(),
            value_mask: self.read_mask.into(),
            write_mask: self.write_mask.into(),
            ..StencilFace::default()
        }
    }
}

impl FaceFunction {
    pub fn new(face: &StencilFace, depth: DepthKey) -> Self {
        let passes = std::array::from_fn(|value| face.passes(value as u8));
        let operations = match depth.compare {
            Compare::Always => [face.pass; 2],
            Compare::Never => [face.depth_fail; 2],
            _ => [face.depth_fail, face.pass],
        };
        let results = operations.map(|operation| {
            std::array::from_fn(|value| face.apply(if passes[value] { operation } else { face.fail }, value as u8))
        });
        Self { passes, results, depth: depth.compare }
    }

    fn passes(&self, value: u8) -> bool {
        self.passes[usize::from(value)]
    }

    fn result(&self, depth_passes: bool, value: u8) -> u8 {
        self.results[usize::from(depth_passes)][usize::from(value)]
    }

    /// Whether `holds` for each old value and each new one that it can become.
    fn always(&self, holds: impl Fn(u8, u8) -> bool) -> bool {
        self.results.iter().all(|results| VALUES.zip(results).all(|(old, &new)| holds(old, new)))
    }

    /// The bits that it can change.
    pub fn changed_bits(&self) -> u8 {
        self.results.iter().flat_map(|results| VALUES.zip(results)).fold(0, |bits, (old, new)| bits | (old ^ new))
    }

    /// The comparison that passes the same values.
    pub fn comparison(&self, common: Common) -> Option<Compare> {
        let varying = Compare::ALL.iter().copied().filter(|compare| !compare.is_constant() && common.read_mask != 0);
        [Compare::Always, Compare::Never].into_iter().chain(varying).find(|&compare| {
            let face = common.with(compare);
            VALUES.clone().all(|value| face.passes(value) == self.passes(value))
        })
    }

    /// A key with that comparison whose operations do the same to the bits of the write mask.
    pub fn key(&self, compare: Compare, common: Common) -> Option<FaceKey> {
        let face = common.with(compare);
        let operation = |passed: bool, depth_passes: bool| {
            StencilOp::ALL.iter().copied().find(|&operation| {
                let differs =
                    |value| (face.apply(operation, value) ^ self.result(depth_passes, value)) & common.write_mask;
                VALUES.clone().all(|value| self.passes(value) != passed || differs(value) == 0)
            })
        };
        Some(FaceKey {
            compare,
            fail: operation(false, true)?,
            depth_fail: if self.depth == Compare::Always { StencilOp::Keep } else { operation(true, false)? },
            pass: if self.depth == Compare::Never { StencilOp::Keep } else { operation(true, true)? },
        })
    }

    /// Whether what it does to `bits` depends on the others only through the test.
    pub fn treats_alone(&self, bits: u8) -> bool {
        self.results.iter().all(|results| {
            let mut seen = [[None; 256]; 2];
            VALUES.zip(results).all(|(old, new)| {
                *seen[usize::from(self.passes(old))][usize::from(old & bits)].get_or_insert(new & bits) == new & bits
            })
        })
    }

    /// Whether its writes to `bits` never change what the test of `other` says.
    pub fn keeps_test(&self, bits: u8, other: &Self) -> bool {
        self.always(|old, new| other.passes(old & !bits | new & bits) == other.passes(old))
    }

    /// Whether the depth test has no say in `bits`.
    pub fn ignores_depth(&self, bits: u8) -> bool {
        self.results[0].iter().zip(self.results[1]).all(|(failed, passed)| (failed ^ passed) & bits == 0)
    }

    /// Whether a fragment that is drawn gives `bits` one value, whatever they held, and any other leaves them.
    pub fn overwrites_when_drawn(&self, bits: u8) -> bool {
        let mut written = VALUES.filter(|&value| self.passes(value)).map(|value| self.result(true, value) & bits);
        let first = written.next();
        written.all(|value| Some(value) == first)
            && VALUES.clone().all(|value| (self.result(false, value) ^ value) & bits == 0)
    }

    /// Whether a fragment of each leaves the same value in either order. With `drawing_shows`, the same one of the two
    /// must be drawn, or neither.
    pub fn commutes_with(&self, other: &Self, drawing_shows: bool) -> bool {
        let drawing_shows = drawing_shows && self.depth != Compare::Never;
        [[false, false], [false, true], [true, false], [true, true]].into_iter().all(|[own_depth, other_depth]| {
            VALUES.clone().all(|value| {
                let [after_self, after_other] = [self.result(own_depth, value), other.result(other_depth, value)];
                let drawn = [self.passes(value), other.passes(after_self)];
                other.result(other_depth, after_self) == self.result(own_depth, after_other)
                    && !(drawing_shows
                        && (drawn == [true; 2] || drawn != [self.passes(after_other), other.passes(value)]))
            })
        })
    }
}
