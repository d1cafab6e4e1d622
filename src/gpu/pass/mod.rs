//! The command list and its encoder.
//!
//! GL's work goes into a compact list, and becomes wgpu commands only when the batch is submitted, which a worker does
//! for all but small ones. A pass joins the list when it ends.
//! So a transfer that is recorded while a pass is open runs *ahead* of that pass, and a pass's
//! load operations and read-only aspects are chosen when all its draws are known.

mod buffer_copies;
mod command;
mod delivery;
mod encoder;
mod occlusion;
mod open;
mod pacing;
mod recorder;
mod target;
mod transfer;
mod worker;

pub(super) use command::{Attachments, BufferSlice, DrawRange, LatePipeline, Loads};
pub(crate) use occlusion::Occlusion;
pub(super) use open::{Access, BlockBinding, DYNAMIC_BLOCKS};
pub(super) use recorder::Reach;
pub(crate) use recorder::Recorder;
pub use recorder::Stats;
pub(crate) use target::{ColorAttachment, DepthStencilAttachment, Resolve, StandIns, Target};
