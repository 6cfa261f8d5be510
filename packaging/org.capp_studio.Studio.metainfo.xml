<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.capp_studio.Studio</id>
  <name>CaPP Studio</name>
  <summary>Plan a neighbourhood that runs on wind, sun and hydrogen</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Set up households, solar panels, wind turbines, an electrolyzer, a tank and a fleet of fuel cell cars, and see a
      year simulated under robust model predictive control as you edit. Size the system on your own weather, demand and
      price files, compare designs, present them, and export charts and reports.
    </p>
  </description>
  <launchable type="desktop-id">capp-studio.desktop</launchable>
  <provides>
    <binary>capp-studio</binary>
    <binary>capp</binary>
    <mediatype>application/x-capp-project</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
