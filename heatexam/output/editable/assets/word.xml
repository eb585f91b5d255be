{# The parts of a Word file that are ours. Lengths are twentieths of a point, and type sizes half points. #}
{% macro namespace() %}xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"{% endmacro %}

{% macro style(id, name, size=0, bold=False, custom=True) %}
<w:style w:type="paragraph"{% if custom %} w:customStyle="1"{% endif %} w:styleId="{{ id }}">
<w:name w:val="{{ name }}"/><w:basedOn w:val="Normal"/><w:qFormat/>
<w:pPr>{{ caller() }}</w:pPr>
<w:rPr>{% if bold %}<w:b/>{% endif %}{% if size %}<w:sz w:val="{{ (2 * size) | round | int }}"/>{% endif %}</w:rPr>
</w:style>
{% endmacro %}

{% macro styles(size, language, width) %}
<w:styles {{ namespace() }}>
<w:docDefaults>
<w:rPrDefault><w:rPr><w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/><w:sz w:val="{{ 2 * size }}"/><w:lang w:val="{{ language }}"/></w:rPr></w:rPrDefault>
<w:pPrDefault><w:pPr><w:widowControl/><w:spacing w:after="100"/></w:pPr></w:pPrDefault>
</w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>
{% call style("BodyText", "Body Text", custom=False) %}<w:spacing w:before="80" w:after="80"/>{% endcall %}
{% call style("FirstParagraph", "First Paragraph") %}<w:spacing w:before="80" w:after="80"/>{% endcall %}
{% call style("Compact", "Compact") %}<w:spacing w:before="30" w:after="30"/>{% endcall %}
{% call style("Title", "Title", size * 1.7, True, False) %}<w:keepNext/><w:spacing w:before="120" w:after="120"/><w:jc w:val="center"/>{% endcall %}
{% call style("Masthead", "Masthead") %}<w:jc w:val="center"/>{% endcall %}
{% call style("Heading1", "heading 1", size * 1.2, True, False) %}<w:keepNext/><w:pBdr><w:bottom w:val="single" w:sz="6" w:space="2" w:color="auto"/></w:pBdr><w:spacing w:before="240" w:after="120"/><w:outlineLvl w:val="0"/>{% endcall %}
{% call style("Heading2", "heading 2", size, True, False) %}<w:keepNext/><w:spacing w:before="220" w:after="60"/><w:outlineLvl w:val="1"/>{% endcall %}
{% call style("Field", "Field") %}<w:tabs><w:tab w:val="right" w:leader="underscore" w:pos="{{ width }}"/></w:tabs><w:spacing w:before="280" w:after="240"/>{% endcall %}
{% call style("Prompt", "Prompt") %}<w:keepNext/><w:keepLines/><w:spacing w:before="200"/>{% endcall %}
{% call style("Asked", "Asked") %}<w:keepNext/><w:keepLines/><w:shd w:val="clear" w:color="auto" w:fill="EEEEEE"/><w:spacing w:before="200"/>{% endcall %}
{% call style("Lead", "Lead") %}<w:keepNext/><w:spacing w:before="80" w:after="40"/>{% endcall %}
{% call style("Room", "Room") %}<w:keepNext/><w:spacing w:after="0" w:line="454" w:lineRule="exact"/>{% endcall %}
{% call style("Answer", "Answer") %}<w:spacing w:before="160"/><w:jc w:val="right"/>{% endcall %}
{% call style("Option", "Option") %}<w:spacing w:after="40"/><w:ind w:left="720" w:hanging="360"/>{% endcall %}
{% call style("Equation", "Equation") %}<w:spacing w:before="40" w:after="60"/><w:ind w:left="360"/>{% endcall %}
{% call style("Continuation", "Continuation") %}<w:spacing w:after="60"/><w:ind w:left="720"/>{% endcall %}
{% call style("Marking", "Marking", size * 0.85) %}<w:spacing w:after="40"/><w:jc w:val="right"/>{% endcall %}
{% call style("Figure", "Figure") %}<w:spacing w:before="80"/><w:jc w:val="center"/>{% endcall %}
{% call style("Caption", "Caption", size * 0.9, custom=False) %}<w:keepNext/><w:spacing w:before="140" w:after="60"/><w:jc w:val="center"/>{% endcall %}
{% call style("NewPage", "New Page") %}<w:keepNext/><w:pageBreakBefore/><w:spacing w:after="0" w:line="20" w:lineRule="exact"/>{% endcall %}
{% call style("Header", "header", size * 0.82, custom=False) %}<w:tabs><w:tab w:val="right" w:pos="{{ width }}"/></w:tabs>{% endcall %}
{% call style("Footer", "footer", size * 0.82, custom=False) %}<w:jc w:val="center"/>{% endcall %}
<w:style w:type="table" w:default="1" w:styleId="Table"><w:name w:val="Table"/>
<w:tblPr><w:tblBorders>
{% for edge in ("top", "left", "bottom", "right", "insideH", "insideV") %}
<w:{{ edge }} w:val="single" w:sz="4" w:space="0" w:color="808080"/>
{% endfor %}
</w:tblBorders><w:tblCellMar><w:left w:w="80" w:type="dxa"/><w:right w:w="80" w:type="dxa"/></w:tblCellMar></w:tblPr>
</w:style>
</w:styles>
{% endmacro %}

{% macro section(number, width, height, margin) %}
<w:sectPr><w:headerReference w:type="default" r:id="header{{ number }}"/><w:footerReference w:type="default" r:id="footer"/>
<w:type w:val="nextPage"/><w:pgSz w:w="{{ width }}" w:h="{{ height }}"/>
<w:pgMar w:top="{{ margin }}" w:right="{{ margin }}" w:bottom="{{ margin }}" w:left="{{ margin }}" w:header="567" w:footer="567" w:gutter="0"/>
<w:pgNumType w:start="1"/></w:sectPr>
{% endmacro %}

{% macro header(left, right) %}
<w:hdr {{ namespace() }}><w:p><w:pPr><w:pStyle w:val="Header"/></w:pPr><w:r><w:t>{{ left }}</w:t><w:tab/><w:t>{{ right }}</w:t></w:r></w:p></w:hdr>
{% endmacro %}

{% macro footer() %}
<w:ftr {{ namespace() }}><w:p><w:pPr><w:pStyle w:val="Footer"/></w:pPr><w:r><w:t xml:space="preserve">Page </w:t></w:r><w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p></w:ftr>
{% endmacro %}

{% macro about(title, language) %}
<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{{ title }}</dc:title><dc:language>{{ language }}</dc:language></cp:coreProperties>
{% endmacro %}
