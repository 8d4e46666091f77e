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

  <artifactId>npm-bundle</artifactId>
  <description>The engine's worker and the package's TypeScript face.</description>

  <dependencies>
    <dependency>
      <groupId>org.warpsql</groupId>
      <artifactId>engine-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.warpsql</groupId>
      <artifactId>webgpu-backend</artifactId>
    </dependency>
    <dependency>
      <groupId>org.warpsql</groupId>
      <artifactId>worker-cpu</artifactId>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-jso-apis</artifactId>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-classlib</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-analysis</artifactId>
      <version>9.10.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-core</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.teavm</groupId>
        <artifactId>teavm-maven-plugin</artifactId>
        <version>${teavm.version}</version>
        <executions>
          <execution>
            <phase>process-classes</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <mainClass>org.warpsql.bundle.EngineWorker</mainClass>
              <jsModuleType>ES2015</jsModuleType>
              <targetDirectory>${project.build.directory}/teavm</targetDirectory>
              <targetFileName>engine.js</targetFileName>
              <optimizationLevel>ADVANCED</optimizationLevel>
              <!-- The bundler splits the module by its names, and then minifies it. -->
              <minifying>false</minifying>
              <assertionsRemoved>true</assertionsRemoved>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>process-classes</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>npx</executable>
              <commandlineArgs>--no tsx scripts/bundle.ts</commandlineArgs>
              <workingDirectory>${root.directory}</workingDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
