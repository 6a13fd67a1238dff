use std::path::Path;

use mvd_source::Message;
use serde::Serialize;

use crate::platform::side::storage;
use crate::workbench::files;

pub(super) fn store_json(path: &Path, value: &impl Serialize) -> Result<(), Message> {
    storage::write(
        path,
        &serde_json::to_string_pretty(value).map_err(|error| files::cannot_write(path, &error.into()))?,
    )
}
