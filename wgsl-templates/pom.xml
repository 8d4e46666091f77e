<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.warpsql</groupId>
    <artifactId>warpsql-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>wgsl-templates</artifactId>
  <description>WGSL primitives, made into Java constants by the build.</description>

  <properties>
    <generated.directory>${project.build.directory}/generated-sources/wgsl</generated.directory>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>embed-templates</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>${project.basedir}/src/build/EmbedTemplates.java</argument>
                <argument>${project.basedir}/src/main/wgsl</argument>
                <argument>${generated.directory}</argument>
              </arguments>
              <sourceRoot>${generated.directory}</sourceRoot>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
