FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY . .
RUN --mount=type=cache,target=/root/.m2 ./mvnw --batch-mode -Dmaven.test.skip package
# Unpacked, the service starts sooner, and its libraries are a layer that seldom changes.
RUN java -Djarmode=tools -jar target/resolvent.jar extract --destination unpacked

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 --no-create-home resolvent \
 && install -d -o resolvent /data \
 && java --add-modules jdk.incubator.vector -version
WORKDIR /app
COPY --from=build /build/unpacked/lib lib
COPY --from=build /build/unpacked/resolvent.jar .
# A trial start records the classes that it loads. Later starts map them, parsed and verified.
RUN java --add-modules jdk.incubator.vector -XX:ArchiveClassesAtExit=resolvent.jsa -Xlog:cds=error \
      -Dspring.context.exit=onRefresh -jar resolvent.jar --resolvent.data-dir=/tmp/trial \
 && test -s resolvent.jsa && rm -rf /tmp/trial
USER 10001
ENV SERVER_ADDRESS=0.0.0.0 SERVER_PORT=8080 RESOLVENT_DATADIR=/data RESOLVENT_WARMUPINBACKGROUND=true
VOLUME /data
EXPOSE 8080
# Bash can speak HTTP, so the image needs no curl.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/$SERVER_PORT && printf 'GET /actuator/health/readiness HTTP/1.0\\r\\n\\r\\n' >&3 && head -1 <&3 | grep -q ' 200'"]
ENTRYPOINT ["java", "--add-modules", "jdk.incubator.vector", "-XX:SharedArchiveFile=resolvent.jsa", "-XX:MaxRAMPercentage=75", "-XX:+ExitOnOutOfMemoryError", "-jar", "resolvent.jar"]
