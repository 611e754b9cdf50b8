#include "ui/window/side_bar.h"

#include "ui/panels/panel.h"
#include "ui/panels/widgets.h"

#include <QPaintEvent>
#include <QPainter>
#include <QScrollArea>
#include <QScrollBar>
#include <QSettings>
#include <QTabBar>
#include <QTimer>
#include <QToolButton>
#include <QVBoxLayout>

namespace shockscope::ui {
namespace {

constexpr std::chrono::milliseconds layoutSettles{30};

class SectionTitle : public QToolButton {
public:
    explicit SectionTitle(const QString& title) {
        setText(title);
        setCheckable(true);
        setChecked(true);
        setFocusPolicy(Qt::TabFocus);
        setCursor(Qt::PointingHandCursor);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }

    QSize sizeHint() const override { return {1, fontMetrics().height() + 10}; }
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(0, height() - 1, width(), 1, palette().mid());
        QFont bold = font();
        bold.setBold(true);
        painter.setFont(bold);
        painter.setPen(palette().color(hasFocus() ? QPalette::Highlight : QPalette::WindowText));
        painter.drawText(rect(), Qt::AlignVCenter, text());

        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(palette().placeholderText(), 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.translate(width() - 7, 0.5 * height());
        painter.rotate(isChecked() ? 0 : -90);
        painter.drawPolyline(QPolygonF({{-4, -2}, {0, 2}, {4, -2}}));
    }
};

/// In the order of the layout.
QWidgetList tabStopsIn(const QLayout& layout) {
    QWidgetList stops;
    for (int i = 0; i < layout.count(); ++i) {
        QWidget* widget = layout.itemAt(i)->widget();
        if (widget != nullptr && (widget->focusPolicy() & Qt::TabFocus) != 0) {
            stops << widget;
        } else if (const QLayout* inner = widget != nullptr ? widget->layout() : layout.itemAt(i)->layout()) {
            stops << tabStopsIn(*inner);
        }
    }
    return stops;
}

QString foldKey(const QToolButton& title) {
    return "unfoldedByUser/" + title.text();
}

} // namespace

SideBar::SideBar(const QStringList& pages) {
    connect(this, &QTabWidget::currentChanged, this, &SideBar::uncovered);
    setDocumentMode(true);
    tabBar()->setExpanding(true);
    tabBar()->setDrawBase(false);
    setMinimumWidth(fontMetrics().averageCharWidth() * 40);
    for (const QString& name : pages) {
        auto* page = new QWidget;
        auto* column = new QVBoxLayout(page);
        auto* scroller = static_cast<QScrollArea*>(scrolling(page));
        // The margin keeps the scroll bar's place, so that no text wraps anew when the bar comes.
        const auto keepWidth = [column, bar = scroller->verticalScrollBar()] {
            column->setContentsMargins(10, 4, 3 + (bar->maximum() > 0 ? 0 : bar->sizeHint().width()), 8);
        };
        connect(scroller->verticalScrollBar(), &QScrollBar::rangeChanged, column, keepWidth);
        keepWidth();
        column->setSpacing(8);
        column->addStretch();
        m_columns.push_back(column);

        addTab(scroller, name);
    }
}

void SideBar::add(int page, const QString& title, Panel* panel, bool (*leads)(const Case&)) {
    auto* section = new QWidget;
    auto* heading = new SectionTitle(title);
    QVBoxLayout* inside = columnIn(section);
    inside->addWidget(heading);
    inside->addWidget(panel);
    QVBoxLayout* column = m_columns.at(page);
    column->insertWidget(column->count() - 1, section);
    heading->setObjectName("fold " + title);
    connect(heading, &QToolButton::clicked, this,
            [this, index = m_sections.size()](bool unfolded) { m_sections[index].chosen = unfolded; });
    m_sections.push_back({page, heading, panel, leads});

    connect(heading, &QToolButton::toggled, panel, &QWidget::setVisible);
    connect(heading, &QToolButton::toggled, this, &SideBar::uncovered);
    connect(panel, &Panel::rebuilt, this, [this, page] { orderTabStops(page); });
    connect(panel, &Panel::relevanceChanged, section, &QWidget::setVisible);
}

void SideBar::foldFor(const Case& problem) {
    for (const Section& section : m_sections) {
        if (section.leads != nullptr) {
            section.title->setChecked(section.chosen.value_or(section.leads(problem)));
        }
    }
}

void SideBar::orderTabStops(int page) {
    QWidget* previous = tabBar();
    for (const Section& section : m_sections) {
        if (section.page == page) {
            for (QWidget* stop : tabStopsIn(*section.title->parentWidget()->layout())) {
                setTabOrder(std::exchange(previous, stop), stop);
            }
        }
    }
}

void SideBar::reveal(Panel* panel) {
    for (const Section& section : m_sections) {
        if (section.panel == panel) {
            setCurrentIndex(section.page);
            section.title->setChecked(true);
            // A form is built when it is shown, and the page learns its new height in a few rounds of events.
            QTimer::singleShot(layoutSettles, panel,
                               [page = static_cast<QScrollArea*>(currentWidget()), panel] {
                                   page->ensureWidgetVisible(panel->parentWidget(), 0, 8);
                               });
        }
    }
}

void SideBar::showFirstPageAlone(bool alone) {
    setCurrentIndex(0);
    tabBar()->setVisible(!alone);
    m_sections.front().title->setChecked(!alone);
}

void SideBar::restoreFolds(const QSettings& settings) {
    for (Section& section : m_sections) {
        if (const QVariant saved = settings.value(foldKey(*section.title)); saved.isValid()) {
            section.chosen = saved.toBool();
            section.title->setChecked(*section.chosen);
        }
    }
}

void SideBar::saveFolds(QSettings& settings) const {
    for (const Section& section : m_sections) {
        if (section.chosen) {
            settings.setValue(foldKey(*section.title), *section.chosen);
        }
    }
}

QSize SideBar::sizeHint() const {
    return {fontMetrics().averageCharWidth() * 42, 400};
}

} // namespace shockscope::ui
