name: test
on: [push, pull_request]
permissions:
  contents: read
  checks: write

jobs:
  test:
    runs-on: ubuntu-latest
    container: buildpack-deps:bookworm-scm # Debian 12 with git
    timeout-minutes: 90
    strategy:
      matrix:
        mesa: ["22.3.6", "25.0.7"]
    env:
      CCACHE_DIR: /tmp/ccache
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: |
            /tmp/ccache
            subprojects/packagecache
          key: mesa-${{ matrix.mesa }}-${{ github.sha }}
          restore-keys: mesa-${{ matrix.mesa }}-
      - run: ci/test --mesa ${{ matrix.mesa }}
      - run: ci/lint
      - uses: mikepenz/action-junit-report@v5
        if: always()
        with:
          report_paths: build/results/**/junit.xml
