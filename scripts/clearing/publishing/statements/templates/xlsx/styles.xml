<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">
  <numFmts count="{{ formats | length }}">
    {%- for format in formats %}
    <numFmt numFmtId="{{ 164 + loop.index0 }}" formatCode="{{ format }}"/>
    {%- endfor %}
  </numFmts>
  <fonts count="2">
    <font><sz val="11"/><name val="Calibri"/></font>
    <font><b/><sz val="11"/><name val="Calibri"/></font>
  </fonts>
  <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
  <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
  <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
  <cellXfs count="{{ 2 * formats | length + 1 }}">
    <xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
    {%- for font in (0, 1) %}{% for _ in formats %}
    <xf numFmtId="{{ 164 + loop.index0 }}" fontId="{{ font }}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>
    {%- endfor %}{% endfor %}
  </cellXfs>
  <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>
