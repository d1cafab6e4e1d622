//! What a context has to say: the one place where the error flags are set, their reasons, and warnings.

use crate::debug::{Warnings, Watch};
use crate::gl;
use crate::state::Api;

/// Why a call was refused, from [`Context::last_refusal`](crate::Context::last_refusal).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{call}: {}: {reason}", code_name(*code))]
pub struct Refusal {
    call: &'static str,
    code: u32,
    reason: String,
}

impl Refusal {
    /// The call, under its WebGL name.
    pub fn call(&self) -> &str {
        self.call
    }

    /// The error that [`Context::get_error`](crate::Context::get_error) gives for it.
    pub fn code(&self) -> u32 {
        self.code
    }

    /// What was wrong, and what would be right.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

fn code_name(code: u32) -> String {
    gl::describe(code).split(' ').next().unwrap_or_default().to_owned()
}

/// An error, or without a code a warning, on its way to `KHR_debug`.
pub(crate) struct Message<'a> {
    pub code: Option<u32>,
    pub text: &'a str,
}

pub(crate) type MessageSink = Box<dyn FnMut(Message<'_>) + Send>;

#[derive(Default)]
pub(super) struct Diagnostics {
    /// The error flags: the first refusal with each code, oldest first.
    pending: Vec<Refusal>,
    last: Option<Refusal>,
    refusals: u64,
    pub warnings: Warnings,
    pub watch: Option<Box<Watch>>,
    pub sink: Option<MessageSink>,
}

impl Diagnostics {
    pub fn refuse(&mut self, api: Api, call: &'static str, code: u32, reason: String) {
        let refusal = Refusal { call, code, reason };
        if self.pending.is_empty() || (api.webgl && self.pending.iter().all(|pending| pending.code != code)) {
            self.pending.push(refusal.clone());
        }
        log::warn!("{refusal}");
        if let Some(sink) = &mut self.sink {
            sink(Message { code: Some(code), text: &refusal.to_string() });
        }
        self.last = Some(refusal);
        self.refusals += 1;
    }

    #[cold]
    pub fn tell_warnings(&mut self) {
        for text in self.warnings.take_new() {
            log::warn!("{text}");
            if let Some(sink) = &mut self.sink {
                sink(Message { code: None, text: &text });
            }
        }
    }

    #[inline]
    pub fn take_error(&mut self) -> u32 {
        if self.pending.is_empty() { gl::NO_ERROR } else { self.pending.remove(0).code }
    }

    /// Clears all flags, and returns the oldest.
    pub fn take_pending(&mut self) -> Option<Refusal> {
        self.pending.drain(..).next()
    }

    pub fn last_refusal(&self) -> Option<&Refusal> {
        self.last.as_ref()
    }

    pub fn refusal_count(&self) -> u64 {
        self.refusals
    }

    /// Forgets the errors, and what lives on the device.
    pub fn reset(&mut self) {
        self.pending.clear();
        self.watch.iter_mut().for_each(|watch| watch.discard_counter());
    }

    pub fn note_loss(&mut self) {
        let reason = "the context is lost; restore_context starts it again".into();
        self.pending.push(Refusal { call: "getError", code: gl::CONTEXT_LOST_WEBGL, reason });
    }
}
