#pragma once

#include <QFrame>

class QLabel;
class QPushButton;

namespace shockscope::ui {

/// A message below the plots that interrupts nothing. It is hidden while it has no text.
class Banner : public QFrame {
public:
    explicit Banner(const QColor& tint);

    /// Repeating a message that the user has dismissed does not bring it back.
    void setText(const QString& text);
    QString text() const;

    /// Beside the message, for what would mend it. It is hidden at first.
    QPushButton& remedy() const { return *m_remedy; }

private:
    QLabel* m_label;
    QPushButton* m_remedy;
};

} // namespace shockscope::ui
