<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.baryboot</groupId>
    <artifactId>baryboot-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>baryboot-report</artifactId>
  <description>Results as one self-contained web page, and as figures.</description>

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
      <artifactId>baryboot-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
      <version>3.8.8</version>
      <exclusions>
        <!-- Writers for PDF and GIF. -->
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- XChart's writer for SVG. -->
    <dependency>
      <groupId>de.erichseifert.vectorgraphics2d</groupId>
      <artifactId>VectorGraphics2D</artifactId>
      <version>0.13</version>
    </dependency>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-bootstrap-schemes</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
      <version>1.24.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
