# An image with the mesa-evaluators package, and what that depends on. docs/ci.md shows its use.
#   podman build -t mesa-evaluators .        (or docker build -f Containerfile)
ARG BASE=debian:12-slim

FROM ${BASE} AS build
# A release of Mesa. The default is the distribution's.
ARG MESA=auto
COPY . /source
RUN /source/ci/package --mesa "$MESA" && mkdir /package && mv /source/build/*.deb /package

FROM ${BASE}
COPY --from=build /package /package
RUN apt-get -qq update && \
    DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends /package/*.deb && \
    apt-get clean && rm -rf /package /var/lib/apt/lists/* && \
    evalrun --require evaldemo /dev/null
