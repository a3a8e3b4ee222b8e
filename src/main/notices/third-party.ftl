Third-party software in locospeed.jar
=====================================

The jar includes the libraries below, unchanged. Where a library is offered under several licences,
it is included under the first that is named here.

META-INF/LICENSE is the Apache License 2.0. META-INF/licenses has the texts of the other licences,
and a folder with the licence and notice files of each library that has any. The source of each
library is available from its home page, and as the artifact with the classifier "sources".
<#assign order = ["Apache-2.0", "MIT", "BSD-2-Clause", "EPL-2.0", "MPL-2.0", "MPL-1.1"]>
<#list dependencyMap as entry>
<#assign library = entry.getKey()>
<#assign names = entry.getValue()>

${library.name}
  ${library.groupId}:${library.artifactId}:${library.version}
  ${(order?filter(name -> names?seq_contains(name)) + names?filter(name -> !order?seq_contains(name)))?join(", or ")}
  ${library.url}
</#list>
