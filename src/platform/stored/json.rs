use std::path::Path;

use mvd_source::Message;
use serde::Serialize;

use crate::platform::side::vault;
use crate::workbench::files;

pub(super) fn store_json(path: &Path, value: &impl Serialize) -> Result<(), Message> {
    vault::write(
        path,
        &serde_json::to_string_pretty(value).map_err(|error| files::cannot_write(path, &error.into()))?,
    )
}
