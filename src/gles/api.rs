//! What an entry point works on: the context, and the state that only the C API has.

use std::ffi::CString;

use super::debug::DebugOutput;
use super::names::Names;
use crate::{Context, Profile, Value, gl};

/// A current context.
pub(super) struct Api {
    pub ctx: Context,
    pub client: Box<Client>,
}

/// The C API's own state. It rests inside the context while that is not current.
#[derive(Default)]
pub(super) struct Client {
    pub names: Names,
    pub debug: DebugOutput,
    /// Every string that `glGetString` has returned: each must live as long as the context.
    pub strings: Vec<CString>,
}

/// A GL error that this layer finds before the context sees the call.
pub(super) struct Fault(Box<(u32, String)>);

pub(super) type Outcome<T = ()> = Result<T, Fault>;

impl Fault {
    #[cold]
    pub fn new(code: u32, reason: impl Into<String>) -> Self {
        Self(Box::new((code, reason.into())))
    }

    pub fn value(reason: impl Into<String>) -> Self {
        Self::new(gl::INVALID_VALUE, reason)
    }

    pub fn operation(reason: impl Into<String>) -> Self {
        Self::new(gl::INVALID_OPERATION, reason)
    }

    pub fn enumerant(argument: &str, given: u32, allowed: &str) -> Self {
        let reason = format!("{argument} is {given:#06X}, but must be {allowed}");
        Self::new(gl::INVALID_ENUM, reason)
    }
}

/// A count or size from the caller, which must not be negative.
#[inline]
pub(super) fn count(argument: &str, given: impl Into<i64>) -> Outcome<usize> {
    let given = given.into();
    usize::try_from(given).map_err(|_| Fault::value(format!("{argument} is {given}, but must not be negative")))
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
        if !self.ctx.is_context_lost() {
            self.ctx.refuse(call, code, reason);
        }
    }

    pub fn is_gles(&self) -> bool {
        self.ctx.profile() == Profile::Gles2
    }

    /// The answer to a query, or `None` if it was refused: `Value::Null` alone is also "no object".
    pub fn ask(&mut self, query: impl FnOnce(&mut Context) -> Value) -> Option<Value> {
        let refusals = self.ctx.refusal_count();
        let value = query(&mut self.ctx);
        let unanswered = value.is_null() && (self.ctx.refusal_count() != refusals || self.ctx.is_context_lost());
        (!unanswered).then_some(value)
    }
}
