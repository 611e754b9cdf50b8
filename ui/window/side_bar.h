#pragma once

#include <QTabWidget>

#include <optional>

class QSettings;
class QToolButton;
class QVBoxLayout;

namespace shockscope {
struct Case;
} // namespace shockscope

namespace shockscope::ui {

class Panel;

/// Pages of panels. Each page scrolls, and each panel folds away under its title.
class SideBar : public QTabWidget {
    Q_OBJECT

public:
    explicit SideBar(const QStringList& pages);

    void add(int page, const QString& title, Panel* panel, bool (*leads)(const Case&));
    /// Unfolds the panels that lead in this kind of case, and folds the rest. The user's own choice stands.
    void foldFor(const Case& problem);
    /// Does nothing for a panel of another bar.
    void reveal(Panel* panel);

    /// Its first panel, which describes the case, is then folded too.
    void showFirstPageAlone(bool alone);

    void restoreFolds(const QSettings& settings);
    void saveFolds(QSettings& settings) const;

    QSize sizeHint() const override;

signals:
    /// A panel may have come into view.
    void uncovered();

private:
    struct Section {
        int page;
        QToolButton* title;
        Panel* panel;
        bool (*leads)(const Case&); ///< null for one that always does
        std::optional<bool> chosen; ///< whether the user has unfolded it
    };

    void orderTabStops(int page);

    std::vector<QVBoxLayout*> m_columns;
    std::vector<Section> m_sections;
};

} // namespace shockscope::ui
