//! Keeps lavapipe's scenes small; see [`Quirks::scenes_grow_with_state_changes`](crate::gpu::quirks::Quirks).
//!
//! A timestamp ends a scene without ending the pass.

use super::command::Command;
use crate::gpu::device::Device;

const CHANGES_PER_SCENE: u32 = 16;
/// As many as the draws of the heaviest batch can use. A pass may write each only once.
const TIMESTAMPS: u32 = 1024;

/// The timestamps with which scenes are ended, if the device needs and has any.
pub(super) fn scene_ends(device: &Device) -> Option<wgpu::QuerySet> {
    let needed = wgpu::Features::TIMESTAMP_QUERY | wgpu::Features::TIMESTAMP_QUERY_INSIDE_PASSES;
    if !device.quirks.scenes_grow_with_state_changes || !device.caps.features.contains(needed) {
        return None;
    }
    let descriptor =
        wgpu::QuerySetDescriptor { label: Some("GL scene ends"), ty: wgpu::QueryType::Timestamp, count: TIMESTAMPS };
    device.guard(|device| device.create_query_set(&descriptor)).ok()
}

/// Follows the commands of one pass.
#[derive(Default)]
pub(super) struct Pacer {
    shading_changed: bool,
    changes: u32,
}

impl Pacer {
    /// The timestamp to write after `command`, if it ends a scene.
    #[inline]
    pub fn after(&mut self, command: &Command) -> Option<u32> {
        match command {
            Command::Pipeline(_)
            | Command::Uniforms { .. }
            | Command::Textures(_)
            | Command::Blocks { .. }
            | Command::Immediates { .. }
            | Command::StencilReference(_) => self.shading_changed = true,
            Command::Draw(_) if self.shading_changed => {
                self.shading_changed = false;
                self.changes += 1;
                let scenes = self.changes / CHANGES_PER_SCENE;
                return (self.changes.is_multiple_of(CHANGES_PER_SCENE) && scenes <= TIMESTAMPS).then(|| scenes - 1);
            }
            _ => {}
        }
        None
    }
}
