//! Everything that talks to wgpu. Its input is valid already: nothing here raises a GL error.
//!
//! Work is recorded into a *batch* and reaches the queue when the caller flushes, reads something back, or the batch
//! has grown heavy. Images are stored with GL's row 0 as their row 0.
//!
//! | from the bottom up | what |
//! | --- | --- |
//! | `quirks`, `capabilities`, `device`, `threads` | a device, what is known of it, and who is inside it |
//! | `memory/` | textures, staging and the ring |
//! | `pass/` | the command list, its encoder and the worker |
//! | `resource/`, `pipeline/`, `bindings`, `copies`, `offsets` | buffers, and what is cached; `backend` holds them together |
//! | `draw/` | draws, clears, blits and reads |
//! | `fence`, `images`, `timer`, `window` | what is built of those |

mod adapter;
mod backend;
mod bindings;
mod cache;
mod capabilities;
mod copies;
mod device;
mod draw;
mod fault;
mod fence;
mod fresh;
mod images;
mod memory;
mod offsets;
mod pass;
mod pipeline;
mod quirks;
mod resource;
mod threads;
mod timer;
mod window;

pub(crate) use adapter::request_adapter;
pub use adapter::{preferred_features, preferred_limits};
pub(crate) use backend::{Gpu, Settings};
pub(crate) use bindings::{Sampled, TextureSet};
pub(crate) use capabilities::Capabilities;
pub(crate) use device::Device;
#[cfg(test)]
pub(crate) use device::test_device;
pub(crate) use draw::{
    Blitted, Buffers, Clear, ClearColor, ClientMemory, ColorClear, Draw, Elements, FramebufferBlit, ImageRead,
    IndexData, Lowered, MAX_POINT_SIZE, NoClientMemory, Plane, VertexInput, blit, start_likely_pipeline,
};
pub(crate) use fault::Fault;
pub(crate) use fence::Fence;
pub(crate) use images::{Fill, ImageId, ImageInfo, Images, SharedImage, copy_rows};
pub(crate) use memory::{Storage, StorageSpec, Subresource};
pub use pass::Stats;
pub(crate) use pass::{ColorAttachment, DepthStencilAttachment, Occlusion, Resolve, StandIns, Target};
pub(crate) use pipeline::GpuProgram;
pub(crate) use resource::{BufferStore, CopySource, IndexRange, scan_indices};
#[cfg(unix)]
pub(crate) use threads::let_threads_finish;
pub(crate) use timer::Timer;
pub(crate) use window::{SurfaceSource, Window};
