//! The integer names by which OpenGL ES knows objects. Those of shared objects are shared too.
//!
//! A name counts only while its object is alive, so no way of deleting has to tell this module.

use rustc_hash::FxHashMap;

use crate::state::Object;

/// Names below this index a vector. A program may bind any other, and those are hashed.
const DENSE_NAMES: u32 = 1 << 16;
/// How many spare names a namespace cycles through, so that a stale name is not at once valid again.
const SPARE_NAMES: usize = 256;

/// The kinds of object that draw their names from one set.
#[derive(Clone, Copy)]
pub(crate) enum Space {
    Buffers,
    Renderbuffers,
    Textures,
    ShadersAndPrograms,
    Samplers,
    Fences,
    Framebuffers,
    VertexArrays,
    Queries,
    TransformFeedbacks,
}

impl Space {
    /// The first so many are a share group's, and the rest a context's own.
    pub const SHARED: usize = 6;
    pub const OWN: usize = 4;

    pub fn of(object: Object) -> Self {
        match object {
            Object::Buffer(_) => Self::Buffers,
            Object::Renderbuffer(_) => Self::Renderbuffers,
            Object::Texture(_) => Self::Textures,
            Object::Shader(_) | Object::Program(_) => Self::ShadersAndPrograms,
            Object::Framebuffer(_) => Self::Framebuffers,
            Object::VertexArray(_) => Self::VertexArrays,
            Object::Query(_) => Self::Queries,
            Object::Sampler(_) => Self::Samplers,
            Object::Fence(_) => Self::Fences,
            Object::TransformFeedback(_) => Self::TransformFeedbacks,
        }
    }
}

#[derive(Default)]
pub(crate) struct Namespace {
    dense: Vec<Option<Object>>,
    sparse: FxHashMap<u32, Object>,
    /// Also holds deleted objects that are still attached somewhere: a query gives their old name.
    by_object: FxHashMap<Object, u32>,
    last_given: u32,
    /// The size of `by_object` at which the dead are next swept out.
    sweep_at: usize,
}

impl Namespace {
    #[inline]
    pub fn get(&self, name: u32) -> Option<Object> {
        if name < DENSE_NAMES { *self.dense.get(name as usize)? } else { self.sparse.get(&name).copied() }
    }

    pub fn name_of(&self, object: Object) -> Option<u32> {
        self.by_object.get(&object).copied()
    }

    /// Whether it is time for [`sweep`](Self::sweep).
    pub fn is_crowded(&self) -> bool {
        self.by_object.len() >= self.sweep_at
    }

    pub fn insert(&mut self, name: u32, object: Object) {
        self.by_object.insert(object, name);
        if name < DENSE_NAMES {
            let index = name as usize;
            self.dense.resize(self.dense.len().max(index + 1), None);
            self.dense[index] = Some(object);
        } else {
            self.sparse.insert(name, object);
        }
    }

    pub fn release(&mut self, name: u32) {
        if let Some(entry) = self.dense.get_mut(name as usize) {
            *entry = None;
        } else {
            self.sparse.remove(&name);
        }
    }

    pub fn sweep(&mut self, is_alive: impl Fn(Object) -> bool) {
        self.by_object.retain(|&object, _| is_alive(object));
        self.sparse.retain(|_, &mut object| is_alive(object));
        for entry in &mut self.dense {
            entry.take_if(|&mut object| !is_alive(object));
        }
        self.sweep_at = 2 * self.by_object.len() + SPARE_NAMES / 4;
    }

    /// Cycles through a range of which at least half is free, so the search is short on average.
    pub fn unused_name(&mut self) -> u32 {
        loop {
            if self.last_given as usize >= 2 * self.by_object.len() + SPARE_NAMES {
                self.last_given = 0;
            }
            self.last_given += 1;
            if self.get(self.last_given).is_none() {
                return self.last_given;
            }
        }
    }
}
