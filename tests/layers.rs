//! The layers import one way, no files import each other, and only the C entry points have `unsafe`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// From the bottom up, each with the words that it must not use. A layer imports only those before it.
const LAYERS: &[(&str, &[&str])] = &[
    ("gl", &["wgpu::", "naga::"]),
    ("compat", &["crate::"]),
    ("state", &["wgpu::", "naga::"]),
    ("format", &["wgpu::Device", "wgpu::Queue", "naga::"]),
    ("glsl", &["wgpu::", "crate::gl::", "crate::state", "crate::format"]),
    ("lower", &["wgpu::Device", "wgpu::Queue"]),
    ("gpu", &["crate::gl::"]),
    ("object", &[]),
    ("debug", &[]),
    ("context", &[]),
    ("gles", &[]),
    ("egl", &[]),
];
const WITH_UNSAFE: &[&str] = &["gles", "egl"];

/// A module's path below the crate.
type Module = Vec<String>;

/// The code of each module, without comments and tests.
fn read_modules(folder: &Path, path: &Module, modules: &mut BTreeMap<Module, String>) {
    for entry in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = entry.file_stem().unwrap().to_str().unwrap().to_owned();
        let module = if name == "mod" || name == "lib" {
            path.clone()
        } else {
            [&path[..], std::slice::from_ref(&name)].concat()
        };
        if name.ends_with("tests") {
            continue;
        } else if entry.is_dir() {
            read_modules(&entry, &module, modules);
        } else {
            let text = std::fs::read_to_string(&entry).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            modules.insert(
                module,
                code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"),
            );
        }
    }
}

/// The paths in a tree such as `a::{b, c::{d, e}}`, which `text` starts with, and the rest of the text.
fn expand(text: &str) -> (Vec<Module>, &str) {
    let end = text.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap_or(text.len());
    let prefix: Module = text[..end].split("::").filter(|part| !part.is_empty()).map(str::to_owned).collect();
    let Some(mut rest) = text[end..].strip_prefix('{').filter(|_| text[..end].ends_with("::")) else {
        return (vec![prefix], &text[end..]);
    };
    let mut paths = Vec::new();
    while !rest.trim_start().starts_with('}') {
        let (inner, after) = expand(rest.trim_start());
        paths.extend(inner.into_iter().map(|inner| [&prefix[..], &inner].concat()));
        rest = &after[after.find([',', '}']).unwrap()..];
        rest = rest.strip_prefix(',').unwrap_or(rest);
    }
    (paths, &rest.trim_start()[1..])
}

/// Every path of the crate that a module imports or spells out, from the root.
fn named_paths(module: &Module, code: &str) -> Vec<Module> {
    let starts =
        code.match_indices("use ").map(|(at, _)| at + 4).chain(["crate::", "super::"].into_iter().flat_map(|root| {
            code.match_indices(root)
                .map(|(at, _)| at)
                .filter(|&at| !code[..at].ends_with("::") && !code[..at].ends_with("(in "))
        }));
    let absolute = |path: Module| {
        let ups = path.iter().take_while(|part| *part == "super").count();
        match path.first().map(String::as_str) {
            Some("crate") => path[1..].to_vec(),
            _ => [&module[..module.len().saturating_sub(ups)], &path[ups..]].concat(),
        }
    };
    starts.flat_map(|at| expand(&code[at..]).0).map(absolute).collect()
}

/// The module that defines what `path` names, through any number of re-exports.
fn definition(modules: &BTreeMap<Module, String>, path: &[String]) -> Module {
    let depth = (0..=path.len()).rfind(|&depth| modules.contains_key(&path[..depth])).unwrap();
    let module = path[..depth].to_vec();
    let is_source = |source: &Module| {
        source.len() > depth + 1 && source.last() == path.get(depth) && modules.contains_key(&source[..=depth])
    };
    let reexported = named_paths(&module, &modules[&module])
        .into_iter()
        .find(|source| source.starts_with(&module) && is_source(source));
    reexported.map_or(module, |source| definition(modules, &source))
}

/// What each module imports. A module's own parts do not count: it may use them, and they may use it.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let mut modules = BTreeMap::new();
    read_modules(Path::new("src"), &Vec::new(), &mut modules);
    let of = |(module, code): (&Module, &String)| {
        let defined = named_paths(module, code).into_iter().map(|path| definition(&modules, &path));
        (module.clone(), defined.filter(|other| !other.starts_with(module) && !other.is_empty()).collect())
    };
    modules.iter().map(of).collect()
}

#[test]
fn a_layer_imports_only_those_below_it() {
    let height = |module: &Module| {
        LAYERS.iter().position(|(name, _)| *name == module[0]).unwrap_or_else(|| panic!("{module:?} is in no layer"))
    };
    for (module, imported) in imports() {
        let above: Vec<_> = imported.iter().filter(|other| height(other) > height(&module)).collect();
        assert!(above.is_empty(), "{module:?} imports {above:?}");
    }
}

#[test]
fn no_files_import_each_other() {
    let mut imports = imports();
    let of_buffers = &imports[&["context", "api", "buffers"].map(String::from).to_vec()];
    assert!(of_buffers.contains(&["object", "buffer"].map(String::from).to_vec()), "re-exports are not followed");
    // A module that imports nothing that is left, or that nothing imports, is in no circle.
    loop {
        let left = imports.clone();
        imports.retain(|module, imported| {
            imported.retain(|other| left.contains_key(other));
            !imported.is_empty() && left.values().any(|imported| imported.contains(module))
        });
        if imports == left {
            break;
        }
    }
    assert!(imports.is_empty(), "{imports:?}");
}

#[test]
fn a_layer_keeps_to_its_own_words() {
    let mut modules = BTreeMap::new();
    read_modules(Path::new("src"), &Vec::new(), &mut modules);
    for (layer, forbidden) in LAYERS {
        let safe = if WITH_UNSAFE.contains(layer) { None } else { Some(&"unsafe_code") };
        for (module, code) in modules.iter().filter(|(module, _)| module.first().is_some_and(|first| first == layer)) {
            let used: Vec<_> = forbidden.iter().chain(safe).filter(|word| code.contains(**word)).collect();
            assert!(used.is_empty(), "{module:?} uses {used:?}");
        }
    }
}
