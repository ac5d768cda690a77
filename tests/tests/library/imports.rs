//! No two files of a crate import each other. A re-exported name counts for the file that defines it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use regex::Regex;

/// A path from the crate's root, such as `["shared", "graph", "Edge"]`.
type Item = Vec<String>;

/// The text of each module, without comments and unit tests.
struct Crate(BTreeMap<Item, String>);

impl Crate {
    fn new(files: impl IntoIterator<Item = (PathBuf, String)>) -> Self {
        let ignored = Regex::new(r"(?m)//.*$|(?s)^#\[cfg\(test\)\]\nmod \w+ \{.*").unwrap();
        let modules = files.into_iter().map(|(path, text)| {
            let names = path
                .with_extension("")
                .iter()
                .map(|name| name.to_str().unwrap().to_owned())
                .collect::<Item>();
            let module =
                names.into_iter().filter(|name| !["lib", "main", "mod"].contains(&&**name)).collect();
            (module, ignored.replace_all(&text, "").into_owned())
        });
        let mut texts: BTreeMap<Item, String> = BTreeMap::new();
        modules.for_each(|(module, text)| *texts.entry(module).or_default() += &text);
        Self(texts)
    }

    fn read(source: &Path) -> Self {
        let (mut folders, mut files) = (vec![source.to_owned()], Vec::new());
        while let Some(folder) = folders.pop() {
            for path in entries(&folder) {
                if path.is_dir() {
                    folders.push(path);
                } else if path.extension().is_some_and(|extension| extension == "rs") {
                    files.push((
                        path.strip_prefix(source).unwrap().to_owned(),
                        std::fs::read_to_string(path).unwrap(),
                    ));
                }
            }
        }
        Self::new(files)
    }

    /// `path` as `module` writes it, from the root. `None` if it starts outside the crate or at an imported name.
    fn absolute(&self, module: &Item, path: &str) -> Option<Item> {
        let (mut item, first) = (module.clone(), path.split("::").next()?);
        let is_child = self.0.contains_key(&[module.clone(), vec![first.to_owned()]].concat());
        for name in path.split("::") {
            match name {
                "crate" => item.clear(),
                "super" => _ = item.pop(),
                "self" => {}
                _ => item.push(name.to_owned()),
            }
        }
        (is_child || ["crate", "super", "self"].contains(&first)).then_some(item)
    }

    /// The module that defines `item`, after every re-export. `None` if another crate does.
    fn home(&self, mut item: Item, uses: &BTreeMap<&Item, Vec<String>>) -> Option<Item> {
        loop {
            let depth = (0..=item.len()).rfind(|&depth| self.0.contains_key(&item[..depth]))?;
            let module = item[..depth].to_vec();
            let brings =
                |path: &&String| item.get(depth).is_some_and(|name| path.ends_with(&format!("::{name}")));
            let Some(path) = uses[&module].iter().find(brings) else { return Some(module) };
            item = self.absolute(&module, path)?;
        }
    }

    fn mutual_imports(&self) -> Vec<String> {
        let any_use = Regex::new(r"(?m)^\s*(?:pub\S* )?use ([^;]*);").unwrap();
        let private_use = Regex::new(r"(?m)^\s*use ([^;]*);").unwrap();
        let inline = Regex::new(r"\b\w+(::\w+)+").unwrap();
        let paths = |pattern: &Regex, text: &str| -> Vec<String> {
            pattern.captures_iter(text).flat_map(|found| leaves(&found[1])).collect()
        };
        let uses = self.0.iter().map(|(module, text)| (module, paths(&any_use, text))).collect();
        let mut edges: BTreeSet<(Item, Item)> = BTreeSet::new();
        for (module, text) in &self.0 {
            let mut named = paths(&private_use, text);
            named.extend(
                inline.find_iter(&any_use.replace_all(text, "")).map(|found| found.as_str().to_owned()),
            );
            let homes = named.iter().filter_map(|path| self.home(self.absolute(module, path)?, &uses));
            edges.extend(homes.map(|home| (module.clone(), home)));
        }
        let mutual =
            edges.iter().filter(|(one, other)| one < other && edges.contains(&(other.clone(), one.clone())));
        mutual.map(|(one, other)| format!("{} and {}", one.join("/"), other.join("/"))).collect()
    }
}

/// The paths of a `use` tree: `a::{b, c::{d, e}}` gives `a::b`, `a::c::d` and `a::c::e`.
fn leaves(tree: &str) -> Vec<String> {
    let (mut prefixes, mut found) = (vec![String::new()], Vec::new());
    for piece in tree.split_inclusive(['{', '}', ',']) {
        let name = piece.trim_end_matches(['{', '}', ',']).split_whitespace().next();
        let path = name.map(|name| format!("{}{name}", prefixes.last().unwrap()));
        if piece.ends_with('{') {
            prefixes.extend(path);
            continue;
        }
        found.extend(path);
        if piece.ends_with('}') {
            prefixes.pop();
        }
    }
    found
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    folder.read_dir().unwrap().map(|entry| entry.unwrap().path())
}

#[test]
fn no_two_files_import_each_other() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let packages =
        entries(&root.join("crates")).chain(["xtask", "xtask/bench", "tests"].map(|name| root.join(name)));
    let sources: Vec<PathBuf> =
        packages.map(|package| package.join("src")).filter(|source| source.is_dir()).collect();
    assert!(sources.len() > 10);
    let faults = sources.iter().map(|source| (source, Crate::read(source).mutual_imports()));
    assert_eq!(faults.filter(|(_, pairs)| !pairs.is_empty()).collect::<Vec<_>>(), []);
}

#[test]
fn the_check_sees_through_re_exports_and_inline_paths() {
    let files = [
        ("lib.rs", "pub use a::A;\npub use room::{B, c::C};"),
        ("a.rs", "use crate::{B, C};"),
        ("room/mod.rs", "pub use b::B;\nfn f() { c::g() }"),
        ("room/b.rs", "fn f(_: crate::A) {}"),
        ("room/c.rs", "use super::f;\n// use crate::A;"),
    ];
    let found = Crate::new(files.map(|(path, text)| (path.into(), text.to_owned()))).mutual_imports();
    assert_eq!(found, ["a and room/b", "room and room/c"]);
}
