#pragma once

#include "solver/analysis/running/snapshot.h"

#include <QDialog>

class QLabel;
class QLineEdit;
class QListWidget;

namespace shockscope::ui {

/// The built-in cases by group, each with its x–t diagram in small and a sentence on what to watch.
class Gallery : public QDialog {
    Q_OBJECT

public:
    explicit Gallery(QWidget* parent);

    void showThumbnail(const std::string& name, const QImage& thumbnail);

    /// Any thread may call it.
    static QImage thumbnailOf(const Snapshot& run);

signals:
    void chosen(const std::string& name);

protected:
    void showEvent(QShowEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void filter();
    void chooseCurrent();

    QLineEdit* m_search;
    QListWidget* m_groups;
    QListWidget* m_cases;
    QLabel* m_noMatch;
};

} // namespace shockscope::ui
