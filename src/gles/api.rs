//! What an entry point works on: the context, and the state that only the C API has.

use std::ffi::CString;

use super::debug::DebugOutput;
use super::fault::{Fault, Outcome};
use super::hosting::{ContextFlags, Images, Observer};
use crate::object::MappedMemory;
use crate::{Context, Value};

/// A current context.
pub(super) struct Api {
    pub ctx: Context,
    pub client: Box<Client>,
}

/// The C API's own state. It rests inside the context while that is not current.
#[derive(Default)]
pub(super) struct Client {
    pub debug: DebugOutput,
    /// Every string that `glGetString` has returned: each must live as long as the context.
    pub strings: Vec<CString>,
    /// `None` unless EGL made the context.
    pub egl: Option<ContextFlags>,
    /// What `glMaxShaderCompilerThreadsKHR` was last given.
    pub compiler_threads: Option<u32>,
    pub images: Images,
    pub told_of_reset: bool,
    pub observer: Option<Box<dyn Observer>>,
    /// The memory that the program may be writing to, which the loss of the context must not free.
    pub mappings: Vec<MappedMemory>,
}

impl Api {
    pub fn attach(mut ctx: Context) -> Box<Self> {
        let stored = ctx.client.take().and_then(|client| client.downcast().ok());
        let mut client: Box<Client> = stored.unwrap_or_default();
        client.debug.route(true);
        Box::new(Self { ctx, client })
    }

    pub fn detach(self) -> Context {
        let Self { mut ctx, client } = self;
        ctx.client = Some(client);
        ctx
    }

    #[cold]
    pub fn refuse(&mut self, call: &'static str, fault: Fault) {
        let (code, reason) = *fault.0;
        if !self.ctx.is_known_lost() {
            self.ctx.refuse(call, code, reason);
        }
    }

    pub fn is_gles(&self) -> bool {
        !self.ctx.api().webgl
    }

    pub fn is_es3(&self) -> bool {
        self.ctx.api().is_es3()
    }

    /// For a function of OpenGL ES 3.0 that the context cannot tell from one of 2.0.
    pub fn require_es3(&self) -> Outcome {
        let reason = "the function is OpenGL ES 3.0's, but the context is of version 2; ask for version 3";
        self.is_es3().then_some(()).ok_or_else(|| Fault::operation(reason))
    }

    /// Whether there is a buffer at `PIXEL_PACK_BUFFER_BINDING` or `PIXEL_UNPACK_BUFFER_BINDING`.
    pub fn has_pixel_buffer(&mut self, binding: u32) -> bool {
        self.is_es3() && !self.ctx.get_parameter(binding).is_null()
    }

    /// Whether the context took the call without an error.
    pub fn accepts(&mut self, call: impl FnOnce(&mut Context)) -> bool {
        let refusals = self.ctx.refusal_count();
        call(&mut self.ctx);
        self.ctx.refusal_count() == refusals
    }

    /// The answer to a query, or `None` if it was refused: `Value::Null` alone is also "no object".
    pub fn ask(&mut self, query: impl FnOnce(&mut Context) -> Value) -> Option<Value> {
        let refusals = self.ctx.refusal_count();
        let value = query(&mut self.ctx);
        let unanswered = value.is_null() && (self.ctx.refusal_count() != refusals || self.ctx.is_known_lost());
        (!unanswered).then_some(value)
    }
}

/// Prepares a new context for its life under EGL.
pub(crate) fn host(
    context: Context,
    flags: ContextFlags,
    images: Images,
    observer: Option<Box<dyn Observer>>,
) -> Context {
    let mut api = Api::attach(context);
    let Api { ctx, client } = &mut *api;
    client.debug.set_enabled(ctx, flags.debug);
    client.egl = Some(flags);
    client.images = images;
    client.observer = observer;
    api.detach()
}
