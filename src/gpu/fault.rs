//! Why the GPU side could not do what it was asked.

pub(crate) type Result<T> = std::result::Result<T, Fault>;

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("{0}")]
    OutOfMemory(String),
    /// A draw needs a copy of this many bytes. Dropping the copies that are only kept for speed may make room.
    #[error(
        "the draw needs a copy of {0} bytes, for which the budget has no room. Delete objects, or raise \
         Builder::memory_budget"
    )]
    OverBudget(u64),
    /// wgpu, its shader back end or the driver refused what the library gave it.
    #[error("internal error, which is stencil-gl's fault and not the program's; please report it: {0}")]
    Internal(String),
    /// wgpu refused work that uses a texture or a window of the application's.
    #[error("wgpu refused work on a texture or a window of the application's: {0}")]
    Application(String),
    #[error("the device is lost")]
    Lost,
}

impl Fault {
    /// For work on an object of the application's, which is then the likelier cause.
    pub fn on_foreign_object(self) -> Self {
        match self {
            Self::Internal(reason) => Self::Application(reason),
            other => other,
        }
    }
}
