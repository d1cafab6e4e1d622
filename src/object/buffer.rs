//! Buffer objects.

use super::mapped_memory::{MappedMemory, Recycler};
use super::mapping::{MapAccess, Mapping};
use super::table::Table;
use crate::gpu::{BufferStore, Buffers, CopySource, Gpu, IndexRange, Subresource};
use crate::state::{Api, Buffer, BufferTarget, BufferUsage, Charge, Error, GlEnum, IndexType, Rect, Result};

pub(crate) struct BufferObject {
    store: BufferStore,
    usage: BufferUsage,
    first_target: Option<BufferTarget>,
    mapping: Option<Box<Mapping>>,
    recycler: Recycler,
    /// How many bindings of active transform feedback objects have it.
    pub(super) capturing: u32,
    charge: Charge,
}

impl BufferObject {
    pub fn new() -> Self {
        Self {
            store: BufferStore::default(),
            usage: BufferUsage::Static,
            first_target: None,
            mapping: None,
            recycler: Recycler::default(),
            capturing: 0,
            charge: Charge::default(),
        }
    }

    #[inline]
    pub fn len(&self) -> u64 {
        self.store.len() as u64
    }

    pub fn usage(&self) -> BufferUsage {
        self.usage
    }

    #[inline]
    pub fn bind_as(&mut self, target: BufferTarget, api: Api) -> Result<()> {
        let first = *self.first_target.get_or_insert(target);
        let copies = matches!(target, BufferTarget::CopyRead | BufferTarget::CopyWrite);
        ensure!(
            self.holds_indices() == (target == BufferTarget::ElementArray) || copies || !api.webgl,
            INVALID_OPERATION,
            "the buffer was bound to {}, and WebGL lets a buffer hold indices or other data but not both",
            first.name()
        );
        Ok(())
    }

    #[inline]
    pub fn holds_indices(&self) -> bool {
        self.first_target == Some(BufferTarget::ElementArray)
    }

    /// Whether draws are likely to need its bytes in ordinary memory.
    pub fn is_read_by_cpu(&self) -> bool {
        self.holds_indices() || self.store.has_mirror()
    }

    /// Makes the buffer `size` bytes long: `data`, then zeros.
    pub fn define(&mut self, gpu: &mut Gpu, size: u64, data: &[u8], usage: BufferUsage) -> Result<()> {
        gpu.make_room()?;
        let len = gpu.device().check_buffer_size(size)?;
        gpu.recorder.budget.charge(&mut self.charge, self.store.capacity_for(len) as u64)?;
        if size != self.len() {
            self.recycler = Recycler::default();
        }
        self.usage = usage;
        self.mapping = None;
        Ok(self.store.replace(&mut gpu.recorder, len, data)?)
    }

    #[inline]
    pub fn write(&mut self, gpu: &mut Gpu, offset: u64, data: &[u8]) -> Result<()> {
        self.check_holds(offset, data.len() as u64)?;
        gpu.make_room()?;
        Ok(self.store.write(&mut gpu.recorder, offset as usize, data)?)
    }

    pub fn read(&mut self, gpu: &mut Gpu, offset: u64, out: &mut [u8]) -> Result<()> {
        self.check_holds(offset, out.len() as u64)?;
        gpu.make_room()?;
        Ok(self.store.copy_to(&mut gpu.recorder, offset as usize, out)?)
    }

    /// Checks that the buffer has these bytes, and is not mapped.
    #[inline]
    pub fn check_holds(&self, offset: u64, len: u64) -> Result<()> {
        self.check_unmapped()?;
        let size = self.len();
        ensure!(offset + len <= size, INVALID_VALUE, "{len} bytes at offset {offset} do not fit in a buffer of {size}");
        Ok(())
    }

    /// `len` is not 0, and [`check_holds`](Self::check_holds) has passed.
    pub fn copy_source(&mut self, gpu: &mut Gpu, offset: u64, len: u64, for_cpu: bool) -> Result<CopySource> {
        gpu.make_room()?;
        Ok(self.store.copy_source(&mut gpu.recorder, offset as usize..(offset + len) as usize, for_cpu)?)
    }

    /// These bytes, if they have not reached the GPU yet.
    pub fn pending(&self, offset: u64, len: u64) -> Option<&[u8]> {
        self.store.pending(&(offset as usize..(offset + len) as usize))
    }

    /// The wgpu buffer that has these bytes for a copy command, which must be recorded next.
    pub fn lend_for_reading(&mut self, gpu: &mut Gpu, offset: u64, len: u64) -> Result<wgpu::Buffer> {
        Ok(self.store.lend_for_reading(&mut gpu.recorder, offset as usize..(offset + len) as usize)?)
    }

    pub fn write_copy(&mut self, gpu: &mut Gpu, offset: u64, source: CopySource) -> Result<()> {
        Ok(self.store.write_copy(&mut gpu.recorder, offset as usize, source)?)
    }

    /// Has the GPU copy rows that fit in the buffer. Returns false, and does nothing, unless they are whole words.
    pub fn write_image(
        &mut self,
        gpu: &mut Gpu,
        image: &Subresource,
        rect: Rect,
        offset: u64,
        pitch: u64,
    ) -> Result<bool> {
        Ok(self.store.write_image(&mut gpu.recorder, image, rect, offset as usize, pitch as usize)?)
    }

    /// Of `count` indices, which is not 0.
    #[inline]
    pub fn index_range(&mut self, gpu: &mut Gpu, offset: u64, count: u32, ty: IndexType) -> Result<IndexRange> {
        self.check_unmapped()?;
        let len = u64::from(count) * ty.bytes() as u64;
        let size = self.len();
        ensure!(
            offset.saturating_add(len) <= size,
            INVALID_OPERATION,
            "{count} indices at offset {offset} take {len} bytes, but the element buffer has {size}"
        );
        Ok(self.store.index_range(&mut gpu.recorder, offset as usize..(offset + len) as usize, ty)?)
    }

    pub fn check_not_capturing(&self) -> Result<()> {
        ensure!(self.capturing == 0, INVALID_OPERATION, "transform feedback is active with the buffer; end it first");
        Ok(())
    }

    pub fn mapping(&self) -> Option<&Mapping> {
        self.mapping.as_deref()
    }

    #[inline]
    pub fn check_unmapped(&self) -> Result<()> {
        ensure!(self.mapping.is_none(), INVALID_OPERATION, "the buffer is mapped; call glUnmapBuffer first");
        Ok(())
    }

    pub fn map(&mut self, gpu: &mut Gpu, offset: u64, len: u64, access: MapAccess) -> Result<MappedMemory> {
        self.check_unmapped()?;
        self.check_not_capturing()?;
        let mapping = Mapping::new(gpu, &mut self.store, &mut self.recycler, offset, len, access)?;
        Ok(self.mapping.insert(Box::new(mapping)).memory().clone())
    }

    pub fn flush_mapped(&mut self, gpu: &mut Gpu, offset: u64, len: u64) -> Result<()> {
        self.mapping.as_ref().ok_or_else(not_mapped)?.flush(gpu, &mut self.store, offset, len)
    }

    pub fn unmap(&mut self, gpu: &mut Gpu) -> Result<()> {
        self.mapping.take().ok_or_else(not_mapped)?.finish(gpu, &mut self.store)
    }

    pub fn set_label(&mut self, gpu: &mut Gpu, label: &str) -> Result<()> {
        gpu.make_room()?;
        Ok(self.store.set_label(&mut gpu.recorder, label)?)
    }

    pub fn drop_copies(&mut self) {
        self.store.drop_copies();
        self.recycler = Recycler::default();
    }
}

fn not_mapped() -> Error {
    error!(INVALID_OPERATION, "the buffer is not mapped")
}

impl Buffers for Table<Buffer, BufferObject> {
    #[inline]
    fn store(&mut self, buffer: Buffer) -> &mut BufferStore {
        &mut self[buffer].store
    }
}
