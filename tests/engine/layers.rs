use std::path::Path;

use crate::support::root;

fn sources(folder: &Path) -> Vec<(String, String)> {
    let read = |entry: std::io::Result<std::fs::DirEntry>| match entry.unwrap().path() {
        path if path.is_dir() => sources(&path),
        path => vec![(path.display().to_string(), std::fs::read_to_string(&path).unwrap())],
    };
    std::fs::read_dir(folder).unwrap().flat_map(read).collect()
}

#[test]
fn a_folder_imports_only_from_those_above_it() {
    let lib = std::fs::read_to_string(root().join("src/lib.rs")).unwrap();
    let layers: Vec<_> = (lib.lines())
        .filter_map(|line| line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';'))
        .filter(|name| *name != "wasm")
        .collect();
    assert!(layers.len() >= 9);
    for (index, layer) in layers.iter().enumerate() {
        // Nor does a model know any product.
        let forbidden =
            layers[index + 1..].iter().chain((*layer == "models").then_some(&"products"));
        for other in forbidden {
            for (path, text) in sources(&root().join("src").join(layer)) {
                assert!(!text.contains(&format!("crate::{other}")), "{path} imports {other}");
            }
        }
    }
}
