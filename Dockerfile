# The official PostgreSQL image, with the extension's files added.
#
#   docker build --build-arg PG_MAJOR=17 -t postgres-anagram .
ARG PG_MAJOR=18

FROM postgres:${PG_MAJOR} AS build
COPY . /source
RUN /source/scripts/stage /staged

FROM postgres:${PG_MAJOR}
COPY --from=build /staged/ /
