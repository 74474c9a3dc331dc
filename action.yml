# docs/ci.md shows its use.
name: mesa-evaluators
description: Puts evalrun on PATH, which runs OpenGL programs on Mesa with exact evaluators.
outputs:
  archive:
    description: The path of the portable archive.
    value: ${{ steps.unpack.outputs.archive }}

runs:
  using: composite
  steps:
    # hashFiles() cannot see an action that is outside the workspace.
    - id: sources
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        sum=$(find ci docs include src subprojects/patches tests/common tests/piglit meson* ./*.md \
          -type f ! -name '*.pyc' -print0 | LC_ALL=C sort -z | xargs -0 sha256sum | sha256sum)
        echo "key=mesa-evaluators-$RUNNER_ARCH-${sum::32}" >>"$GITHUB_OUTPUT"

    - id: cache
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/mesa-evaluators/*.tar.xz
        key: ${{ steps.sources.outputs.key }}

    - id: build
      if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: |
        "$GITHUB_ACTION_PATH/ci/package" --portable --dir "$RUNNER_TEMP/mesa-evaluators"

    # Now, since the cache would be lost if the job's tests fail.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/mesa-evaluators/*.tar.xz
        key: ${{ steps.sources.outputs.key }}

    - id: unpack
      shell: bash
      run: |
        archive=$(echo "$RUNNER_TEMP"/mesa-evaluators/*.tar.xz)
        folder=$(mktemp -d -p "$RUNNER_TEMP")
        tar -xf "$archive" -C "$folder" --strip-components=1
        echo "$folder/bin" >>"$GITHUB_PATH"
        echo "archive=$archive" >>"$GITHUB_OUTPUT"
