//! GL's integer names, and the handles that they stand for.
//!
//! A name counts only while its object is alive, so deleting through the Rust API, a deferred
//! deletion and a lost context all free names without having to tell this module.

use rustc_hash::FxHashMap;

use super::api::{Api, Fault, Outcome};
use crate::{Buffer, Context, Framebuffer, Object, Program, Query, Renderbuffer, Shader, Texture, VertexArray};

/// Names below this index a vector. A program may bind any other, and those are hashed.
const DENSE_NAMES: u32 = 1 << 16;
/// How many spare names a namespace cycles through, so that a stale name is not at once valid again.
const SPARE_NAMES: usize = 256;

/// The handle types that have a GL name. It cannot be implemented outside this library.
#[expect(private_bounds, reason = "the private supertrait seals the trait")]
pub trait Handle: Copy + Into<Object> + Kind {}

pub(super) trait Kind: Sized {
    const NOUN: &'static str;
    const SPACE: Space;
    fn from_object(object: Object) -> Option<Self>;
}

#[derive(Clone, Copy)]
pub(super) enum Space {
    Buffers,
    Framebuffers,
    Renderbuffers,
    Textures,
    ShadersAndPrograms,
    VertexArrays,
    Queries,
}

macro_rules! kinds {
    ($($kind:ident, $noun:literal, $space:ident;)*) => {
        $(impl Handle for $kind {}
        impl Kind for $kind {
            const NOUN: &'static str = $noun;
            const SPACE: Space = Space::$space;
            #[inline]
            fn from_object(object: Object) -> Option<Self> {
                match object {
                    Object::$kind(handle) => Some(handle),
                    _ => None,
                }
            }
        })*

        fn space_of(object: Object) -> Space {
            match object {
                $(Object::$kind(_) => Space::$space,)*
            }
        }
    };
}

kinds! {
    Buffer, "buffer", Buffers;
    Framebuffer, "framebuffer", Framebuffers;
    Renderbuffer, "renderbuffer", Renderbuffers;
    Texture, "texture", Textures;
    Shader, "shader", ShadersAndPrograms;
    Program, "program", ShadersAndPrograms;
    VertexArray, "vertex array", VertexArrays;
    Query, "query", Queries;
}

#[derive(Default)]
pub(super) struct Names([Namespace; Space::Queries as usize + 1]);

#[derive(Default)]
struct Namespace {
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
    fn get(&self, name: u32) -> Option<Object> {
        if name < DENSE_NAMES { *self.dense.get(name as usize)? } else { self.sparse.get(&name).copied() }
    }

    fn insert(&mut self, ctx: &Context, name: u32, object: Object) {
        if self.by_object.len() >= self.sweep_at {
            self.sweep(ctx);
        }
        self.by_object.insert(object, name);
        if name < DENSE_NAMES {
            let index = name as usize;
            self.dense.resize(self.dense.len().max(index + 1), None);
            self.dense[index] = Some(object);
        } else {
            self.sparse.insert(name, object);
        }
    }

    fn release(&mut self, name: u32) {
        if let Some(entry) = self.dense.get_mut(name as usize) {
            *entry = None;
        } else {
            self.sparse.remove(&name);
        }
    }

    fn sweep(&mut self, ctx: &Context) {
        self.by_object.retain(|&object, _| ctx.is_alive(object));
        self.sparse.retain(|_, &mut object| ctx.is_alive(object));
        for entry in &mut self.dense {
            entry.take_if(|&mut object| !ctx.is_alive(object));
        }
        self.sweep_at = 2 * self.by_object.len() + SPARE_NAMES / 4;
    }

    /// Cycles through a range of which at least half is free, so the search is short on average.
    fn unused_name(&mut self) -> u32 {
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

impl Api {
    /// The live object that `name` stands for in `space`.
    #[inline]
    fn object(&self, space: Space, name: u32) -> Option<Object> {
        let object = self.client.names.0[space as usize].get(name)?;
        self.ctx.is_alive(object).then_some(object)
    }

    #[inline]
    pub fn find<H: Handle>(&self, name: u32) -> Option<H> {
        H::from_object(self.object(H::SPACE, name)?)
    }

    /// The name of `object`, which gets one if it has none; 0 if it is dead.
    pub fn name_of(&mut self, object: Object) -> u32 {
        if !self.ctx.is_alive(object) {
            return 0;
        }
        let space = &mut self.client.names.0[space_of(object) as usize];
        if let Some(&name) = space.by_object.get(&object) {
            return name;
        }
        let name = space.unused_name();
        space.insert(&self.ctx, name, object);
        name
    }

    /// Frees `name` at once, as deleting any object but a shader or a program does.
    pub fn release<H: Handle>(&mut self, name: u32) -> Option<H> {
        let handle = self.find(name)?;
        self.client.names.0[H::SPACE as usize].release(name);
        Some(handle)
    }

    /// The object that a name must stand for.
    #[inline]
    pub fn existing<H: Handle>(&self, name: u32) -> Outcome<H> {
        self.find(name).ok_or_else(|| Fault::operation(no_such::<H>(name)))
    }

    /// The same, where 0 means none.
    #[inline]
    pub fn optional<H: Handle>(&self, name: u32) -> Outcome<Option<H>> {
        (name != 0).then(|| self.existing(name)).transpose()
    }

    /// The object to bind for `name`. OpenGL ES makes one for a name that is not in use.
    #[inline]
    pub fn bindable<H: Handle>(&mut self, name: u32, create: fn(&mut Context) -> H) -> Outcome<Option<H>> {
        match self.find(name) {
            None if name != 0 && self.is_gles() => {
                let handle = create(&mut self.ctx);
                self.client.names.0[H::SPACE as usize].insert(&self.ctx, name, handle.into());
                Ok(Some(handle))
            }
            None => self.optional(name),
            found => Ok(found),
        }
    }

    #[inline]
    pub fn shader(&self, name: u32) -> Outcome<Shader> {
        self.shader_or_program(name)
    }

    #[inline]
    pub fn program(&self, name: u32) -> Outcome<Program> {
        self.shader_or_program(name)
    }

    /// The two share their names, and GL tells a name of the wrong kind from an unknown one.
    #[inline]
    fn shader_or_program<H: Handle>(&self, name: u32) -> Outcome<H> {
        let object = self.object(H::SPACE, name);
        let object = object.ok_or_else(|| Fault::value(no_such::<H>(name)))?;
        H::from_object(object).ok_or_else(|| {
            let hint = "shaders and programs share their names, and this is of the other kind";
            Fault::operation(format!("{name} is not a {}: {hint}", H::NOUN))
        })
    }
}

#[cold]
pub(super) fn no_such<H: Handle>(name: u32) -> String {
    let noun = H::NOUN;
    format!("no {noun} has the name {name}: it was never made, or has been deleted")
}
