# Each push runs the gate, and the matrix runs every night.
name: test
on:
  push:
  pull_request:
  schedule:
    - cron: "17 2 * * *"
permissions:
  contents: read
  checks: write

jobs:
  gate:
    uses: ./.github/workflows/job.yml
    with: {name: gate, command: .ci/run}

  matrix:
    if: github.event_name == 'schedule'
    strategy:
      fail-fast: false
      matrix:
        share: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
    uses: ./.github/workflows/job.yml
    with:
      name: matrix-${{ matrix.share }}
      command: ci/matrix ${{ matrix.share }}/10

  debian-13:
    if: github.event_name == 'schedule'
    strategy:
      fail-fast: false
      matrix:
        command: [ci/test, ci/matrix newest, ci/mesa-main]
    uses: ./.github/workflows/job.yml
    with:
      name: ${{ matrix.command }}
      command: ${{ matrix.command }}
      debian: trixie

  arm64:
    if: github.event_name == 'schedule'
    uses: ./.github/workflows/job.yml
    with:
      name: arm64
      command: ci/test unit sanitized-core fuzz piglit clients scripts
      debian: trixie
      runner: ubuntu-24.04-arm
