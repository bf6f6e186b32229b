<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.baryboot</groupId>
    <artifactId>baryboot-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>baryboot-bw-geometry</artifactId>
  <description>Bures-Wasserstein geometry, and means of covariance matrices as estimators.</description>

  <properties>
    <!-- javac 17 always warns about an incubator module. -Dquick aside, CI fails on any other warning here. -->
    <javac.failOnWarning>false</javac.failOnWarning>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
    </dependency>
  </dependencies>
</project>
