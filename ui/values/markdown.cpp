#include "ui/values/markdown.h"

#include <QRegularExpression>
#include <QStringList>

namespace shockscope::ui {
namespace {

QString inlineText(const QString& text) {
    static const QRegularExpression markup(
        R"(\\([[:punct:]])|`([^`]+)`|\*\*(.+?)\*\*|\*(\S[^*]*?)(?<![\s\\])\*)"
        R"(|(!?)\[([^\[\]]*)\]\(([^)\s]+)\))");
    enum { Escaped = 1, Code, Bold, Italic, IsPicture, Label, Target };
    QString html;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& found : markup.globalMatch(text)) {
        html += text.sliced(done, found.capturedStart() - done).toHtmlEscaped();
        done = found.capturedEnd();
        if (found.hasCaptured(Escaped)) {
            html += found.captured(Escaped).toHtmlEscaped();
        } else if (found.hasCaptured(Code)) {
            html += "<code>" + found.captured(Code).replace("\\|", "|").toHtmlEscaped() + "</code>";
        } else if (found.hasCaptured(Bold)) {
            html += "<b>" + inlineText(found.captured(Bold)) + "</b>";
        } else if (found.hasCaptured(Italic)) {
            html += "<i>" + inlineText(found.captured(Italic)) + "</i>";
        } else if (found.capturedLength(IsPicture) > 0) {
            html += "<img src=\"" + found.captured(Target) + "\">";
        } else {
            html +=
                "<a href=\"" + found.captured(Target) + "\">" + inlineText(found.captured(Label)) + "</a>";
        }
    }
    return html + text.sliced(done).toHtmlEscaped();
}

QString headingText(const QString& line) {
    static const QRegularExpression notInAnchor(R"([^\w -])", QRegularExpression::UseUnicodePropertiesOption);
    const QString title = line.section(' ', 1);
    return QString("<h%1><a name=\"%2\">%3</a></h%1>")
        .arg(QString::number(line.indexOf(' ')), title.toLower().remove(notInAnchor).replace(' ', '-'),
             inlineText(title));
}

QString tableText(const QStringList& lines) {
    static const QRegularExpression bar(R"((?<!\\)\|)");
    QString html = "<table cellpadding=5>";
    for (qsizetype row = 0; row < lines.size(); row += row == 0 ? 2 : 1) { // the second line is a rule
        const QStringList cells = lines[row].trimmed().split(bar);
        html += "<tr>";
        for (qsizetype i = 1; i + 1 < cells.size(); ++i) {
            html += QString(row == 0 ? "<th align=left>%1</th>" : "<td>%1</td>")
                        .arg(inlineText(cells[i].trimmed()));
        }
        html += "</tr>";
    }
    return html + "</table>";
}

/// The lines between two blank ones.
QString blockText(const QStringList& lines) {
    static const QRegularExpression heading("^#+ ");
    static const QRegularExpression item(R"(^(-|\d+\.) )", QRegularExpression::MultilineOption);
    const QString text = lines.join('\n');
    if (text.contains(heading)) {
        return headingText(lines.front()) + (lines.size() > 1 ? blockText(lines.sliced(1)) : QString());
    }
    if (text.startsWith('|')) {
        return tableText(lines);
    }
    if (text.startsWith("    ")) {
        return "<pre>" + text.toHtmlEscaped() + "</pre>";
    }
    if (text.indexOf(item) != 0) {
        return "<p>" + inlineText(lines.join(' ')) + "</p>";
    }
    QString items;
    for (const QString& one : text.split(item, Qt::SkipEmptyParts)) {
        items += "<li>" + inlineText(one.simplified()) + "</li>";
    }
    return text.startsWith('-') ? "<ul>" + items + "</ul>" : "<ol>" + items + "</ol>";
}

} // namespace

QString richTextOf(const QString& markdown) {
    QString html;
    QStringList block;
    bool isFenced = false;
    for (const QString& line : QString(markdown + '\n').remove('\r').split('\n')) {
        const bool isFence = line.startsWith("```");
        if (!isFence && (isFenced || !line.trimmed().isEmpty())) {
            block << line;
            continue;
        }
        if (!block.isEmpty()) {
            html += isFenced ? "<pre>" + block.join('\n').toHtmlEscaped() + "</pre>" : blockText(block);
        }
        block.clear();
        isFenced = isFence && !isFenced;
    }
    return html;
}

} // namespace shockscope::ui
