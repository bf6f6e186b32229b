<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.baryboot</groupId>
    <artifactId>baryboot-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>baryboot-testkit</artifactId>
  <description>Contract tests that any estimator or scheme plugin can inherit.</description>

  <dependencies>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-m-estimation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
    </dependency>

    <!-- Every built-in plugin passes through the kit here. -->
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-bootstrap-schemes</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-bw-geometry</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-graphs</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
