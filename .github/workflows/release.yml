# From a tag such as v0.2.0: wheels, an sdist, plain binaries and the models, attached to a draft release.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  version:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - name: The tag names the version of both crates
        run: |
          for manifest in Cargo.toml python/Cargo.toml; do
            grep -qxF "version = \"${GITHUB_REF_NAME#v}\"" "$manifest"
          done

  platform:
    needs: version
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-gnu }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: macos-15, target: aarch64-apple-darwin }
          - { os: windows-2022, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      # The Python package has its licence files by symbolic links.
      - run: git config --global core.symlinks true && git config --global core.autocrlf false
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Build the binary
        env:
          NAME: adjoin-${{ github.ref_name }}-${{ matrix.target }}
          SUFFIX: ${{ runner.os == 'Windows' && '.exe' || '' }}
        run: |
          build='cargo build --release --locked --target-dir binary'
          if [ "$RUNNER_OS" = Linux ]; then
            # A binary needs a glibc as new as the one that it was built with, and Debian 11's is 2.31.
            docker run --rm --user "$(id -u):$(id -g)" --volume "$PWD:/source" --workdir /source \
              rust:1-bullseye sh -c "$build"
          else
            sh -c "$build"
          fi
          mkdir "$NAME" dist
          cp "binary/release/adjoin$SUFFIX" README.md LICENSE NOTICE.md "$NAME"
          cp models/README.md "$NAME/MODELS.md"
          cp models/english-large.bin "$NAME"
          echo 'It works.' | "$NAME/adjoin" parse | grep '^(TOP'
          if [ -n "$SUFFIX" ]; then
            7z a "dist/$NAME.zip" "$NAME"
          else
            tar -czf "dist/$NAME.tar.gz" "$NAME"
          fi
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: "2014"
          args: --release --locked --manifest-path python/Cargo.toml --out wheels
      - name: Try the wheel
        run: |
          python -m pip install --no-index wheels/*.whl
          echo 'It works.' | python -m adjoin parse | grep '^(TOP'
          cp wheels/*.whl dist
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: dist

  sdist:
    needs: version
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: PyO3/maturin-action@v1
        with:
          command: sdist
          args: --manifest-path python/Cargo.toml --out dist
      - uses: actions/upload-artifact@v7
        with:
          name: sdist
          path: dist

  languages:
    needs: version
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: actions/upload-artifact@v7
        with:
          name: languages
          path: |
            models/*
            !models/english*
            !models/README.md

  release:
    needs: [platform, sdist, languages]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          (cd dist && sha256sum -- *) > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --verify-tag \
            --generate-notes dist/* SHA256SUMS
