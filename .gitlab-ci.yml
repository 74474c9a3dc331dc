variables:
  GIT_DEPTH: 0 # tests read earlier releases
  CCACHE_DIR: $CI_PROJECT_DIR/.ccache

.test:
  timeout: 90 minutes
  cache:
    key: $CI_JOB_NAME_SLUG
    paths: [.ccache, subprojects/packagecache]
  script:
    - ci/test
  artifacts:
    when: always
    paths: [build/results]
    reports:
      junit: [build/results/**/junit.xml, build/systems/*/junit.xml]

debian-12:
  extends: .test
  image: debian:12
  parallel:
    matrix:
      - MESA: ["22.3.6", "25.0.7"]
  script:
    - ci/test --mesa "$MESA"
    - ci/lint

systems:
  extends: .test
  image: debian:12
  script:
    - ci/systems

debian-13:
  extends: .test
  image: debian:13

debian-13-arm64:
  extends: .test
  image: debian:13
  tags: [saas-linux-medium-arm64] # on your own server, the tag of an ARM64 runner
