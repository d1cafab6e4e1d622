//! The driver's pipeline cache, kept in a file from one run to the next.
//!
//! The file has [`HEADER`], a checksum of eight bytes, and wgpu's data. One that differs in any way is ignored.

use std::hash::{DefaultHasher, Hasher};
use std::io::Read;
use std::path::{Path, PathBuf};

use super::handles::new_handle;
use crate::context::Host;

const HEADER: &str = concat!("stencil-gl ", env!("CARGO_PKG_VERSION"), " pipelines\n");
/// A cache that grows past this starts anew.
const MOST_BYTES: usize = 64 << 20;

pub(super) struct DiskCache {
    file: PathBuf,
    cache: wgpu::PipelineCache,
    /// Of the data that the file has.
    saved: Option<[u8; 8]>,
}

fn folder() -> Option<PathBuf> {
    if let Some(chosen) = std::env::var_os("STENCIL_GL_PIPELINE_CACHE") {
        return (!chosen.is_empty()).then(|| chosen.into());
    }
    let absolute = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let caches = absolute("XDG_CACHE_HOME").or_else(|| absolute("LOCALAPPDATA"));
    Some(caches.or_else(|| Some(absolute("HOME")?.join(".cache")))?.join("stencil-gl").join("pipelines"))
}

fn checksum(data: &[u8]) -> [u8; 8] {
    let mut hasher = DefaultHasher::new();
    hasher.write(data);
    hasher.finish().to_le_bytes()
}

fn read(file: &Path) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(file).ok()?.take(2 * MOST_BYTES as u64).read_to_end(&mut bytes).ok()?;
    let (sum, data) = bytes.strip_prefix(HEADER.as_bytes())?.split_first_chunk()?;
    (*sum == checksum(data)).then(|| data.to_vec())
}

impl DiskCache {
    /// Has the host's contexts compile through it. `None` if the driver has no cache, or there is to be no file.
    pub fn open(host: &mut Host) -> Option<Self> {
        let file = folder()?.join(wgpu::util::pipeline_cache_key(&host.adapter().get_info())?);
        let data = read(&file);
        let descriptor =
            wgpu::PipelineCacheDescriptor { label: Some("GL pipelines"), data: data.as_deref(), fallback: true };
        // SAFETY: by its checksum, the data came from `get_data`. wgpu checks that it is of this adapter and driver.
        let cache = host.compile_through(|device| unsafe { device.create_pipeline_cache(&descriptor) })?;
        Some(Self { file, cache, saved: data.as_deref().map(checksum) })
    }

    /// Writes what is new. A failure costs only the next run's time.
    pub fn save(&mut self) {
        let Some(data) = self.cache.get_data() else { return };
        let sum = checksum(&data);
        if self.saved.replace(sum) != Some(sum)
            && let Err(error) = self.write(sum, &data)
        {
            log::info!("the pipeline cache {} was not written: {error}", self.file.display());
        }
    }

    fn write(&self, sum: [u8; 8], data: &[u8]) -> std::io::Result<()> {
        if data.len() > MOST_BYTES {
            return std::fs::remove_file(&self.file);
        }
        std::fs::create_dir_all(self.file.parent().expect("it was joined to a folder"))?;
        // Another process never sees half of a file.
        let draft = self.file.with_extension(format!("{}-{}", std::process::id(), new_handle()));
        let written = std::fs::write(&draft, [HEADER.as_bytes(), &sum, data].concat());
        written.and_then(|()| std::fs::rename(&draft, &self.file)).inspect_err(|_| drop(std::fs::remove_file(&draft)))
    }
}

impl Drop for DiskCache {
    fn drop(&mut self) {
        self.save();
    }
}
