<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>example-plugin</artifactId>
  <version>1.0</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <roughcast.version>0.1.0</roughcast.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.roughcast</groupId>
      <artifactId>roughcast-api</artifactId>
      <version>${roughcast.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.roughcast</groupId>
      <artifactId>roughcast-testkit</artifactId>
      <version>${roughcast.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- The engine with every built-in part, for tests that combine them with this plugin. -->
      <groupId>dev.roughcast</groupId>
      <artifactId>roughcast-all</artifactId>
      <version>${roughcast.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <useModulePath>false</useModulePath>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
      </plugin>
    </plugins>
  </build>
</project>
