<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.probewise</groupId>
    <artifactId>probewise-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>probewise-cli</artifactId>
  <description>The probewise command.</description>

  <properties>
    <main.class>dev.probewise.cli.Probewise</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.probewise</groupId>
      <artifactId>probewise-notebooks</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <outputFile>${project.build.directory}/probewise.jar</outputFile>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
