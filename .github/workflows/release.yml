# A tag becomes a release with the portable archive, the .deb and their checksums.
name: release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read

jobs:
  deb:
    runs-on: ubuntu-24.04
    container: buildpack-deps:bookworm-scm # Debian with git
    steps:
      - uses: actions/checkout@v4
      - run: ci/package
      - uses: actions/upload-artifact@v4
        with: {name: deb, path: build/*.deb}

  release:
    needs: deb
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - id: portable
        uses: ./
      - uses: actions/download-artifact@v4
        with: {name: deb, path: files}
      - id: publish
        working-directory: files
        env:
          ARCHIVE: ${{ steps.portable.outputs.archive }}
          GH_TOKEN: ${{ github.token }}
        run: |
          evalrun --require evaldemo /dev/null
          cp "$ARCHIVE" .
          sha256sum -- mesa-evaluators* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --notes "See CHANGELOG.md." ./*
