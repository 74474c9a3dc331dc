# Each push runs the gate. For the matrix, add a schedule under Build > Pipeline schedules.
variables:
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
  parallel: 10
  script:
    - ci/matrix "$CI_NODE_INDEX/$CI_NODE_TOTAL"

debian-13:
  extends: .scheduled
  image: debian:13
  parallel:
    matrix:
      - COMMAND: [ci/test, ci/matrix newest, ci/mesa-main]
  script:
    - $COMMAND

debian-13-arm64:
  extends: .scheduled
  image: debian:13
  tags: [saas-linux-small-arm64] # on your own server, the tag of an ARM64 runner
  script:
    - ci/test unit sanitized-core fuzz piglit clients scripts
