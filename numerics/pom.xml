<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.roughcast</groupId>
    <artifactId>roughcast</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>roughcast-numerics</artifactId>
  <description>The mathematics that our own modules share.</description>

  <dependencies>
    <dependency>
      <groupId>dev.roughcast</groupId>
      <artifactId>roughcast-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.roughcast</groupId>
      <artifactId>roughcast-support</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
