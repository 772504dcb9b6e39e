//! Imports run one way, in the order that the manual gives.

use std::fs::read_to_string;
use std::path::Path;

use walkdir::WalkDir;

/// The modules in the first table of `docs/architecture.md`, from the lowest.
fn layers() -> Vec<&'static str> {
    let lines = include_str!("../../docs/architecture.md").lines();
    let table =
        lines.skip_while(|line| !line.starts_with("| `")).take_while(|line| !line.is_empty());
    table.map(|row| row.split('`').nth(1).unwrap()).collect()
}

#[test]
fn no_module_uses_a_later_one() {
    let (layers, root) = (layers(), Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    for file in WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path()) {
        if file.is_dir() || file.ends_with("lib.rs") {
            continue;
        }
        let module = Path::new(file.strip_prefix(&root).unwrap().iter().next().unwrap())
            .file_stem()
            .unwrap();
        let own =
            layers.iter().position(|layer| module == *layer).expect("the table lists each module");
        // Comments may link anywhere, and a macro's `$crate` paths belong to its callers.
        let text = read_to_string(&file).unwrap();
        for line in text
            .lines()
            .filter(|line| !line.trim_start().starts_with("//") && !line.contains("$crate"))
        {
            for path in line.split("crate::").skip(1) {
                let names = if path.starts_with('{') { usize::MAX } else { 1 };
                let mut words = path.split(|c: char| !c.is_alphanumeric() && c != '_').take(names);
                assert!(
                    !words.any(|word| layers[own + 1..].contains(&word)),
                    "{}: {line}",
                    file.display()
                );
            }
        }
    }
}
