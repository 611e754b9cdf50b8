#include "ui/dialogs/manual_window.h"

#include "ui/panels/widgets.h"
#include "ui/values/markdown.h"

#include <QDir>
#include <QGridLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QTextBrowser>
#include <QToolButton>

namespace shockscope::ui {
namespace {

constexpr auto manualFolder = ":/docs/";
constexpr int pathRole = Qt::UserRole;

QString pageAt(const QUrl& source) {
    return source.path().section("/docs/", 1);
}

QString textOfPage(const QString& path) {
    QFile file(manualFolder + path);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

/// In the order in which the contents name them, and then any others.
QStringList pagesOfManual() {
    static const QRegularExpression link(R"(\]\(([\w/-]+\.md))");
    QStringList paths{"README.md"};
    for (const QString folder : {"", "methods/"}) {
        for (const QRegularExpressionMatch& found : link.globalMatch(textOfPage(folder + "README.md"))) {
            paths << folder + found.captured(1);
        }
        for (const QString& name : QDir(manualFolder + folder).entryList({"*.md"})) {
            paths << folder + name;
        }
    }
    paths.removeDuplicates();
    std::ranges::stable_partition(paths, [](const QString& path) { return !path.contains('/'); });
    return paths;
}

class PageBrowser : public QTextBrowser {
public:
    QVariant loadResource(int type, const QUrl& name) override {
        const QVariant bytes = QTextBrowser::loadResource(type, name);
        if (type == QTextDocument::ImageResource) {
            constexpr int widest = 680;
            const QImage picture = QImage::fromData(bytes.toByteArray());
            QImage fitted = picture.scaledToWidth(
                std::min(picture.width(), qRound(widest * devicePixelRatioF())), Qt::SmoothTransformation);
            fitted.setDevicePixelRatio(devicePixelRatioF());
            return fitted;
        }
        return "<html>" +
               richTextOf(bytes.isValid()
                              ? QString::fromUtf8(bytes.toByteArray())
                              : "That file is no part of the manual. It comes with the source code.") +
               "</html>";
    }

protected:
    /// Qt would read a name that ends in .md by itself.
    void doSetSource(const QUrl& name, QTextDocument::ResourceType /*type*/) override {
        QTextBrowser::doSetSource(name, QTextDocument::HtmlResource);
    }
};

} // namespace

ManualWindow::ManualWindow(QWidget* parent)
    : QDialog(parent), m_search(new QLineEdit), m_pages(new QListWidget), m_text(new PageBrowser) {
    setWindowTitle(tr("Shockscope's manual"));
    resizeWithinScreen(this, {1040, 760});
    m_search->setPlaceholderText(tr("Search the manual"));
    m_search->setClearButtonEnabled(true);
    m_pages->setFixedWidth(38 * fontMetrics().averageCharWidth());
    m_pages->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_pages->setSpacing(1);
    for (const QString& path : pagesOfManual()) {
        const bool isInner = path.contains('/') && !path.endsWith("README.md");
        const QString title = textOfPage(path).section('\n', 0, 0).mid(2).remove('`').trimmed();
        (new QListWidgetItem((isInner ? "    " : "") + title, m_pages))->setData(pathRole, path);
    }
    m_text->setOpenExternalLinks(true);
    m_text->document()->setDocumentMargin(16);
    m_text->document()->setDefaultStyleSheet(
        QString("table { border-collapse: collapse; margin: 6px 0; } td, th { border-bottom: 1px solid %1; }"
                "th, pre { background-color: %2; } pre { white-space: pre-wrap; } li { margin-bottom: 4px; }")
            .arg(palette().color(QPalette::Mid).name(), palette().color(QPalette::Window).name()));
    auto* back = new QToolButton;
    back->setText("←");
    back->setToolTip(tr("Back (Alt+←)"));
    back->setEnabled(false);

    auto* grid = new QGridLayout(this);
    grid->addWidget(back, 0, 0);
    grid->addWidget(m_search, 0, 1);
    grid->addWidget(m_pages, 1, 0, 1, 2);
    grid->addWidget(m_text, 0, 2, 2, 1);
    grid->setColumnStretch(2, 1);

    connect(back, &QToolButton::clicked, m_text, &QTextBrowser::backward);
    connect(m_text, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
    connect(m_search, &QLineEdit::textChanged, this, &ManualWindow::search);
    connect(m_search, &QLineEdit::returnPressed, this, [this] { m_text->find(m_search->text().trimmed()); });
    connect(m_pages, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        if (item != nullptr && item->data(pathRole) != page()) {
            showPage(item->data(pathRole).toString());
            m_text->find(m_search->text().trimmed());
        }
    });
    connect(m_text, &QTextBrowser::sourceChanged, this, [this](const QUrl& source) {
        const QSignalBlocker quiet(m_pages); // page() is still the last one
        const QModelIndexList rows = m_pages->model()->match(m_pages->model()->index(0, 0), pathRole,
                                                             pageAt(source), 1, Qt::MatchExactly);
        m_pages->setCurrentIndex(rows.value(0));
    });
}

void ManualWindow::showPage(const QString& path) {
    m_text->setSource(QUrl("qrc" + (manualFolder + path)));
}

QString ManualWindow::page() const {
    return pageAt(m_text->source());
}

bool ManualWindow::hasPage(const QString& path) {
    return QFile::exists(manualFolder + path.section('#', 0, 0));
}

/// Leaves the pages that have the words, and opens the one that has them most often.
void ManualWindow::search() {
    const QString words = m_search->text().trimmed();
    QListWidgetItem* best = nullptr;
    qsizetype most = 0;
    for (int row = 0; row < m_pages->count(); ++row) {
        QListWidgetItem* item = m_pages->item(row);
        const qsizetype count =
            textOfPage(item->data(pathRole).toString()).simplified().count(words, Qt::CaseInsensitive);
        item->setHidden(count == 0);
        if (count > most) {
            most = count;
            best = item;
        }
    }
    m_search->setStyleSheet(best != nullptr ? QString() : "color: " + problemColour(palette()).name());
    if (best != nullptr && !words.isEmpty()) {
        m_pages->setCurrentItem(best);
        m_text->moveCursor(QTextCursor::Start);
        m_text->find(words);
    }
}

} // namespace shockscope::ui
