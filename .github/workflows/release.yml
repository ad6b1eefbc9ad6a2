# A tag such as v0.2.0 builds the programs and the web folder, and drafts a release with them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An old Linux, since a program needs at least the C library that it was built with.
          - { name: linux, runner: ubuntu-22.04, kind: native }
          - { name: windows, runner: windows-latest, kind: native }
          - { name: macos-arm, runner: macos-latest, kind: native }
          - { name: macos-intel, runner: macos-15-intel, kind: native }
          - { name: web, runner: ubuntu-latest, kind: web }
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Install Rust
        run: |
          rustup toolchain install 1.95.0 --profile minimal --no-self-update
          rustup default 1.95.0
      - run: scripts/package ${{ matrix.kind }}
      - name: Run a command
        if: matrix.kind == 'native'
        run: target/release/frustum-lab explain --preset z-fighting
      - uses: actions/upload-artifact@v5
        with:
          name: ${{ matrix.name }}
          path: target/packages/*
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum frustum-lab-* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes frustum-lab-* SHA256SUMS
