//! What a browser or EGL would do, and what only this library can.

mod builder;
mod debugging;
mod drawing_buffer;
mod interop;
mod labels;
mod loss;
mod pending_read;
mod shortcuts;
mod surfaces;
mod window;

pub use builder::Builder;
pub use interop::InteropError;
pub use pending_read::PendingRead;
pub use shortcuts::ProgramError;
pub(crate) use surfaces::Host;
