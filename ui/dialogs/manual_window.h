#pragma once

#include <QDialog>

class QLineEdit;
class QListWidget;
class QTextBrowser;

namespace shockscope::ui {

/// The pages of docs/, which are compiled into the program, with a list of them and a search.
class ManualWindow : public QDialog {
    Q_OBJECT

public:
    explicit ManualWindow(QWidget* parent);

    /// Takes a path from docs/, such as "plots.md#traces".
    void showPage(const QString& path);
    /// That of the page on show, without an anchor.
    QString page() const;
    static bool hasPage(const QString& path);

private:
    void search();

    QLineEdit* m_search;
    QListWidget* m_pages;
    QTextBrowser* m_text;
};

} // namespace shockscope::ui
