<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.baryboot</groupId>
    <artifactId>baryboot-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>baryboot-api</artifactId>
  <description>The interfaces that plugins implement, and the values they exchange.</description>

  <build>
    <plugins>
      <!-- Shares the helper that finds the public data with the tests of the other modules. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/PublicData.class</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
