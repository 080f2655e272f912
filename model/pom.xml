<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.holdoff</groupId>
    <artifactId>holdoff</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>model</artifactId>
  <description>The method: plant, estimator, channel, belief, triggers and design analysis.</description>

  <dependencies>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-simple</artifactId>
      <version>0.46.1</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The tests of the loop use the same random designs. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>library</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <!-- Missing or malformed Javadoc on the public API fails the build. -->
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xdoclint:all/protected</arg>
                    <arg>-Xdoclint/package:dev.holdoff.model,dev.holdoff.model.*,-dev.holdoff.model.batch</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <configuration>
              <excludePackageNames>dev.holdoff.model.batch</excludePackageNames>
            </configuration>
          </plugin>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>release-0.1.0</id>
                <configuration>
                  <parameter>
                    <!-- Never public: the internal packages, and the members that the released Javadoc hides. -->
                    <excludes>
                      <exclude>dev.holdoff.model.internal</exclude>
                      <exclude>dev.holdoff.model.batch</exclude>
                      <exclude>dev.holdoff.model.trigger.LookaheadFunction#value(double,double,double,long,int)</exclude>
                      <exclude>dev.holdoff.model.trigger.LookaheadFunction#tabulatedBeliefs()</exclude>
                      <exclude>dev.holdoff.model.trigger.LookaheadFunction#decay(double,double,long)</exclude>
                      <exclude>dev.holdoff.model.trigger.LookaheadFunction#ticksAboveBound(double)</exclude>
                    </excludes>
                  </parameter>
                </configuration>
              </execution>
              <execution>
                <id>release-0.3.0</id>
                <configuration>
                  <parameter>
                    <excludes>
                      <exclude>dev.holdoff.model.batch</exclude>
                    </excludes>
                  </parameter>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
