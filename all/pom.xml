<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.roughcast</groupId>
    <artifactId>roughcast</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>roughcast-all</artifactId>
  <description>The one dependency of a Java program: the engine, with every built-in plugin. It has no code.</description>

  <dependencies>
    <dependency>
      <groupId>dev.roughcast</groupId>
      <artifactId>roughcast-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.roughcast</groupId>
      <artifactId>roughcast-kernels-plugin</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.roughcast</groupId>
      <artifactId>roughcast-noise-plugin</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.roughcast</groupId>
      <artifactId>roughcast-schemes-plugin</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.roughcast</groupId>
      <artifactId>roughcast-pointprocess-plugin</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.roughcast</groupId>
      <artifactId>roughcast-inference-plugin</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.roughcast</groupId>
      <artifactId>roughcast-formats-plugin</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
