//! Which of several modules is the main one. A run starts in the module that is linked first.

use std::collections::HashSet;

use mvd_machine::MvnNames;

/// What each module takes from the others, and gives to them.
pub struct ModuleRoles(Vec<Role>);

struct Role {
    imports_from_another: bool,
    exports_to_another: bool,
    exports_anything: bool,
}

impl ModuleRoles {
    pub fn of<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let modules: Vec<_> = texts.map(MvnNames::of).collect();
        // The linker matches names in any letter case.
        let lower = |name: &String| name.to_lowercase();
        let imported: HashSet<_> =
            modules.iter().flat_map(|module| &module.used_imports).map(lower).collect();
        let exported: HashSet<_> = modules.iter().flat_map(|module| &module.exports).map(lower).collect();
        let role_of = |module: &MvnNames| Role {
            imports_from_another: module.used_imports.iter().any(|name| exported.contains(&lower(name))),
            exports_to_another: module.exports.iter().any(|name| imported.contains(&lower(name))),
            exports_anything: !module.exports.is_empty(),
        };
        Self(modules.iter().map(role_of).collect())
    }

    /// The index of the only module that uses others and that none uses, where that leaves no doubt.
    pub fn main(&self) -> Option<usize> {
        let importers = self.0.iter().filter(|role| role.imports_from_another).count();
        let mut roots = self
            .0
            .iter()
            .enumerate()
            .filter(|(_, role)| role.imports_from_another && !role.exports_to_another);
        let (index, root) = roots.next()?;
        // A root that exports names may be a library that nobody calls, and that uses the main module's data.
        let is_sure = roots.next().is_none() && (!root.exports_anything || importers == 1);
        is_sure.then_some(index)
    }

    /// Whether another module uses a name of the one at `index`.
    pub fn is_used(&self, index: usize) -> bool {
        self.0[index].exports_to_another
    }

    /// Whether a run that starts in the module at `index` could never reach those that use it.
    pub fn is_only_a_library(&self, index: usize) -> bool {
        self.is_used(index) && !self.0[index].imports_from_another
    }
}
