# Each push runs the gate. For the matrix, add a schedule under Build > Pipeline schedules.
variables:
  GIT_DEPTH: 0 # tests read earlier releases
  CCACHE_DIR: $CI_PROJECT_DIR/.ccache

.test:
  image: debian:12
  timeout: 90 minutes
  cache:
    key: $CI_JOB_NAME_SLUG
    paths: [.ccache, subprojects/packagecache]
  artifacts:
    when: always
    paths: [build*/results]
    reports:
      junit: [build*/results/**/junit.xml, build/systems/*/junit.xml]

.scheduled:
  extends: .test
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"

gate:
  extends: .test
  script:
    - .ci/run

matrix:
  extends: .scheduled
  parallel:
    matrix:
      - PART: ["22.3.6", "25.0.7", "26.1.6", sanitized, gpu, series, systems]
  script:
    - ci/matrix "$PART"

debian-13:
  extends: .scheduled
  image: debian:13
  parallel:
    matrix:
      - PART: ["25.0.7", "26.1.6"]
  script:
    - ci/matrix "$PART"

debian-13-arm64:
  extends: .scheduled
  image: debian:13
  tags: [saas-linux-medium-arm64] # on your own server, the tag of an ARM64 runner
  script:
    - ci/test unit sanitized-core fuzz piglit clients scripts
