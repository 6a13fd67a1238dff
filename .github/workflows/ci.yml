name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

# Rust and the runners are pinned, so that a new lint or a new image cannot block a release.
# This version is the `rust-version` of Cargo.toml.
env:
  RUSTUP_TOOLCHAIN: 1.95.0

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, command: .ci/run }
          - { os: windows-2025, command: cargo test --workspace }
          - { os: macos-26, command: cargo test --workspace }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile default --no-self-update
        shell: bash
      - run: ${{ matrix.command }}

  package:
    if: startsWith(github.ref, 'refs/tags/')
    needs: test
    strategy:
      matrix:
        include:
          - { os: ubuntu-24.04, script: windows }
          - { os: macos-26, script: macos }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: test "$GITHUB_REF_NAME" = "v$(packaging/version)"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      - run: packaging/${{ matrix.script }}
      - uses: actions/upload-artifact@v4
        with:
          name: package-${{ matrix.script }}
          path: target/dist/*
          if-no-files-found: error

  deb:
    if: startsWith(github.ref, 'refs/tags/')
    needs: test
    runs-on: ubuntu-24.04
    # A .deb needs a C library as new as the one that it was built on. This is the oldest system that it is for.
    container: ubuntu:22.04
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends build-essential ca-certificates curl git
      - uses: actions/checkout@v4
      - run: test "$GITHUB_REF_NAME" = "v$(packaging/version)"
      - run: |
          curl --proto =https -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal --default-toolchain "$RUSTUP_TOOLCHAIN"
          echo "$HOME/.cargo/bin" >> "$GITHUB_PATH"
      - run: packaging/deb
      - uses: actions/upload-artifact@v4
        with:
          name: package-deb
          path: target/dist/*
          if-no-files-found: error

  release:
    needs: [package, deb]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          # Not the site's artifact, which goes to GitHub Pages.
          pattern: package-*
          merge-multiple: true
      - run: sha256sum mvd-studio* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes mvd-studio* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}

  site:
    if: startsWith(github.ref, 'refs/tags/')
    needs: test
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      # Ubuntu has no firefox-esr, and its runner comes with Chrome.
      - run: .ci/web chromium
      - uses: actions/upload-pages-artifact@v3
        with:
          path: target/dist/web

  pages:
    needs: [site, release]
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
