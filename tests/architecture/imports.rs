//! Which file of a crate uses an item of which other. Tests are left out.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, UseTree};

use crate::conditions::note_tested_constants;

/// The segments of a path such as `super::state::Mvd`.
type Segments = Vec<String>;

#[derive(Default)]
pub struct Module {
    pub file: PathBuf,
    /// The names of the methods that it calls.
    pub methods: BTreeSet<String>,
    /// The strings and the kinds that it compares something with, or matches on.
    pub tested_constants: BTreeSet<String>,
    name: Segments,
    aliases: BTreeMap<String, Segments>,
    globs: Vec<Segments>,
    paths: BTreeSet<Segments>,
}

enum Target<'a> {
    Module(&'a Module),
    ItemOf(&'a Module),
    Foreign(Segments),
}

pub struct Crate(BTreeMap<Segments, Module>);

impl Crate {
    pub fn read(folder: &Path, root: &str) -> Self {
        let mut modules = BTreeMap::new();
        let mut pending = vec![Module { file: root.into(), ..Module::default() }];
        while let Some(mut module) = pending.pop() {
            let text = std::fs::read_to_string(folder.join(&module.file)).unwrap();
            for item in syn::parse_file(&text).unwrap().items {
                let tokens = item.to_token_stream();
                match item {
                    _ if tokens.to_string().starts_with("# [cfg (test)]") => {}
                    Item::Mod(child) if child.content.is_none() => {
                        let name = child.ident.to_string();
                        let plain = module.file.with_file_name(format!("{name}.rs"));
                        let nested = module.file.with_file_name(&name).join("mod.rs");
                        let file = if folder.join(&plain).exists() { plain } else { nested };
                        pending.push(Module {
                            file,
                            name: [&module.name[..], &[name]].concat(),
                            ..Module::default()
                        });
                    }
                    Item::Use(import) => module.note_import(Vec::new(), &import.tree),
                    _ => {
                        note_tested_constants(tokens.clone(), false, &mut module.tested_constants);
                        module.note_paths(tokens);
                    }
                }
            }
            modules.insert(module.name.clone(), module);
        }
        Self(modules)
    }

    pub fn modules(&self) -> impl Iterator<Item = &Module> {
        self.0.values()
    }

    /// For each file, the files that define what it names.
    pub fn imports(&self) -> BTreeMap<PathBuf, BTreeSet<PathBuf>> {
        let targets = |module: &Module| {
            let files = module.paths.iter().filter_map(|path| match self.resolve(module, path) {
                Target::ItemOf(other) if other.file != module.file => Some(other.file.clone()),
                _ => None,
            });
            files.collect()
        };
        self.modules().map(|module| (module.file.clone(), targets(module))).collect()
    }

    /// What `module` names in other crates, spelled in full.
    pub fn foreign_paths(&self, module: &Module) -> Vec<String> {
        let foreign = module.paths.iter().filter_map(|path| match self.resolve(module, path) {
            Target::Foreign(path) => Some(path.join("::")),
            _ => None,
        });
        foreign.collect()
    }

    fn resolve<'a>(&'a self, from: &'a Module, path: &[String]) -> Target<'a> {
        let mut target = match path[0].as_str() {
            "crate" => Target::Module(&self.0[&Vec::new()]),
            "self" => Target::Module(from),
            name => self.member(from, name).unwrap_or(Target::Foreign(vec![name.to_owned()])),
        };
        for name in &path[1..] {
            target = match target {
                Target::Module(module) => self.member(module, name).unwrap_or(Target::ItemOf(module)),
                Target::Foreign(start) => Target::Foreign([start, vec![name.clone()]].concat()),
                item @ Target::ItemOf(_) => item,
            };
        }
        target
    }

    /// What `name` means in `module`, unless it is defined there.
    fn member<'a>(&'a self, module: &'a Module, name: &str) -> Option<Target<'a>> {
        if name == "super" {
            return Some(Target::Module(&self.0[module.name.split_last()?.1]));
        }
        let child = self.0.get(&[&module.name[..], &[name.to_owned()]].concat()).map(Target::Module);
        let alias = || module.aliases.get(name).filter(|path| path[0] != name);
        let in_glob = |glob: &Segments| match self.0.get(&[&module.name[..], glob].concat()) {
            Some(other) => self.member(other, name),
            None => None,
        };
        child
            .or_else(|| alias().map(|path| self.resolve(module, path)))
            .or_else(|| module.globs.iter().find_map(in_glob))
    }
}

impl Module {
    fn note_import(&mut self, mut path: Segments, tree: &UseTree) {
        let (name, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.note_import(path, &step.tree);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.note_import(path.clone(), tree));
            }
            UseTree::Glob(_) => return self.globs.push(path),
            UseTree::Name(leaf) => (leaf.ident.to_string(), None),
            UseTree::Rename(leaf) => (leaf.ident.to_string(), Some(leaf.rename.to_string())),
        };
        path.extend((name != "self").then_some(name));
        self.aliases.insert(alias.unwrap_or(path[path.len() - 1].clone()), path.clone());
        self.paths.insert(path);
    }

    /// Reads tokens rather than syntax, so as to see inside macros.
    fn note_paths(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let is = |index: usize, sign| matches!(tokens.get(index), Some(TokenTree::Punct(it)) if it.as_char() == sign);
        let mut path = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => {
                    path.clear();
                    self.note_paths(group.stream());
                }
                TokenTree::Ident(name)
                    if is(index.wrapping_sub(1), '.') && !is(index.wrapping_sub(2), '.') =>
                {
                    self.methods.insert(name.to_string());
                }
                TokenTree::Ident(name) => {
                    path.push(name.to_string());
                    let goes_on = is(index + 1, ':') && is(index + 2, ':') && !is(index + 3, '<');
                    if !goes_on {
                        let path = std::mem::take(&mut path);
                        self.paths.extend((path.len() > 1 || is(index + 1, '!')).then_some(path));
                    }
                }
                _ => {}
            }
        }
    }
}
