//! Gives the Windows programs their icon, version information, manifest and stack, and the page its stack.

use std::env;

/// As in `src/platform/native/background.rs`. Windows gives the main thread 1 MiB unless the linker asks.
const STACK_BYTES: usize = 16 << 20;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=assets/icon.ico");
    println!("cargo::rerun-if-changed=assets/windows.manifest");
    if env::var("CARGO_CFG_TARGET_FAMILY").as_deref() == Ok("wasm") {
        println!("cargo::rustc-link-arg-bins=-zstack-size={STACK_BYTES}");
    }
    if env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("windows") {
        return Ok(());
    }
    let flag =
        if env::var("CARGO_CFG_TARGET_ENV").as_deref() == Ok("msvc") { "/STACK:" } else { "-Wl,--stack," };
    println!("cargo::rustc-link-arg-bins={flag}{STACK_BYTES}");
    winresource::WindowsResource::new()
        .set_icon("assets/icon.ico")
        .set_manifest(include_str!("assets/windows.manifest"))
        .set("ProductName", "MVD Studio")
        .set("FileDescription", "MVD Studio")
        .set("LegalCopyright", "The MVD Studio authors")
        .compile()
}
