<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.baryboot</groupId>
    <artifactId>baryboot-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>baryboot-bootstrap-schemes</artifactId>
  <description>Weight and resampling schemes, as plugins.</description>

  <dependencies>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-client-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
    </dependency>
  </dependencies>
</project>
