//! A context's objects, and the checks on a handle that comes from the caller.

use super::framebuffers::FramebufferObject;
use super::programs::ProgramObject;
use super::queries::QueryObject;
use super::renderbuffers::RenderbufferObject;
use super::shaders::ShaderObject;
use super::textures::TextureObject;
use super::vertex_arrays::VertexArrayObject;
use super::{Context, Profile, Result};
use crate::gpu::{BufferStore, unique_id};
use crate::state::{
    Budget, Buffer, Charge, Framebuffer, Handle, Lookup, Object, Program, Query, Renderbuffer, Shader, Table, Texture,
    TextureKind, VertexArray,
};

pub(super) struct Objects {
    pub buffers: Table<Buffer, BufferStore>,
    pub framebuffers: Table<Framebuffer, FramebufferObject>,
    pub renderbuffers: Table<Renderbuffer, RenderbufferObject>,
    pub textures: Table<Texture, TextureObject>,
    pub shaders: Table<Shader, ShaderObject>,
    pub programs: Table<Program, ProgramObject>,
    pub vertex_arrays: Table<VertexArray, VertexArrayObject>,
    pub queries: Table<Query, QueryObject>,
    /// What stands in while nothing is bound. WebGL has no default textures.
    pub default_vertex_array: VertexArray,
    pub default_textures: Option<[Texture; 2]>,
    pub active_query: Option<Query>,
}

impl Objects {
    pub fn new(profile: Profile) -> Self {
        let id = unique_id();
        let (mut textures, mut vertex_arrays) = (Table::new(id), Table::new(id));
        let default_texture = |kind| textures.insert(TextureObject::of_kind(kind));
        let default_textures =
            (profile == Profile::Gles2).then(|| [TextureKind::Flat, TextureKind::Cube].map(default_texture));
        Self {
            default_vertex_array: vertex_arrays.insert(VertexArrayObject::default()),
            default_textures,
            buffers: Table::new(id),
            framebuffers: Table::new(id),
            renderbuffers: Table::new(id),
            textures,
            shaders: Table::new(id),
            programs: Table::new(id),
            vertex_arrays,
            queries: Table::new(id),
            active_query: None,
        }
    }
}

/// Evaluates `$body` with the table and the typed handle of an [`Object`].
macro_rules! with_table {
    ($objects:expr, $object:expr, |$table:ident, $handle:ident| $body:expr) => {
        with_table!(@ $objects, $object, $table, $handle, $body, Buffer buffers Framebuffer framebuffers
            Renderbuffer renderbuffers Texture textures Shader shaders Program programs VertexArray vertex_arrays
            Query queries)
    };
    (@ $objects:expr, $object:expr, $table:ident, $handle:ident, $body:expr, $($kind:ident $field:ident)*) => {
        match ($object, $objects) {
            $((Object::$kind($handle), Objects { $field: $table, .. }) => $body,)*
        }
    };
}

impl Objects {
    pub fn lookup(&self, object: Object) -> Lookup {
        with_table!(self, object, |table, handle| table.lookup(handle))
    }

    /// The label of an object that exists.
    pub fn label_mut(&mut self, object: Object) -> Result<&mut String> {
        with_table!(self, object, |table, handle| table.check_exists(handle).map(|()| table.label_mut(handle)))
    }
}

impl<H: Handle, T> Table<H, T> {
    #[inline]
    fn check_own(&self, handle: H) -> Result<Lookup> {
        let lookup = self.lookup(handle);
        ensure!(
            lookup != Lookup::Foreign,
            INVALID_OPERATION,
            "the {} belongs to another context, or is from before this one was lost",
            H::NOUN
        );
        Ok(lookup)
    }

    /// For binding and attaching.
    #[inline]
    pub(super) fn check_live(&self, handle: H) -> Result<()> {
        ensure!(self.check_own(handle)? == Lookup::Live, INVALID_OPERATION, "the {} was deleted", H::NOUN);
        Ok(())
    }

    /// For shaders and programs, which can be used for as long as something holds them.
    #[inline]
    pub(super) fn check_exists(&self, handle: H) -> Result<()> {
        ensure!(self.check_own(handle)? != Lookup::Gone, INVALID_VALUE, "the {} was deleted", H::NOUN);
        Ok(())
    }

    pub(super) fn existing(&mut self, handle: H) -> Result<&mut T> {
        self.check_exists(handle)?;
        Ok(&mut self[handle])
    }

    /// Whether there is anything to delete: deleting twice is no error.
    pub(super) fn needs_deleting(&self, handle: H) -> Result<bool> {
        Ok(self.check_own(handle)? == Lookup::Live)
    }
}

impl Budget {
    /// Refuses to let `charge` become `bytes` if that would break the budget.
    pub(super) fn check(&self, charge: &Charge, bytes: u64) -> Result<()> {
        let total = self.total_with(charge, bytes);
        ensure!(
            total <= self.limit || bytes <= charge.bytes(),
            OUT_OF_MEMORY,
            "the context would hold {total} bytes, and its budget is {}. Delete objects, or raise Builder::memory_budget",
            self.limit
        );
        Ok(())
    }
}

impl Context {
    /// Makes an object; while the context is lost, a handle that refers to nothing.
    pub(super) fn create<H: Handle>(&mut self, name: &'static str, insert: impl FnOnce(&mut Self) -> Result<H>) -> H {
        self.call(name, |ctx| insert(ctx).map(Some)).unwrap_or_else(|| H::new(0, Default::default()))
    }

    /// Whether the object still exists, even if it waits to be deleted.
    pub(crate) fn is_alive(&self, object: Object) -> bool {
        matches!(self.objects.lookup(object), Lookup::Live | Lookup::Lingering)
    }
}
