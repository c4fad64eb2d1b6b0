<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.d2t4.lab</id>
  <name>D2T4 Lab</name>
  <summary>Learn lattice Boltzmann, live on equilateral triangles</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      D2T4 Lab runs the lattice Boltzmann scheme of Dubois and Lallemand for diffusion and acoustics.
      Drag a relaxation rate while it plays, and watch the field and its error respond.
    </p>
    <p>
      A course with questions leads from particles that hop to a problem of your own. Pictures, films
      and data can be exported for slides, spreadsheets and ParaView.
    </p>
  </description>
  <launchable type="desktop-id">d2t4.desktop</launchable>
  <provides>
    <binary>d2t4</binary>
    <mediatype>application/x-d2t4-case</mediatype>
    <mediatype>application/x-gmsh-mesh</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-21"/>
  </releases>
</component>
