#pragma once
// The panels of the Results page.

#include "ui/panels/panel.h"
#include "ui/values/view_options.h"

class QCheckBox;
class QLabel;

namespace shockscope::ui {

class TextTable;

/// The flow under the cursor, or where the cursor last was.
class ReadoutPanel : public Panel {
public:
    ReadoutPanel();

    void showScene(const Scene& scene, const DisplayUnits& units) override;
    void showCursor(const Cursor& cursor);
    /// Keeps the place, and goes back to the time shown.
    void leaveCursor();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void refresh();

    Scene m_scene;
    Span m_extent;
    std::optional<Cursor> m_cursor;
    std::vector<QLabel*> m_values;
    QLabel* m_section = nullptr; ///< says what the values stand for in two dimensions
    QLabel* m_entropy = nullptr;
};

/// The fronts at the time shown.
class FrontsPanel : public Panel {
public:
    FrontsPanel();
    void showScene(const Scene& scene, const DisplayUnits& units) override;

private:
    TextTable* m_table;
    QLabel* m_note;
};

/// Wave interactions, reflections and new shocks so far. Choosing one goes to its time.
class EventsPanel : public Panel {
    Q_OBJECT

public:
    EventsPanel();
    void showScene(const Scene& scene, const DisplayUnits& units) override;

signals:
    void interactionPicked(const shockscope::ui::Cursor& place);

private:
    std::shared_ptr<const Snapshot> m_run;
    TextTable* m_table;
};

/// Ticks the schemes that run beside the chosen one, and sets their figures side by side.
class ComparisonPanel : public Panel {
    Q_OBJECT

public:
    ComparisonPanel();
    void showCase(const ShownCase& shown, const DisplayUnits& units) override;
    void showScene(const Scene& scene, const DisplayUnits& units) override;

signals:
    void schemesChosen(const std::vector<std::string>& schemes);

private:
    std::vector<QCheckBox*> m_ticks; ///< in the order of the scheme table
    std::vector<std::string> m_chosen;
    TextTable* m_table;
};

} // namespace shockscope::ui
