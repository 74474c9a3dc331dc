name: test
on: [push, pull_request]
permissions:
  contents: read
  checks: write

jobs:
  test:
    runs-on: ${{ matrix.runner }}
    container: buildpack-deps:${{ matrix.debian }}-scm # Debian with git
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        include:
          - {runner: ubuntu-24.04, debian: bookworm, mesa: "22.3.6"}
          - {runner: ubuntu-24.04, debian: bookworm, mesa: "25.0.7"}
          - {runner: ubuntu-24.04, debian: trixie, mesa: "25.0.7"}
          - {runner: ubuntu-24.04-arm, debian: trixie, mesa: "25.0.7"}
    env:
      CCACHE_DIR: /tmp/ccache
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # tests read earlier releases
      - uses: actions/cache@v4
        with:
          path: |
            /tmp/ccache
            subprojects/packagecache
          key: ${{ runner.arch }}-${{ matrix.debian }}-${{ matrix.mesa }}-${{ github.sha }}
          restore-keys: ${{ runner.arch }}-${{ matrix.debian }}-${{ matrix.mesa }}-
      - run: ci/test --mesa ${{ matrix.mesa }}
      - run: ci/lint
        if: matrix.debian == 'bookworm' # other versions of the linters have other rules
      - run: ci/systems
        if: matrix.mesa == '22.3.6'
      - uses: mikepenz/action-junit-report@v5
        if: always()
        with:
          report_paths: |
            build/results/**/junit.xml
            build/systems/*/junit.xml
