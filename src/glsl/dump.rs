//! Saves each shader that compiles in the folder that `STENCIL_GL_SHADER_DUMP` names.

use std::hash::BuildHasher;
use std::path::PathBuf;
use std::sync::LazyLock;

use super::options::Stage;

static FOLDER: LazyLock<Option<PathBuf>> =
    LazyLock::new(|| std::env::var_os("STENCIL_GL_SHADER_DUMP").filter(|folder| !folder.is_empty()).map(PathBuf::from));

/// The file is named by a hash of its text, so a shader is saved once however often it is compiled.
pub(super) fn save(stage: Stage, source: &str) {
    let Some(folder) = &*FOLDER else { return };
    let extension = match stage {
        Stage::Vertex => "vert",
        Stage::Fragment => "frag",
    };
    let path = folder.join(format!("{:016x}.{extension}", rustc_hash::FxBuildHasher.hash_one(source)));
    if let Err(error) = std::fs::create_dir_all(folder).and_then(|()| std::fs::write(&path, source)) {
        log::warn!("STENCIL_GL_SHADER_DUMP: cannot write {}: {error}", path.display());
    }
}
