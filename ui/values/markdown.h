#pragma once
// The manual's Markdown as rich text. Qt's own reader gives headings no anchors, takes no style sheet, and is
// left out of the build for Windows.

#include <QString>

namespace shockscope::ui {

/// Knows what the manual uses: headings, paragraphs, flat lists, tables, code, emphasis, links and pictures.
/// Headings have the anchors that GitHub would give them.
QString richTextOf(const QString& markdown);

} // namespace shockscope::ui
