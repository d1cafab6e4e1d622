//! Keeps lavapipe's scenes small. Other drivers are left alone.
//!
//! lavapipe sorts a pass's draws into a *scene* before it rasterises them, and copies 28 KiB into it
//! for each draw that changes what the fragment stage sees. A scene of thousands of such draws leaves
//! the CPU's caches, goes back to the system when it is done, and is faulted in again for the next:
//! that takes six times as long as the drawing. A timestamp ends a scene without ending the pass.

use super::Device;

const CHANGES_PER_SCENE: u32 = 16;
/// As many as the draws of the heaviest batch can use.
const TIMESTAMPS: u32 = 1024;

#[derive(Default)]
pub(super) struct Pacer {
    changes: u32,
    /// A pass may write each timestamp only once.
    written: u32,
    /// Made when first needed; the inner `None` is a device that needs or has none.
    timestamps: Option<Option<wgpu::QuerySet>>,
}

impl Pacer {
    pub fn begin_pass(&mut self) {
        (self.changes, self.written) = (0, 0);
    }

    /// Counts a draw whose pipeline, reference, uniforms or textures differ from the last one's.
    #[inline]
    pub fn count_change(&mut self, device: &Device, pass: &mut wgpu::RenderPass<'_>) {
        self.changes += 1;
        if self.changes == CHANGES_PER_SCENE {
            self.end_scene(device, pass);
        }
    }

    fn end_scene(&mut self, device: &Device, pass: &mut wgpu::RenderPass<'_>) {
        self.changes = 0;
        if let Some(timestamps) = self.timestamps.get_or_insert_with(|| timestamps_for(device))
            && self.written < TIMESTAMPS
        {
            pass.write_timestamp(timestamps, self.written);
            self.written += 1;
        }
    }
}

fn timestamps_for(device: &Device) -> Option<wgpu::QuerySet> {
    let needed = wgpu::Features::TIMESTAMP_QUERY | wgpu::Features::TIMESTAMP_QUERY_INSIDE_PASSES;
    if !device.is_lavapipe() || !device.raw.features().contains(needed) {
        return None;
    }
    let (label, ty) = (Some("GL scene ends"), wgpu::QueryType::Timestamp);
    device.guard(|device| device.create_query_set(&wgpu::QuerySetDescriptor { label, ty, count: TIMESTAMPS })).ok()
}
