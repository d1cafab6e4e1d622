//! `KHR_debug`'s state: which messages are wanted, the groups, the log and the callback.

use std::collections::VecDeque;
use std::ffi::{CString, c_char, c_void};
use std::sync::mpsc::{Receiver, sync_channel};

use super::fault::{Fault, Outcome};
use super::khr;
use crate::{Context, Value};

/// These two lengths include the terminator.
pub(super) const MAX_MESSAGE_LENGTH: usize = 4096;
pub(super) const MAX_LABEL_LENGTH: usize = 256;
const MAX_LOGGED_MESSAGES: usize = 128;
/// This includes the default group.
const MAX_GROUP_DEPTH: usize = 64;

/// `GLDEBUGPROC`: source, type, id, severity, length, message and the program's own pointer.
pub(super) type Callback = unsafe extern "system" fn(u32, u32, u32, u32, i32, *const c_char, *const c_void);

#[derive(Clone)]
pub(super) struct Message {
    pub source: u32,
    pub ty: u32,
    pub id: u32,
    pub severity: u32,
    pub text: CString,
}

impl Message {
    pub fn new(source: u32, ty: u32, id: u32, severity: u32, text: &str) -> Self {
        let bytes = text.bytes().filter(|&byte| byte != 0);
        let bytes: Vec<u8> = bytes.take(MAX_MESSAGE_LENGTH - 1).collect();
        let text = CString::new(bytes).unwrap_or_default();
        Self { source, ty, id, severity, text }
    }

    /// A refused call, whose id is its error code, or a warning about a legal one.
    fn from_context(code: Option<u32>, text: &str) -> Self {
        let (ty, severity) = match code {
            Some(_) => (khr::DEBUG_TYPE_ERROR, khr::DEBUG_SEVERITY_HIGH),
            None => (khr::DEBUG_TYPE_OTHER, khr::DEBUG_SEVERITY_MEDIUM),
        };
        Self::new(khr::DEBUG_SOURCE_API, ty, code.unwrap_or(0), severity, text)
    }
}

/// What one `glDebugMessageControl` said. `None` matches anything.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    pub source: Option<u32>,
    pub ty: Option<u32>,
    pub id: Option<u32>,
    pub severity: Option<u32>,
    pub enabled: bool,
}

impl Rule {
    fn pattern(&self) -> [Option<u32>; 4] {
        [self.source, self.ty, self.id, self.severity]
    }

    fn covers(&self, pattern: [Option<u32>; 4]) -> bool {
        let mut pairs = self.pattern().into_iter().zip(pattern);
        pairs.all(|(own, other)| own.is_none() || own == other)
    }
}

struct Group {
    opening: Message,
    outer_rules: Vec<Rule>,
}

#[derive(Default)]
pub(super) struct DebugOutput {
    /// What the context has said. It exists exactly while `DEBUG_OUTPUT` is enabled.
    inbox: Option<Receiver<Message>>,
    /// Only state to be queried: messages always arrive before the call returns.
    pub synchronous: bool,
    pub callback: Option<Callback>,
    /// The address of the callback's own pointer, exposed, since a context is `Send`.
    pub user_address: usize,
    rules: Vec<Rule>,
    groups: Vec<Group>,
    /// Wanted messages of the running call, and then those that wait for the callback.
    fresh: Vec<Message>,
    outbox: VecDeque<Message>,
    pub log: VecDeque<Message>,
}

impl DebugOutput {
    #[inline]
    pub fn is_enabled(&self) -> bool {
        self.inbox.is_some()
    }

    pub fn set_enabled(&mut self, ctx: &mut Context, enabled: bool) {
        if !enabled {
            ctx.set_message_sink(None);
            self.inbox = None;
            self.log_outbox();
        } else if self.inbox.is_none() {
            let (sender, receiver) = sync_channel(MAX_LOGGED_MESSAGES);
            ctx.set_message_sink(Some(Box::new(move |message| {
                // A full inbox drops the message, as a full log does.
                sender.try_send(Message::from_context(message.code, message.text)).ok();
            })));
            self.inbox = Some(receiver);
        }
    }

    pub fn control(&mut self, rule: Rule) {
        self.rules.retain(|older| !rule.covers(older.pattern()));
        self.rules.push(rule);
    }

    pub fn insert(&mut self, message: Message) {
        let pattern = [message.source, message.ty, message.id, message.severity].map(Some);
        let rule = self.rules.iter().rfind(|rule| rule.covers(pattern));
        let by_default = message.severity != khr::DEBUG_SEVERITY_LOW;
        if self.is_enabled() && rule.map_or(by_default, |rule| rule.enabled) {
            self.fresh.push(message);
        }
    }

    /// Passes on the info log of the shader or program `name`, which is the message's id.
    pub fn compiler_failed(&mut self, name: u32, log: Option<String>) {
        let (source, log) = (khr::DEBUG_SOURCE_SHADER_COMPILER, log.unwrap_or_default());
        self.insert(Message::new(source, khr::DEBUG_TYPE_ERROR, name, khr::DEBUG_SEVERITY_HIGH, &log));
    }

    pub fn push_group(&mut self, source: u32, id: u32, text: &str) -> Outcome {
        if self.groups.len() + 1 == MAX_GROUP_DEPTH {
            let reason = format!("debug groups nest at most {MAX_GROUP_DEPTH} deep");
            return Err(Fault::new(khr::STACK_OVERFLOW, reason));
        }
        let (ty, severity) = (khr::DEBUG_TYPE_PUSH_GROUP, khr::DEBUG_SEVERITY_NOTIFICATION);
        let opening = Message::new(source, ty, id, severity, text);
        self.insert(opening.clone());
        let outer_rules = self.rules.clone();
        self.groups.push(Group { opening, outer_rules });
        Ok(())
    }

    pub fn pop_group(&mut self) -> Outcome {
        let group = self.groups.pop();
        let group = group.ok_or_else(|| Fault::new(khr::STACK_UNDERFLOW, "no debug group is open"))?;
        self.rules = group.outer_rules;
        self.insert(Message { ty: khr::DEBUG_TYPE_POP_GROUP, ..group.opening });
        Ok(())
    }

    /// Sends the new messages on: to the callback if there is one and it may be called, else to
    /// the log.
    pub fn route(&mut self, may_call_back: bool) {
        while let Some(message) = self.inbox.as_ref().and_then(|inbox| inbox.try_recv().ok()) {
            self.insert(message);
        }
        let queue = match self.callback {
            Some(_) if may_call_back => &mut self.outbox,
            _ => &mut self.log,
        };
        queue.extend(self.fresh.drain(..));
        queue.truncate(MAX_LOGGED_MESSAGES);
    }

    /// The callback is looked up anew for each message, since it may have removed itself.
    pub fn next_delivery(&mut self) -> Option<Delivery> {
        let Some(callback) = self.callback else {
            self.log_outbox();
            return None;
        };
        let message = self.outbox.pop_front()?;
        Some(Delivery { callback, user_address: self.user_address, message })
    }

    fn log_outbox(&mut self) {
        self.log.append(&mut self.outbox);
        self.log.truncate(MAX_LOGGED_MESSAGES);
    }

    /// The state called `pname`, if it is `KHR_debug`'s.
    pub fn parameter(&self, pname: u32) -> Option<Value> {
        let number = match pname {
            khr::DEBUG_OUTPUT => self.is_enabled().into(),
            khr::DEBUG_OUTPUT_SYNCHRONOUS => self.synchronous.into(),
            khr::DEBUG_LOGGED_MESSAGES => self.log.len(),
            khr::DEBUG_NEXT_LOGGED_MESSAGE_LENGTH => self.log.front().map_or(0, |next| next.text.count_bytes() + 1),
            khr::DEBUG_GROUP_STACK_DEPTH => self.groups.len() + 1,
            khr::MAX_DEBUG_GROUP_STACK_DEPTH => MAX_GROUP_DEPTH,
            khr::MAX_DEBUG_LOGGED_MESSAGES => MAX_LOGGED_MESSAGES,
            khr::MAX_DEBUG_MESSAGE_LENGTH => MAX_MESSAGE_LENGTH,
            khr::MAX_LABEL_LENGTH => MAX_LABEL_LENGTH,
            _ => return None,
        };
        Some(Value::Int(number as i32))
    }
}

/// A message on its way to the callback. It borrows nothing from the context.
pub(super) struct Delivery {
    callback: Callback,
    user_address: usize,
    message: Message,
}

impl Delivery {
    /// # Safety
    /// The callback is still registered, which is for how long the program vouches for it.
    pub unsafe fn run(self) {
        let Message { source, ty, id, severity, text } = self.message;
        let user = std::ptr::with_exposed_provenance(self.user_address);
        let length = text.count_bytes() as i32;
        // SAFETY: the program gave this function and this pointer to be called like this, and the
        // text is terminated and outlives the call.
        unsafe { (self.callback)(source, ty, id, severity, length, text.as_ptr(), user) };
    }
}
