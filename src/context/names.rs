//! Objects of any kind, and the integer names by which the C entry points know them.

use super::scope::{Context, Scope};
use crate::object::{Namespace, OwnObjects, ShareGroup, Space, UniformLocation};
use crate::state::{Object, Program};

/// Evaluates `$body` with the table and the typed handle of an [`Object`]. The tables are as mutable as the owners.
macro_rules! with_table {
    ($owners:expr, $object:expr, |$table:ident, $handle:ident| $body:expr) => {{
        use $crate::object::{OwnObjects, ShareGroup};
        match ($object, $owners) {
            (Object::Buffer($handle), (ShareGroup { buffers: $table, .. }, _)) => $body,
            (Object::Renderbuffer($handle), (ShareGroup { renderbuffers: $table, .. }, _)) => $body,
            (Object::Texture($handle), (ShareGroup { textures: $table, .. }, _)) => $body,
            (Object::Shader($handle), (ShareGroup { shaders: $table, .. }, _)) => $body,
            (Object::Program($handle), (ShareGroup { programs: $table, .. }, _)) => $body,
            (Object::Sampler($handle), (ShareGroup { samplers: $table, .. }, _)) => $body,
            (Object::Fence($handle), (ShareGroup { fences: $table, .. }, _)) => $body,
            (Object::TransformFeedback($handle), (_, OwnObjects { transform_feedbacks: $table, .. })) => $body,
            (Object::Framebuffer($handle), (_, OwnObjects { framebuffers: $table, .. })) => $body,
            (Object::VertexArray($handle), (_, OwnObjects { vertex_arrays: $table, .. })) => $body,
            (Object::Query($handle), (_, OwnObjects { queries: $table, .. })) => $body,
        }
    }};
}

pub(super) use with_table;

/// Whether the object still exists, even if it waits to be deleted.
#[inline]
fn is_alive(shared: &ShareGroup, own: &OwnObjects, object: Object) -> bool {
    with_table!((shared, own), object, |table, handle| table.exists(handle))
}

impl Scope<'_> {
    fn names(&mut self, space: Space) -> &mut Namespace {
        self.shared.names.iter_mut().chain(&mut self.own.names).nth(space as usize).expect("every space has its names")
    }

    fn give_name(&mut self, name: u32, object: Object) {
        let space = Space::of(object);
        if self.names(space).is_crowded() {
            let mut names = std::mem::take(self.names(space));
            names.sweep(|object| is_alive(self.shared, self.own, object));
            *self.names(space) = names;
        }
        self.names(space).insert(name, object);
    }
}

impl Context {
    /// The live object that `name` stands for in `space`.
    #[inline]
    pub(crate) fn object_named(&self, space: Space, name: u32) -> Option<Object> {
        let own = &self.local.own;
        self.local.group.peek(|shared| {
            let names = shared.objects.names.iter().chain(&own.names).nth(space as usize)?;
            names.get(name).filter(|&object| is_alive(&shared.objects, own, object))
        })
    }

    /// The name of `object`, which gets one if it has none; 0 if it is dead.
    pub(crate) fn name_of(&mut self, object: Object) -> u32 {
        self.scope(|ctx| {
            if !is_alive(ctx.shared, ctx.own, object) {
                return 0;
            }
            let names = ctx.names(Space::of(object));
            if let Some(name) = names.name_of(object) {
                return name;
            }
            let name = names.unused_name();
            ctx.give_name(name, object);
            name
        })
    }

    pub(crate) fn give_name(&mut self, name: u32, object: Object) {
        self.scope(|ctx| ctx.give_name(name, object));
    }

    pub(crate) fn release_name(&mut self, space: Space, name: u32) {
        self.scope(|ctx| ctx.names(space).release(name));
    }

    /// The location of that number in a program, by default the one in use.
    #[inline(always)]
    pub(crate) fn uniform_at(&self, program: Option<Program>, number: i32) -> Option<UniformLocation> {
        let program = program.or(self.local.state.program())?;
        self.local
            .group
            .peek(|shared| shared.objects.programs.existing(program).ok()?.executable()?.location_numbered(number))
    }
}
