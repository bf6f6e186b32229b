<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.baryboot</groupId>
    <artifactId>baryboot-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>baryboot-paper</artifactId>
  <description>The experiments of the paper, coverage studies, and checkpoints for long runs.</description>

  <properties>
    <!-- javac warns about the incubator module that the geometry may use. CI fails on any other warning. -->
    <javac.failOnWarning>false</javac.failOnWarning>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-m-estimation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-bootstrap-schemes</artifactId>
    </dependency>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-graphs</artifactId>
    </dependency>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-api</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
