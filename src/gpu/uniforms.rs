//! A program's uniform values, and the choice of which travel as immediates.
//!
//! Immediates are the cheapest way to a shader but hold only a few rows. Where not all fit, the
//! rows that change most often between draws get them. Choosing again costs a compile, so it is
//! done at ever longer intervals.

use arrayvec::ArrayVec;

use super::ring::{Block, Ring, Span};
use super::{Device, Result};
use crate::glsl;

pub(super) type ImmediateRows = ArrayVec<u16, 16>;

const FIRST_REVIEW: u64 = 64;
/// After the program's rows: one each for points, the colour's scale and the scissor's corner.
pub(super) const DRIVER_ROWS: usize = 3;

#[derive(Clone, Copy, Default)]
struct RowUse {
    immediate: bool,
    changes: u32,
}

pub(crate) struct Uniforms {
    rows: Vec<[u32; 4]>,
    uses: Vec<RowUse>,
    pub(super) immediates: ImmediateRows,
    pub(super) immediates_changed: bool,
    /// Whether the immediates are the first rows, in order.
    immediates_lead: bool,
    /// Where the block lies if it is unchanged since, and in which batch.
    uploaded: Option<(u64, Block, Span)>,
    draws: u64,
    next_review: u64,
}

fn can_be_immediate(row: &glsl::Row) -> bool {
    (row.vertex || row.fragment) && !row.indexed
}

impl Uniforms {
    pub(super) fn new(rows: &[glsl::Row], capacity: usize) -> Self {
        let eligible = || (0u16..).zip(rows).filter(|(_, row)| can_be_immediate(row)).map(|(index, _)| index);
        let all_fit = eligible().count() <= capacity;
        let mut uniforms = Self {
            rows: vec![[0; 4]; rows.len() + DRIVER_ROWS],
            uses: vec![RowUse::default(); rows.len() + DRIVER_ROWS],
            immediates: ImmediateRows::new(),
            immediates_changed: true,
            immediates_lead: true,
            uploaded: None,
            draws: 0,
            next_review: if all_fit || capacity == 0 { u64::MAX } else { FIRST_REVIEW },
        };
        uniforms.choose(eligible().take(capacity).collect());
        uniforms
    }

    fn choose(&mut self, immediates: ImmediateRows) {
        self.uses.fill(RowUse::default());
        immediates.iter().for_each(|&row| self.uses[usize::from(row)].immediate = true);
        self.immediates_lead = (0..).zip(&immediates).all(|(index, &row)| index == row);
        (self.immediates, self.immediates_changed, self.uploaded) = (immediates, true, None);
    }

    /// `count` words from word `offset` on.
    pub fn read(&self, offset: u32, count: usize) -> &[u32] {
        &self.rows.as_flattened()[offset as usize..][..count]
    }

    /// Writes up to four words, from word `offset` on.
    #[inline(always)]
    pub fn write(&mut self, offset: u32, words: impl ExactSizeIterator<Item = u32>) {
        let (first, count) = (offset as usize, words.len());
        let mut changed = false;
        for (old, new) in self.rows.as_flattened_mut()[first..][..count].iter_mut().zip(words) {
            changed |= std::mem::replace(old, new) != new;
        }
        if changed {
            let (row, last_row) = (first / 4, (first + count - 1) / 4);
            self.note_change(row);
            if last_row != row {
                self.note_change(last_row);
            }
        }
    }

    #[inline]
    fn note_change(&mut self, row: usize) {
        let row = &mut self.uses[row];
        row.changes = row.changes.saturating_add(1);
        if row.immediate {
            self.immediates_changed = true;
        } else {
            self.uploaded = None;
        }
    }

    /// Keeps the present choice for good: another would make warmed pipelines useless.
    pub(super) fn keep_choice(&mut self) {
        self.next_review = u64::MAX;
    }

    /// Counts a draw. Returns whether other rows are immediates from now on.
    #[inline]
    pub(super) fn count_draw(&mut self, rows: &[glsl::Row]) -> bool {
        self.draws += 1;
        self.draws == self.next_review && self.review(rows)
    }

    #[cold]
    fn review(&mut self, rows: &[glsl::Row]) -> bool {
        let is_hot = |row: usize| u64::from(self.uses[row].changes) * 4 > self.draws;
        let hot: Vec<usize> = (0..rows.len()).filter(|&i| (rows[i].vertex || rows[i].fragment) && is_hot(i)).collect();
        // One hot row left in the block means that the block is uploaded anyway.
        let worth_it = hot.len() <= self.immediates.len()
            && hot.iter().all(|&row| can_be_immediate(&rows[row]))
            && hot.iter().any(|&row| !self.uses[row].immediate);
        let mut chosen = self.immediates.clone();
        if worth_it {
            let cold = self.immediates.iter().copied().filter(|&row| !is_hot(row.into()));
            chosen = hot.iter().map(|&row| row as u16).chain(cold).take(self.immediates.len()).collect();
        }
        self.choose(chosen);
        (self.draws, self.next_review) = (0, self.next_review.saturating_mul(16));
        worth_it
    }

    #[inline]
    pub(super) fn set_immediates(&mut self, pass: &mut wgpu::RenderPass<'_>) {
        self.immediates_changed = false;
        if self.immediates_lead {
            return pass.set_immediates(0, bytemuck::cast_slice(&self.rows[..self.immediates.len()]));
        }
        let gathered: ArrayVec<_, 16> = self.immediates.iter().map(|&row| self.rows[usize::from(row)]).collect();
        pass.set_immediates(0, bytemuck::cast_slice(&gathered));
    }

    /// Where the block's current values lie in this batch.
    #[inline]
    pub(super) fn upload(&mut self, device: &Device, ring: &mut Ring, batch: u64, block: Block) -> Result<Span> {
        if let Some((_, _, span)) = self.uploaded.filter(|&(when, shape, _)| when == batch && shape == block) {
            return Ok(span);
        }
        let align = device.caps.limits.min_uniform_buffer_offset_alignment as usize;
        let span = ring.push(device, &bytemuck::cast_slice(&self.rows)[..block.bytes as usize], align)?;
        ring.prepare_uniform_group(device, span, block)?;
        self.uploaded = Some((batch, block, span));
        Ok(span)
    }
}
