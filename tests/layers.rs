//! The layers import one way, and only the C entry points have `unsafe`.

use std::path::Path;

/// Each layer, with the crates and layers that it must not name.
const FORBIDDEN: [(&str, &[&str]); 5] = [
    ("state", &["wgpu::", "naga::", "crate::glsl", "crate::lower", "crate::gpu", "crate::context", "crate::gles"]),
    ("glsl", &["wgpu::", "crate::gl::", "crate::state", "crate::lower", "crate::gpu", "crate::context", "crate::gles"]),
    ("lower", &["wgpu::Device", "crate::gpu", "crate::context", "crate::gles"]),
    ("gpu", &["crate::gl::", "crate::context", "crate::gles"]),
    ("context", &["crate::gles"]),
];

fn code_lines(path: &Path) -> Vec<String> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| code_lines(&entry.unwrap().path())).collect(),
        Err(_) => {
            let text = std::fs::read_to_string(path).unwrap();
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            code.map(|line| format!("{}: {line}", path.display())).collect()
        }
    }
}

#[test]
fn no_layer_names_one_below_it() {
    for (layer, forbidden) in FORBIDDEN {
        let mut lines = code_lines(&Path::new("src").join(layer));
        lines.retain(|line| forbidden.iter().chain(&["unsafe_code"]).any(|name| line.contains(name)));
        assert_eq!(lines, Vec::<String>::new());
    }
}
