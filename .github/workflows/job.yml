# One job of test.yml: a command on Debian, with its cache and its results.
name: job
on:
  workflow_call:
    inputs:
      name: {type: string, required: true}
      command: {type: string, required: true}
      debian: {type: string, default: bookworm}
      runner: {type: string, default: ubuntu-24.04}

jobs:
  run:
    runs-on: ${{ inputs.runner }}
    container: buildpack-deps:${{ inputs.debian }}-scm # Debian with git
    timeout-minutes: 90
    env:
      CCACHE_DIR: /tmp/ccache
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: |
            /tmp/ccache
            subprojects/packagecache
          key: ${{ inputs.debian }}-${{ inputs.name }}-${{ github.sha }}
          restore-keys: ${{ inputs.debian }}-${{ inputs.name }}-
      - uses: mamba-org/setup-micromamba@v2 # for the portable archive
        with: {init-shell: none}
      - run: ${{ inputs.command }}
      - uses: mikepenz/action-junit-report@v5
        if: always()
        with:
          report_paths: |
            build*/results/**/junit.xml
            build/systems/*/junit.xml
