test:
  image: debian:12
  timeout: 90 minutes
  parallel:
    matrix:
      - MESA: ["22.3.6", "25.0.7"]
  variables:
    CCACHE_DIR: $CI_PROJECT_DIR/.ccache
  cache:
    key: mesa-$MESA
    paths: [.ccache, subprojects/packagecache]
  script:
    - ci/test --mesa "$MESA"
    - ci/lint
  artifacts:
    when: always
    paths: [build/results]
    reports:
      junit: build/results/**/junit.xml
