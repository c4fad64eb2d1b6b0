<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <!-- Qt compares weights only within one folder of types, so TOML's pattern is repeated here. -->
  <mime-type type="application/toml">
    <glob pattern="*.toml"/>
  </mime-type>
  <mime-type type="application/x-d2t4-case">
    <comment>D2T4 Lab case</comment>
    <sub-class-of type="application/toml"/>
    <sub-class-of type="text/plain"/>
    <!-- The weight is below TOML's own, so a file is a case only if its lines say so. -->
    <glob pattern="*.toml" weight="40"/>
    <magic>
      <match type="string" offset="0:256" value="format = 1\n">
        <match type="string" offset="0:1400" value="\nmodel = &quot;diffusion&quot;"/>
        <match type="string" offset="0:1400" value="\nmodel = &quot;acoustics&quot;"/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="application/x-gmsh-mesh">
    <comment>Gmsh or FreeFEM mesh</comment>
    <glob pattern="*.msh"/>
    <magic>
      <match type="string" offset="0" value="$MeshFormat"/>
    </magic>
  </mime-type>
</mime-info>
