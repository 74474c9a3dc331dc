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
        part: ["22.3.6", "25.0.7", "26.1.6", sanitized, gpu, series, systems]
        debian: [bookworm]
        include:
          - {part: "25.0.7", debian: trixie}
          - {part: "26.1.6", debian: trixie}
    uses: ./.github/workflows/job.yml
    with:
      name: ${{ matrix.part }}
      command: ci/matrix ${{ matrix.part }}
      debian: ${{ matrix.debian }}

  arm64:
    if: github.event_name == 'schedule'
    uses: ./.github/workflows/job.yml
    with:
      name: arm64
      command: ci/test unit sanitized-core fuzz piglit clients scripts
      debian: trixie
      runner: ubuntu-24.04-arm
