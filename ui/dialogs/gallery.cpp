#include "ui/dialogs/gallery.h"

#include "solver/analysis/fields/space_time.h"
#include "solver/io/builtin_cases.h"
#include "ui/panels/widgets.h"
#include "ui/plane/plane_values.h"
#include "ui/values/display_units.h"
#include "ui/values/theme.h"
#include "ui/views/view_context.h"

#include <QApplication>
#include <QEvent>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QPainter>
#include <QStyledItemDelegate>

namespace shockscope::ui {
namespace {

enum CardRole { NameRole = Qt::UserRole, DescriptionRole, SourceRole, GroupRole, ThumbnailRole, RankRole };

/// Cards are sorted by their rank, and then stand in the gallery's order.
class Card : public QListWidgetItem {
public:
    explicit Card(const QString& title, QListWidget* list)
        : QListWidgetItem(title, list), m_order(list->count()) {}

    bool operator<(const QListWidgetItem& other) const override {
        return std::pair(data(RankRole).toInt(), m_order) <
               std::pair(other.data(RankRole).toInt(), static_cast<const Card&>(other).m_order);
    }

private:
    int m_order;
};

/// So that "overexpanded" finds "over-expanded", and "prandtl-meyer" finds "Prandtl–Meyer".
QString searchable(const QString& text) {
    return text.toLower().remove('-').remove(u'–');
}

constexpr QSize thumbnailSize(132, 84);
constexpr int cardMargin = 8;

class CardPainter : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        return {1, std::max(thumbnailSize.height(), 5 * option.fontMetrics.lineSpacing()) + 2 * cardMargin};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        painter->save();
        if ((option.state & (QStyle::State_Selected | QStyle::State_MouseOver)) != 0) {
            QColor tint = option.palette.color(QPalette::Highlight);
            tint.setAlphaF((option.state & QStyle::State_Selected) != 0 ? 0.18F : 0.08F);
            painter->fillRect(option.rect, tint);
        }
        QRect text = option.rect.adjusted(cardMargin, cardMargin, -cardMargin, -cardMargin);
        const QRect picture(text.topLeft(), thumbnailSize);
        painter->fillRect(picture, option.palette.window());
        painter->setRenderHint(QPainter::SmoothPixmapTransform);
        painter->drawImage(picture, index.data(ThumbnailRole).value<QImage>());
        text.setLeft(picture.right() + 2 * cardMargin);

        const int line = option.fontMetrics.lineSpacing();
        painter->setPen(option.palette.color(QPalette::PlaceholderText));
        painter->drawText(
            text, Qt::AlignBottom,
            option.fontMetrics.elidedText(index.data(SourceRole).toString(), Qt::ElideRight, text.width()));
        painter->setPen(option.palette.color(QPalette::Text));
        painter->drawText(text.adjusted(0, line + 2, 0, -line), Qt::TextWordWrap,
                          index.data(DescriptionRole).toString());
        QFont bold = option.font;
        bold.setBold(true);
        painter->setFont(bold);
        painter->drawText(text, Qt::AlignTop, index.data().toString());
        painter->restore();
    }
};

} // namespace

Gallery::Gallery(QWidget* parent)
    : QDialog(parent), m_search(new QLineEdit), m_groups(new QListWidget), m_cases(new QListWidget),
      m_noMatch(faintLabel()) {
    setWindowTitle(tr("Gallery"));
    resize(QSize(960, 680).boundedTo(parent->size() * 0.92));
    m_search->setPlaceholderText(tr("Search"));
    m_search->setClearButtonEnabled(true);
    m_groups->setSpacing(3);
    m_groups->addItem(tr("All cases"));
    m_cases->setObjectName("cases");
    m_cases->setItemDelegate(new CardPainter(this));
    m_cases->setMouseTracking(true);
    m_cases->setVerticalScrollMode(QListView::ScrollPerPixel);
    for (const BuiltinCase& builtin : builtinCases()) {
        auto* card = new Card(toQt(builtin.title), m_cases);
        card->setData(NameRole, toQt(builtin.name));
        card->setData(DescriptionRole, toQt(builtin.description).simplified());
        card->setData(SourceRole, toQt(builtin.name + "  ·  " + builtin.source));
        card->setData(GroupRole, toQt(builtin.group));
        if (m_groups->findItems(toQt(builtin.group), Qt::MatchExactly).isEmpty()) {
            m_groups->addItem(toQt(builtin.group));
        }
    }
    m_groups->setCurrentRow(0);
    m_groups->setFixedWidth(m_groups->sizeHintForColumn(0) + 32);
    m_search->setFixedWidth(m_groups->width());

    auto* grid = new QGridLayout(this);
    grid->addWidget(m_search, 0, 0);
    grid->addWidget(m_groups, 1, 0);
    grid->addWidget(m_cases, 0, 1, 2, 1);
    grid->addWidget(m_noMatch, 0, 1, 2, 1);
    m_noMatch->setObjectName("no match");
    m_noMatch->setAlignment(Qt::AlignCenter);

    connect(m_search, &QLineEdit::textChanged, this, &Gallery::filter);
    connect(m_groups, &QListWidget::currentRowChanged, this, &Gallery::filter);
    connect(m_cases, &QListWidget::itemClicked, this, &Gallery::chooseCurrent);
    filter();
}

/// A case whose title has the words comes before one that only mentions them.
void Gallery::filter() {
    const QStringList words = searchable(m_search->text()).split(' ', Qt::SkipEmptyParts);
    const auto missingFrom = [&words](const QStringList& texts) {
        const QString text = searchable(texts.join(' '));
        return static_cast<int>(
            std::ranges::count_if(words, [&](const QString& word) { return !text.contains(word); }));
    };
    for (int row = 0; row < m_cases->count(); ++row) {
        QListWidgetItem* card = m_cases->item(row);
        const QString name = card->data(NameRole).toString();
        const bool isNamed = searchable(name) == words.join(QString());
        card->setData(RankRole, isNamed ? -1 : missingFrom({card->text(), name}));
    }
    m_cases->sortItems();
    QListWidgetItem* first = nullptr;
    for (int row = 0; row < m_cases->count(); ++row) {
        QListWidgetItem* card = m_cases->item(row);
        const QString group = card->data(GroupRole).toString();
        const bool onShelf = m_groups->currentRow() <= 0 || group == m_groups->currentItem()->text();
        const bool matches = missingFrom({card->text(), card->data(DescriptionRole).toString(),
                                          card->data(SourceRole).toString(), group}) == 0;
        card->setHidden(words.isEmpty() ? !onShelf : !matches);
        if (first == nullptr && !card->isHidden()) {
            first = card;
        }
    }
    m_cases->setCurrentItem(first);
    m_noMatch->setText(tr("No case matches “%1”.\nTry fewer words, or empty the box to see them all.")
                           .arg(m_search->text().simplified()));
    m_noMatch->setVisible(first == nullptr);
}

void Gallery::chooseCurrent() {
    if (const QListWidgetItem* card = m_cases->currentItem()) {
        accept();
        emit chosen(card->data(NameRole).toString().toStdString());
    }
}

void Gallery::showEvent(QShowEvent* event) {
    m_search->setFocus();
    m_search->selectAll();
    QDialog::showEvent(event);
}

void Gallery::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        chooseCurrent();
    } else if (m_search->hasFocus() && (key == Qt::Key_Down || key == Qt::Key_Up)) {
        m_cases->setFocus();
        QKeyEvent again(QEvent::KeyPress, key, Qt::NoModifier);
        QApplication::sendEvent(m_cases, &again);
    } else {
        QDialog::keyPressEvent(event);
    }
}

void Gallery::showThumbnail(const std::string& name, const QImage& thumbnail) {
    for (int row = 0; row < m_cases->count(); ++row) {
        if (m_cases->item(row)->data(NameRole) == toQt(name)) {
            m_cases->item(row)->setData(ThumbnailRole, thumbnail);
        }
    }
}

/// Density over x and t, or the duct itself for a steady flow.
QImage Gallery::thumbnailOf(const Snapshot& run) {
    if (const auto& flow = run.latest->profile.plane) {
        return ui::thumbnailOf(*flow, 2 * thumbnailSize);
    }
    QImage image(2 * thumbnailSize, QImage::Format_ARGB32);
    const int width = image.width();
    const int height = image.height();
    const Duct& duct = run.problem->duct();
    const double left = std::min(duct.left, run.latest->profile.left); // a piston may have left the duct
    const double dx = (std::max(duct.right, run.latest->profile.right) - left) / width;
    const bool steady = run.clock == Clock::Work;

    std::vector<float> density(static_cast<std::size_t>(width) * height);
    for (int row = 0; row < height; ++row) {
        const double time = steady ? run.latest->time : run.latest->time * (1 - (row + 0.5) / height);
        Slice(run, time).sample(Field::Density, left + 0.5 * dx, dx,
                                std::span(density).subspan(static_cast<std::size_t>(row) * width, width));
    }
    Extent range;
    for (const float value : density) {
        range.add(value);
    }
    const LevelScale scale = LevelScale::of(Field::Density, range);
    std::vector<double> wall(width, 1);
    Extent widest;
    for (int column = 0; steady && column < width; ++column) {
        widest.add(wall[column] = std::sqrt(duct.area(left + (column + 0.5) * dx)));
    }

    const Theme theme = Theme::of(Theme::Kind::Light);
    const ColourMap& colours = theme.colourMap();
    for (int row = 0; row < height; ++row) {
        for (int column = 0; column < width; ++column) {
            const double value = density[static_cast<std::size_t>(row) * width + column];
            const double level = std::clamp(scale.evenSpan().fractionOf(scale.even(value)), 0.0, 1.0);
            const bool outside =
                steady && std::abs(2.0 * row / height - 1) > 0.9 * wall[column] / widest.most;
            image.setPixel(column, row,
                           outside || !std::isfinite(value) ? 0 : colours[std::lround(255 * level)]);
        }
    }
    return image;
}

} // namespace shockscope::ui
