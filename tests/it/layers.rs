//! Imports run one way, in the order that the manual gives.

use std::collections::BTreeMap;
use std::fs::read_to_string;
use std::path::Path;

use itertools::Itertools;
use petgraph::algo::tarjan_scc;
use petgraph::graph::DiGraph;
use walkdir::WalkDir;

/// The names on the way from the crate's root to a module or an item.
type Address = Vec<String>;

/// For each module, all that it names through `crate`, `super` or one of its own modules.
struct Sources(BTreeMap<Address, Vec<Address>>);

impl Sources {
    fn read() -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"))
            .ancestors()
            .map(|folder| folder.join("src"))
            .find(|src| src.is_dir())
            .unwrap();
        let files = WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path());
        let module = |file: &Path| {
            let path = file.strip_prefix(&root).unwrap().with_extension("");
            let names = path.iter().map(|name| name.to_str().unwrap().to_owned());
            names.filter(|name| name != "mod" && name != "lib").collect()
        };
        let files = files.filter(|file| file.is_file());
        Self::of(files.map(|file| (module(&file), read_to_string(&file).unwrap())))
    }

    fn of(texts: impl IntoIterator<Item = (Address, String)>) -> Self {
        let named = |(module, text): (Address, String)| {
            // Comments may link anywhere, and a macro's `$crate` paths belong to its callers.
            let code = text.split("\n#[cfg(test)]\nmod tests {").next().unwrap();
            let code = code.lines().map(|line| line.split("//").next().unwrap()).join(" ");
            let paths = paths(&code).into_iter().map(|path| {
                path.into_iter().fold(module.clone(), |mut address, name| {
                    match name {
                        "crate" => address.clear(),
                        "super" => drop(address.pop()),
                        _ => address.push(name.to_owned()),
                    }
                    address
                })
            });
            (module.clone(), paths.collect())
        };
        Self(texts.into_iter().map(named).collect())
    }

    /// The module that defines an item, past any that pass it on.
    fn home(&self, item: &[String]) -> Address {
        let len = (0..=item.len()).rfind(|&len| self.0.contains_key(&item[..len])).unwrap();
        let (module, name) = (&item[..len], item.get(len));
        let is_inside = |origin: &Address| self.0.contains_key(&origin[..=len]);
        let mut origins = self.0[module].iter().filter(|origin| origin.len() > len + 1);
        match origins.find(|origin| origin.last() == name && is_inside(origin)) {
            Some(origin) => self.home(origin),
            None => module.to_vec(),
        }
    }

    /// Each pair of the modules in `parent` of which the first uses the second.
    fn uses_within(&self, parent: &[&str]) -> Vec<(String, String)> {
        let child = |module: &[String]| {
            let (start, rest) = module.split_at_checked(parent.len())?;
            rest.first().filter(|_| start == parent).cloned()
        };
        let inside = self.0.iter().filter_map(|(user, items)| child(user).zip(Some(items)));
        let uses = inside.flat_map(|(user, items)| {
            items.iter().filter_map(move |item| Some((user.clone(), child(&self.home(item))?)))
        });
        uses.filter(|(user, used)| user != used).unique().collect()
    }

    /// The uses that go against the order of `layers`.
    fn upward_uses(&self, parent: &[&str], layers: &[&str]) -> Vec<(String, String)> {
        let level = |name: &str| layers.iter().position(|&layer| layer == name).expect(name);
        let uses = self.uses_within(parent).into_iter();
        uses.filter(|(user, used)| level(user) < level(used)).collect()
    }

    /// The groups of modules in `parent` that use one another.
    fn circles(&self, parent: &[&str]) -> Vec<Vec<String>> {
        let (uses, mut graph) = (self.uses_within(parent), DiGraph::<String, ()>::new());
        let names = uses.iter().flat_map(|(user, used)| [user, used]).unique();
        let nodes: BTreeMap<_, _> =
            names.map(|name| (name, graph.add_node(name.clone()))).collect();
        graph.extend_with_edges(uses.iter().map(|(user, used)| (nodes[user], nodes[used])));
        let groups = tarjan_scc(&graph).into_iter().filter(|group| group.len() > 1);
        groups
            .map(|group| group.iter().map(|&node| graph[node].clone()).sorted().collect())
            .collect()
    }
}

/// Each path in `code`, with those of `a::{b, c}` spelled out.
fn paths(code: &str) -> Vec<Vec<&str>> {
    let (mut paths, mut path, mut groups) = (Vec::new(), Vec::new(), Vec::<Vec<&str>>::new());
    let is_separator = |c: char| !c.is_alphanumeric() && !"_:$".contains(c);
    for piece in code.split_inclusive(is_separator) {
        let word = piece.trim_end_matches(is_separator);
        path.extend(word.split("::").filter(|name| !name.is_empty()));
        if piece.ends_with("::{") {
            groups.push(path.clone());
            continue;
        }
        if !word.is_empty() && path.len() > 1 {
            paths.push(path);
        }
        if piece.ends_with('}') {
            groups.pop();
        }
        path = groups.last().cloned().unwrap_or_default();
    }
    paths
}

/// The first column of the table with this `heading` in `docs/architecture.md`.
fn layers(heading: &str) -> Vec<&'static str> {
    let lines = include_str!("../../docs/architecture.md").lines();
    let table = lines.skip_while(|line| !line.starts_with(heading)).skip(2);
    table.map_while(|row| row.split('`').nth(1)).collect()
}

#[test]
fn no_module_uses_a_later_one() {
    let sources = Sources::read();
    assert_eq!(sources.upward_uses(&[], &layers("| Module")), []);
    assert_eq!(sources.upward_uses(&["lazy", "engine"], &layers("| Under `src/lazy/engine`")), []);
}

#[test]
fn lazy_numbers_have_no_circle_but_their_recursive_type() {
    let sources = Sources::read();
    for module in sources.0.keys() {
        let module: Vec<_> = module.iter().map(String::as_str).collect();
        if matches!(module[..], ["lazy" | "measure" | "meter", ..]) && !module.contains(&"nodes") {
            assert_eq!(sources.circles(&module), [[""; 0]; 0], "in {module:?}");
        }
    }
}

#[test]
fn a_use_is_seen_however_it_is_written() {
    let texts =
        ["use crate::Giant;", "use super::{\nError, giant::{self, A},\n};", "crate::Giant::new()"];
    for text in texts {
        let sources = Sources::of([
            (vec![], "pub use giant::{Giant, Other};".into()),
            (vec!["giant".into()], "use crate::lazy::Super;".into()),
            (vec!["lazy".into()], text.into()),
        ]);
        assert_eq!(sources.upward_uses(&[], &["lazy", "giant"]), [("lazy".into(), "giant".into())]);
        assert_eq!(sources.circles(&[]), [["giant", "lazy"]]);
    }
}
