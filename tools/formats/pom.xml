<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.baryboot</groupId>
    <artifactId>baryboot-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>baryboot-formats</artifactId>
  <description>Reads matrices, graphs and tables from researchers' files, and writes results.</description>

  <properties>
    <!-- javac warns about the incubator module that the geometry may use. CI fails on any other warning. -->
    <javac.failOnWarning>false</javac.failOnWarning>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-graphs</artifactId>
    </dependency>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-m-estimation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.4.0</version>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
      <version>2.0.1</version>
    </dependency>
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
      <version>0.5.15</version>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <version>0.13.0</version>
      <exclusions>
        <!-- Native code, for a filter that MATLAB does not use. -->
        <exclusion>
          <groupId>*</groupId>
          <artifactId>lz4-java</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- jHDF's own dependencies, at compile scope so that module-info.java can name them. -->
    <dependency>
      <groupId>com.ning</groupId>
      <artifactId>compress-lzf</artifactId>
      <version>1.2.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.20.0</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>2.0.20</version>
    </dependency>
    <!-- jHDF logs through SLF4J. The application, not this library, chooses the backend. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.baryboot</groupId>
      <artifactId>baryboot-api</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
